-- A history as a function on rows, for any ciphers that meet the laws.
{-# OPTIONS --without-K --rewriting #-}
open import Ciphers
module Replay (ciphers : Ciphers) where

open import Agda.Builtin.Nat
open import Hit.Prelude
open import CryptDb
open import Rows

open Ciphers.Ciphers ciphers

lock unlock : ∀ {n} → Cipher → Rows n → Rows n
lock c = map (encrypt c)
unlock c = map (decrypt c)

unlock-lock : ∀ {n} c (xs : Rows n) → unlock c (lock c xs) ≡ xs
unlock-lock c [] = refl
unlock-lock c (x ∷ xs) = ap₂ _∷_ (correct c x) (unlock-lock c xs)

unlock-blind-lock : ∀ {n} p q (row : Fin n) xs → let c = Paillier p q in
                    unlock c (update-at row (blind-suc p q) (lock c xs)) ≡ update-at row suc xs
unlock-blind-lock p q zero (x ∷ xs) = ap₂ _∷_ (additive p q 1 x) (unlock-lock (Paillier p q) xs)
unlock-blind-lock p q (suc row) (x ∷ xs) =
  ap₂ _∷_ (correct (Paillier p q) x) (unlock-blind-lock p q row xs)

count-locked : ∀ {n} bound (xs : Rows n) →
               count-below (encrypt OPE bound) (lock OPE xs) ≡ count-below bound xs
count-locked bound [] = refl
count-locked bound (x ∷ xs) = ap₂ tally (ordered x bound) (count-locked bound xs)

-- The result's type depends on the index `n`, so this is induction and not recursion.
replay : ∀ {m n} → History m n → Rows m → Rows n
replay h rows = indHistory h (λ {n} _ → Rows n) record
  { cstart = rows
  ; cskip = λ _ xs → xs
  ; cinserted = λ value row _ → insert-at row value
  ; cdeleted = λ row _ → delete-at row
  ; crsa-on = λ p q _ → lock (RSA p q)
  ; crsa-off = λ p q _ → unlock (RSA p q)
  ; cpaillier-on = λ p q _ → lock (Paillier p q)
  ; cpaillier-off = λ p q _ → unlock (Paillier p q)
  ; cope-on = λ _ → lock OPE
  ; cope-off = λ _ → unlock OPE
  ; celgamal-on = λ p _ → lock (ElGamal p)
  ; celgamal-off = λ p _ → unlock (ElGamal p)
  ; craised = λ row _ → update-at row suc
  ; craised-blind = λ p q row _ → update-at row (blind-suc p q)
  ; chomomorphic = λ p q row h xs →
      transport-const (homomorphic p q row h) ∙ unlock-blind-lock p q row xs
  }
