{-# OPTIONS --without-K --rewriting #-}
module IndexedUse where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat using (Nat)
open import Agda.Builtin.Sigma
open import Hit.Prelude using (_≡_; refl; isProp)
open import Indexed

-- The corollaries compute on points whose indices have reduced.
module _ (C : {n : Nat} {i : Fin n} → Cursor Bool n i → Set)
         (prop : {n : Nat} {i : Fin n} (x : Cursor Bool n i) → isProp (C x))
         (f : {n : Nat} (b : Bool) → C (first {n = n} b))
         (g : {m n : Nat} {i : Fin _} (x : Cursor Bool (Nat.suc m) zero) → C x →
              (y : Cursor Bool (Nat.suc n) zero) → C y → C (_++_ {i = i} x y))
         (h : C huge)
         where
  one : Cursor Bool 2 zero
  one = first true

  glued : indPropCursor (_++_ {i = zero} one one) C prop f g h ≡ g one (f true) one (f true)
  glued = refl

  large : indPropCursor huge C prop f g h ≡ h
  large = refl

module _ (C : {n : Nat} {p : Σ Nat (λ _ → Bool)} → Grid n p → Set)
         (prop : {n : Nat} {p : Σ Nat (λ _ → Bool)} (x : Grid n p) → isProp (C x))
         (methods : IndPropGrid C)
         where
  six : indPropGrid (cell 2 3) C prop methods ≡ IndPropGrid.ccell methods 2 3
  six = refl
