# An argument has a type in its method although only the constructor's index shows it.
cat >Relations.agda <<'AGDA'
module Relations where
open import Agda.Builtin.List
open import Agda.Primitive
private variable a : Level
Reflexive : {A : Set a} → (A → A → Set a) → Set a
Reflexive R = ∀ {x} → R x x
data _∈_ {A : Set a} : A → List A → Set a where
  here : ∀ {x xs} → x ∈ (x ∷ xs)
  there : ∀ {x y xs} → x ∈ xs → x ∈ (y ∷ xs)
data Closure {A : Set a} (R : A → A → Set a) : A → A → Set a where
  step : ∀ {x y} → R x y → Closure R x y
  stay : Reflexive (Closure R)
AGDA
$HIT derive Relations.agda --out .
$AGDA -W error Relations/Eliminators.agda
