-- What the modules that come with Agda export, as far as types are likely to mention it.

module Agda.Primitive where
{-# BUILTIN TYPE Set #-}
{-# BUILTIN PROP Prop #-}
{-# BUILTIN STRICTSET SSet #-}
{-# BUILTIN SETOMEGA Setω #-}
{-# BUILTIN PROPOMEGA Propω #-}
{-# BUILTIN STRICTSETOMEGA SSetω #-}
{-# BUILTIN LEVELUNIV LevelUniv #-}
infixl 6 _⊔_
postulate
  Level : Set
  lzero : Level
  lsuc : Level → Level
  _⊔_ : Level → Level → Level
{-# BUILTIN LEVEL Level #-}
{-# BUILTIN LEVELZERO lzero #-}
{-# BUILTIN LEVELSUC lsuc #-}
{-# BUILTIN LEVELMAX _⊔_ #-}

module Agda.Primitive.Cubical where
{-# BUILTIN CUBEINTERVALUNIV IUniv #-}
{-# BUILTIN INTERVAL I #-}
{-# BUILTIN IZERO i0 #-}
{-# BUILTIN IONE i1 #-}
{-# BUILTIN ISONE IsOne #-}
{-# BUILTIN PARTIAL Partial #-}
{-# BUILTIN PARTIALP PartialP #-}
infix 30 primINeg
infixr 20 primIMin primIMax
postulate
  primINeg : I → I
  primIMin primIMax : I → I → I
  primTransp : ∀ {a} (A : ∀ i → Set (a i)) → I → A i0 → A i1
  primHComp : ∀ {a} {A : Set a} {φ} → (I → Partial φ A) → A → A
  primComp : ∀ {a} (A : ∀ i → Set (a i)) {φ} → (∀ i → Partial φ (A i)) → A i0 → A i1
  itIsOne : IsOne i1
  PathP : ∀ {ℓ} (A : I → Set ℓ) → A i0 → A i1 → Set ℓ
{-# BUILTIN PATHP PathP #-}

module Agda.Builtin.Cubical.Path where
open import Agda.Primitive.Cubical public using (PathP)
infix 4 _≡_
_≡_ : ∀ {ℓ} {A : Set ℓ} → A → A → Set ℓ
_≡_ {A = A} x y = PathP (λ _ → A) x y

module Agda.Builtin.Cubical.Sub where
{-# BUILTIN SUB Sub #-}

module Agda.Builtin.Cubical.Equiv where
open import Agda.Primitive
open import Agda.Builtin.Sigma
infix 4 _≃_
postulate isEquiv : ∀ {ℓ ℓ'} {A : Set ℓ} {B : Set ℓ'} → (A → B) → Set (ℓ ⊔ ℓ')
_≃_ : ∀ {ℓ ℓ'} → Set ℓ → Set ℓ' → Set (ℓ ⊔ ℓ')
A ≃ B = Σ (A → B) isEquiv
equivFun : ∀ {ℓ ℓ'} {A : Set ℓ} {B : Set ℓ'} → A ≃ B → A → B
equivFun equivalence = fst equivalence

module Agda.Builtin.Cubical.Glue where
open import Agda.Builtin.Cubical.Equiv public

module Agda.Builtin.Equality where
infix 4 _≡_
data _≡_ {a} {A : Set a} (x : A) : A → Set a where refl : x ≡ x

module Agda.Builtin.Bool where
data Bool : Set where false true : Bool

module Agda.Builtin.Nat where
open import Agda.Builtin.Bool
data Nat : Set where zero : Nat; suc : (n : Nat) → Nat
infix 4 _==_ _<_
infixl 6 _+_ _-_
infixl 7 _*_
postulate
  _+_ _*_ _-_ : Nat → Nat → Nat
  _==_ _<_ : Nat → Nat → Bool
  div-helper mod-helper : Nat → Nat → Nat → Nat → Nat

module Agda.Builtin.Int where
open import Agda.Builtin.Nat
data Int : Set where pos negsuc : (n : Nat) → Int

module Agda.Builtin.List where
infixr 5 _∷_
data List {a} (A : Set a) : Set a where [] : List A; _∷_ : (x : A) (xs : List A) → List A

module Agda.Builtin.Maybe where
data Maybe {a} (A : Set a) : Set a where just : A → Maybe A; nothing : Maybe A

module Agda.Builtin.Sigma where
open import Agda.Primitive
infixr 4 _,_
record Σ {a b} (A : Set a) (B : A → Set b) : Set (a ⊔ b) where
  constructor _,_
  field fst : A; snd : B fst
open Σ public

module Agda.Builtin.Unit where
record ⊤ : Set where constructor tt

module Agda.Builtin.String where
postulate String : Set

module Agda.Builtin.Char where
postulate Char : Set

module Agda.Builtin.Float where
postulate Float : Set

module Agda.Builtin.Word where
postulate Word64 : Set

module Agda.Builtin.IO where
postulate IO : ∀ {a} → Set a → Set a

module Agda.Builtin.Size where
{-# BUILTIN SIZEUNIV SizeUniv #-}
{-# BUILTIN SIZE Size #-}
{-# BUILTIN SIZELT Size<_ #-}
{-# BUILTIN SIZESUC ↑_ #-}
{-# BUILTIN SIZEINF ∞ #-}
{-# BUILTIN SIZEMAX _⊔ˢ_ #-}

module Agda.Builtin.Coinduction where
infix 1000 ♯_
postulate
  ∞ : ∀ {a} → Set a → Set a
  ♯_ : ∀ {a} {A : Set a} → A → ∞ A
  ♭ : ∀ {a} {A : Set a} → ∞ A → A
{-# BUILTIN INFINITY ∞ #-}

module Agda.Builtin.FromNat where
open import Agda.Primitive
postulate Number : ∀ {a} → Set a → Set (lsuc a)
unquoteDecl fromNat
{-# BUILTIN FROMNAT fromNat #-}

module Agda.Builtin.FromNeg where
open import Agda.Primitive
postulate Negative : ∀ {a} → Set a → Set (lsuc a)
unquoteDecl fromNeg
{-# BUILTIN FROMNEG fromNeg #-}

module Agda.Builtin.FromString where
open import Agda.Primitive
postulate IsString : ∀ {a} → Set a → Set (lsuc a)
unquoteDecl fromString
{-# BUILTIN FROMSTRING fromString #-}

module Agda.Builtin.Reflection where
open import Agda.Builtin.List
open import Agda.Builtin.Sigma
open import Agda.Builtin.String
postulate
  Name Meta Blocker ErrorPart Definition Fixity Associativity Precedence : Set
  TC : ∀ {a} → Set a → Set a
data Visibility : Set where visible hidden instance′ : Visibility
data Relevance : Set where relevant irrelevant : Relevance
data Quantity : Set where quantity-0 quantity-ω : Quantity
data Modality : Set where modality : Relevance → Quantity → Modality
data ArgInfo : Set where arg-info : Visibility → Modality → ArgInfo
data Arg {a} (A : Set a) : Set a where arg : ArgInfo → A → Arg A
data Abs {a} (A : Set a) : Set a where abs : String → A → Abs A
-- The types of these constructors are left to Agda.
data Literal : Set where nat word64 float char string name meta : _
data Term : Set where var con def lam pat-lam pi agda-sort lit meta unknown : _
data Sort : Set where set lit prop propLit inf unknown : _
data Pattern : Set where con dot var lit proj absurd : _
data Clause : Set where clause absurd-clause : _
Type Telescope : Set
Type = Term
Telescope = List (Σ String λ _ → Arg Type)

-- No such module comes with Agda. Its names stand in for those that a file's scope lacks.

module Agda.Usual where
open import Agda.Primitive public using (Set; Prop; Level)
open import Agda.Primitive public using () renaming (Set to Type; lzero to ℓ-zero; lsuc to ℓ-suc; _⊔_ to ℓ-max)
open import Agda.Builtin.Nat public using () renaming (Nat to ℕ)
open import Agda.Builtin.Cubical.Path public
infixr 30 _∙_
Path : ∀ {a} (A : Set a) → A → A → Set a
Path A x y = PathP (λ _ → A) x y
postulate
  refl : ∀ {a} {A : Set a} {x : A} → x ≡ x
  sym : ∀ {a} {A : Set a} {x y : A} → x ≡ y → y ≡ x
  _∙_ trans : ∀ {a} {A : Set a} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
  ap cong : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
  subst : ∀ {a b} {A : Set a} (P : A → Set b) {x y : A} → x ≡ y → P x → P y
Square : ∀ {a} {A : Set a} {w x y z : A} → w ≡ x → y ≡ z → w ≡ y → x ≡ z → Set a
Square left right bottom top = PathP (λ i → bottom i ≡ top i) left right
isProp isSet isGroupoid is2Groupoid : ∀ {a} → Set a → Set a
isProp A = (x y : A) → x ≡ y
isSet A = (x y : A) → isProp (x ≡ y)
isGroupoid A = (x y : A) → isSet (x ≡ y)
is2Groupoid A = (x y : A) → isGroupoid (x ≡ y)
