-- The standard library's path operations, under the four names that hit asks for.
{-# OPTIONS --without-K --safe #-}
module My.Paths where

open import Relation.Binary.PropositionalEquality public
  using (sym) renaming (trans to _∙_; cong to ap; subst to transport)
