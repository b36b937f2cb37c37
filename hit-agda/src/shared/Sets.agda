{-# OPTIONS --without-K --safe #-}
module Hit.Sets where

open import Agda.Primitive using (Set)

open import Hit.Prelude

open import Hit.Equality
open import Hit.Equality public using (Discrete)

open import Agda.Builtin.Sigma using (Σ; _,_; fst; snd)
open import Agda.Builtin.Unit using (⊤; tt)

open import Agda.Builtin.Bool using (Bool)
open import Agda.Builtin.List using (List; []; _∷_)
open import Agda.Builtin.Maybe using (Maybe; nothing; just)
open import Agda.Builtin.Nat using (Nat)
open import Agda.Builtin.String using (String)

open import Hit.Decisions using (discreteBool; discreteNat; discreteString)

infix 1 begin_
begin_ : ∀ {a} {A : Set a} {x y : A} → x ≡ y → x ≡ y
begin p = p

infixr 2 _≡⟨_⟩_ _≡⟨⟩_
_≡⟨_⟩_ : ∀ {a} {A : Set a} (x : A) {y z : A} → x ≡ y → y ≡ z → x ≡ z
_ ≡⟨ p ⟩ q = p ∙ q

_≡⟨⟩_ : ∀ {a} {A : Set a} (x : A) {y : A} → x ≡ y → x ≡ y
_ ≡⟨⟩ p = p

infix 3 _∎
_∎ : ∀ {a} {A : Set a} (x : A) → x ≡ x
_ ∎ = refl

isPropEmpty : isProp Empty
isPropEmpty ()

isPropUnit : isProp ⊤
isPropUnit _ _ = refl

isPropPair : ∀ {a b} {A : Set a} {B : Set b} → isProp A → isProp B → isProp (Σ A λ _ → B)
isPropPair propA propB (a , b) (a′ , b′) = ap₂ _,_ (propA a a′) (propB b b′)

private
  -- `P` holds of `x` and not of `y`.
  apart : ∀ {a} {A : Set a} {x y : A} (P : A → Set) → P x → (P y → Empty) → Steady x y
  apart P holds fails = steadyThrough isPropEmpty (λ p → fails (transport P p holds)) λ ()

Discrete→isSet : ∀ {a} {A : Set a} → Discrete A → isSet A
Discrete→isSet decide x = isDiscreteAt→isSetAt (decide x)

injective→isSet : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) →
                  (∀ x y → f x ≡ f y → x ≡ y) → isSet B → isSet A
injective→isSet f injective set x = steady→isSetAt λ y → steadyThrough (set _ _) (ap f) (injective x y)

retract→isSet : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) (g : B → A) →
                (∀ x → g (f x) ≡ x) → isSet B → isSet A
retract→isSet f g back = injective→isSet f λ x y p → sym (back x) ∙ ap g p ∙ back y

isSetEmpty : isSet Empty
isSetEmpty = isProp→isSet isPropEmpty

isSetUnit : isSet ⊤
isSetUnit = isProp→isSet isPropUnit

isSetPair : ∀ {a b} {A : Set a} {B : Set b} → isSet A → isSet B → isSet (Σ A λ _ → B)
isSetPair setA setB (x , y) = isSetAtPair (setA x) (setB y)

isSetEither : ∀ {a b} {A : Set a} {B : Set b} → isSet A → isSet B → isSet (Either A B)
isSetEither {A = A} {B} setA setB x = steady→isSetAt (steady x)
  where
  either : ∀ {c} {C : Set c} → (A → C) → (B → C) → Either A B → C
  either f _ (left a) = f a
  either _ g (right b) = g b
  steady : ∀ x y → Steady x y
  steady (left a) (left a′) = steadyThrough (setA a a′) (ap (either (λ z → z) λ _ → a)) (ap left)
  steady (right b) (right b′) = steadyThrough (setB b b′) (ap (either (λ _ → b) λ z → z)) (ap right)
  steady (left _) (right _) = apart (either (λ _ → ⊤) λ _ → Empty) tt λ ()
  steady (right _) (left _) = apart (either (λ _ → Empty) λ _ → ⊤) tt λ ()

isSetList : ∀ {a} {A : Set a} → isSet A → isSet (List A)
isSetList {A = A} set = paths
  where
  split : ∀ {c} {C : Set c} → C → (A → List A → C) → List A → C
  split none _ [] = none
  split _ more (x ∷ xs) = more x xs
  paths : isSet (List A)
  paths [] = steady→isSetAt λ where
    [] → steadyThrough isPropUnit _ λ _ → refl
    (_ ∷ _) → apart (split ⊤ λ _ _ → Empty) tt λ ()
  paths (x ∷ xs) = steady→isSetAt λ where
    [] → apart (split Empty λ _ _ → ⊤) tt λ ()
    (y ∷ ys) → steadyThrough (isPropPair (set x y) (paths xs ys))
      (λ p → ap (split x λ z _ → z) p , ap (split [] λ _ zs → zs) p) λ (p , q) → ap₂ _∷_ p q

isSetMaybe : ∀ {a} {A : Set a} → isSet A → isSet (Maybe A)
isSetMaybe {A = A} set = retract→isSet to from (λ { nothing → refl ; (just _) → refl }) (isSetList set)
  where
  to : Maybe A → List A
  to nothing = []
  to (just x) = x ∷ []
  from : List A → Maybe A
  from [] = nothing
  from (x ∷ _) = just x

isSetBool : isSet Bool
isSetBool = Discrete→isSet discreteBool

isSetNat : isSet Nat
isSetNat = Discrete→isSet discreteNat

isSetString : isSet String
isSetString = Discrete→isSet discreteString
