{-# OPTIONS --without-K --rewriting #-}
module Merge {A : Set} where

open import Hit.Prelude
open import Replica

-- One replica receives all that another has. The fold asks for a proof of each law.
merge : Replica A → Replica A → Replica A
merge xs ys = foldReplica trunc ys add reorder repeat xs

merge-empty : ∀ xs → merge xs empty ≡ xs
merge-empty = elimPropReplica (λ _ → trunc _ _) refl (λ x _ → ap (add x))

merge-add : ∀ y ys xs → merge xs (add y ys) ≡ add y (merge xs ys)
merge-add y ys = elimPropReplica (λ _ → trunc _ _)
  refl (λ x _ rest → ap (add x) rest ∙ reorder x y _)

-- Replicas converge, whoever merges with whom, in whatever order and however often.
merge-comm : ∀ ys xs → merge xs ys ≡ merge ys xs
merge-comm ys = elimPropReplica (λ _ → trunc _ _)
  (sym (merge-empty ys)) (λ x xs rest → ap (add x) rest ∙ sym (merge-add x xs ys))

merge-assoc : ∀ ys zs xs → merge (merge xs ys) zs ≡ merge xs (merge ys zs)
merge-assoc ys zs = elimPropReplica (λ _ → trunc _ _) refl (λ x _ → ap (add x))

merge-idem : ∀ xs → merge xs xs ≡ xs
merge-idem = elimPropReplica (λ _ → trunc _ _)
  refl (λ x xs rest → ap (add x) (merge-add x xs xs) ∙ repeat x _ ∙ ap (add x) rest)
