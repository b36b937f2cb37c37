# A host may depend on a module that rewrites by another relation. The rules of points still compute.
cat >Host.agda <<'AGDA'
{-# OPTIONS --without-K --rewriting #-}
module Host where
postulate _↦_ : ∀ {a} {A : Set a} → A → A → Set a
{-# BUILTIN REWRITE _↦_ #-}
open import Hit.Prelude public
AGDA
echo 'data Plain {}' >Plain.hit
echo 'data Circle { base: Self, loop: base == base }' >Circle.hit
cat >Use.agda <<'AGDA'
{-# OPTIONS --without-K --rewriting #-}
module Use where
open import Host
open import Circle
_ : recCircle base Circle base loop ≡ base
_ = refl
AGDA
$HIT gen Plain.hit --out .
$HIT gen Circle.hit --host Host --out .
$AGDA -W error Use.agda
