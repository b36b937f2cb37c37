{-# OPTIONS --without-K --safe #-}
module Hit.Equality where

open import Agda.Primitive using (Set; Level; lzero; _⊔_)

open import Hit.Prelude

open import Hit.Levels

open import Hit.Induction

open import Agda.Builtin.Sigma using (Σ; _,_; fst; snd)
open import Agda.Builtin.Unit using (⊤; tt)

Decidable : ∀ {a} → Set a → Set a
Decidable A = Either A (A → Empty)

-- This and `isSetAt` speak of one element, so that they can be proved by recursion on it.
isDiscreteAt : ∀ {a} {A : Set a} → A → Set a
isDiscreteAt x = ∀ y → Decidable (x ≡ y)

isSetAt : ∀ {a} {A : Set a} → A → Set a
isSetAt x = ∀ y → isProp (x ≡ y)

Discrete : ∀ {a} → Set a → Set a
Discrete A = (x y : A) → Either (x ≡ y) (x ≡ y → Empty)

Equal : ∀ {a} (A : Set a) → A → A → Set a
Equal A x y = x ≡ y

-- It ends a tuple, and raises that to a level.
record Done a : Set a where
  constructor done

isPropDone : ∀ {a} → isProp (Done a)
isPropDone _ _ = refl

refute : ∀ {a b c} {A : Set a} {B : Set b} {C : Set c} → (A → B) → (B → C) → A → C
refute refutation absurd x = absurd (refutation x)

decideBy : ∀ {a b} {A : Set a} {B : Set b} → (A → B) → (B → A) → Decidable A → Decidable B
decideBy to _ (left x) = left (to x)
decideBy _ from (right refutation) = right λ y → refutation (from y)

-- A map on these paths that has one result.
Steady : ∀ {a} {A : Set a} → A → A → Set a
Steady x y = Σ (x ≡ y → x ≡ y) λ f → ∀ p q → f p ≡ f q

steady→isSetAt : ∀ {a} {A : Set a} {x : A} → (∀ y → Steady x y) → isSetAt x
steady→isSetAt {x = x} steady y p q =
  recover f p ∙ ap (λ r → sym (f x refl) ∙ r) (snd (steady y) p q) ∙ sym (recover f q)
  where f = λ z → fst (steady z)

steadyThrough : ∀ {a b} {A : Set a} {P : Set b} {x y : A} →
                isProp P → (x ≡ y → P) → (P → x ≡ y) → Steady x y
steadyThrough prop to from = (λ p → from (to p)) , λ p q → ap from (prop (to p) (to q))

-- Hedberg's theorem.
isDiscreteAt→isSetAt : ∀ {a} {A : Set a} {x : A} → isDiscreteAt x → isSetAt x
isDiscreteAt→isSetAt {x = x} decide = steady→isSetAt λ y → steady (decide y)
  where
  steady : ∀ {y} → Decidable (x ≡ y) → Steady x y
  steady (left p) = steadyThrough {P = ⊤} (λ _ _ → refl) _ λ _ → p
  steady (right differ) = steadyThrough {P = Empty} (λ ()) differ λ ()

isDiscreteAtProp : ∀ {a} {A : Set a} → isProp A → (x : A) → isDiscreteAt x
isDiscreteAtProp prop x y = left (prop x y)

isSetAtProp : ∀ {a} {A : Set a} → isProp A → (x : A) → isSetAt x
isSetAtProp = isProp→isSet

secondPath : ∀ {a b} {A : Set a} (B : A → Set b) {x : A} {u v : B x} → isSetAt x →
             Equal (Σ A B) (x , u) (x , v) → u ≡ v
secondPath {A = A} B {x} {u} set p =
  sym (transport-refl B u) ∙ ap (λ q → transport B q u) (set x refl (ap fst p)) ∙ over p
  where
  over : {t : Σ A B} (q : (x , u) ≡ t) → transport B (ap fst q) u ≡ snd t
  over = pathInduction (λ t q → transport B (ap fst q) u ≡ snd t) (transport-refl B u)

isDiscreteAtSecond : ∀ {a b} {A : Set a} (B : A → Set b) {x : A} {u : B x} →
                     isDiscreteAt x → isDiscreteAt {A = Σ A B} (x , u) → isDiscreteAt u
isDiscreteAtSecond B {x} first whole v =
  decideBy (secondPath B (isDiscreteAt→isSetAt first)) (ap (x ,_)) (whole (x , v))

isSetAtSecond : ∀ {a b} {A : Set a} (B : A → Set b) {x : A} {u : B x} →
                isSetAt x → isSetAt {A = Σ A B} (x , u) → isSetAt u
isSetAtSecond B {x} first whole =
  steady→isSetAt λ v → steadyThrough (whole (x , v)) (ap (x ,_)) (secondPath B first)

-- Unlike the lemma for any `Σ`, it transports nothing.
isDiscreteAtPair : ∀ {a b} {A : Set a} {B : Set b} {x : A} {u : B} →
                   isDiscreteAt x → isDiscreteAt u → isDiscreteAt {A = Σ A λ _ → B} (x , u)
isDiscreteAtPair {x = x} {u} first second (y , v) = after (first y)
  where
  after : Decidable (x ≡ y) → Decidable ((x , u) ≡ (y , v))
  after (left p) = decideBy (ap₂ _,_ p) (ap snd) (second v)
  after (right differ) = right λ p → differ (ap fst p)

isDiscreteAtΣ : ∀ {a b} {A : Set a} (B : A → Set b) {x : A} {u : B x} →
                isDiscreteAt x → isDiscreteAt u → isDiscreteAt {A = Σ A B} (x , u)
isDiscreteAtΣ {A = A} B {x} {u} first second (y , v) = after (first y)
  where
  over : ∀ w → Decidable (Equal (Σ A B) (x , u) (x , w))
  over w = decideBy (ap (x ,_)) (secondPath B (isDiscreteAt→isSetAt first)) (second w)
  after : Decidable (x ≡ y) → Decidable (Equal (Σ A B) (x , u) (y , v))
  after (left p) = pathInduction (λ z _ → ∀ w → Decidable (Equal (Σ A B) (x , u) (z , w))) over p v
  after (right differ) = right λ p → differ (ap fst p)

isSetAtΣ : ∀ {a b} {A : Set a} (B : A → Set b) {x : A} {u : B x} →
           isSetAt x → isSetAt u → isSetAt {A = Σ A B} (x , u)
isSetAtΣ {A = A} B {x} {u} first second = steady→isSetAt steady
  where
  along : ∀ {y} → x ≡ y → ∀ v → Steady {A = Σ A B} (x , u) (y , v)
  along = pathInduction (λ y _ → ∀ v → Steady {A = Σ A B} (x , u) (y , v))
    λ v → steadyThrough (second v) (secondPath B first) (ap (x ,_))
  steady : ∀ t → Steady (x , u) t
  steady (y , v) = (λ p → fst (along (ap fst p) v) p) , λ p q →
    ap (λ r → fst (along r v) p) (first y (ap fst p) (ap fst q)) ∙ snd (along (ap fst q) v) p q

isSetΣ : ∀ {a b} {A : Set a} {B : A → Set b} → isSet A → (∀ x → isSet (B x)) → isSet (Σ A B)
isSetΣ {B = B} first second (x , u) = isSetAtΣ B (first x) (second x u)

isSetAtPair : ∀ {a b} {A : Set a} {B : Set b} {x : A} {u : B} →
              isSetAt x → isSetAt u → isSetAt {A = Σ A λ _ → B} (x , u)
isSetAtPair {B = B} = isSetAtΣ λ _ → B

-- What comparing two elements shows, where the first has the arguments `s`. If the second has the same
-- constructor, with the arguments `t`, then `s ≡ t` makes the two equal.
data Likeness {a b} {T : Set a} (s : T) (Equation : Set b) : Set (a ⊔ b) where
  alike : (t : T) → (s ≡ t → Equation) → Likeness s Equation
  unlike : Likeness s Equation

alikeBy : ∀ {a b} (T : Set a) {A : Set b} (build : T → A) {s : T} (t : T) → Likeness s (build s ≡ build t)
alikeBy T build t = alike t (ap build)

-- The constructors are the same, and so are the arguments.
Matches : ∀ {a b} {T : Set a} {s : T} {Equation : Set b} → Likeness s Equation → Set a
Matches {s = s} (alike t _) = s ≡ t
Matches {a} unlike = Σ Empty λ _ → Done a

matchesAlong : ∀ {a b} (A : Set a) (x : A) {T : Set b} {s : T} (compare : ∀ y → Likeness s (x ≡ y)) →
               Matches (compare x) → ∀ y → x ≡ y → Matches (compare y)
matchesAlong A x compare itself y p = transport (λ z → Matches (compare z)) p itself

isDiscreteAtBy : ∀ {a b} (A : Set a) (x : A) {T : Set b} {s : T} (compare : ∀ y → Likeness s (x ≡ y)) →
                 Matches (compare x) → isDiscreteAt s → isDiscreteAt x
isDiscreteAtBy A x {s = s} compare itself arguments y = decide (compare y) (matchesAlong A x compare itself y)
  where
  decide : (likeness : Likeness s (x ≡ y)) → (x ≡ y → Matches likeness) → Decidable (x ≡ y)
  decide (alike t from) to = decideBy from to (arguments t)
  decide unlike to = right λ p → fst (to p)

isSetAtBy : ∀ {a b} (A : Set a) (x : A) {T : Set b} {s : T} (compare : ∀ y → Likeness s (x ≡ y)) →
            Matches (compare x) → isSetAt s → isSetAt x
isSetAtBy A x {s = s} compare itself arguments =
  steady→isSetAt λ y → steady (compare y) (matchesAlong A x compare itself y)
  where
  steady : ∀ {y} (likeness : Likeness s (x ≡ y)) → (x ≡ y → Matches likeness) → Steady x y
  steady (alike t from) to = steadyThrough (arguments t) to from
  steady unlike to = steadyThrough {P = Empty} (λ ()) (λ p → fst (to p)) λ ()

codeLevel : ∀ {a b} {T : Set a} {s : T} {Equation : Set b} → Likeness s Equation → Level
codeLevel {a} (alike _ _) = a
codeLevel unlike = lzero

-- It is `Matches`, but with `Empty` itself. That is small, so the level depends on the constructors.
CodeOf : ∀ {a b} {T : Set a} {s : T} {Equation : Set b} (likeness : Likeness s Equation) →
         Set (codeLevel likeness)
CodeOf {s = s} (alike t _) = s ≡ t
CodeOf unlike = Empty

toCode : ∀ {a b} {T : Set a} {s : T} {Equation : Set b} (likeness : Likeness s Equation) →
         Matches likeness → CodeOf likeness
toCode (alike _ _) p = p
toCode unlike p = fst p

fromCode : ∀ {a b} {T : Set a} {s : T} {Equation : Set b} (likeness : Likeness s Equation) →
           CodeOf likeness → Equation
fromCode (alike _ from) p = from p
fromCode unlike ()

CodeOf₀ : ∀ {b} {T : Set} {s : T} {Equation : Set b} → Likeness s Equation → Set
CodeOf₀ {s = s} (alike t _) = s ≡ t
CodeOf₀ unlike = Empty

toCode₀ : ∀ {b} {T : Set} {s : T} {Equation : Set b} (likeness : Likeness s Equation) →
          Matches likeness → CodeOf₀ likeness
toCode₀ (alike _ _) p = p
toCode₀ unlike p = fst p

fromCode₀ : ∀ {b} {T : Set} {s : T} {Equation : Set b} (likeness : Likeness s Equation) →
            CodeOf₀ likeness → Equation
fromCode₀ (alike _ from) p = from p
fromCode₀ unlike ()
