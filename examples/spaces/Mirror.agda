{-# OPTIONS --without-K --rewriting #-}
module Mirror where

open import Circle using (base)
open import Disc using (rim)
open import Globe
open import Hit.Prelude using (_≡_; refl; sym)

mirror : Globe → Globe
mirror g = recGlobe g Globe south north (λ x → sym (equator x))

_ : mirror (north (rim base)) ≡ south (rim base)
_ = refl
