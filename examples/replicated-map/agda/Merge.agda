{-# OPTIONS --without-K --rewriting #-}
module Merge where

open import Hit.Prelude
open import Replica

-- One replica receives all that another has. The fold asks for a proof of each law.
merge : Replica → Replica → Replica
merge xs ys = foldReplica trunc ys put reorder repeat stale xs

merge-empty : ∀ xs → merge xs empty ≡ xs
merge-empty = elimPropReplica (λ _ → trunc _ _) refl (λ k v t _ → ap (put k v t))

merge-put : ∀ k w t ys xs → merge xs (put k w t ys) ≡ put k w t (merge xs ys)
merge-put k w t ys = elimPropReplica (λ _ → trunc _ _)
  refl (λ j v s _ rest → ap (put j v s) rest ∙ reorder j v s k w t _)

-- Replicas converge, whoever merges with whom, in whatever order and however often.
merge-comm : ∀ ys xs → merge xs ys ≡ merge ys xs
merge-comm ys = elimPropReplica (λ _ → trunc _ _)
  (sym (merge-empty ys)) (λ k v t xs rest → ap (put k v t) rest ∙ sym (merge-put k v t xs ys))

merge-assoc : ∀ ys zs xs → merge (merge xs ys) zs ≡ merge xs (merge ys zs)
merge-assoc ys zs = elimPropReplica (λ _ → trunc _ _) refl (λ k v t _ → ap (put k v t))

merge-idem : ∀ xs → merge xs xs ≡ xs
merge-idem = elimPropReplica (λ _ → trunc _ _) refl λ k v t xs rest →
  ap (put k v t) (merge-put k v t xs xs) ∙ repeat k v t _ ∙ ap (put k v t) rest
