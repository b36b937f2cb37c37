{-# OPTIONS --cubical --safe #-}
module Hit.Bridge where

open import Agda.Primitive using (Set)

open import Hit.Prelude

open import Hit.Levels

open import Agda.Builtin.Cubical.Path public using (PathP)

open import Agda.Primitive.Cubical public using (I; i0; i1)
  renaming (primINeg to infix 30 ~_; primIMin to infixr 20 _∧_; primIMax to infixr 20 _∨_;
            primTransp to transp)

-- Cubical Agda's own equality. `_≡_` stays the inductive one.
Path : ∀ {a} {A : Set a} → A → A → Set a
Path {A = A} = PathP λ _ → A

-- The equation from the start of a path to its point at `i`.
asFarAs : ∀ {a} {A : Set a} {x y : A} (p : Path x y) (i : I) → x ≡ p i
asFarAs {x = x} p i = transp (λ j → x ≡ p (i ∧ j)) (~ i) refl

-- It is abstract, so that Agda treats a path constructor as it does a postulate. Unfolding it is slow.
abstract
  toId : ∀ {a} {A : Set a} {x y : A} → Path x y → x ≡ y
  toId p = asFarAs p i1

toPath : ∀ {a} {A : Set a} {x y : A} → x ≡ y → Path x y
toPath {x = x} refl _ = x

abstract
  toId-toPath : ∀ {a} {A : Set a} {x y : A} (e : x ≡ y) → toId (toPath e) ≡ e
  toId-toPath {x = x} refl = toId λ i → transp (λ _ → x ≡ x) i refl

abstract
  toPath-toId : ∀ {a} {A : Set a} {x y : A} (p : Path x y) → toPath (toId p) ≡ p
  toPath-toId p = transp (λ i → toPath (asFarAs p i) ≡ λ j → p (i ∧ j)) i0 refl

abstract
  ap-toId : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} (p : Path x y) →
            ap f (toId p) ≡ toId λ i → f (p i)
  ap-toId f p = transp (λ i → ap f (asFarAs p i) ≡ asFarAs (λ j → f (p j)) i) i0 refl

-- The paths from `u` to `v` that lie over `p`.
Over : ∀ {a b} {A : Set a} (C : A → Set b) {x y : A} → C x → C y → Path x y → Set b
Over C u v p = PathP (λ i → C (p i)) u v

overAsFarAs : ∀ {a b} {A : Set a} (C : A → Set b) {x y : A} (p : Path x y) {u : C x} {v : C y}
              (q : Over C u v p) (i : I) → transport C (asFarAs p i) u ≡ q i
overAsFarAs C p {u} q i = transp (λ j → transport C (asFarAs p (i ∧ j)) u ≡ q (i ∧ j)) (~ i) refl

abstract
  toIdOver : ∀ {a b} {A : Set a} (C : A → Set b) {x y : A} (p : Path x y) {u : C x} {v : C y} →
             Over C u v p → transport C (toId p) u ≡ v
  toIdOver C p q = overAsFarAs C p q i1

abstract
  toPathOver : ∀ {a b} {A : Set a} (C : A → Set b) {x y : A} (p : Path x y) {u : C x} {v : C y} →
               transport C (toId p) u ≡ v → Over C u v p
  toPathOver C p {u} refl i = transport C (asFarAs p i) u

abstract
  toId-toPathOver : ∀ {a b} {A : Set a} (C : A → Set b) {x y : A} (p : Path x y) {u : C x} {v : C y}
                    (e : transport C (toId p) u ≡ v) → toIdOver C p (toPathOver C p e) ≡ e
  toId-toPathOver C p {u} refl =
    transp (λ i → overAsFarAs C p (toPathOver C p {u} refl) i ≡ refl) i0 refl

abstract
  apd-toId : ∀ {a b} {A : Set a} (C : A → Set b) (f : ∀ z → C z) {x y : A} (p : Path x y) →
             apd f (toId p) ≡ toIdOver C p λ i → f (p i)
  apd-toId C f p = transp (λ i → apd f (asFarAs p i) ≡ overAsFarAs C p (λ j → f (p j)) i) i0 refl

-- A truncation level, from that of propositions on.
data Height : Set where
  lowest : Height
  raised : Height → Height

HasHeight : ∀ {a} → Height → Set a → Set a
HasHeight lowest A = (x y : A) → x ≡ y
HasHeight (raised h) A = (x y : A) → HasHeight h (x ≡ y)

HasPathHeight : ∀ {a} → Height → Set a → Set a
HasPathHeight lowest A = (x y : A) → Path x y
HasPathHeight (raised h) A = (x y : A) → HasPathHeight h (Path x y)

heightOfRetract : ∀ {a} h {A B : Set a} (f : A → B) (g : B → A) → (∀ x → g (f x) ≡ x) →
                  HasHeight h B → HasHeight h A
