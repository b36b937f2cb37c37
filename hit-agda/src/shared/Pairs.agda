{-# OPTIONS --without-K --safe #-}
module Hit.Pairs where

open import Agda.Primitive using (Set; _⊔_)

record ⊤ : Set where
  constructor tt

infixr 4 _,_
record Σ {a b} (A : Set a) (B : A → Set b) : Set (a ⊔ b) where
  constructor _,_
  field
    fst : A
    snd : B fst
open Σ public
