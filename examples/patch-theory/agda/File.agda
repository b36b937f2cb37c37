-- Editing a list of lines, and the laws that edits obey.
{-# OPTIONS --without-K --rewriting #-}
module File where

open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.String
open import Agda.Builtin.Unit
open import Hit.Prelude
open import Patches

File : Set
File = List String

-- Past the end of the file both do nothing. By `replay-length`, no history gets there.
insert : ∀ {n} → String → Fin n → File → File
insert s zero xs = s ∷ xs
insert s (suc i) [] = []
insert s (suc i) (x ∷ xs) = x ∷ insert s i xs

delete : ∀ {n} → Fin n → File → File
delete i [] = []
delete zero (x ∷ xs) = xs
delete (suc i) (x ∷ xs) = x ∷ delete i xs

delete-insert : ∀ {n} s (i : Fin n) xs → delete i (insert s i xs) ≡ xs
delete-insert s zero xs = refl
delete-insert s (suc i) [] = refl
delete-insert s (suc i) (x ∷ xs) = ap (x ∷_) (delete-insert s i xs)

insert-insert : ∀ {n i j} {k l : Fin n} s t → Before i j k l →
                ∀ xs → insert t j (insert s k xs) ≡ insert s i (insert t l xs)
insert-insert s t (top l) xs = refl
insert-insert s t (below order) [] = refl
insert-insert s t (below order) (x ∷ xs) = ap (x ∷_) (insert-insert s t order xs)

delete-delete : ∀ {n i j} {k l : Fin n} → Before i j k l →
                ∀ xs → delete l (delete i xs) ≡ delete k (delete j xs)
delete-delete order [] = refl
delete-delete (top l) (x ∷ xs) = refl
delete-delete (below order) (x ∷ xs) = ap (x ∷_) (delete-delete order xs)

HasLength : Nat → File → Set
HasLength zero [] = ⊤
HasLength (suc n) (_ ∷ xs) = HasLength n xs
HasLength _ _ = Empty

HasLength-isProp : ∀ n xs → isProp (HasLength n xs)
HasLength-isProp zero [] _ _ = refl
HasLength-isProp (suc n) (_ ∷ xs) = HasLength-isProp n xs

insert-length : ∀ {n} s (i : Fin (suc n)) xs → HasLength n xs → HasLength (suc n) (insert s i xs)
insert-length s zero xs length = length
insert-length {suc n} s (suc i) (x ∷ xs) length = insert-length s i xs length

delete-length : ∀ {n} (i : Fin (suc n)) xs → HasLength (suc n) xs → HasLength n (delete i xs)
delete-length zero (x ∷ xs) length = length
delete-length {suc n} (suc i) (x ∷ xs) length = delete-length i xs length
