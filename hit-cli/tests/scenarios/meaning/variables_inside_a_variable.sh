# The unknowns in the type of a `variable` keep their age, also when checking splits one of them.
cat >Values.agda <<'AGDA'
{-# OPTIONS --without-K #-}
module Values where
data Ty : Set where
  base : Ty
  _⇒_ : Ty → Ty → Ty
data Ctx : Set where
  none : Ctx
  _,_ : Ctx → Ty → Ctx
variable
  A B : Ty
  Γ : Ctx
data Tm : Ctx → Ty → Set where
  lam : Tm (Γ , A) B → Tm Γ (A ⇒ B)
variable
  N : Tm Γ A
data Value : Tm Γ A → Set where
  function : Value (lam N)
AGDA
cat >Use.agda <<'AGDA'
{-# OPTIONS --without-K #-}
module Use where
open import Values
value : (A B : Ty) (N : Tm (none , A) B) → Value (lam N)
value A B N = function {B} {none} {A} {N}
AGDA
$AGDA -W error Use.agda
$HIT derive Values.agda --out .
$AGDA -W error Values/Eliminators.agda
$HIT gen Values.agda --out new
cp Use.agda new
cd new
$AGDA -W error Use.agda
