{-# OPTIONS --without-K --safe #-}
module Hit.Induction where

open import Agda.Primitive using (Set)

open import Hit.Prelude

pathInduction : ∀ {a b} {A : Set a} {x : A} (P : (y : A) → x ≡ y → Set b) → P x refl →
                {y : A} (p : x ≡ y) → P y p
pathInduction = J

transport-refl : ∀ {a b} {A : Set a} (P : A → Set b) {x : A} (u : P x) → transport P refl u ≡ u
transport-refl P u = refl

ap-identity : ∀ {a} {A : Set a} {x y : A} (p : x ≡ y) → ap (λ z → z) p ≡ p
ap-identity refl = refl

ap-composite : ∀ {a b c} {A : Set a} {B : Set b} {C : Set c} (g : B → C) (f : A → B) {x y : A}
               (p : x ≡ y) → ap (λ z → g (f z)) p ≡ ap g (ap f p)
ap-composite g f refl = refl

-- Two functions that are equal at the ends of a path are so along it, if they act alike on it.
agree-along : ∀ {a b} {A : Set a} {B : Set b} (f g : A → B) {x y : A} (p : x ≡ y)
              (u : f x ≡ g x) (v : f y ≡ g y) → ap f p ∙ v ≡ u ∙ ap g p →
              transport (λ z → f z ≡ g z) p u ≡ v
agree-along f g refl u v square = sym (∙-unitʳ u) ∙ sym square ∙ ∙-unitˡ v

between-refls : ∀ {a} {A : Set a} {x y : A} {p q : x ≡ y} → p ≡ q → p ∙ refl ≡ refl ∙ q
between-refls {p = p} {q} equal = ∙-unitʳ p ∙ equal ∙ sym (∙-unitˡ q)
