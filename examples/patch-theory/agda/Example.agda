-- A shopping list goes through a patch of three edits, and back.
{-# OPTIONS --without-K --rewriting #-}
module Example where

open import Agda.Builtin.List
open import Hit.Prelude
open import File
open import Interpretation
open import Patches
open import Singleton

old : History 0 2
old = added "milk" (suc zero) (added "bread" zero start)

first third : Fin 3
first = zero
third = suc (suc zero)

new : History 0 3
new = added "tea" first (removed first (added "eggs" third old))

patch : doc old ≡ doc new
patch = add "eggs" third old ∙ remove first _ ∙ add "tea" first _

patch-effect : patch does λ file →
               lift (insert "tea" first) (lift (delete first) (lift (insert "eggs" third) file))
patch-effect = add-effect then remove-effect then add-effect

before : value (checkout old) ≡ "bread" ∷ "milk" ∷ []
before = refl

forward : value (run patch (checkout old)) ≡ "tea" ∷ "milk" ∷ "eggs" ∷ []
forward = ap value (patch-effect .on (checkout old))

-- The inverse was never written, and it brings back the line that the patch removed.
backward : value (run (sym patch) (checkout new)) ≡ "bread" ∷ "milk" ∷ []
backward = ap value (backwards patch-effect (checkout old))

-- Histories that differ by a law are equal, though they list different edits.
either-order : old ≡ added "bread" zero (added "milk" zero start)
either-order = swap-adds "bread" "milk" (top zero) start
