{-# OPTIONS --without-K --safe #-}
module Hit.Prelude where

open import Agda.Builtin.Equality public using (_≡_; refl)

open import Agda.Primitive using (Set; _⊔_)

data Empty : Set where

data Either {a b} (A : Set a) (B : Set b) : Set (a ⊔ b) where
  left : A → Either A B
  right : B → Either A B

sym : ∀ {a} {A : Set a} {x y : A} → x ≡ y → y ≡ x
sym refl = refl

infixr 30 _∙_
_∙_ : ∀ {a} {A : Set a} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
refl ∙ q = q

ap : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
ap f refl = refl

transport : ∀ {a b} {A : Set a} (P : A → Set b) {x y : A} → x ≡ y → P x → P y
transport P refl u = u

apd : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y) →
      transport P p (f x) ≡ f y
apd f refl = refl

-- With this, `ind` can eliminate into a family over the indices alone.
transport-const : ∀ {a b} {A : Set a} {B : Set b} {x y : A} (p : x ≡ y) {u : B} →
                  transport (λ _ → B) p u ≡ u
transport-const refl = refl

-- With this, the rule for a path tells how a family defined by `rec` acts along it.
transport-ap : ∀ {a b} {A : Set a} (P : A → Set b) {x y : A} (p : x ≡ y) (u : P x) →
               transport P p u ≡ transport (λ X → X) (ap P p) u
transport-ap P refl u = refl

J : ∀ {a b} {A : Set a} {x : A} (P : (y : A) → x ≡ y → Set b) → P x refl →
    {y : A} (p : x ≡ y) → P y p
J P d refl = d

-- The sides are left, right, bottom and top.
Square : ∀ {a} {A : Set a} {w x y z : A} → w ≡ x → y ≡ z → w ≡ y → x ≡ z → Set a
Square l r b t = b ∙ r ≡ l ∙ t

isProp : ∀ {a} → Set a → Set a
isProp A = (x y : A) → x ≡ y

isSet : ∀ {a} → Set a → Set a
isSet A = (x y : A) → isProp (x ≡ y)

isGroupoid : ∀ {a} → Set a → Set a
isGroupoid A = (x y : A) → isSet (x ≡ y)

isProp→isSet : ∀ {a} {A : Set a} → isProp A → isSet A
isProp→isSet {A = A} prop x y p q = canonical p ∙ sym (canonical q)
  where
  cancel : {u v : A} (r : u ≡ v) → refl ≡ sym r ∙ r
  cancel refl = refl
  canonical : {z : A} (r : x ≡ z) → r ≡ sym (prop x x) ∙ prop x z
  canonical refl = cancel (prop x x)

isSet→isGroupoid : ∀ {a} {A : Set a} → isSet A → isGroupoid A
isSet→isGroupoid set x y = isProp→isSet (set x y)

ap₂ : ∀ {a b c} {A : Set a} {B : Set b} {C : Set c} (g : A → B → C) {x y : A} {u v : B} →
      x ≡ y → u ≡ v → g x u ≡ g y v
ap₂ g refl refl = refl

-- A path over `sym p`.
symᵈ : ∀ {a b} {A : Set a} (P : A → Set b) {x y : A} (p : x ≡ y) {u : P x} {v : P y} →
       transport P p u ≡ v → transport P (sym p) v ≡ u
symᵈ P refl refl = refl

-- A path over `p ∙ q`.
transᵈ : ∀ {a b} {A : Set a} (P : A → Set b) {x y z : A} (p : x ≡ y) (q : y ≡ z)
         {u : P x} {v : P y} {w : P z} →
         transport P p u ≡ v → transport P q v ≡ w → transport P (p ∙ q) u ≡ w
transᵈ P refl refl p′ q′ = p′ ∙ q′

