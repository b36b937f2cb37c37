{-# OPTIONS --without-K --safe #-}
open import Spaces using (HasCircle; HasParity)

-- A safe client of the back end `assumed`. It holds in any theory that has these two types.
module Assuming (circle : HasCircle) (parity : HasParity) where

open import Foundation
open HasCircle circle
open HasParity parity

next : Parity → Parity
next = foldParity trunc (λ n → of (suc n)) (λ n → skip (suc n))

next-of-one : next (of 1) ＝ of 0
next-of-one = fβof trunc _ _ · skip 0

on-loop : {X : Type} (x : X) (p : x ＝ x) →
          cong (foldCircle x p) loop · fβbase x p ＝ fβbase x p · p
on-loop = fβloop
