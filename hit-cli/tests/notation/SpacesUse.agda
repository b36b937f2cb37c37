{-# OPTIONS --cubical --safe #-}
module SpacesUse where

open import Agda.Builtin.Nat
open import Algebra
open import Spaces
open import Spaces.Eliminators

same : {M : Σ Type MagmaOn} → Delooped M → Delooped M
same = foldDelooped base loop unital compose

copy : {A : Type} → Tally A → Tally A
copy = foldTally [] ⟨_×_⟩∷_ merge none

_ : copy (⟨ 2 × 7 ⟩∷ []) ≡ ⟨ 2 × 7 ⟩∷ []
_ = refl

again : {M : Σ Type MagmaOn} → Instances.Commuted M → Instances.Commuted M
again = foldCommuted Instances.squash Instances.[_] Instances.commute

_ : foldOdd {CEven = Nat} {COdd = Nat} 0 (λ _ → 0) (λ _ → 1) (λ _ → refl) (after zero) ≡ 1
_ = refl
