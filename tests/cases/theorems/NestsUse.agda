{-# OPTIONS --without-K #-}
module NestsUse where

open import Agda.Builtin.Bool
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.String
open import Hit.Decisions using (discreteNat)
open import Hit.Nested
open import Hit.Prelude
open import Nests

holds : {A : Set} → Either A (A → Empty) → Bool
holds (left _) = true
holds (right _) = false

entry : String → Nat → Json Nat
entry key n = object ((key , just (atom (left n))) ∷ [])

_ : holds (discreteJson discreteNat (entry "a" 1) (entry "a" 1)) ≡ true
_ = refl

_ : holds (discreteJson discreteNat (entry "a" 1) (entry "b" 1)) ≡ false
_ = refl

_ : mapJson suc (entry "a" 1) ≡ entry "a" 2
_ = refl

unary : Nat → Call Nat
unary n = call 1 (more (name n) none)

_ : holds (discreteCall discreteNat (unary 1) (unary 1)) ≡ true
_ = refl

_ : holds (discreteCall discreteNat (unary 1) (unary 2)) ≡ false
_ = refl

_ : holds (discreteEven discreteNat (even 1 (odd stop [])) stop) ≡ false
_ = refl

_ : {A C : Set} (m : A → List C → C) (h : Rose A → C) → (∀ a ts → h (rose a ts) ≡ m a (mapList h ts)) →
    ∀ t → h t ≡ foldRose m t
_ = uniqueRose
