-- Codes for the types of the model. `Set` itself will not do, since it is not provably a set.
{-# OPTIONS --without-K --rewriting #-}
module Universe where

open import Agda.Builtin.Bool
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit
open import Hit.Prelude
open import Hit.Sets
open import Extensionality

data U : Set
El : U → Set

data U where
  ‵void ‵bool : U
  ‵pi : (a : U) → (El a → U) → U

El ‵void = Empty
El ‵bool = Bool
El (‵pi a b) = (x : El a) → El (b x)

isSetEl : ∀ a → isSet (El a)
isSetEl ‵void = isSetEmpty
isSetEl ‵bool = isSetBool
isSetEl (‵pi a b) = isSetΠ λ x → isSetEl (b x)

private
  Same : U → U → Set
  Same ‵void ‵void = ⊤
  Same ‵bool ‵bool = ⊤
  Same (‵pi a b) (‵pi c d) = _≡_ {A = Σ U λ a → El a → U} (a , b) (c , d)
  Same _ _ = Empty

  encode : ∀ {a b} → a ≡ b → Same a b
  encode {‵void} refl = tt
  encode {‵bool} refl = tt
  encode {‵pi _ _} refl = refl

  decode : ∀ a b → Same a b → a ≡ b
  decode ‵void ‵void _ = refl
  decode ‵bool ‵bool _ = refl
  decode (‵pi _ _) (‵pi _ _) p = ap (λ (a , b) → ‵pi a b) p

  back : ∀ {a b} (p : a ≡ b) → decode a b (encode p) ≡ p
  back {‵void} refl = refl
  back {‵bool} refl = refl
  back {‵pi _ _} refl = refl

  isPropSame : ∀ a b → isProp (Same a b)

isSetU : isSet U
isSetU a b = isPropRetract encode (decode a b) back (isPropSame a b)

isPropSame ‵void ‵void = isPropUnit
isPropSame ‵bool ‵bool = isPropUnit
isPropSame (‵pi a b) (‵pi c d) =
  isPropΣ≡ (isSetU a c) λ p → along p (λ x → isSetU (b x)) d
  where
  along : ∀ {c} (p : a ≡ c) → (∀ x e → isProp (b x ≡ e)) →
          ∀ d → isProp (transport (λ a → El a → U) p b ≡ d)
  along refl prop d = isPropΠ≡ λ x → prop x (d x)
