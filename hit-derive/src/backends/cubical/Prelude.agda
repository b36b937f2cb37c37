{-# OPTIONS --cubical --safe #-}
module Hit.Cubical where

open import Agda.Builtin.Cubical.Path public using (_≡_; PathP)

open import Agda.Primitive using (Set; _⊔_)

open import Agda.Primitive.Cubical public using (I; i0; i1)
  renaming (primINeg to infix 30 ~_; primIMin to infixr 20 _∧_; primIMax to infixr 20 _∨_;
            primTransp to transp; primHComp to hcomp; primComp to comp)

data Empty : Set where

data Either {a b} (A : Set a) (B : Set b) : Set (a ⊔ b) where
  left : A → Either A B
  right : B → Either A B

refl : ∀ {a} {A : Set a} {x : A} → x ≡ x
refl {x = x} _ = x

sym : ∀ {a} {A : Set a} {x y : A} → x ≡ y → y ≡ x
sym p i = p (~ i)

infixr 30 _∙_
_∙_ : ∀ {a} {A : Set a} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
_∙_ {x = x} p q i = hcomp (λ { j (i = i0) → x ; j (i = i1) → q j }) (p i)

ap : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
ap f p i = f (p i)

transport : ∀ {a b} {A : Set a} (P : A → Set b) {x y : A} → x ≡ y → P x → P y
transport P p u = transp (λ i → P (p i)) i0 u

apd : ∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y) →
      PathP (λ i → P (p i)) (f x) (f y)
apd f p i = f (p i)

-- The sides are left, right, bottom and top.
Square : ∀ {a} {A : Set a} {w x y z : A} → w ≡ x → y ≡ z → w ≡ y → x ≡ z → Set a
Square l r b t = PathP (λ i → b i ≡ t i) l r

isProp : ∀ {a} → Set a → Set a
isProp A = (x y : A) → x ≡ y

isSet : ∀ {a} → Set a → Set a
isSet A = (x y : A) → isProp (x ≡ y)

isGroupoid : ∀ {a} → Set a → Set a
isGroupoid A = (x y : A) → isSet (x ≡ y)

isProp→isSet : ∀ {a} {A : Set a} → isProp A → isSet A
isProp→isSet prop x y p q i j =
  hcomp (λ { k (i = i0) → prop x (p j) k ; k (i = i1) → prop x (q j) k
           ; k (j = i0) → prop x x k ; k (j = i1) → prop x y k })
        x

isSet→isGroupoid : ∀ {a} {A : Set a} → isSet A → isGroupoid A
isSet→isGroupoid set x y = isProp→isSet (set x y)

-- What holds of all paths at the end of a line of types holds of the paths over the line.
overLine : ∀ {a} (H : Set a → Set a) (A : I → Set a) → ((u v : A i1) → H (u ≡ v)) →
           (u : A i0) (v : A i1) → H (PathP A u v)
overLine H A atEnd u v =
  transp (λ i → (w : A (~ i)) → H (PathP (λ j → A (~ i ∨ j)) w v)) i0 (λ w → atEnd w v) u

isProp→PathP : ∀ {a} (A : I → Set a) → isProp (A i1) → (u : A i0) (v : A i1) → PathP A u v
isProp→PathP = overLine (λ X → X)

isSet→isPropPathP : ∀ {a} (A : I → Set a) → isSet (A i1) → (u : A i0) (v : A i1) →
                    isProp (PathP A u v)
isSet→isPropPathP = overLine isProp

isGroupoid→isSetPathP : ∀ {a} (A : I → Set a) → isGroupoid (A i1) → (u : A i0) (v : A i1) →
                        isSet (PathP A u v)
isGroupoid→isSetPathP = overLine isSet

ap₂ : ∀ {a b c} {A : Set a} {B : Set b} {C : Set c} (g : A → B → C) {x y : A} {u v : B} →
      x ≡ y → u ≡ v → g x u ≡ g y v
ap₂ g p q i = g (p i) (q i)

-- A path over `sym p`.
symᵈ : ∀ {a b} {A : Set a} (P : A → Set b) {x y : A} (p : x ≡ y) {u : P x} {v : P y} →
       PathP (λ i → P (p i)) u v → PathP (λ i → P (sym p i)) v u
symᵈ P p p′ i = p′ (~ i)

-- The square whose lid is `p ∙ q`.
∙-filler : ∀ {a} {A : Set a} {x y z : A} → x ≡ y → y ≡ z → I → I → A
∙-filler {x = x} p q i j =
  hcomp (λ { k (i = i0) → x ; k (i = i1) → q (j ∧ k) ; k (j = i0) → p i }) (p i)

-- A path over `p ∙ q`: what an eliminator computes on that composite.
transᵈ : ∀ {a b} {A : Set a} (P : A → Set b) {x y z : A} (p : x ≡ y) (q : y ≡ z)
         {u : P x} {v : P y} {w : P z} →
         PathP (λ i → P (p i)) u v → PathP (λ i → P (q i)) v w → PathP (λ i → P ((p ∙ q) i)) u w
transᵈ P p q {u} p′ q′ i =
  comp (λ j → P (∙-filler p q i j)) (λ { j (i = i0) → u ; j (i = i1) → q′ j }) (p′ i)

-- At `i0`, what a recursor computes on a composite. At `i1`, the plain `p ∙ q`.
∙-blend : ∀ {a} {A : Set a} {x y z : A} → I → x ≡ y → y ≡ z → x ≡ z
∙-blend {A = A} {x} k p q i =
  hcomp (λ { j (i = i0) → transp (λ _ → A) (j ∨ k) x
           ; j (i = i1) → transp (λ _ → A) (j ∨ k) (q j) })
        (transp (λ _ → A) k (p i))

-- A path over `ap g p`.
apᵈ : ∀ {a b c} {A : Set a} {B : Set b} (P : B → Set c) (g : A → B) (g′ : (x : A) → P (g x))
      {x y : A} (p : x ≡ y) → PathP (λ i → P (g (p i))) (g′ x) (g′ y)
apᵈ P g g′ p i = g′ (p i)

-- A path over `ap g p`, from one over `p`.
ap₂ᵈ : ∀ {a b c d} {A : Set a} {B : Set b} (Q : A → Set c) (P : B → Set d)
       (g : A → B) (g′ : (x : A) → Q x → P (g x)) {x y : A} (p : x ≡ y) {u : Q x} {v : Q y} →
       PathP (λ i → Q (p i)) u v → PathP (λ i → P (g (p i))) (g′ x u) (g′ y v)
ap₂ᵈ Q P g g′ p p′ i = g′ (p i) (p′ i)
