-- The table in the universe: a state is the type of its one list of rows, and a query changes them.
{-# OPTIONS --without-K --rewriting #-}
open import Ciphers
module Interpretation (ciphers : Ciphers) where

open import Agda.Builtin.Nat
open import CryptDb
open import Replay ciphers
open import Rows
open import Singleton

open Ciphers.Ciphers ciphers

Contents : ∀ {n} → History 0 n → Set
Contents h = Singleton (replay h [])

contents : ∀ {n} (h : History 0 n) → Contents h
contents h = only (replay h [])

Model : Table → Set
Model = foldTable record
  { cplain = Contents
  ; crsa = Contents
  ; cpaillier = Contents
  ; cope = Contents
  ; celgamal = Contents
  ; cnoop = λ _ → path λ xs → xs
  ; cinsert = λ x row _ → path (insert-at row x)
  ; cdelete = λ row _ → path (delete-at row)
  ; craise = λ row _ → path (update-at row suc)
  ; craise-blind = λ p q row _ → path (update-at row (blind-suc p q))
  ; cwrap-rsa = λ p q _ → path (lock (RSA p q))
  ; cpeel-rsa = λ p q _ → path (unlock (RSA p q))
  ; cwrap-paillier = λ p q _ → path (lock (Paillier p q))
  ; cpeel-paillier = λ p q _ → path (unlock (Paillier p q))
  ; cwrap-ope = λ _ → path (lock OPE)
  ; cpeel-ope = λ _ → path (unlock OPE)
  ; cseal-rsa = λ p _ → path (lock (ElGamal p))
  ; cunseal-rsa = λ p _ → path (unlock (ElGamal p))
  ; cseal-ope = λ p _ → path (lock (ElGamal p))
  ; cunseal-ope = λ p _ → path (unlock (ElGamal p))
  }

open import Effect Model public

private variable
  n x p q : Nat
  row : Fin n
  h : History 0 n

noop-effect : noop h does lift λ xs → xs
noop-effect = by (fβnoop _)

insert-effect : insert x row h does lift (insert-at row x)
insert-effect = by (fβinsert _)

delete-effect : delete row h does lift (delete-at row)
delete-effect = by (fβdelete _)

raise-effect : raise row h does lift (update-at row suc)
raise-effect = by (fβraise _)

raise-blind-effect : raise-blind p q row h does lift (update-at row (blind-suc p q))
raise-blind-effect = by (fβraise-blind _)

wrap-rsa-effect : wrap-rsa p q h does lift (lock (RSA p q))
wrap-rsa-effect = by (fβwrap-rsa _)

peel-rsa-effect : peel-rsa p q h does lift (unlock (RSA p q))
peel-rsa-effect = by (fβpeel-rsa _)

wrap-paillier-effect : wrap-paillier p q h does lift (lock (Paillier p q))
wrap-paillier-effect = by (fβwrap-paillier _)

peel-paillier-effect : peel-paillier p q h does lift (unlock (Paillier p q))
peel-paillier-effect = by (fβpeel-paillier _)

wrap-ope-effect : wrap-ope h does lift (lock OPE)
wrap-ope-effect = by (fβwrap-ope _)

peel-ope-effect : peel-ope h does lift (unlock OPE)
peel-ope-effect = by (fβpeel-ope _)

seal-rsa-effect : seal-rsa p h does lift (lock (ElGamal p))
seal-rsa-effect = by (fβseal-rsa _)

unseal-rsa-effect : unseal-rsa p h does lift (unlock (ElGamal p))
unseal-rsa-effect = by (fβunseal-rsa _)

seal-ope-effect : seal-ope p h does lift (lock (ElGamal p))
seal-ope-effect = by (fβseal-ope _)

unseal-ope-effect : unseal-ope p h does lift (unlock (ElGamal p))
unseal-ope-effect = by (fβunseal-ope _)
