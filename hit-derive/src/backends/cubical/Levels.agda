{-# OPTIONS --cubical --safe #-}
module Hit.Cubical.Levels where

open import Agda.Primitive using (Set)

open import Hit.Cubical

is2Groupoid : ∀ {a} → Set a → Set a
is2Groupoid A = (x y : A) → isGroupoid (x ≡ y)

isGroupoid→is2Groupoid : ∀ {a} {A : Set a} → isGroupoid A → is2Groupoid A
isGroupoid→is2Groupoid groupoid x y = isSet→isGroupoid (groupoid x y)

is2Groupoid→isGroupoidPathP : ∀ {a} (A : I → Set a) → is2Groupoid (A i1) → (u : A i0) (v : A i1) →
                              isGroupoid (PathP A u v)
is2Groupoid→isGroupoidPathP = overLine isGroupoid

-- Any map on the paths out of `x` determines them.
recover : ∀ {a} {A : Set a} {x : A} (f : ∀ y → x ≡ y → x ≡ y) {y : A} (p : x ≡ y) →
          p ≡ sym (f x refl) ∙ f y p
recover {x = x} f p =
  transp (λ i → (λ j → p (i ∧ j)) ≡ sym q ∙ f (p i) (λ j → p (i ∧ j))) i0
    (transp (λ i → (λ _ → q i) ≡ sym (λ j → q (i ∧ j)) ∙ (λ j → q (i ∧ j))) i0
      (λ i j → ∙-filler {x = x} refl refl j i))
  where q = f x refl
