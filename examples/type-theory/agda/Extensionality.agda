-- Function extensionality from the interval, and the sets that it gives.
{-# OPTIONS --without-K --rewriting #-}
module Extensionality where

open import Agda.Builtin.Sigma
open import Hit.Prelude
open import Syntax using (recInterval; segment)

isPropRetract : {A B : Set} (f : A → B) (g : B → A) → (∀ x → g (f x) ≡ x) → isProp B → isProp A
isPropRetract f g back prop x y = sym (back x) ∙ ap g (prop (f x) (f y)) ∙ back y

module _ {A : Set} {B : A → Set} where

  funext : {f g : (x : A) → B x} → (∀ x → f x ≡ g x) → f ≡ g
  funext {f} {g} h = ap (λ i x → recInterval i (B x) (f x) (g x) (h x)) segment

  -- A path between pairs is a pair of paths.
  isPropΣ≡ : {u v : Σ A B} → isProp (fst u ≡ fst v) →
             (∀ p → isProp (transport B p (snd u) ≡ snd v)) → isProp (u ≡ v)
  isPropΣ≡ first second = isPropRetract split join back λ (p , q) (p′ , q′) →
    agree second (first p p′) q q′
    where
    Parts : Σ A B → Σ A B → Set
    Parts u v = Σ (fst u ≡ fst v) λ p → transport B p (snd u) ≡ snd v

    split : ∀ {u v} → u ≡ v → Parts u v
    split refl = refl , refl

    join : ∀ {u v} → Parts u v → u ≡ v
    join {_ , _} {_ , _} (refl , refl) = refl

    back : ∀ {u v} (p : u ≡ v) → join (split p) ≡ p
    back refl = refl

    agree : {P : Set} {Q : P → Set} → (∀ p → isProp (Q p)) →
            ∀ {p p′} → p ≡ p′ → (q : Q p) (q′ : Q p′) → (p , q) ≡ (p′ , q′)
    agree prop refl q q′ = ap (_ ,_) (prop _ q q′)

  isSetΣ : isSet A → (∀ x → isSet (B x)) → isSet (Σ A B)
  isSetΣ setA setB _ _ = isPropΣ≡ (setA _ _) λ _ → setB _ _ _

-- A path between functions is a function into paths.
isPropΠ≡ : {A : Set} {B : A → Set} {f g : (x : A) → B x} →
           (∀ x → isProp (f x ≡ g x)) → isProp (f ≡ g)
isPropΠ≡ {A} {B} {f} prop = isPropRetract split join back λ h k → funext λ x → prop x (h x) (k x)
  where
  split : ∀ {g} → f ≡ g → ∀ x → f x ≡ g x
  split p x = ap (λ f → f x) p

  join : ∀ {g} → (∀ x → f x ≡ g x) → f ≡ g
  join h = sym (funext λ _ → refl) ∙ funext h

  cancel : ∀ {g} (p : f ≡ g) → sym p ∙ p ≡ refl
  cancel refl = refl

  back : ∀ {g} (p : f ≡ g) → join (split p) ≡ p
  back refl = cancel (funext λ _ → refl)

isSetΠ : {A : Set} {B : A → Set} → (∀ x → isSet (B x)) → isSet ((x : A) → B x)
isSetΠ set _ _ = isPropΠ≡ λ x → set x _ _
