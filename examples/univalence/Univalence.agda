-- All that is assumed by hand. Both postulates follow from the univalence axiom.
{-# OPTIONS --without-K #-}
module Univalence where

open import Hit.Prelude

-- A function with a left inverse and a right inverse. They are kept apart so that being an
-- equivalence is a proposition.
record _≃_ (A B : Set) : Set where
  field
    to : A → B
    retraction section : B → A
    retracts : ∀ x → retraction (to x) ≡ x
    sects : ∀ y → to (section y) ≡ y

postulate
  ua : {A B : Set} → A ≃ B → A ≡ B
  ua-β : {A B : Set} (e : A ≃ B) (x : A) → transport (λ X → X) (ua e) x ≡ _≃_.to e x
