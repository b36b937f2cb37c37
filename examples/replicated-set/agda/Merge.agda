{-# OPTIONS --without-K --rewriting #-}
module Merge {A : Set} where

open import Hit.Prelude
open import Replica

-- One replica receives all that another has. The recursor asks for a proof of each law.
merge : Replica A → Replica A → Replica A
merge xs ys = recReplica xs (Replica A) ys (λ x _ → add x)
  (λ x y _ → reorder x y) (λ x _ → repeat x) trunc

merge-empty : ∀ xs → merge xs empty ≡ xs
merge-empty xs = indPropReplica xs (λ xs → merge xs empty ≡ xs) (λ _ → trunc _ _)
  refl (λ x _ → ap (add x))

merge-add : ∀ xs y ys → merge xs (add y ys) ≡ add y (merge xs ys)
merge-add xs y ys = indPropReplica xs (λ xs → merge xs (add y ys) ≡ add y (merge xs ys))
  (λ _ → trunc _ _) refl (λ x _ rest → ap (add x) rest ∙ reorder x y _)

-- Replicas converge, whoever merges with whom, in whatever order and however often.
merge-comm : ∀ xs ys → merge xs ys ≡ merge ys xs
merge-comm xs ys = indPropReplica xs (λ xs → merge xs ys ≡ merge ys xs) (λ _ → trunc _ _)
  (sym (merge-empty ys)) (λ x xs rest → ap (add x) rest ∙ sym (merge-add ys x xs))

merge-assoc : ∀ xs ys zs → merge (merge xs ys) zs ≡ merge xs (merge ys zs)
merge-assoc xs ys zs = indPropReplica xs (λ xs → merge (merge xs ys) zs ≡ merge xs (merge ys zs))
  (λ _ → trunc _ _) refl (λ x _ → ap (add x))

merge-idem : ∀ xs → merge xs xs ≡ xs
merge-idem xs = indPropReplica xs (λ xs → merge xs xs ≡ xs) (λ _ → trunc _ _)
  refl (λ x xs rest → ap (add x) (merge-add xs x xs) ∙ repeat x _ ∙ ap (add x) rest)
