-- Sequencing partial computations. One model gives the function and its monotonicity.
{-# OPTIONS --without-K --rewriting #-}
module PartialBind {A B : Set} where

open import Hit.Prelude
open import Partiality

continue : (A → Partial B) → FoldPartial A (Partial B) (Below B)
continue f = record
  { cnow = f
  ; cnever = never
  ; climit = limit
  ; cantisym = antisym
  ; creflexive = reflexive
  ; ctransitive = transitive
  ; cbottom = bottom
  ; cupper = upper
  ; cleast = least
  }

_>>=_ : Partial A → (A → Partial B) → Partial B
x >>= f = foldPartial trunc (continue f) x

monotone : ∀ {x y} f → Below A x y → Below B (x >>= f) (y >>= f)
monotone f = foldBelow trunc (continue f)

now->>= : ∀ a f → (now a >>= f) ≡ f a
now->>= _ _ = refl

never->>= : ∀ f → (never >>= f) ≡ never
never->>= _ = refl
