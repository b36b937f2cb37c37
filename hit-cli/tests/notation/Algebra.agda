{-# OPTIONS --cubical --safe #-}
module Algebra where

open import Agda.Builtin.Cubical.Path public
open import Agda.Builtin.Sigma public
open import Agda.Primitive public using (Level; lsuc; _⊔_) renaming (Set to Type)
open import Agda.Primitive.Cubical public using () renaming (primINeg to infix 30 ~_)

private variable
  a b : Level
  S : Type a → Type b

refl : {A : Type a} {x : A} → x ≡ x
refl {x = x} _ = x

isSet : Type a → Type a
isSet A = (x y : A) (p q : x ≡ y) → p ≡ q

Structured : (a : Level) → (Type a → Type b) → Type (lsuc a ⊔ b)
Structured a S = Σ (Type a) S

⟨_⟩ : Structured a S → Type a
⟨ X ⟩ = fst X

record MagmaOn (A : Type a) : Type a where
  infixl 7 _·_
  field
    _·_ : A → A → A
    one : A

  square : A → A
  square x = x · x

Magma : ∀ a → Type (lsuc a)
Magma a = Structured a MagmaOn
