-- The generated types, stated with the standard library alone.
{-# OPTIONS --without-K --rewriting #-}
module WheelUse where

open import Data.Fin.Base using (Fin)
open import Data.Nat.Base using (ℕ)
open import Relation.Binary.PropositionalEquality
open import Wheel

module _ {n : ℕ} (C : Set) (h r : C) (s : Fin n → h ≡ r) where
  fold : Wheel n → C
  fold w = recWheel w C h r s (λ i → trans-symʳ (s i))

  fold-spoke : ∀ i → cong fold (spoke i) ≡ s i
  fold-spoke i = βspoke C h r s (λ i → trans-symʳ (s i))

_ : ∀ {n} (C : Wheel n → Set) (h : C hub) (r : C rim) (s : ∀ i → subst C (spoke i) h ≡ r) → _ → C hub
_ = λ C h r s b → indWheel hub C h r s b
