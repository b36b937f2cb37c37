{-# OPTIONS --cubical --safe #-}
module Spaces where

open import Agda.Builtin.List
open import Agda.Builtin.Nat renaming (Nat to ℕ)
open import Algebra

private
  variable
    ℓ : Level

module _ (M@(A , _) : Magma ℓ) where
  open MagmaOn (snd M) renaming (_·_ to _⊗_)

  private
    unit = one

  data Delooped : Type ℓ where
    base : Delooped
    loop : A → base ≡ base
    unital : loop unit ≡ refl
    compose : ∀ g h → let gh = g ⊗ square h in PathP (λ i → base ≡ loop h i) (loop g) (loop gh)

module Instances (M : Magma ℓ) where
  open MagmaOn ⦃ ... ⦄
  private instance
    _ = M .snd

  data Commuted : Type ℓ where
    [_] : ⟨ M ⟩ → Commuted
    commute : ∀ x y → [ x · y ] ≡ [ y · x ]
    squash : isSet Commuted

data Klein : Type where
  corner : Klein
  side top : corner ≡ corner
  face : PathP (λ i → side (~ i) ≡ side i) top top

data Sphere : Type₀ where
  pole : Sphere
  skin : PathP (λ _ → pole ≡ pole) refl refl

infixr 5 ⟨_×_⟩∷_
data Tally (A : Type ℓ) : Type ℓ where
  [] : Tally A
  ⟨_×_⟩∷_ : ℕ → A → Tally A → Tally A
  merge : ∀ a m n rest → ⟨ m × a ⟩∷ ⟨ n × a ⟩∷ rest ≡ ⟨ m + n × a ⟩∷ rest
  none : ∀ a → ⟨ 0 × a ⟩∷ [] ≡ []

data Even : Type
data Odd : Type

data Even where
  zero : Even
  next : Odd → Even

data Odd where
  after : Even → Odd
  wrap : ∀ e → after (next (after e)) ≡ after e

mutual
  data Rose : Type where
    node : List Bud → Rose

  data Bud : Type where
    bud : Rose → Bud

data Counted : ℕ → Type where
  start : Counted zero
  shift : ∀ {m n} (p : m ≡ n) (x : Counted m) (y : Counted n) → PathP (λ i → Counted (p i)) x y
