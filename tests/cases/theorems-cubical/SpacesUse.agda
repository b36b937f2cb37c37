{-# OPTIONS --cubical #-}
module SpacesUse where

open import Hit.Cubical
open import Spaces

_ : {A : Set} (x : Susp A) → mapSusp (λ a → a) x ≡ x
_ = mapSusp-id

_ : {A B : Set} (g g′ : B → A) (f f′ : A → B) (x : Join A A) →
    mapJoin g g′ (mapJoin f f′ x) ≡ mapJoin (λ a → g (f a)) (λ a → g′ (f′ a)) x
_ = mapJoin-∘
