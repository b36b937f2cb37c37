{-# OPTIONS --without-K --safe #-}
module Host where

open import Foundation public using ()
  renaming (_＝_ to _≡_; idp to refl; inv to sym; _·_ to _∙_; cong to ap; tr to transport; congd to apd)
