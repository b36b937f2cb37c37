{-# OPTIONS --without-K --rewriting #-}
module LoopIsRefl where

open import Agda.Builtin.Equality
open import Circle

-- Agda says: loop != refl
trivial : loop ≡ refl
trivial = refl
