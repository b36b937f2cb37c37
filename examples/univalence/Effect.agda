-- What a path does, once `Model` has given each point a type.
{-# OPTIONS --without-K #-}
module Effect {Point : Set} (Model : Point → Set) where

open import Hit.Prelude
open import Univalence

run : {a b : Point} → a ≡ b → Model a → Model b
run = transport Model

infix 4 _does_
record _does_ {a b : Point} (p : a ≡ b) (f : Model a → Model b) : Set where
  field on : ∀ x → run p x ≡ f x
open _does_ public

-- Reads the effect of a path off its generated β rule.
by : {a b : Point} {p : a ≡ b} {e : Model a ≃ Model b} → ap Model p ≡ ua e → p does _≃_.to e
by {p = p} {e} β .on x = transport-ap Model p x ∙ ap (λ q → transport (λ X → X) q x) β ∙ ua-β e x

infixr 5 _then_
_then_ : {a b c : Point} {p : a ≡ b} {q : b ≡ c} {f : Model a → Model b} {g : Model b → Model c} →
         p does f → q does g → p ∙ q does λ x → g (f x)
_then_ {p = refl} {q} {f} first second .on x = ap (run q) (first .on x) ∙ second .on (f x)

backwards : {a b : Point} {p : a ≡ b} {f : Model a → Model b} →
            p does f → ∀ x → run (sym p) (f x) ≡ x
backwards {p = refl} effect x = sym (effect .on x)
