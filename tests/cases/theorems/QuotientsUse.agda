{-# OPTIONS --without-K --rewriting #-}
module QuotientsUse where

open import Agda.Builtin.Nat
open import Hit.Prelude
open import Quotients

_ : mapBag suc (add 1 empty) ≡ add 2 empty
_ = refl

_ : {A B C : Set} (g : B → C) (f : A → B) (x : Forest A) →
    mapForest g (mapForest f x) ≡ mapForest (λ a → g (f a)) x
_ = mapForest-∘

_ : {A C : Set} (prop : isProp C) (f : A → C) (h : Trunc A → C) → (∀ a → h (inc a) ≡ f a) →
    ∀ x → h x ≡ foldTrunc prop f x
_ = uniqueTrunc
