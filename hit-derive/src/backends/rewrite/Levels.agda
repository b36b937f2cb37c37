{-# OPTIONS --without-K --safe #-}
module Hit.Levels where

open import Agda.Primitive using (Set)

open import Hit.Prelude

is2Groupoid : ∀ {a} → Set a → Set a
is2Groupoid A = (x y : A) → isGroupoid (x ≡ y)

isGroupoid→is2Groupoid : ∀ {a} {A : Set a} → isGroupoid A → is2Groupoid A
isGroupoid→is2Groupoid groupoid x y = isSet→isGroupoid (groupoid x y)

-- Any map on the paths out of `x` determines them.
recover : ∀ {a} {A : Set a} {x : A} (f : ∀ y → x ≡ y → x ≡ y) {y : A} (p : x ≡ y) →
          p ≡ sym (f x refl) ∙ f y p
recover {x = x} f refl = J (λ _ q → refl ≡ sym q ∙ q) refl (f x refl)
