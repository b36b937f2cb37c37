# A parameter is a family of types, though its type is written with an abbreviation.
cat >Related.agda <<'AGDA'
{-# OPTIONS --without-K --safe #-}
module Related where
open import Agda.Builtin.Nat
open import Agda.Primitive
Rel : ∀ {a} → Set a → (ℓ : Level) → Set (a ⊔ lsuc ℓ)
Rel A ℓ = A → A → Set ℓ
data Step {a ℓ} {A : Set a} (R : Rel A ℓ) : Set (a ⊔ ℓ) where
  step : (x y : A) → R x y → Nat → Step R
AGDA
$HIT derive Related.agda --out . --derive Injective,Discrete,IsSet
grep -q '^discreteStep :' Related/Eliminators.agda
$AGDA -W error Related/Eliminators.agda
# An error marks only text of the input, though the unfolded type ends in another file.
cat >Relations.agda <<'AGDA'
module Relations where
-- A predicate.
Over : Set → Set₁
Over A = A → Set
AGDA
cat >Every.agda <<'AGDA'
module Every where
open import Relations
data Every (A : Set) (P : Over A) : Set where
  every : (x : A) → P x → Every A P
AGDA
status=0
$HIT derive Every.agda --derive Map 2>said || status=$?
test "$status" = 1
grep -q 'Every.agda:3' said
grep -q ' ^$' said
