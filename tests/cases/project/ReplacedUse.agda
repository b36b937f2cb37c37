{-# OPTIONS --without-K --safe #-}
module ReplacedUse where

open import Magmas
open import Replaced

_ : Choice (inl (just 3))
_ = pick 3
