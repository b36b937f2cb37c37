{-# OPTIONS --without-K --safe #-}
module Hit.Decisions where

open import Agda.Primitive using (Set)

open import Hit.Prelude

open import Hit.Equality

open import Agda.Builtin.Sigma using (Σ; _,_; fst; snd)
open import Agda.Builtin.Unit using (⊤; tt)

open import Agda.Builtin.Bool using (Bool; true; false)

open import Agda.Builtin.List using (List; []; _∷_)

open import Agda.Builtin.Maybe using (Maybe; nothing; just)

open import Agda.Builtin.Nat using (Nat; zero; suc; _==_)

open import Agda.Builtin.Char using (primCharToNat)
open import Agda.Builtin.Char.Properties using (primCharToNatInjective)
open import Agda.Builtin.String using (String; primStringToList)
open import Agda.Builtin.String.Properties using (primStringToListInjective)
import Agda.Builtin.Equality as Builtin

-- `P` holds of `x` and not of `y`.
distinct : ∀ {a} {A : Set a} {x y : A} (P : A → Set) → P x → (P y → Empty) → Decidable (x ≡ y)
distinct P holds fails = right λ p → fails (transport P p holds)

injective→Discrete : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) →
                     (∀ x y → f x ≡ f y → x ≡ y) → Discrete B → Discrete A
injective→Discrete f injective decide x y = decideBy (injective x y) (ap f) (decide (f x) (f y))

discreteΣ : ∀ {a b} {A : Set a} {B : A → Set b} → Discrete A → (∀ x → Discrete (B x)) → Discrete (Σ A B)
discreteΣ {B = B} first second (x , u) = isDiscreteAtΣ B (first x) (second x u)

discreteEither : ∀ {a b} {A : Set a} {B : Set b} → Discrete A → Discrete B → Discrete (Either A B)
discreteEither {A = A} {B} decideA decideB = decide
  where
  choose : ∀ {c} {C : Set c} → (A → C) → (B → C) → Either A B → C
  choose f _ (left x) = f x
  choose _ g (right y) = g y
  decide : Discrete (Either A B)
  decide (left x) (left y) = decideBy (ap left) (ap (choose (λ z → z) λ _ → x)) (decideA x y)
  decide (right x) (right y) = decideBy (ap right) (ap (choose (λ _ → x) λ z → z)) (decideB x y)
  decide (left _) (right _) = distinct (choose (λ _ → ⊤) λ _ → Empty) tt λ ()
  decide (right _) (left _) = distinct (choose (λ _ → Empty) λ _ → ⊤) tt λ ()

discreteEmpty : Discrete Empty
discreteEmpty ()

discreteUnit : Discrete ⊤
discreteUnit _ _ = left refl

IsTrue : Bool → Set
IsTrue true = ⊤
IsTrue false = Empty

discreteBool : Discrete Bool
discreteBool true true = left refl
discreteBool false false = left refl
discreteBool true false = distinct IsTrue tt λ ()
discreteBool false true = right λ p → transport IsTrue (sym p) tt

-- Agda compares large numbers at once with `_==_`.
discreteNat : Discrete Nat
discreteNat m n = decide (m == n) (sound m n) λ p → transport (λ k → IsTrue (m == k)) p (complete m)
  where
  sound : ∀ j k → IsTrue (j == k) → j ≡ k
  sound zero zero _ = refl
  sound (suc j) (suc k) same = ap suc (sound j k same)
  complete : ∀ k → IsTrue (k == k)
  complete zero = tt
  complete (suc k) = complete k
  decide : ∀ test → (IsTrue test → m ≡ n) → (m ≡ n → IsTrue test) → Decidable (m ≡ n)
  decide true to _ = left (to tt)
  decide false _ from = right from

discreteList : ∀ {a} {A : Set a} → Discrete A → Discrete (List A)
discreteList {A = A} decideA = decide
  where
  inspect : ∀ {c} {C : Set c} → C → (A → List A → C) → List A → C
  inspect none _ [] = none
  inspect _ more (x ∷ xs) = more x xs
  decide : Discrete (List A)
  decide [] [] = left refl
  decide [] (_ ∷ _) = distinct (inspect ⊤ λ _ _ → Empty) tt λ ()
  decide (_ ∷ _) [] = distinct (inspect Empty λ _ _ → ⊤) tt λ ()
  decide (x ∷ xs) (y ∷ ys) =
    decideBy (ap λ t → fst t ∷ snd t) (ap (inspect (x , xs) _,_))
      (isDiscreteAtPair (decideA x) (decide xs) (y , ys))

discreteMaybe : ∀ {a} {A : Set a} → Discrete A → Discrete (Maybe A)
discreteMaybe {A = A} decideA = decide
  where
  inspect : ∀ {c} {C : Set c} → C → (A → C) → Maybe A → C
  inspect none _ nothing = none
  inspect _ some (just x) = some x
  decide : Discrete (Maybe A)
  decide nothing nothing = left refl
  decide nothing (just _) = distinct (inspect ⊤ λ _ → Empty) tt λ ()
  decide (just _) nothing = distinct (inspect Empty λ _ → ⊤) tt λ ()
  decide (just x) (just y) = decideBy (ap just) (ap (inspect x λ z → z)) (decideA x y)

discreteString : Discrete String
discreteString =
  by primStringToList primStringToListInjective
    (discreteList (by primCharToNat primCharToNatInjective discreteNat))
  where
  path : {A : Set} {x y : A} → x Builtin.≡ y → x ≡ y
  path Builtin.refl = refl
  by : {A B : Set} (f : A → B) → (∀ x y → f x Builtin.≡ f y → x Builtin.≡ y) → Discrete B → Discrete A
  by f injective = injective→Discrete f λ x y p →
    path (injective x y (transport (λ z → f x Builtin.≡ z) p Builtin.refl))
