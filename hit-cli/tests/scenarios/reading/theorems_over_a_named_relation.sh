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
