-- The contents of a table: one number in each of `n` rows.
{-# OPTIONS --without-K --rewriting #-}
module Rows where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat
open import Hit.Prelude
open import CryptDb

infixr 5 _∷_
data Rows : Nat → Set where
  [] : Rows 0
  _∷_ : ∀ {n} → Nat → Rows n → Rows (suc n)

map : ∀ {n} → (Nat → Nat) → Rows n → Rows n
map f [] = []
map f (x ∷ xs) = f x ∷ map f xs

insert-at : ∀ {n} → Fin (suc n) → Nat → Rows n → Rows (suc n)
insert-at zero y xs = y ∷ xs
insert-at (suc i) y (x ∷ xs) = x ∷ insert-at i y xs

delete-at : ∀ {n} → Fin (suc n) → Rows (suc n) → Rows n
delete-at zero (x ∷ xs) = xs
delete-at {suc n} (suc i) (x ∷ xs) = x ∷ delete-at i xs

update-at : ∀ {n} → Fin n → (Nat → Nat) → Rows n → Rows n
update-at zero f (x ∷ xs) = f x ∷ xs
update-at (suc i) f (x ∷ xs) = x ∷ update-at i f xs

tally : Bool → Nat → Nat
tally false k = k
tally true k = suc k

-- SELECT COUNT(*) WHERE value < bound
count-below : ∀ {n} → Nat → Rows n → Nat
count-below bound [] = 0
count-below bound (x ∷ xs) = tally (x < bound) (count-below bound xs)
