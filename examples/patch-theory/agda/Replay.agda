-- A history as a function on files. The recursor asks for a proof of each law.
{-# OPTIONS --without-K --rewriting #-}
module Replay where

open import File
open import Patches

replay : ∀ {m n} → History m n → File → File
replay h file = recHistory h File record
  { cstart = file
  ; cadded = λ s i _ → insert s i
  ; cremoved = λ i _ → delete i
  ; cundo = λ s i _ → delete-insert s i
  ; cswap-adds = λ s t order _ → insert-insert s t order
  ; cswap-removes = λ order _ → delete-delete order
  }

-- The indices of a history tell the truth. This is a proposition, so the laws need no proofs.
replay-length : ∀ {m n} (h : History m n) file → HasLength m file → HasLength n (replay h file)
replay-length h file length =
  indPropHistory h (λ {n} h → HasLength n (replay h file))
    (λ {n} h → HasLength-isProp n (replay h file)) record
    { cstart = length
    ; cadded = λ s i h → insert-length s i (replay h file)
    ; cremoved = λ i h → delete-length i (replay h file)
    }
