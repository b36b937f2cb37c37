{-# OPTIONS --without-K --rewriting #-}
module EndsAreApart where

open import Agda.Builtin.Equality
open import Hit.Prelude using (Empty)
open import Interval

-- Agda says: start ≡ end
apart : start ≡ end → Empty
apart ()
