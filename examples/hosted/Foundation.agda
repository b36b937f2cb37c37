{-# OPTIONS --without-K --safe #-}

-- A small library that binds Agda's built-ins itself, and has its own names for everything.
module Foundation where

open import Agda.Primitive public using () renaming (Set to Type)

infix 4 _＝_
data _＝_ {ℓ} {X : Type ℓ} (a : X) : X → Type ℓ where
  idp : a ＝ a
{-# BUILTIN EQUALITY _＝_ #-}

data ℕ : Type where
  zero : ℕ
  suc : ℕ → ℕ
{-# BUILTIN NATURAL ℕ #-}

tr : ∀ {ℓ} {X : Type ℓ} {ℓ′} (F : X → Type ℓ′) {a b : X} → a ＝ b → F a → F b
tr F idp u = u

-- It computes on its second path.
infixl 6 _·_
_·_ : ∀ {ℓ} {X : Type ℓ} {a b c : X} → a ＝ b → b ＝ c → a ＝ c
_·_ {a = a} p q = tr (a ＝_) q p

inv : ∀ {ℓ} {X : Type ℓ} {a b : X} → a ＝ b → b ＝ a
inv {a = a} p = tr (_＝ a) p idp

cong : ∀ {ℓ} {X : Type ℓ} {ℓ′} {Y : Type ℓ′} (f : X → Y) {a b : X} → a ＝ b → f a ＝ f b
cong f {a} p = tr (λ c → f a ＝ f c) p idp

congd : ∀ {ℓ} {X : Type ℓ} {ℓ′} {F : X → Type ℓ′} (f : ∀ a → F a) {a b : X} (p : a ＝ b) →
        tr F p (f a) ＝ f b
congd f idp = idp

cong-· : ∀ {ℓ ℓ′} {X : Type ℓ} {Y : Type ℓ′} (f : X → Y) {a b c : X} (p : a ＝ b) (q : b ＝ c) →
         cong f (p · q) ＝ cong f p · cong f q
cong-· f p idp = idp
