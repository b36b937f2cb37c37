{-# OPTIONS --without-K --safe #-}
module Magmas where

open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

record MagmaOn (A : Set) : Set where
  field _·_ : A → A → A

Magma : Set₁
Magma = Σ Set MagmaOn

module Inner where
  data Sides : Set where

_·_ : Nat → Nat → Nat
m · n = m * n

data ⊥ : Set where

data _⊎_ (A B : Set) : Set where
  inl : A → A ⊎ B
  inr : B → A ⊎ B

data Maybe (A : Set) : Set where
  nothing : Maybe A
  just : A → Maybe A
