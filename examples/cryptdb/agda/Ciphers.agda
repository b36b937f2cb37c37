-- What the development needs of its ciphers. They are ideal: deterministic, and correct for every
-- key and every number, where real ones need prime keys and messages below a modulus.
{-# OPTIONS --without-K --safe #-}
module Ciphers where

open import Agda.Builtin.Nat
open import Hit.Prelude

record Cipher : Set where
  field
    encrypt decrypt : Nat → Nat
    correct : ∀ x → decrypt (encrypt x) ≡ x
open Cipher public

record Ciphers : Set where
  field
    RSA Paillier : (p q : Nat) → Cipher
    ElGamal : (p : Nat) → Cipher
    OPE : Cipher

    -- Adds two Paillier ciphertexts without decrypting them.
    combine : (p q : Nat) → Nat → Nat → Nat
    additive : ∀ p q x y → let c = Paillier p q in
               decrypt c (combine p q (encrypt c x) (encrypt c y)) ≡ x + y

    ordered : ∀ x y → (encrypt OPE x < encrypt OPE y) ≡ (x < y)

  blind-suc : (p q : Nat) → Nat → Nat
  blind-suc p q = combine p q (encrypt (Paillier p q) 1)
