{-# OPTIONS --without-K --safe #-}
module Hit.Sets where

open import Agda.Primitive using (Set)

open import Hit.Prelude

open import Hit.Levels

open import Agda.Builtin.Sigma using (Σ; _,_; fst; snd)
open import Agda.Builtin.Unit using (⊤; tt)

open import Agda.Builtin.Bool using (Bool; true; false)
open import Agda.Builtin.Char using (primCharToNat)
open import Agda.Builtin.Char.Properties using (primCharToNatInjective)
open import Agda.Builtin.List using (List; []; _∷_)
open import Agda.Builtin.Maybe using (Maybe; nothing; just)
open import Agda.Builtin.Nat using (Nat; zero; suc)
open import Agda.Builtin.String using (String; primStringToList)
open import Agda.Builtin.String.Properties using (primStringToListInjective)
import Agda.Builtin.Equality as Builtin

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
  -- A map on these paths that has one result.
  Steady : ∀ {a} {A : Set a} → A → A → Set a
  Steady x y = Σ (x ≡ y → x ≡ y) λ f → ∀ p q → f p ≡ f q

  unique : ∀ {a} {A : Set a} {x : A} → (∀ y → Steady x y) → ∀ y → isProp (x ≡ y)
  unique {x = x} steady y p q =
    recover f p ∙ ap (λ r → sym (f x refl) ∙ r) (snd (steady y) p q) ∙ sym (recover f q)
    where f = λ z → fst (steady z)

  through : ∀ {a b} {A : Set a} {P : Set b} {x y : A} →
            isProp P → (x ≡ y → P) → (P → x ≡ y) → Steady x y
  through prop to from = (λ p → from (to p)) , λ p q → ap from (prop (to p) (to q))

  known : ∀ {a} {A : Set a} {x y : A} → x ≡ y → Steady x y
  known p = through isPropUnit _ λ _ → p

  -- `P` holds of `x` and not of `y`.
  apart : ∀ {a} {A : Set a} {x y : A} (P : A → Set) → P x → (P y → Empty) → Steady x y
  apart P holds fails = through isPropEmpty (λ p → fails (transport P p holds)) λ ()

Discrete : ∀ {a} → Set a → Set a
Discrete A = (x y : A) → Either (x ≡ y) (x ≡ y → Empty)

-- Hedberg's theorem.
Discrete→isSet : ∀ {a} {A : Set a} → Discrete A → isSet A
Discrete→isSet decide x = unique λ y → steady (decide x y)
  where
  steady : ∀ {y} → Either (x ≡ y) (x ≡ y → Empty) → Steady x y
  steady (left p) = known p
  steady (right differ) = through isPropEmpty differ λ ()

injective→isSet : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) →
                  (∀ x y → f x ≡ f y → x ≡ y) → isSet B → isSet A
injective→isSet f injective set x = unique λ y → through (set _ _) (ap f) (injective x y)

retract→isSet : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) (g : B → A) →
                (∀ x → g (f x) ≡ x) → isSet B → isSet A
retract→isSet f g back = injective→isSet f λ x y p → sym (back x) ∙ ap g p ∙ back y

isSetEmpty : isSet Empty
isSetEmpty = isProp→isSet isPropEmpty

isSetUnit : isSet ⊤
isSetUnit = isProp→isSet isPropUnit

isSetPair : ∀ {a b} {A : Set a} {B : Set b} → isSet A → isSet B → isSet (Σ A λ _ → B)
isSetPair setA setB x = unique λ y →
  through (isPropPair (setA _ _) (setB _ _)) (λ p → ap fst p , ap snd p) λ (p , q) → ap₂ _,_ p q

isSetEither : ∀ {a b} {A : Set a} {B : Set b} → isSet A → isSet B → isSet (Either A B)
isSetEither {A = A} {B} setA setB x = unique (steady x)
  where
  either : ∀ {c} {C : Set c} → (A → C) → (B → C) → Either A B → C
  either f _ (left a) = f a
  either _ g (right b) = g b
  steady : ∀ x y → Steady x y
  steady (left a) (left a′) = through (setA a a′) (ap (either (λ z → z) λ _ → a)) (ap left)
  steady (right b) (right b′) = through (setB b b′) (ap (either (λ _ → b) λ z → z)) (ap right)
  steady (left _) (right _) = apart (either (λ _ → ⊤) λ _ → Empty) tt λ ()
  steady (right _) (left _) = apart (either (λ _ → Empty) λ _ → ⊤) tt λ ()

isSetList : ∀ {a} {A : Set a} → isSet A → isSet (List A)
isSetList {A = A} set = paths
  where
  split : ∀ {c} {C : Set c} → C → (A → List A → C) → List A → C
  split none _ [] = none
  split _ more (x ∷ xs) = more x xs
  paths : isSet (List A)
  paths [] = unique λ where
    [] → known refl
    (_ ∷ _) → apart (split ⊤ λ _ _ → Empty) tt λ ()
  paths (x ∷ xs) = unique λ where
    [] → apart (split Empty λ _ _ → ⊤) tt λ ()
    (y ∷ ys) → through (isPropPair (set x y) (paths xs ys))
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
isSetBool = retract→isSet to from (λ { false → refl ; true → refl }) (isSetMaybe isSetUnit)
  where
  to : Bool → Maybe ⊤
  to false = nothing
  to true = just tt
  from : Maybe ⊤ → Bool
  from nothing = false
  from (just _) = true

isSetNat : isSet Nat
isSetNat = retract→isSet to from back (isSetList isSetUnit)
  where
  to : Nat → List ⊤
  to zero = []
  to (suc n) = tt ∷ to n
  from : List ⊤ → Nat
  from [] = zero
  from (_ ∷ rest) = suc (from rest)
  back : ∀ n → from (to n) ≡ n
  back zero = refl
  back (suc n) = ap suc (back n)

isSetString : isSet String
isSetString =
  along primStringToList primStringToListInjective
    (isSetList (along primCharToNat primCharToNatInjective isSetNat))
  where
  path : {A : Set} {x y : A} → x Builtin.≡ y → x ≡ y
  path Builtin.refl = refl
  along : {A B : Set} (f : A → B) → (∀ x y → f x Builtin.≡ f y → x Builtin.≡ y) → isSet B → isSet A
  along f injective = injective→isSet f λ x y p →
    path (injective x y (transport (λ z → f x Builtin.≡ z) p Builtin.refl))
