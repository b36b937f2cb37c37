-- What is known of Agda's own modules. A type `=x` names a built-in of ours, and `!` has none.

module Agda.Primitive where
infixl 6 _⊔_
postulate
  Set : =Set
  Level : =Level
  lzero : =lzero
  lsuc : =lsuc
  _⊔_ : =lmax
  Prop SSet Setω : !

module Agda.Primitive.Cubical where
infix 30 primINeg
postulate
  PathP : =PathP
  primINeg : =~
  I i0 i1 primIMin primIMax primTransp primHComp primComp Partial : !

module Agda.Builtin.Cubical.Path where
open import Agda.Primitive.Cubical public using (PathP)
infix 4 _≡_
postulate _≡_ : =Path

module Agda.Builtin.Cubical.Glue where
open import Agda.Primitive
open import Agda.Builtin.Sigma
infix 4 _≃_
postulate isEquiv : ∀ {a b} {A : Set a} {B : Set b} → (A → B) → Set (a ⊔ b)
_≃_ : ∀ {a b} (A : Set a) (B : Set b) → Set (a ⊔ b)
A ≃ B = Σ (A → B) isEquiv

module Agda.Builtin.Equality where
infix 4 _≡_
postulate
  _≡_ : =Path
  refl : =refl

module Agda.Builtin.Bool where
postulate
  Bool : =Bool
  true : =true
  false : =false

module Agda.Builtin.Nat where
open import Agda.Builtin.Bool
infix 4 _==_ _<_
infixl 6 _+_ _-_
infixl 7 _*_
postulate
  Nat : =Nat
  zero : =zero
  suc : =suc
  _+_ : =add
  _*_ : =multiply
  _-_ : Nat → Nat → Nat
  _==_ _<_ : Nat → Nat → Bool

module Agda.Builtin.Int where
open import Agda.Builtin.Nat
data Int : Set where
  pos negsuc : Nat → Int

module Agda.Builtin.List where
infixr 5 _∷_
postulate
  List : =List
  [] : =nil
  _∷_ : =cons

module Agda.Builtin.Maybe where
postulate
  Maybe : =Maybe
  nothing : =nothing
  just : =just

module Agda.Builtin.Sigma where
infixr 4 _,_
postulate
  Σ : =Sigma
  _,_ : =comma
  fst : =fst
  snd : =snd

module Agda.Builtin.Unit where
postulate
  ⊤ : =Unit
  tt : =tt

module Agda.Builtin.String where
postulate String : =String

module Agda.Builtin.Char where
postulate Char : Set

module Agda.Builtin.Float where
postulate Float : Set

module Agda.Builtin.Word where
postulate Word64 : Set

-- In scope everywhere, so that a declaration can be read without its library.
module Agda.Usual where
open import Agda.Primitive public using (Set; Prop; Level)
open import Agda.Primitive public using () renaming (Set to Type; lzero to ℓ-zero; lsuc to ℓ-suc; _⊔_ to ℓ-max)
open import Agda.Primitive.Cubical public using (PathP)
infix 4 _≡_
infixr 30 _∙_
postulate
  ℕ : =Nat
  _≡_ : =Path
  Path : =PathIn
  refl : =refl
  sym : =sym
  _∙_ trans : =trans
  ap cong : =ap
  subst : =transport
  Square : =Square
  isProp : =isProp
  isSet : =isSet
  isGroupoid : =isGroupoid
  is2Groupoid : =is2Groupoid
