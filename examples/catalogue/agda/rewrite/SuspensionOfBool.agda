-- The suspension of the booleans is equivalent to the circle.
{-# OPTIONS --without-K --rewriting #-}
module SuspensionOfBool where

open import Agda.Builtin.Bool using (Bool; true; false)
open import Hit.Prelude
open import Circle
open import Suspension

-- One meridian goes round the loop, and the other stays at the base point.
turn : Bool → base ≡ base
turn true = loop
turn false = refl

toCircle : Susp Bool → S¹
toCircle = foldSuspension base base turn

-- The loop goes down one meridian and up the other.
fromCircle : S¹ → Susp Bool
fromCircle = foldCircle north (merid true ∙ sym (merid false))

toCircle-merid : (b : Bool) → ap toCircle (merid b) ≡ turn b
toCircle-merid b = fβmerid base base turn

fromCircle-loop : ap fromCircle loop ≡ merid true ∙ sym (merid false)
fromCircle-loop = fβloop north (merid true ∙ sym (merid false))

private
  -- What induction asks of a round trip along `p`, given where each of the maps takes the path.
  round-trip : {A B : Set} (f : A → B) (g : B → A) {x y : A} (p : x ≡ y)
               {q : f x ≡ f y} {r : g (f x) ≡ g (f y)} {u : g (f x) ≡ x} {v : g (f y) ≡ y} →
               ap f p ≡ q → ap g q ≡ r → r ∙ v ≡ u ∙ p → transport (λ z → g (f z) ≡ z) p u ≡ v
  round-trip f g refl {u = u} refl refl square = sym (square ∙ ∙-unitʳ u)

  cancel : {A : Set} {x y z : A} (p : x ≡ y) (q : z ≡ y) → (p ∙ sym q) ∙ q ≡ p
  cancel refl refl = refl

from-to : (x : Susp Bool) → fromCircle (toCircle x) ≡ x
from-to = elimSuspension refl (merid false) along
  where
  P : Susp Bool → Set
  P x = fromCircle (toCircle x) ≡ x

  along : (b : Bool) → transport P (merid b) refl ≡ merid false
  along true = round-trip toCircle fromCircle (merid true) (toCircle-merid true) fromCircle-loop
                 (cancel (merid true) (merid false))
  along false = round-trip toCircle fromCircle (merid false) (toCircle-merid false) refl refl

to-from : (x : S¹) → toCircle (fromCircle x) ≡ x
to-from = elimCircle refl
  (round-trip fromCircle toCircle loop fromCircle-loop down-and-up (∙-unitʳ _ ∙ ∙-unitʳ _))
  where
  down-and-up : ap toCircle (merid true ∙ sym (merid false)) ≡ loop ∙ refl
  down-and-up = ap-∙ toCircle (merid true) (sym (merid false))
                  (toCircle-merid true) (ap-sym toCircle (merid false) (toCircle-merid false))

-- An equivalence, as a map with a left and a right inverse.
record _≃_ (A B : Set) : Set where
  field
    to : A → B
    retraction section : B → A
    retracts : (x : A) → retraction (to x) ≡ x
    splits : (y : B) → to (section y) ≡ y

SuspBool≃S¹ : Susp Bool ≃ S¹
SuspBool≃S¹ = record
  { to = toCircle
  ; retraction = fromCircle
  ; section = fromCircle
  ; retracts = from-to
  ; splits = to-from
  }
