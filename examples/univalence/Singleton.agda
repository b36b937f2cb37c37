-- A path can be walked both ways, and a function may lose data. Between singleton types, which say
-- what the value is before and after, every function is reversible and so gives a path.
{-# OPTIONS --without-K #-}
module Singleton where

open import Hit.Prelude
open import Univalence

record Singleton {A : Set} (a : A) : Set where
  constructor _,_
  field
    value : A
    pinned : a ≡ value
open Singleton public using (value)

only : {A : Set} (a : A) → Singleton a
only a = a , refl

unique : {A : Set} {a : A} (x : Singleton a) → only a ≡ x
unique (_ , refl) = refl

lift : {A B : Set} {a : A} (f : A → B) → Singleton a → Singleton (f a)
lift f (x , p) = f x , ap f p

lift-≃ : {A B : Set} {a : A} (f : A → B) → Singleton a ≃ Singleton (f a)
lift-≃ {a = a} f = record
  { to = lift f
  ; retraction = λ _ → only a
  ; section = λ _ → only a
  ; retracts = unique
  ; sects = unique
  }

path : {A B : Set} {a : A} (f : A → B) → Singleton a ≡ Singleton (f a)
path f = ua (lift-≃ f)
