-- Lemmas on how maps act on paths and on 2-paths. No higher inductive type occurs here.
--
-- They are stated with the prelude's `apˢ f p u v`: `ap f p`, its ends moved along `u` and `v`.
{-# OPTIONS --without-K --safe #-}
module PathAlgebra where

open import Hit.Prelude

sym-sym : {A : Set} {x y : A} (p : x ≡ y) → sym (sym p) ≡ p
sym-sym refl = refl

-- A composite map acts in two steps.
module _ {A B C : Set} (f : A → B) (g : B → C) where

  ap-∘ : {x y : A} (p : x ≡ y) {p′ : f x ≡ f y} {p″ : g (f x) ≡ g (f y)} →
         ap f p ≡ p′ → ap g p′ ≡ p″ → ap (λ x → g (f x)) p ≡ p″
  ap-∘ refl refl refl = refl

  -- The same for a 2-path between composites, which is the shape of the torus's surface.
  ap-∘-square :
    {w x y z : A} (p : w ≡ x) (q : x ≡ z) (r : w ≡ y) (s : y ≡ z) (α : p ∙ q ≡ r ∙ s)
    {p′ : f w ≡ f x} {q′ : f x ≡ f z} {r′ : f w ≡ f y} {s′ : f y ≡ f z} {α′ : p′ ∙ q′ ≡ r′ ∙ s′}
    {p″ : g (f w) ≡ g (f x)} {q″ : g (f x) ≡ g (f z)}
    {r″ : g (f w) ≡ g (f y)} {s″ : g (f y) ≡ g (f z)} {α″ : p″ ∙ q″ ≡ r″ ∙ s″}
    (fp : ap f p ≡ p′) (fq : ap f q ≡ q′) (fr : ap f r ≡ r′) (fs : ap f s ≡ s′)
    (gp : ap g p′ ≡ p″) (gq : ap g q′ ≡ q″) (gr : ap g r′ ≡ r″) (gs : ap g s′ ≡ s″) →
    apˢ (ap f) α (ap-∙ f p q fp fq) (ap-∙ f r s fr fs) ≡ α′ →
    apˢ (ap g) α′ (ap-∙ g p′ q′ gp gq) (ap-∙ g r′ s′ gr gs) ≡ α″ →
    apˢ (ap (λ x → g (f x))) α
      (ap-∙ (λ x → g (f x)) p q (ap-∘ p fp gp) (ap-∘ q fq gq))
      (ap-∙ (λ x → g (f x)) r s (ap-∘ r fr gr) (ap-∘ s fs gs)) ≡ α″
  ap-∘-square refl refl refl _ refl refl refl refl refl refl refl refl refl refl refl = refl

private
  -- With `s` and `t` free, `u` and `v` can be matched with `refl`.
  solve : {A B : Set} (f : A → B) {x : A} {s t : B} (u : f x ≡ s) (v : f x ≡ t) {r : s ≡ t} →
          apˢ f refl u v ≡ r → transport (f x ≡_) r u ≡ v
  solve f refl refl refl = refl

  solve-∙ : {A B : Set} (f : A → B) {x : A} {s t o : B} (u : f x ≡ s) (v : f x ≡ t) (w : f x ≡ o)
            {r : s ≡ t} {r′ : t ≡ o} (e : apˢ f refl u v ≡ r) (e′ : apˢ f refl v w ≡ r′) →
            transᵈ (f x ≡_) r r′ (solve f u v e) (solve f v w e′) ≡
            solve f u w (apˢ-∙ f refl refl u v w e e′)
  solve-∙ f refl refl refl refl refl = refl

-- From "`h` fixes this cell" to what induction asks for that cell, when it proves `h x ≡ x`.
module FixedPoints {A : Set} (h : A → A) where

  Fixed : A → Set
  Fixed x = h x ≡ x

  over-path : {x y : A} (p : x ≡ y) (u : Fixed x) (v : Fixed y) →
              apˢ h p u v ≡ p → transport Fixed p u ≡ v
  over-path refl u v fixed = solve h u v fixed

  over-∙ : {x y z : A} (p : x ≡ y) (q : y ≡ z) (u : Fixed x) (v : Fixed y) (w : Fixed z)
           (hp : apˢ h p u v ≡ p) (hq : apˢ h q v w ≡ q) →
           transᵈ Fixed p q (over-path p u v hp) (over-path q v w hq) ≡
           over-path (p ∙ q) u w (apˢ-∙ h p q u v w hp hq)
  over-∙ refl refl u v w hp hq = solve-∙ h u v w hp hq

  over-2-path : {x y : A} {p q : x ≡ y} (α : p ≡ q) (u : Fixed x) (v : Fixed y)
                (hp : apˢ h p u v ≡ p) (hq : apˢ h q u v ≡ q) →
                apˢ (λ r → apˢ h r u v) α hp hq ≡ α →
                transport (λ r → transport Fixed r u ≡ v) α (over-path p u v hp) ≡
                over-path q u v hq
  over-2-path {p = p} refl u v hp hq fixed =
    ap (over-path p u v) (solve (λ r → apˢ h r u v) hp hq fixed)