-- A path over `ap g p`.
apᵈ : ∀ {a b c} {A : Set a} {B : Set b} (P : B → Set c) (g : A → B) (g′ : (x : A) → P (g x))
      {x y : A} (p : x ≡ y) → transport P (ap g p) (g′ x) ≡ g′ y
apᵈ P g g′ refl = refl

-- A path over `ap g p`, from one over `p`.
ap₂ᵈ : ∀ {a b c d} {A : Set a} {B : Set b} (Q : A → Set c) (P : B → Set d)
       (g : A → B) (g′ : (x : A) → Q x → P (g x)) {x y : A} (p : x ≡ y) {u : Q x} {v : Q y} →
       transport Q p u ≡ v → transport P (ap g p) (g′ x u) ≡ g′ y v
ap₂ᵈ Q P g g′ refl refl = refl

ap-sym : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : x ≡ y) {p′ : f x ≡ f y} →
         ap f p ≡ p′ → ap f (sym p) ≡ sym p′
ap-sym f refl refl = refl

apd-sym : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y)
          {p′ : transport P p (f x) ≡ f y} → apd f p ≡ p′ → apd f (sym p) ≡ symᵈ P p p′
apd-sym f refl refl = refl

ap-∙ : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y z : A} (p : x ≡ y) (q : y ≡ z)
       {p′ : f x ≡ f y} {q′ : f y ≡ f z} → ap f p ≡ p′ → ap f q ≡ q′ → ap f (p ∙ q) ≡ p′ ∙ q′
ap-∙ f refl refl refl refl = refl

apd-∙ : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y z : A}
        (p : x ≡ y) (q : y ≡ z) {p′ : transport P p (f x) ≡ f y} {q′ : transport P q (f y) ≡ f z} →
        apd f p ≡ p′ → apd f q ≡ q′ → apd f (p ∙ q) ≡ transᵈ P p q p′ q′
apd-∙ f refl refl refl refl = refl

-- `ap f p`, with its endpoints moved along `xˢ` and `yˢ`.
apˢ : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : x ≡ y) {u v : B}
      (xˢ : f x ≡ u) (yˢ : f y ≡ v) → u ≡ v
apˢ f p refl refl = ap f p

-- `apd f p`, with its endpoints moved along `xˢ` and `yˢ`.
apdˢ : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y)
       {u : P x} {v : P y} (xˢ : f x ≡ u) (yˢ : f y ≡ v) → transport P p u ≡ v
apdˢ f p refl refl = apd f p

apˢ-refl : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) (x : A) {u : B} (xˢ : f x ≡ u) →
           apˢ f (refl {_} {_} {x}) xˢ xˢ ≡ refl
apˢ-refl f x refl = refl

apdˢ-refl : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) (x : A) {u : P x}
            (xˢ : f x ≡ u) → apdˢ f (refl {_} {_} {x}) xˢ xˢ ≡ refl
apdˢ-refl f x refl = refl

apˢ-sym : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : x ≡ y) {u v : B}
          (xˢ : f x ≡ u) (yˢ : f y ≡ v) {p′ : u ≡ v} →
          apˢ f p xˢ yˢ ≡ p′ → apˢ f (sym p) yˢ xˢ ≡ sym p′
apˢ-sym f p refl refl pˢ = ap-sym f p pˢ

apdˢ-sym : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y)
           {u : P x} {v : P y} (xˢ : f x ≡ u) (yˢ : f y ≡ v) {p′ : transport P p u ≡ v} →
           apdˢ f p xˢ yˢ ≡ p′ → apdˢ f (sym p) yˢ xˢ ≡ symᵈ P p p′
apdˢ-sym f p refl refl pˢ = apd-sym f p pˢ

apˢ-∙ : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y z : A} (p : x ≡ y) (q : y ≡ z)
        {u v w : B} (xˢ : f x ≡ u) (yˢ : f y ≡ v) (zˢ : f z ≡ w) {p′ : u ≡ v} {q′ : v ≡ w} →
        apˢ f p xˢ yˢ ≡ p′ → apˢ f q yˢ zˢ ≡ q′ → apˢ f (p ∙ q) xˢ zˢ ≡ p′ ∙ q′
