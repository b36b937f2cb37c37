{-# OPTIONS --without-K --safe #-}
module Hit.Integers where

open import Agda.Primitive using (Set)

open import Agda.Builtin.Bool using (Bool; true; false)

open import Agda.Builtin.Int using (Int; pos; negsuc)

open import Agda.Builtin.Nat using (Nat; suc; _+_; _-_) renaming (_<_ to isBelow)

-- `m` less `n`. It subtracts large numbers at once.
difference : Nat → Nat → Int
difference m n = bySign (isBelow m n)
  where
  bySign : Bool → Int
  bySign true = negsuc (n - suc m)
  bySign false = pos (m - n)

infixl 6 _+ᶻ_
_+ᶻ_ : Int → Int → Int
pos m +ᶻ pos n = pos (m + n)
pos m +ᶻ negsuc n = difference m (suc n)
negsuc m +ᶻ pos n = difference n (suc m)
negsuc m +ᶻ negsuc n = negsuc (suc (m + n))
