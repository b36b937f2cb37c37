-- Swapping the two loops of the torus turns its surface over, and doing it twice is the identity.
{-# OPTIONS --without-K --rewriting #-}
module TorusSwap where

open import Hit.Prelude
open import PathAlgebra
open import Torus

swap : Torus → Torus
swap = foldTorus point longitude meridian (sym surface)

swap-meridian : ap swap meridian ≡ longitude
swap-meridian = fβmeridian point longitude meridian (sym surface)

swap-longitude : ap swap longitude ≡ meridian
swap-longitude = fβlongitude point longitude meridian (sym surface)

-- Where the two sides of the surface go.
swap-front : ap swap (meridian ∙ longitude) ≡ longitude ∙ meridian
swap-front = ap-∙ swap meridian longitude swap-meridian swap-longitude

swap-back : ap swap (longitude ∙ meridian) ≡ meridian ∙ longitude
swap-back = ap-∙ swap longitude meridian swap-longitude swap-meridian

-- The 2-dimensional rule, solved for the image of the surface.
swap-surface : apˢ (ap swap) surface swap-front swap-back ≡ sym surface
swap-surface =
  apˢ-β (ap swap) surface swap-front swap-back (sym surface)
    (fβsurface point longitude meridian (sym surface))

swap-sym-surface : apˢ (ap swap) (sym surface) swap-back swap-front ≡ surface
swap-sym-surface = apˢ-sym (ap swap) surface swap-front swap-back swap-surface ∙ sym-sym surface

-- Swapping twice fixes every cell.
twice : Torus → Torus
twice x = swap (swap x)

twice-meridian : ap twice meridian ≡ meridian
twice-meridian = ap-∘ swap swap meridian swap-meridian swap-longitude

twice-longitude : ap twice longitude ≡ longitude
twice-longitude = ap-∘ swap swap longitude swap-longitude swap-meridian

twice-front : ap twice (meridian ∙ longitude) ≡ meridian ∙ longitude
twice-front = ap-∙ twice meridian longitude twice-meridian twice-longitude

twice-back : ap twice (longitude ∙ meridian) ≡ longitude ∙ meridian
twice-back = ap-∙ twice longitude meridian twice-longitude twice-meridian

twice-surface : apˢ (ap twice) surface twice-front twice-back ≡ surface
twice-surface =
  ap-∘-square swap swap meridian longitude longitude meridian surface
    swap-meridian swap-longitude swap-longitude swap-meridian
    swap-longitude swap-meridian swap-meridian swap-longitude
    swap-surface swap-sym-surface

-- The torus is not a set, so the induction has a case for the surface.
swap-involutive : (x : Torus) → swap (swap x) ≡ x
swap-involutive = elimTorus refl on-meridian on-longitude on-surface
  where
  open FixedPoints twice

  on-meridian : transport Fixed meridian refl ≡ refl
  on-meridian = over-path meridian refl refl twice-meridian

  on-longitude : transport Fixed longitude refl ≡ refl
  on-longitude = over-path longitude refl refl twice-longitude

  FixedLoop : point ≡ point → Set
  FixedLoop p = transport Fixed p refl ≡ refl

  on-surface :
    transport FixedLoop surface (transᵈ Fixed meridian longitude on-meridian on-longitude) ≡
    transᵈ Fixed longitude meridian on-longitude on-meridian
  on-surface =
    ap (transport FixedLoop surface)
      (over-∙ meridian longitude refl refl refl twice-meridian twice-longitude) ∙
    over-2-path surface refl refl twice-front twice-back twice-surface ∙
    sym (over-∙ longitude meridian refl refl refl twice-longitude twice-meridian)
