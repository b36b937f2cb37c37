# A name that a module with parameters only passes on takes none of them.
cat >Sizes.agda <<'AGDA'
module Sizes where
open import Agda.Builtin.Nat
data Small : Nat → Set where
  small : Small 0
module Over (A : Set) where
  open import Agda.Builtin.Nat public using (Nat)
  Twice : Set
  Twice = A → A
module Both (A B : Set) where
  Function : Set
  Function = A → B
module Half = Both Nat
AGDA
cat >Shapes.agda <<'AGDA'
module Shapes (A : Set) where
open import Sizes
open Over A
open Half A
data Shape : Nat → Set where
  shape : ∀ {n} → Small n → Twice → Function → Shape n
AGDA
$HIT derive Shapes.agda --out .
$AGDA -W error Shapes/Eliminators.agda
