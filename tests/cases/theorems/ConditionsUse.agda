{-# OPTIONS --without-K --rewriting #-}
module ConditionsUse where

open import Agda.Builtin.Int
open import Hit.Integers
open import Hit.Order
open import Hit.Prelude
open import Conditions

_ : write 1000000 (pos 1) (write 2000000 (pos 2) blank) ≡ write 2000000 (pos 2) blank
_ = stale _ _ _ _ _ _

_ : ∀ {r s t v w} → r < s → s ≤ t → write r v (write t w blank) ≡ write t w blank
_ = λ p q → stale _ _ _ _ _ (<-≤-trans p q)

_ : pos 2 +ᶻ negsuc 4 +ᶻ pos 3 ≡ pos 0
_ = refl

_ : compare 3000000 2 ≡ above _
_ = refl
