-- Which of two writes to a key wins: the later one, and at one time the greater value.
{-# OPTIONS --without-K --safe #-}
module Entries where

open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat using (Nat)
open import Agda.Builtin.Sigma
open import Hit.Order
open import Hit.Prelude

-- A time and a value.
Entry : Set
Entry = Σ Nat λ _ → Nat

data _≼_ (a b : Entry) : Set where
  earlier : fst a < fst b → a ≼ b
  tied : fst a ≡ fst b → snd a ≤ snd b → a ≼ b

≼-refl : ∀ {a} → a ≼ a
≼-refl = tied refl ≤-refl

≼-trans : ∀ {a b c} → a ≼ b → b ≼ c → a ≼ c
≼-trans (earlier p) (earlier q) = earlier (<-trans p q)
≼-trans {a} (earlier p) (tied e _) = earlier (transport (fst a <_) e p)
≼-trans {c = c} (tied e _) (earlier q) = earlier (transport (_< fst c) (sym e) q)
≼-trans (tied e p) (tied f q) = tied (e ∙ f) (≤-trans p q)

absurd : {A : Set} → Empty → A
absurd ()

≼-antisym : ∀ {a b} → a ≼ b → b ≼ a → a ≡ b
≼-antisym (earlier p) (earlier q) = absurd (<-asym p q)
≼-antisym (earlier p) (tied e _) = absurd (<⇒≢ p (sym e))
≼-antisym (tied e _) (earlier q) = absurd (<⇒≢ q (sym e))
≼-antisym (tied e p) (tied _ q) = ap₂ _,_ e (≤-antisym p q)

≼-total : ∀ a b → Either (a ≼ b) (b ≼ a)
≼-total (s , v) (t , w) with compare s t | compare v w
... | below p | _ = left (earlier p)
... | above p | _ = right (earlier p)
... | same e | below p = left (tied e (<⇒≤ p))
... | same e | same f = left (tied e (transport (v ≤_) f ≤-refl))
... | same e | above p = right (tied (sym e) (<⇒≤ p))

winner : Entry → Entry → Entry
winner a b with ≼-total a b
... | left _ = b
... | right _ = a

beats-first : ∀ a b → a ≼ winner a b
beats-first a b with ≼-total a b
... | left p = p
... | right _ = ≼-refl

beats-second : ∀ a b → b ≼ winner a b
beats-second a b with ≼-total a b
... | left _ = ≼-refl
... | right p = p

least : ∀ {a b c} → a ≼ c → b ≼ c → winner a b ≼ c
least {a} {b} p q with ≼-total a b
... | left _ = q
... | right _ = p

-- What a key holds once it has received a write.
receive : Entry → Maybe Entry → Maybe Entry
receive a nothing = just a
receive a (just b) = just (winner a b)

receive-comm : ∀ a b held → receive a (receive b held) ≡ receive b (receive a held)
receive-comm a b nothing = ap just (≼-antisym (swapped a b) (swapped b a))
  where
  swapped : ∀ x y → winner x y ≼ winner y x
  swapped x y = least (beats-second y x) (beats-first y x)
receive-comm a b (just c) = ap just (≼-antisym (swapped a b) (swapped b a))
  where
  swapped : ∀ x y → winner x (winner y c) ≼ winner y (winner x c)
  swapped x y = least (≼-trans (beats-first x c) (beats-second y _))
    (least (beats-first y _) (≼-trans (beats-second x c) (beats-second y _)))

receive-beaten : ∀ {a b} → a ≼ b → ∀ held → receive a (receive b held) ≡ receive b held
receive-beaten {a} {b} p nothing = ap just (≼-antisym (least p ≼-refl) (beats-second a b))
receive-beaten {a} {b} p (just c) =
  ap just (≼-antisym (least (≼-trans p (beats-first b c)) ≼-refl) (beats-second a _))
