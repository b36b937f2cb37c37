module Textbook where

data _≡_ {A : Set} (x : A) : A → Set where
  refl : x ≡ x
{-# BUILTIN EQUALITY _≡_ #-}

data ℕ : Set where zero : ℕ ; suc : ℕ → ℕ

data Even : ℕ → Set
data Odd : ℕ → Set

data Even where
  zero : Even zero
  suc : ∀ {n} → Odd n → Even (suc n)

data Odd where
  suc : ∀ {n} → Even n → Odd (suc n)

variable
  A : Set
  x : A

data Holds {A : Set} (P : A → Set) : Set where
  holds : P x → Holds P

interleaved mutual
  data Tick : Set
  data Tock : Set
  data _ where
    tick : Tock → Tick
    tock : Tick → Tock
