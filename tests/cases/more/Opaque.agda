{-# OPTIONS --without-K --safe #-}
module Opaque where

open import Agda.Builtin.Nat

Wrap : Set → Set
Wrap _ = Nat

Fine : {A : Set} → Wrap A → Set
Fine {A} _ = A

size : {n : Nat} → Nat
size {n} = n