heightOfRetract lowest f g back height x y = sym (back x) ∙ ap g (height (f x) (f y)) ∙ back y
heightOfRetract (raised h) {A} f g back height x y =
  heightOfRetract h (ap f) (λ q → sym (back x) ∙ ap g q ∙ back y) undone (height (f x) (f y))
  where
  cancel : {u v : A} (r : u ≡ v) → sym r ∙ r ≡ refl
  cancel refl = refl
  undone : {z : A} (p : x ≡ z) → sym (back x) ∙ ap g (ap f p) ∙ back z ≡ p
  undone refl = cancel (back x)

abstract
  toHeight : ∀ {a} h {A : Set a} → HasPathHeight h A → HasHeight h A
  toHeight lowest height x y = toId (height x y)
  toHeight (raised h) height x y =
    heightOfRetract h toPath toId toId-toPath (toHeight h (height x y))

toPathHeight : ∀ {a} h {A : Set a} → HasHeight h A → HasPathHeight h A
toPathHeight lowest height x y = toPath (height x y)
toPathHeight (raised h) height x y =
  toPathHeight h (heightOfRetract h toId toPath toPath-toId (height x y))

-- What holds of all paths at the end of a line of types holds of the paths over the line.
alongLine : ∀ {a} (H : Set a → Set a) (A : I → Set a) → ((u v : A i1) → H (Path u v)) →
            (u : A i0) (v : A i1) → H (PathP A u v)
alongLine H A atEnd u v =
  transp (λ i → (w : A (~ i)) → H (PathP (λ j → A (~ i ∨ j)) w v)) i0 (λ w → atEnd w v) u

heightOver : ∀ {a b} h {A : Set a} (C : A → Set b) → (∀ z → HasHeight (raised h) (C z)) →
             {x y : A} (u : C x) (v : C y) (p : Path x y) → HasHeight h (Over C u v p)
heightOver h C height {y = y} u v p =
  toHeight h (alongLine (HasPathHeight h) (λ i → C (p i)) (toPathHeight (raised h) (height y)) u v)

-- This and the next three give a cell over any cell, in a family whose types are low enough.
abstract
  fillProp : ∀ {a b} {A : Set a} (C : A → Set b) → (∀ z → isProp (C z)) →
             {x y : A} (p : Path x y) (u : C x) (v : C y) → Over C u v p
  fillProp C prop {y = y} p = alongLine (λ X → X) (λ i → C (p i)) (toPathHeight lowest (prop y))

fillSet : ∀ {a b} {A : Set a} (C : A → Set b) → (∀ z → isSet (C z)) →
          {x y : A} {p q : Path x y} (r : Path p q) (u : C x) (v : C y)
          (p′ : Over C u v p) (q′ : Over C u v q) → Over (Over C u v) p′ q′ r
fillSet C set r u v = fillProp (Over C u v) (heightOver lowest C set u v) r

fillGroupoid : ∀ {a b} {A : Set a} (C : A → Set b) → (∀ z → isGroupoid (C z)) →
               {x y : A} {p q : Path x y} {r s : Path p q} (t : Path r s) (u : C x) (v : C y)
               (p′ : Over C u v p) (q′ : Over C u v q) (let C₁ = Over (Over C u v) p′ q′)
               (r′ : C₁ r) (s′ : C₁ s) → Over C₁ r′ s′ t
fillGroupoid C height t u v = fillSet (Over C u v) (heightOver (raised lowest) C height u v) t

fill2Groupoid : ∀ {a b} {A : Set a} (C : A → Set b) → (∀ z → is2Groupoid (C z)) →
                {x y : A} {p q : Path x y} {r s : Path p q} {t w : Path r s} (c : Path t w)
                (u : C x) (v : C y) (p′ : Over C u v p) (q′ : Over C u v q)
                (let C₁ = Over (Over C u v) p′ q′) (r′ : C₁ r) (s′ : C₁ s)
                (t′ : Over C₁ r′ s′ t) (w′ : Over C₁ r′ s′ w) → Over (Over C₁ r′ s′) t′ w′ c
fill2Groupoid C height c u v =
  fillGroupoid (Over C u v) (heightOver (raised (raised lowest)) C height u v) c

-- The method for a truncation that is written as a path has this form.
propOfImage : ∀ {a} {A : Set a} (f : A → A) → (∀ x y → f x ≡ y) → isProp A
propOfImage f equal x y = sym (equal x x) ∙ equal x y

-- All equations between cells of a truncation's dimension hold.
aboveHeight : ∀ {a} {A : Set a} → isProp A → {x y : A} {p q : x ≡ y} → p ≡ q
aboveHeight prop = isProp→isSet prop _ _ _ _

-- `refl`, under a name that leaves the spec's own variables theirs.
computes : ∀ {a} {A : Set a} {x : A} → x ≡ x
computes = refl
