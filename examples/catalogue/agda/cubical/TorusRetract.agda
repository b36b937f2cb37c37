-- The circle is a retract of the torus, and the torus is connected.
{-# OPTIONS --cubical --safe #-}
module TorusRetract where

open import Hit.Cubical
open import Circle
open import PropTruncation
open import Torus

-- Both loops go to the circle's, so the surface asks for `loop ∙ loop ≡ loop ∙ loop`.
multiply : Torus → S¹
multiply = foldTorus base loop loop refl

include : S¹ → Torus
include = foldCircle point meridian

-- The eliminators compute on paths too, so no rule has to be named.
retract : (x : S¹) → multiply (include x) ≡ x
retract = elimCircle refl (λ _ → refl)

connected : (x : Torus) → ∥ point ≡ x ∥₁
connected = elimPropTorus (λ _ → squash) ∣ refl ∣₁
