{-# OPTIONS --without-K --safe #-}
module Hit.Nested where

open import Agda.Primitive using (Set)

open import Agda.Builtin.List using (List; []; _∷_)

open import Agda.Builtin.Maybe using (Maybe; nothing; just)

open import Agda.Builtin.Sigma using (Σ; _,_)

-- The hypothesis for a container that holds nothing.
record Top {a} : Set a where
  eta-equality

mapList : ∀ {a b} {A : Set a} {B : Set b} → (A → B) → List A → List B
mapList f [] = []
mapList f (x ∷ xs) = f x ∷ mapList f xs

AllList : ∀ {a b} {A : Set a} → (A → Set b) → List A → Set b
AllList P [] = Top
AllList P (x ∷ xs) = Σ (P x) λ _ → AllList P xs

allList : ∀ {a b} {A : Set a} {P : A → Set b} → (∀ x → P x) → ∀ xs → AllList P xs
allList f [] = _
allList f (x ∷ xs) = f x , allList f xs

mapMaybe : ∀ {a b} {A : Set a} {B : Set b} → (A → B) → Maybe A → Maybe B
mapMaybe f nothing = nothing
mapMaybe f (just x) = just (f x)

AllMaybe : ∀ {a b} {A : Set a} → (A → Set b) → Maybe A → Set b
AllMaybe P nothing = Top
AllMaybe P (just x) = P x

allMaybe : ∀ {a b} {A : Set a} {P : A → Set b} → (∀ x → P x) → ∀ m → AllMaybe P m
allMaybe f nothing = _
allMaybe f (just x) = f x
