-- TOY ciphers, which keep nothing secret: each adds a constant. They show that the laws can be met,
-- and give numbers small enough to read.
{-# OPTIONS --without-K --safe #-}
module Toys where

open import Agda.Builtin.Nat
open import Hit.Prelude
open import Ciphers

private
  cancel : ∀ k x → k + x - k ≡ x
  cancel zero x = refl
  cancel (suc k) x = cancel k x

  shift-< : ∀ k x y → (k + x < k + y) ≡ (x < y)
  shift-< zero x y = refl
  shift-< (suc k) x y = shift-< k x y

  shift : Nat → Cipher
  shift k = record { encrypt = k +_ ; decrypt = _- k ; correct = cancel k }

  shift-+ : ∀ k x y → k + x + (k + y - k) - k ≡ x + y
  shift-+ k x y = reassociate k x _ ∙ ap (x +_) (cancel k y)
    where
    reassociate : ∀ k x y → k + x + y - k ≡ x + y
    reassociate zero x y = refl
    reassociate (suc k) x y = reassociate k x y

toys : Ciphers
toys = record
  { RSA = λ p q → shift (p + q)
  ; Paillier = λ p q → shift (p * q)
  ; ElGamal = λ p → shift (p * p)
  ; OPE = shift 1000
  ; combine = λ p q a b → a + (b - p * q)
  ; additive = λ p q → shift-+ (p * q)
  ; ordered = shift-< 1000
  }
