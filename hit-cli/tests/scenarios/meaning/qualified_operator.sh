# An operator of another module is meant only where its first word is qualified.
cat >Brackets.agda <<'AGDA'
module Brackets where
open import Agda.Builtin.Bool
open import Agda.Builtin.Nat
module Count where
  [_] : Bool → Nat
  [ _ ] = 1
[_] : Bool → Bool
[ b ] = b
data _has_ : Nat → Bool → Set where
  both : ∀ b → Count.[ b ] has [ b ]
AGDA
$HIT derive Brackets.agda --out .
$AGDA -W error Brackets/Eliminators.agda
