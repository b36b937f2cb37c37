-- The repository in the universe: a version is the type of its one file, and a patch edits it.
{-# OPTIONS --without-K --rewriting #-}
module Interpretation where

open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import File
open import Patches
open import Replay
open import Singleton

Model : Repo → Set
Model version = recRepo version Set record
  { cdoc = λ h → Singleton (replay h [])
  ; cadd = λ s i _ → path (insert s i)
  ; cremove = λ i _ → path (delete i)
  }

open import Effect Model public

checkout : ∀ {n} (h : History 0 n) → Model (doc h)
checkout h = only (replay h [])

add-effect : ∀ {n s i} {h : History 0 n} → add s i h does lift (insert s i)
add-effect = by (βadd _ _)

remove-effect : ∀ {n i} {h : History 0 (suc n)} → remove i h does lift (delete i)
remove-effect = by (βremove _ _)
