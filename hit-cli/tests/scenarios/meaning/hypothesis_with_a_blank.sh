# Agda finds the `_` in the constructor, but need not find it in a hypothesis of its own.
cat >Blank.agda <<'AGDA'
{-# OPTIONS --without-K #-}
module Blank where
open import Agda.Builtin.Nat
postulate
  Carrier : Nat → Set
  Good : Carrier 2 → Set
data Checked : Set where
  checked : (x : Carrier _) → Good x → Checked
AGDA
status=0
$HIT derive Blank.agda --out . --derive IsSet 2>said || status=$?
test "$status" = 1
grep -q 'may not fill in' said
