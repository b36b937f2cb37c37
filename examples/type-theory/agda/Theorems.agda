-- The equations of the theory do not collapse it.
{-# OPTIONS --without-K --rewriting #-}
module Theorems where

open import Hit.Prelude
open import Standard
open import Syntax

consistent : Tm empty void → Empty
consistent = eval

yes≢no : yes {empty} ≡ no → Empty
yes≢no p with ap eval p
... | ()

bool≢void : bool {empty} ≡ void → Empty
bool≢void p = consistent (transport (Tm empty) p yes)
