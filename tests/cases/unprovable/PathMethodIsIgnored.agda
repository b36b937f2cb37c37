{-# OPTIONS --without-K --rewriting #-}
module PathMethodIsIgnored where

open import Agda.Builtin.Equality
open import Circle

-- Agda says: p != q
ignored : (C : Set) (b : C) (p q : b ≡ b) (x : Circle) → recCircle x C b p ≡ recCircle x C b q
ignored C b p q x = refl
