-- Relabelling a rose tree keeps its size.
{-# OPTIONS --cubical --safe #-}
module RoseSize where

open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Hit.Cubical
open import Hit.Cubical.Nested
open import Hit.Cubical.Sets
open import RoseTree

sum : List Nat → Nat
sum [] = 0
sum (n ∷ ns) = n + sum ns

count : {A : Set} → A → List Nat → Nat
count _ sizes = suc (sum sizes)

size : {A : Set} → Rose A → Nat
size = foldRose count

relabel : {A B : Set} → (A → B) → Rose A → Rose B
relabel f = foldRose λ label → node (f label)

-- Under a `List` the fold does not compute to `mapList`, so the proof names the rule `fβnode`.
size-relabel : {A B : Set} (f : A → B) (t : Rose A) → size (relabel f t) ≡ size t
size-relabel f = elimRose λ x ts hypotheses → begin
  size (relabel f (node x ts))                      ≡⟨ ap size (fβnode (λ x → node (f x)) {x} {ts}) ⟩
  size (node (f x) (mapList (relabel f) ts))        ≡⟨ fβnode count {f x} {mapList (relabel f) ts} ⟩
  suc (sum (mapList size (mapList (relabel f) ts))) ≡⟨ ap suc (each ts hypotheses) ⟩
  suc (sum (mapList size ts))                       ≡⟨ sym (fβnode count {x} {ts}) ⟩
  size (node x ts)                                  ∎
  where
  each : ∀ ts → AllList (λ t → size (relabel f t) ≡ size t) ts →
         sum (mapList size (mapList (relabel f) ts)) ≡ sum (mapList size ts)
  each [] _ = refl
  each (_ ∷ ts) (first , rest) = ap₂ _+_ first (each ts rest)
