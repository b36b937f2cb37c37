-- A table of three numbers goes through queries, under the TOY ciphers.
{-# OPTIONS --without-K --rewriting #-}
module Example where

open import Hit.Prelude
open import CryptDb
open import Toys
open import Interpretation toys
open import Rows
open import Singleton
open import Theorems toys

table : History 0 3
table = inserted 10 zero (inserted 20 zero (inserted 30 zero start))

rows : Model (plain table)
rows = contents table

before : value rows ≡ 10 ∷ 20 ∷ 30 ∷ []
before = refl

-- What the server holds once it has incremented the second row.
on-server : value (run (wrap-paillier 7 11 table ∙ raise-blind 7 11 (suc zero) _) rows) ≡
            87 ∷ 98 ∷ 107 ∷ []
on-server = ap value ((wrap-paillier-effect then raise-blind-effect) .on rows)

decrypted :
  value (run (wrap-paillier 7 11 table ∙ raise-blind 7 11 (suc zero) _ ∙ peel-paillier 7 11 _) rows)
  ≡ 10 ∷ 21 ∷ 30 ∷ []
decrypted = blind-increment table rows 7 11 (suc zero) ∙ ap value (raise-effect .on rows)

-- The server counts the rows below 25, given only its ciphertext.
counted : count-below 1025 (value (run (wrap-ope table) rows)) ≡ 2
counted = blind-count table rows 25

edited-and-sealed :
  value (run (delete zero table ∙ insert 5 (suc zero) _ ∙ wrap-rsa 3 5 _ ∙ seal-rsa 10 _) rows) ≡
  128 ∷ 113 ∷ 138 ∷ []
edited-and-sealed =
  ap value ((delete-effect then insert-effect then wrap-rsa-effect then seal-rsa-effect) .on rows)
