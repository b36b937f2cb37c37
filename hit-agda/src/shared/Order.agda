{-# OPTIONS --without-K --safe #-}
module Hit.Order where

open import Agda.Primitive using (Set)

open import Hit.Prelude

open import Agda.Builtin.Bool using (Bool; true; false)

open import Agda.Builtin.Nat using (Nat; zero; suc) renaming (_<_ to isBelow)

open import Agda.Builtin.Unit using (⊤; tt)

Holds : Bool → Set
Holds true = ⊤
Holds false = Empty

-- Between numerals of any size, `_` is a proof.
infix 4 _<_
record _<_ (m n : Nat) : Set where
  constructor ordered
  field
    isOrdered : Holds (isBelow m n)

infix 4 _≤_
_≤_ : Nat → Nat → Set
m ≤ n = m < suc n

isProp< : ∀ {m n} → isProp (m < n)
isProp< {m} {n} (ordered p) (ordered q) = ap ordered (unique (isBelow m n) p q)
  where
  unique : ∀ test → isProp (Holds test)
  unique true _ _ = refl

<-suc : ∀ {m n} → m < n → suc m < suc n
<-suc (ordered p) = ordered p

<-pred : ∀ {m n} → suc m < suc n → m < n
<-pred (ordered p) = ordered p

≤-refl : ∀ {n} → n ≤ n
≤-refl {zero} = _
≤-refl {suc n} = <-suc ≤-refl

<-≤-trans : ∀ {k m n} → k < m → m ≤ n → k < n
<-≤-trans {zero} {suc _} {suc _} _ _ = _
<-≤-trans {suc _} {suc _} {suc _} p q = <-suc (<-≤-trans (<-pred p) (<-pred q))

<⇒≤ : ∀ {m n} → m < n → m ≤ n
<⇒≤ {zero} _ = _
<⇒≤ {suc _} {suc _} p = <-suc (<⇒≤ (<-pred p))

<-trans : ∀ {k m n} → k < m → m < n → k < n
<-trans p q = <-≤-trans p (<⇒≤ q)

≤-trans : ∀ {k m n} → k ≤ m → m ≤ n → k ≤ n
≤-trans p q = <-≤-trans p (<-suc q)

≤-<-trans : ∀ {k m n} → k ≤ m → m < n → k < n
≤-<-trans p q = <-≤-trans p (<-suc q)

<-irrefl : ∀ {n} → n < n → Empty
<-irrefl {zero} (ordered ())
<-irrefl {suc n} p = <-irrefl (<-pred p)

<-asym : ∀ {m n} → m < n → n < m → Empty
<-asym p q = <-irrefl (<-trans p q)

<⇒≢ : ∀ {m n} → m < n → m ≡ n → Empty
<⇒≢ {n = n} p equal = <-irrefl (transport (_< n) equal p)

≤-antisym : ∀ {m n} → m ≤ n → n ≤ m → m ≡ n
≤-antisym {zero} {zero} _ _ = refl
≤-antisym {suc _} {suc _} p q = ap suc (≤-antisym (<-pred p) (<-pred q))

data Ordering (m n : Nat) : Set where
  below : m < n → Ordering m n
  same : m ≡ n → Ordering m n
  above : n < m → Ordering m n

-- It compares large numbers at once.
compare : ∀ m n → Ordering m n
compare m n = decide (isBelow m n) (isBelow n m) ordered ordered (neither m n)
  where
  Fails : Bool → Set
  Fails test = Holds test → Empty
  neither : ∀ j k → Fails (isBelow j k) → Fails (isBelow k j) → j ≡ k
  neither zero zero _ _ = refl
  neither (suc j) (suc k) p q = ap suc (neither j k p q)
  neither zero (suc k) p _ with p tt
  ... | ()
  neither (suc j) zero _ q with q tt
  ... | ()
  decide : ∀ first second → (Holds first → m < n) → (Holds second → n < m) →
           (Fails first → Fails second → m ≡ n) → Ordering m n
  decide true _ less _ _ = below (less tt)
  decide false true _ greater _ = above (greater tt)
  decide false false _ _ equal = same (equal (λ ()) λ ())
