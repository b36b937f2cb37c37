{-# OPTIONS --without-K --rewriting #-}
module BorrowedUse where

open import Agda.Builtin.Equality
open import Hit.Prelude using (Either)
open import Other.Paths
open import Borrowed

_ : {A : Set} → Either A A → Borrowed A → Borrowed A
_ = next
_ : {A : Set} → refl ∙ (p {A} ∙ sym p) ≡ p
_ = unit
_ : {A C : Set} (m : RecBorrowed A C) → ap (λ x → recBorrowed x C m) p ≡ RecBorrowed.cp m
_ = βp _
