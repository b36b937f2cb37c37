-- Appending finite multisets is commutative.
{-# OPTIONS --without-K --rewriting #-}
module MultisetAppend {a} {A : Set a} where

open import Hit.Prelude
open import Multiset

-- The point rules make `[] ++ ys` and `(x ∷ xs) ++ ys` compute as they do for lists.
infixr 5 _++_
_++_ : Multiset A → Multiset A → Multiset A
xs ++ ys = recMultiset xs (Multiset A) ys (λ x _ rest → x ∷ rest) (λ x y _ → swap x y) trunc

-- An equation between multisets is a proposition, so only the points need a case.
++-unitʳ : (xs : Multiset A) → xs ++ [] ≡ xs
++-unitʳ xs =
  indPropMultiset xs (λ xs → xs ++ [] ≡ xs) (λ _ → trunc _ _)
    refl
    (λ x _ hypothesis → ap (x ∷_) hypothesis)

∷-++ : (x : A) (xs ys : Multiset A) → x ∷ xs ++ ys ≡ xs ++ x ∷ ys
∷-++ x xs ys =
  indPropMultiset xs (λ xs → x ∷ xs ++ ys ≡ xs ++ x ∷ ys) (λ _ → trunc _ _)
    refl
    (λ y xs hypothesis → swap x y (xs ++ ys) ∙ ap (y ∷_) hypothesis)

++-comm : (xs ys : Multiset A) → xs ++ ys ≡ ys ++ xs
++-comm xs ys =
  indPropMultiset xs (λ xs → xs ++ ys ≡ ys ++ xs) (λ _ → trunc _ _)
    (sym (++-unitʳ ys))
    (λ x xs hypothesis → ap (x ∷_) hypothesis ∙ ∷-++ x ys xs)
