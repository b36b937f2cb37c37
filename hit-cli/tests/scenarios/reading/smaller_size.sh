# A method that binds a smaller size is passed on without a `λ` for that size.
cat >Sized.agda <<'AGDA'
{-# OPTIONS --sized-types #-}
module Sized where
open import Agda.Builtin.Size
data Count (i : Size) : Set where
  none : Count i
  more : {j : Size< i} → Count j → Count i
AGDA
$HIT derive Sized.agda --out .
$AGDA -W error Sized/Eliminators.agda
