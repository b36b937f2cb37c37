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

-- A fold's motive keeps the index `n`.
replay : ∀ {m n} → History m n → Rows m → Rows n
replay h rows = foldHistory {C = Rows} record
  { cstart = rows
  ; cskip = λ xs → xs
  ; cinserted = λ value row → insert-at row value
  ; cdeleted = delete-at
  ; crsa-on = λ p q → lock (RSA p q)
  ; crsa-off = λ p q → unlock (RSA p q)
  ; cpaillier-on = λ p q → lock (Paillier p q)
  ; cpaillier-off = λ p q → unlock (Paillier p q)
  ; cope-on = lock OPE
  ; cope-off = unlock OPE
  ; celgamal-on = λ p → lock (ElGamal p)
  ; celgamal-off = λ p → unlock (ElGamal p)
  ; craised = λ row → update-at row suc
  ; craised-blind = λ p q row → update-at row (blind-suc p q)
  ; chomomorphic = unlock-blind-lock
  } h
