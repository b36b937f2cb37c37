-- Appending finite multisets is commutative.
{-# OPTIONS --without-K --rewriting #-}
module MultisetAppend {a} {A : Set a} where

open import Hit.Prelude
open import Multiset

-- The point rules make `[] ++ ys` and `(x ∷ xs) ++ ys` compute as they do for lists.
infixr 5 _++_
_++_ : Multiset A → Multiset A → Multiset A
xs ++ ys = foldMultiset trunc ys _∷_ swap xs

-- An equation between multisets is a proposition, so only the points need a case.
++-unitʳ : (xs : Multiset A) → xs ++ [] ≡ xs
++-unitʳ = elimPropMultiset (λ _ → trunc _ _) refl λ x _ → ap (x ∷_)

∷-++ : (x : A) (ys xs : Multiset A) → x ∷ xs ++ ys ≡ xs ++ x ∷ ys
∷-++ x ys = elimPropMultiset (λ _ → trunc _ _) refl
  λ y xs hypothesis → swap x y (xs ++ ys) ∙ ap (y ∷_) hypothesis

++-comm : (xs ys : Multiset A) → xs ++ ys ≡ ys ++ xs
++-comm xs = elimPropMultiset (λ _ → trunc _ _) (++-unitʳ xs)
  λ y ys hypothesis → sym (∷-++ y ys xs) ∙ ap (y ∷_) hypothesis
