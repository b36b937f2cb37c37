{-# OPTIONS --without-K --rewriting #-}

-- A client of the rewrite back end. The library's own lemma applies to the generated rule.
module Rewritten where

open import Foundation
open import Spaces

twice : {X : Type} (x : X) (p : x ＝ x) → cong (foldCircle x p) (loop · loop) ＝ p · p
twice x p = cong-· (foldCircle x p) loop loop · cong (λ q → q · q) (fβloop x p)

four-is-even : of 4 ＝ of 0
four-is-even = skip 2 · skip 0
