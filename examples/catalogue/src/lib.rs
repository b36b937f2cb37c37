//! A catalogue of higher inductive types from the literature.
//!
//! ```
//! use catalogue_example::TorusConstructor;
//!
//! let surface = TorusConstructor::Surface.constructor();
//! assert_eq!(surface.dimension, 2);
//! assert_eq!(surface.ty.to_string(), "meridian ∙ longitude ≡ longitude ∙ meridian");
//! ```

hit::include_hit!("specs/Circle.hit");
hit::include_hit!("specs/Classifying.hit");
hit::include_hit!("specs/Coequaliser.hit");
hit::include_hit!("specs/FiniteSet.hit");
hit::include_hit!("specs/FreeGroup.hit");
hit::include_hit!("specs/FreeMonoid.hit");
hit::include_hit!("specs/Integers.hit");
hit::include_hit!("specs/Interval.hit");
hit::include_hit!("specs/Join.hit");
hit::include_hit!("specs/KleinBottle.hit");
hit::include_hit!("specs/Modulo.hit");
hit::include_hit!("specs/Multiset.hit");
hit::include_hit!("specs/Partiality.hit");
hit::include_hit!("specs/ProjectivePlane.hit");
hit::include_hit!("specs/PropTruncation.hit");
hit::include_hit!("specs/Pushout.hit");
hit::include_hit!("specs/Quotient.hit");
hit::include_hit!("specs/RoseTree.hit");
hit::include_hit!("specs/SequentialColimit.hit");
hit::include_hit!("specs/SetTruncation.hit");
hit::include_hit!("specs/Smash.hit");
hit::include_hit!("specs/Sphere2.hit");
hit::include_hit!("specs/Sphere3.hit");
hit::include_hit!("specs/Suspension.hit");
hit::include_hit!("specs/Torus.hit");
hit::include_hit!("specs/Truncation.hit");

/// The folder of the Agda modules that the rewrite back end generated, with their prelude.
pub const REWRITE_DIR: &str = concat!(env!("OUT_DIR"), "/rewrite");

/// The folder of the Agda modules that the cubical back end generated, with their prelude.
pub const CUBICAL_DIR: &str = concat!(env!("OUT_DIR"), "/cubical");
