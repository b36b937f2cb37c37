-- Two replicas exchange what they have, and agree.
{-# OPTIONS --without-K --rewriting #-}
module Example where

open import Agda.Builtin.Nat
open import Hit.Prelude
open import Merge
open import Replica

here there : Replica Nat
here = add 1 empty
there = add 2 empty

merged : merge here there ≡ add 1 (add 2 empty)
merged = refl

agree : add 1 (add 2 empty) ≡ add 2 (add 1 empty)
agree = merge-comm there here