apˢ-∙ f p q refl refl refl pˢ qˢ = ap-∙ f p q pˢ qˢ

apdˢ-∙ : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y z : A}
         (p : x ≡ y) (q : y ≡ z) {u : P x} {v : P y} {w : P z}
         (xˢ : f x ≡ u) (yˢ : f y ≡ v) (zˢ : f z ≡ w)
         {p′ : transport P p u ≡ v} {q′ : transport P q v ≡ w} →
         apdˢ f p xˢ yˢ ≡ p′ → apdˢ f q yˢ zˢ ≡ q′ → apdˢ f (p ∙ q) xˢ zˢ ≡ transᵈ P p q p′ q′
apdˢ-∙ f p q refl refl refl pˢ qˢ = apd-∙ f p q pˢ qˢ

ap-ap : ∀ {a b c} {A : Set a} {B : Set b} {C : Set c} (f : B → C) (g : A → B) (g′ : A → C)
        {x y : A} (p : x ≡ y) (gˢ : (x : A) → f (g x) ≡ g′ x) →
        apˢ f (ap g p) (gˢ x) (gˢ y) ≡ ap g′ p
ap-ap f g g′ {x} refl gˢ = apˢ-refl f (g x) (gˢ x)

apd-ap : ∀ {a b c} {A : Set a} {B : Set b} {P : B → Set c} (f : (y : B) → P y)
         (g : A → B) (g′ : (x : A) → P (g x)) {x y : A} (p : x ≡ y)
         (gˢ : (x : A) → f (g x) ≡ g′ x) → apdˢ f (ap g p) (gˢ x) (gˢ y) ≡ apᵈ P g g′ p
apd-ap f g g′ {x} refl gˢ = apdˢ-refl f (g x) (gˢ x)

ap-ap₂ : ∀ {a b c d} {A : Set a} {B : Set b} {C : Set c} {D : Set d} (h : A → C) (f : B → D)
         (g : A → B) (g′ : A → C → D) {x y : A} (p : x ≡ y)
         (gˢ : (x : A) → f (g x) ≡ g′ x (h x)) {p′ : h x ≡ h y} →
         ap h p ≡ p′ → apˢ f (ap g p) (gˢ x) (gˢ y) ≡ ap₂ g′ p p′
ap-ap₂ h f g g′ {x} refl gˢ refl = apˢ-refl f (g x) (gˢ x)

apd-ap₂ : ∀ {a b c d} {A : Set a} {B : Set b} {Q : A → Set c} {P : B → Set d}
          (h : (x : A) → Q x) (f : (y : B) → P y) (g : A → B) (g′ : (x : A) → Q x → P (g x))
          {x y : A} (p : x ≡ y) (gˢ : (x : A) → f (g x) ≡ g′ x (h x))
          {p′ : transport Q p (h x) ≡ h y} →
          apd h p ≡ p′ → apdˢ f (ap g p) (gˢ x) (gˢ y) ≡ ap₂ᵈ Q P g g′ p p′
apd-ap₂ h f g g′ {x} refl gˢ refl = apdˢ-refl f (g x) (gˢ x)

apˢ-ap₂ : ∀ {a b c d} {A : Set a} {B : Set b} {C : Set c} {D : Set d} (h : A → C) (f : B → D)
          (g : A → B) (g′ : A → C → D) {x y : A} (p : x ≡ y)
          (gˢ : (x : A) (u : C) → h x ≡ u → f (g x) ≡ g′ x u)
          {u v : C} (xˢ : h x ≡ u) (yˢ : h y ≡ v) {p′ : u ≡ v} →
          apˢ h p xˢ yˢ ≡ p′ → apˢ f (ap g p) (gˢ x u xˢ) (gˢ y v yˢ) ≡ ap₂ g′ p p′
