-- Terms of the theory, and their values in the model.
{-# OPTIONS --without-K --rewriting #-}
module Example where

open import Agda.Builtin.Bool
open import Agda.Builtin.Sigma
open import Hit.Prelude
open import Standard
open import Syntax
open import Universe

_·_ : ∀ {G A B} → Tm G (pi A B) → (a : Tm G A) → Tm G (B [ put a ]ᵀ)
f · a = app f [ put a ]

identity : ∀ {G} (A : Ty G) → Tm G (pi A (A [ wk A ]ᵀ))
identity A = lam (var A)

-- In the theory, by its equations.
identity-β : ∀ {G A} (a : Tm G A) → transport (Tm G) (wk-put a A) (identity A · a) ≡ a
identity-β {G} {A} a =
  ap (λ b → transport (Tm G) (wk-put a A) (b [ put a ])) (beta (var A)) ∙ var-put a

-- In the model, by computation.
evaluated : eval (identity bool · yes) ≡ true
evaluated = refl

-- A dependent type: for each boolean, a proof that it is `yes`.
AllYes : Ty empty
AllYes = pi bool (cond (transport (Tm _) (bool-sub (wk bool)) (var bool)) bool void)

not-all-yes : Tm empty AllYes → Empty
not-all-yes proof =
  transport (λ b → El (if b ‵bool ‵void))
    (⟦transport⟧ (bool-sub (wk bool)) (var {empty} bool) (_ , false) refl) (eval proof false)
