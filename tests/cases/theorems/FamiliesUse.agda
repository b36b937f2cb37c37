{-# OPTIONS --without-K #-}
module FamiliesUse where

open import Agda.Builtin.Bool
open import Agda.Builtin.Char
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Primitive
open import Hit.Decisions using (discreteBool; discreteNat)
open import Hit.Prelude
open import Hit.Sets
open import Families

holds : ∀ {a} {A : Set a} → Either A (A → Empty) → Bool
holds (left _) = true
holds (right _) = false

_ : holds (discreteVec discreteNat (1 ▸ 2 ▸ vnil) (1 ▸ 2 ▸ vnil)) ≡ true
_ = refl

_ : holds (discreteVec discreteNat (1 ▸ 2 ▸ 3 ▸ vnil) (1 ▸ 2 ▸ 4 ▸ vnil)) ≡ false
_ = refl

_ : holds (discreteSum discreteNat discreteBool (inl 1) (inr true)) ≡ false
_ = refl

_ : mapVec suc (1 ▸ 2 ▸ vnil) ≡ 2 ▸ 3 ▸ vnil
_ = refl

_ : mapSum suc (λ (_ : Bool) → 0) (inl 1) ≡ inl 2
_ = refl

module _ {a : Level} {A : Set a} where
  _ : ∀ {n} {x y : A} {xs ys : Vec A n} → x ▸ xs ≡ y ▸ ys → x ≡ y
  _ = _▸_-inj₁

  _ : {x y : A} → inl {B = A} x ≡ inr y → Empty
  _ = λ p → encodeSum p

  _ : ∀ {n} {xs ys : Vec A n} → CodeVec xs ys → xs ≡ ys
  _ = λ code → decodeVec code

  _ : ∀ {n} → isSet A → isSet (Vec A n)
  _ = isSetVec

-- Nothing is known of `Char`, so it needs a hypothesis wherever it is held.
_ : ∀ {G t} → Discrete Char → Discrete (Term G t)
_ = discreteTerm

_ : {P : Nat → Set} → (∀ {n} → isSet (P n)) → isSet (Some P)
_ = isSetSome
