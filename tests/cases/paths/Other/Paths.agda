-- Path operations unlike the prelude's: composition matches on the right and has no fixity, and
-- the implicit arguments differ.
{-# OPTIONS --without-K #-}
module Other.Paths where

open import Agda.Builtin.Equality

sym : ∀ {ℓ} {X : Set ℓ} {u v : X} → u ≡ v → v ≡ u
sym refl = refl

_∙_ : ∀ {ℓ} {X : Set ℓ} {u v w : X} → u ≡ v → v ≡ w → u ≡ w
p ∙ refl = p

ap : ∀ {ℓ} {X : Set ℓ} {u v : X} {ℓ′} {Y : Set ℓ′} (f : X → Y) → u ≡ v → f u ≡ f v
ap f refl = refl

transport : ∀ {ℓ ℓ′} {X : Set ℓ} (P : X → Set ℓ′) {u v : X} → u ≡ v → P u → P v
transport P refl x = x
