module Takings where

open import Agda.Builtin.Nat
open import Sales

-- On natural numbers, `-` stops at zero.
takings : Sales → Nat
takings opened              = 0
takings (sale price rest)   = takings rest + price
takings (refund price rest) = takings rest - price
