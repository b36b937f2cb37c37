{-# OPTIONS --without-K --rewriting #-}
module PathRuleRewrites where

open import Hit.Prelude using (_≡_; refl; ap)
open import Circle

-- Agda says: loop != p
computes : (C : Set) (b : C) (p : b ≡ b) → ap (λ x → recCircle x C b p) loop ≡ p
computes C b p = refl
