{-# OPTIONS --without-K --rewriting #-}
module Lookup where

open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat using (Nat)
open import Agda.Builtin.Sigma
open import Entries
open import Hit.Decisions using (discreteNat)
open import Hit.Prelude
open import Hit.Sets
open import Replica

-- A write counts only if it is to the key that is looked up.
when : {Same Other : Set} → Either Same Other → Entry → Maybe Entry → Maybe Entry
when (left _) a held = receive a held
when (right _) _ held = held

when-comm : {P Q R S : Set} (first : Either P Q) (second : Either R S) → ∀ a b held →
            when first a (when second b held) ≡ when second b (when first a held)
when-comm (left _) (left _) a b held = receive-comm a b held
when-comm (left _) (right _) _ _ _ = refl
when-comm (right _) _ _ _ _ = refl

when-beaten : {P Q : Set} (test : Either P Q) → ∀ {a b} → a ≼ b → ∀ held →
              when test a (when test b held) ≡ when test b held
when-beaten (left _) beaten held = receive-beaten beaten held
when-beaten (right _) _ _ = refl

-- Agda would unfold this proof at each step of a fold, which makes `lookup` many times slower.
abstract
  isSetHeld : isSet (Maybe Entry)
  isSetHeld = isSetMaybe (isSetPair isSetNat isSetNat)

-- What a replica holds for a key. Agda accepts it only with a proof that it respects each law.
lookup : Nat → Replica → Maybe Entry
lookup key = foldReplica isSetHeld nothing
  (λ k v t → when (discreteNat k key) (t , v))
  (λ j v s k w t → when-comm (discreteNat j key) (discreteNat k key) _ _)
  (λ k v t → when-beaten (discreteNat k key) ≼-refl)
  (λ k v s w t held older → when-beaten (discreteNat k key) (earlier older) held)

-- The Rust store is tested against this.
firstKeys : Replica → List (Maybe Entry)
firstKeys replica = lookup 0 replica ∷ lookup 1 replica ∷ lookup 2 replica ∷ []
