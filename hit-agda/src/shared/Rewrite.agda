{-# OPTIONS --without-K --rewriting #-}
module Hit.Rewrite where

open import Hit.Prelude

{-# BUILTIN REWRITE _≡_ #-}
