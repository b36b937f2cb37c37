{-# OPTIONS --without-K --rewriting #-}
module LoopIsReflByMatching where

open import Agda.Builtin.Equality
open import Circle

-- Agda says: K has been disabled
trivial : (p : base ≡ base) → p ≡ refl
trivial refl = refl
