# Decisions and maps for the types of an unchanged file, with a `Dec` whose constructors are patterns.
cat >Nullary.agda <<'AGDA'
{-# OPTIONS --without-K --safe #-}
module Nullary where
open import Agda.Builtin.Bool
data Void : Set where
data Shows {l} (P : Set l) : Bool → Set l where
  proof : P → Shows P true
  refutation : (P → Void) → Shows P false
record Dec {l} (P : Set l) : Set l where
  constructor _since_
  field
    holds : Bool
    reason : Shows P holds
pattern yes p = true since proof p
pattern no r = false since refutation r
AGDA
cat >Syntax.agda <<'AGDA'
{-# OPTIONS --without-K --safe --exact-split #-}
module Syntax where
open import Agda.Builtin.List
open import Agda.Builtin.Nat
data Term (V : Set) : Nat → Set where
  free : ∀ {n} → V → Term V n
  lam : ∀ {n} → Term V (suc n) → Term V n
  _·_ : ∀ {n} → Term V n → List (Term V n) → Term V n
data Two : Set where
  one two : Two
AGDA
cat >Use.agda <<'AGDA'
{-# OPTIONS --without-K --safe #-}
module Use where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Nullary
open import Syntax
open import Syntax.Eliminators
sample : Two → Term Two 0
sample v = lam (free one) · (free v ∷ [])
_ : Dec.holds (discreteTerm discreteTwo (sample one) (sample one)) ≡ true
_ = refl
_ : Dec.holds (discreteTerm discreteTwo (sample one) (sample two)) ≡ false
_ = refl
_ : mapTerm (λ _ → one) (sample two) ≡ sample one
_ = refl
AGDA
$HIT derive Syntax.agda --out . --derive Discrete,Map --dec Nullary
if grep -q foldTerm Syntax/Eliminators.agda; then exit 1; fi
$AGDA -W error Use.agda
# A safe `Dec` does not make the output safe.
printf 'module Unsafe where\ndata One : Set where\n  one : One\n' >Unsafe.agda
$HIT derive Unsafe.agda --out . --derive Discrete --dec Nullary
$AGDA -W error Unsafe/Eliminators.agda
# They can be pasted too.
mkdir pasted
cp Syntax.agda pasted
(
  cd pasted
  $HIT derive Syntax.agda --inline --derive Injective,Discrete,IsSet,Map >derived
  cat derived >>Syntax.agda
  $AGDA -W error Syntax.agda
)
