-- The standard model: a context is a set, a type is a family of codes, and a term is a function.
{-# OPTIONS --without-K --rewriting #-}
module Standard where

open import Agda.Builtin.Bool
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit
open import Hit.Prelude
open import Hit.Sets
open import Extensionality
open import Syntax
open import Universe

record Context : Set₁ where
  field
    Env : Set
    isSetEnv : isSet Env
open Context public

Substitution : Context → Context → Set
Substitution G D = Env G → Env D

Type : Context → Set
Type G = Env G → U

Term : (G : Context) → Type G → Set
Term G A = (env : Env G) → El (A env)

if : Bool → U → U → U
if true a _ = a
if false _ b = b

-- Every equation of the theory holds by computation.
standard : RecCon Context Substitution Type Term
standard = record
  { cempty = record { Env = ⊤ ; isSetEnv = isSetUnit }
  ; c_▷_ = λ G A → record
    { Env = Σ (Env G) λ env → El (A env)
    ; isSetEnv = isSetΣ (isSetEnv G) λ env → isSetEl (A env)
    }

  ; cwk = λ _ → fst
  ; cput = λ a env → env , a env
  ; clift = λ s _ (env , x) → s env , x
  ; csub-set = λ {_} {D} → isSetΠ λ _ → isSetEnv D

  ; c_[_]ᵀ = λ A s env → A (s env)
  ; cvoid = λ _ → ‵void
  ; cbool = λ _ → ‵bool
  ; cpi = λ A B env → ‵pi (A env) λ x → B (env , x)
  ; ccond = λ b A B env → if (b env) (A env) (B env)
  ; ccond-yes = λ _ _ → refl
  ; ccond-no = λ _ _ → refl
  ; cvoid-sub = λ _ → refl
  ; cbool-sub = λ _ → refl
  ; cpi-sub = λ _ _ _ → refl
  ; ccond-sub = λ _ _ _ _ → refl
  ; cwk-put = λ _ _ → refl
  ; cty-set = isSetΠ λ _ → isSetU

  ; c_[_] = λ a s env → a (s env)
  ; cvar = λ _ → snd
  ; cyes = λ _ → true
  ; cno = λ _ → false
  ; clam = λ b env x → b (env , x)
  ; capp = λ f (env , x) → f env x
  ; cbeta = λ _ → refl
  ; ceta = λ _ → refl
  ; cyes-sub = λ _ → refl
  ; cno-sub = λ _ → refl
  ; clam-sub = λ _ _ → refl
  ; cvar-put = λ _ → refl
  ; ctm-set = λ {_} {A} → isSetΠ λ env → isSetEl (A env)
  }

⟦_⟧ᶜ : Con → Context
⟦ G ⟧ᶜ = recCon G Context Substitution Type Term standard

⟦_⟧ᵀ : ∀ {G} → Ty G → Type ⟦ G ⟧ᶜ
⟦ A ⟧ᵀ = recTy A Context Substitution Type Term standard

⟦_⟧ : ∀ {G A} → Tm G A → Term ⟦ G ⟧ᶜ ⟦ A ⟧ᵀ
⟦ a ⟧ = recTm a Context Substitution Type Term standard

eval : {A : Ty empty} → Tm empty A → El (⟦ A ⟧ᵀ tt)
eval a = ⟦ a ⟧ tt

-- The recursor is stuck on a `transport` along an equation. Codes form a set, so any `q` moves it.
⟦transport⟧ : ∀ {G A B} (p : A ≡ B) (a : Tm G A) env (q : ⟦ A ⟧ᵀ env ≡ ⟦ B ⟧ᵀ env) →
              ⟦ transport (Tm G) p a ⟧ env ≡ transport El q (⟦ a ⟧ env)
⟦transport⟧ refl a env q = ap (λ q → transport El q (⟦ a ⟧ env)) (isSetU _ _ refl q)
