{-# OPTIONS --cubical --safe #-}
module Hit.Cubical.Induction where

open import Agda.Primitive using (Set)

open import Hit.Cubical

pathInduction : ∀ {a b} {A : Set a} {x : A} (P : (y : A) → x ≡ y → Set b) → P x refl →
                {y : A} (p : x ≡ y) → P y p
pathInduction P d p = transp (λ i → P (p i) (λ j → p (i ∧ j))) i0 d

transport-refl : ∀ {a b} {A : Set a} (P : A → Set b) {x : A} (u : P x) →
                 transport P (refl {x = x}) u ≡ u
transport-refl P {x} u i = transp (λ _ → P x) i u

isSetAtΠ : ∀ {a b} {A : Set a} {B : A → Set b} {f : (x : A) → B x} →
           (∀ x y → isProp (f x ≡ y)) → ∀ g → isProp (f ≡ g)
isSetAtΠ each g p q i j x = each x (g x) (λ k → p k x) (λ k → q k x) i j

isSetΠ : ∀ {a b} {A : Set a} {B : A → Set b} → (∀ x → isSet (B x)) → isSet ((x : A) → B x)
isSetΠ each f = isSetAtΠ λ x → each x (f x)
