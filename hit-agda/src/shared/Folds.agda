{-# OPTIONS --without-K --safe #-}
module Hit.Folds where

open import Agda.Primitive using (Set)

open import Hit.Prelude

-- A fold commutes with `ap`. Its methods get no arguments, so `g′` takes one.
ap-ap₁ : ∀ {a b c d} {A : Set a} {B : Set b} {C : Set c} {D : Set d} (h : A → C) (f : B → D)
         (g : A → B) (g′ : C → D) {x y : A} (p : x ≡ y)
         (gˢ : (x : A) → f (g x) ≡ g′ (h x)) {p′ : h x ≡ h y} →
         ap h p ≡ p′ → apˢ f (ap g p) (gˢ x) (gˢ y) ≡ ap g′ p′
ap-ap₁ h f g g′ {x} refl gˢ refl = apˢ-refl f (g x) (gˢ x)

apˢ-ap₁ : ∀ {a b c d} {A : Set a} {B : Set b} {C : Set c} {D : Set d} (h : A → C) (f : B → D)
          (g : A → B) (g′ : C → D) {x y : A} (p : x ≡ y)
          (gˢ : (x : A) (u : C) → h x ≡ u → f (g x) ≡ g′ u)
          {u v : C} (xˢ : h x ≡ u) (yˢ : h y ≡ v) {p′ : u ≡ v} →
          apˢ h p xˢ yˢ ≡ p′ → apˢ f (ap g p) (gˢ x u xˢ) (gˢ y v yˢ) ≡ ap g′ p′
apˢ-ap₁ h f g g′ p gˢ refl refl pˢ = ap-ap₁ h f g g′ p (λ x → gˢ x (h x) refl) pˢ