apˢ-ap₂ h f g g′ p gˢ refl refl pˢ = ap-ap₂ h f g g′ p (λ x → gˢ x (h x) refl) pˢ

apdˢ-ap₂ : ∀ {a b c d} {A : Set a} {B : Set b} {Q : A → Set c} {P : B → Set d}
           (h : (x : A) → Q x) (f : (y : B) → P y) (g : A → B) (g′ : (x : A) → Q x → P (g x))
           {x y : A} (p : x ≡ y) (gˢ : (x : A) (u : Q x) → h x ≡ u → f (g x) ≡ g′ x u)
           {u : Q x} {v : Q y} (xˢ : h x ≡ u) (yˢ : h y ≡ v) {p′ : transport Q p u ≡ v} →
           apdˢ h p xˢ yˢ ≡ p′ → apdˢ f (ap g p) (gˢ x u xˢ) (gˢ y v yˢ) ≡ ap₂ᵈ Q P g g′ p p′
apdˢ-ap₂ h f g g′ p gˢ refl refl pˢ = apd-ap₂ h f g g′ p (λ x → gˢ x (h x) refl) pˢ

∙-unitˡ : ∀ {a} {A : Set a} {x y : A} (p : x ≡ y) → refl ∙ p ≡ p
∙-unitˡ refl = refl

∙-unitʳ : ∀ {a} {A : Set a} {x y : A} (p : x ≡ y) → p ∙ refl ≡ p
∙-unitʳ refl = refl

-- Solves the rule of a higher path for its method `m`. With `ˡ` or `ʳ`, the rule has one factor.
apˢ-β : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : x ≡ y) {u v : B}
        (xˢ : f x ≡ u) (yˢ : f y ≡ v) (m : u ≡ v) → ap f p ∙ yˢ ≡ xˢ ∙ m → apˢ f p xˢ yˢ ≡ m
apˢ-β f p refl refl m rule = sym (∙-unitʳ (ap f p)) ∙ rule ∙ ∙-unitˡ m

apˢ-βˡ : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : x ≡ y) {u : B}
         (xˢ : f x ≡ u) (m : u ≡ f y) → ap f p ≡ xˢ ∙ m → apˢ f p xˢ refl ≡ m
apˢ-βˡ f p refl m rule = rule ∙ ∙-unitˡ m

apˢ-βʳ : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : x ≡ y) {v : B}
         (yˢ : f y ≡ v) (m : f x ≡ v) → ap f p ∙ yˢ ≡ m → apˢ f p refl yˢ ≡ m
apˢ-βʳ f p refl m rule = sym (∙-unitʳ (ap f p)) ∙ rule

apdˢ-β : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y)
         {u : P x} {v : P y} (xˢ : f x ≡ u) (yˢ : f y ≡ v) (m : transport P p u ≡ v) →
         apd f p ∙ yˢ ≡ ap (transport P p) xˢ ∙ m → apdˢ f p xˢ yˢ ≡ m
apdˢ-β f p refl refl m rule = sym (∙-unitʳ (apd f p)) ∙ rule ∙ ∙-unitˡ m

apdˢ-βˡ : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y)
          {u : P x} (xˢ : f x ≡ u) (m : transport P p u ≡ f y) →
          apd f p ≡ ap (transport P p) xˢ ∙ m → apdˢ f p xˢ refl ≡ m
apdˢ-βˡ f p refl m rule = rule ∙ ∙-unitˡ m

apdˢ-βʳ : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y)
          {v : P y} (yˢ : f y ≡ v) (m : transport P p (f x) ≡ v) →
          apd f p ∙ yˢ ≡ m → apdˢ f p refl yˢ ≡ m
apdˢ-βʳ f p refl m rule = sym (∙-unitʳ (apd f p)) ∙ rule
