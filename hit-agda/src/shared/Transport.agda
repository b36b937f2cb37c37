{-# OPTIONS --without-K --safe #-}
module Hit.Transport where

open import Agda.Primitive using (Set)

open import Hit.Prelude

-- Moves the hypothesis of `t` along with `t`.
transportᵈ : ∀ {a b c} {A : Set a} (P : A → Set b) (R : ∀ z → P z → Set c)
             {x y : A} (p : x ≡ y) (t : P x) → R x t → R y (transport P p t)
transportᵈ _ _ refl _ t′ = t′

-- The same, along a path that has a hypothesis of its own.
transport₂ᵈ : ∀ {a b c d} {A : Set a} (Q : A → Set d) (P : A → Set b) (R : ∀ z → Q z → P z → Set c)
              {x y : A} (p : x ≡ y) {u : Q x} {v : Q y} → transport Q p u ≡ v →
              (t : P x) → R x u t → R y v (transport P p t)
transport₂ᵈ _ _ _ refl refl _ t′ = t′

-- This and the next four say that an eliminator `f` commutes with `transport`.
ap-transport-const : ∀ {a b c} {A : Set a} {C : Set c} (P : A → Set b) (f : ∀ z → P z → C)
                     {x y : A} (p : x ≡ y) (t : P x) {t′ : C} →
                     f x t ≡ t′ → f y (transport P p t) ≡ t′
ap-transport-const _ _ refl _ tˢ = tˢ

ap-transport : ∀ {a b c} {A : Set a} (P : A → Set b) (R : A → Set c) (f : ∀ z → P z → R z)
               {x y : A} (p : x ≡ y) (t : P x) {t′ : R x} →
               f x t ≡ t′ → f y (transport P p t) ≡ transport R p t′
ap-transport _ _ _ refl _ tˢ = tˢ

ap-transport₂ : ∀ {a b c d} {A : Set a} {B : Set d} (P : A → Set b) (R : B → Set c) (h : A → B)
                (f : ∀ z → P z → R (h z)) {x y : A} (p : x ≡ y) {p′ : h x ≡ h y} → ap h p ≡ p′ →
                (t : P x) {t′ : R (h x)} → f x t ≡ t′ → f y (transport P p t) ≡ transport R p′ t′
ap-transport₂ _ _ _ _ refl refl _ tˢ = tˢ

apd-transport : ∀ {a b c} {A : Set a} (P : A → Set b) (R : ∀ z → P z → Set c) (f : ∀ z t → R z t)
                {x y : A} (p : x ≡ y) (t : P x) {t′ : R x t} →
                f x t ≡ t′ → f y (transport P p t) ≡ transportᵈ P R p t t′
apd-transport _ _ _ refl _ tˢ = tˢ

apd-transport₂ : ∀ {a b c d} {A : Set a} (Q : A → Set d) (P : A → Set b)
                 (R : ∀ z → Q z → P z → Set c) (h : ∀ z → Q z) (f : ∀ z t → R z (h z) t)
                 {x y : A} (p : x ≡ y) {p′ : transport Q p (h x) ≡ h y} → apd h p ≡ p′ →
                 (t : P x) {t′ : R x (h x) t} →
                 f x t ≡ t′ → f y (transport P p t) ≡ transport₂ᵈ Q P R p p′ t t′
apd-transport₂ _ _ _ _ _ refl refl _ tˢ = tˢ
