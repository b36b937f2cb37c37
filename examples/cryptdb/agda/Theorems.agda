-- Queries on encrypted rows agree with queries on plain ones, for any ciphers that meet the laws.
{-# OPTIONS --without-K --rewriting #-}
open import Ciphers
module Theorems (ciphers : Ciphers) where

open import Agda.Builtin.Nat
open import Hit.Prelude
open import CryptDb
open import Interpretation ciphers
open import Replay ciphers
open import Rows
open import Singleton

open Ciphers.Ciphers ciphers

module _ {n : Nat} (h : History 0 n) (t : Model (plain h)) where

  -- Encrypting, incrementing blind and decrypting has the effect of a plain increment.
  blind-increment : ∀ p q row →
    value (run (wrap-paillier p q h ∙ raise-blind p q row _ ∙ peel-paillier p q _) t) ≡
    value (run (raise row h) t)
  blind-increment p q row =
    ap value ((wrap-paillier-effect then raise-blind-effect then peel-paillier-effect) .on t) ∙
    unlock-blind-lock p q row (value t) ∙
    sym (ap value (raise-effect .on t))

  -- Under the order-preserving layer a range query gives the plain answer.
  blind-count : ∀ bound →
    count-below (encrypt OPE bound) (value (run (wrap-ope h) t)) ≡ count-below bound (value t)
  blind-count bound =
    ap (λ u → count-below (encrypt OPE bound) (value u)) (wrap-ope-effect .on t) ∙
    count-locked bound (value t)

  -- Two layers, taken off in the opposite order, give the rows back.
  rsa-onion : ∀ p q k →
    value (run (wrap-rsa p q h ∙ seal-rsa k _ ∙ unseal-rsa k _ ∙ peel-rsa p q _) t) ≡ value t
  rsa-onion p q k =
    ap value
      ((wrap-rsa-effect then seal-rsa-effect then unseal-rsa-effect then peel-rsa-effect) .on t) ∙
    ap (unlock (RSA p q)) (unlock-lock (ElGamal k) _) ∙
    unlock-lock (RSA p q) (value t)

  ope-onion : ∀ k →
    value (run (wrap-ope h ∙ seal-ope k _ ∙ unseal-ope k _ ∙ peel-ope _) t) ≡ value t
  ope-onion k =
    ap value
      ((wrap-ope-effect then seal-ope-effect then unseal-ope-effect then peel-ope-effect) .on t) ∙
    ap (unlock OPE) (unlock-lock (ElGamal k) _) ∙
    unlock-lock OPE (value t)
