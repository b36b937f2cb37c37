//! The expansion is hygienic and raises no lint.

#![no_std]
#![deny(warnings, missing_docs, unused_qualifications, unreachable_pub, clippy::pedantic)]

extern crate std;

hit::hit! { pub data Circle { base: Circle, loop: base == base } }
hit::hit! { data Unused { never_mentioned: Unused } pub(crate) data Never {} }

hit::hit! {
    #[derive(Values)]
    pub data Tree(A: Set, B: Set): Nat -> Set {
        leaf(Label: String, xs: List (Maybe A)): Self 0,
        node {n: Nat}: Self n -> Self n -> Self (suc n),
        mirror {n: Nat} (l r: Self n): node l r == node r l,
    }
    #[derive(Values)]
    pub data Nothing {}
}

/// Names that the expansion might want for itself are taken.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod hostile {
    struct Some;
    struct None;
    struct Option;
    struct usize;
    struct str;
    struct C0;
    const fold: u8 = 0;
    static tree: u8 = 0;
    const ends: u8 = 0;
    static trials: u8 = 0;
    const parameters: u8 = 0;
    const e: u8 = 0;
    const write_0: u8 = 0;
    const value: u8 = 0;
    const never: u8 = 0;
    const f: u8 = 0;
    const other: u8 = 0;
    mod core {}
    mod hit {}
    macro_rules! compile_error {
        () => {};
    }

    ::hit::hit! {
        pub(super) data Term { T: Term, t: Term, self: Term, _2d: Term, ALL: Term, r#fn: T == t }
        #[derive(Values)]
        pub(super) data Box(F: Set) { Vec(Box: List F, String: String, e: Either F Bool): Self, #[agda = "me"] self: Self, p: self == self }
        pub(in crate::hostile) data type { Module: type }
    }
}

/// No lint can be allowed here.
#[forbid(dead_code, unused_variables, unused_imports, nonstandard_style, unreachable_pub)]
mod strict {
    hit::hit! {
        #[derive(Values)]
        data plan(A: Set, f: A -> A) {
            parameters: Self,
            strategy(X: A, rest: Self): Self,
            agrees(other: Nat, state: List A): Self,
            check_by(x: A, rest: Self): strategy (f x) rest == strategy x rest,
        }
    }
    hit::hit! {
        #[derive(Values)]
        pub data Choice { parameters: Self, strategy(x: Nat): Self }
    }
}

macro_rules! suspension {
    ($(#[$attribute:meta])* $visibility:vis $name:ident over $base:ty, $ends:expr) => {
        hit::hit! {
            $(#[$attribute])*
            $visibility data $name { north: $name, south: Self, merid: $base -> $ends }
        }
    };
}

suspension!(
    /// Two meridians.
    #[records]
    pub(crate) Ring over Bool, north == south
);
suspension!(Onion over Nat, south == north);

#[test]
fn at_the_top_of_a_module() {
    assert!(Circle::AGDA.contains("\nmodule Circle where\n"));
    assert_eq!((Never::MODULE.name, Never::MODULE.data.len()), ("Never", 2));
    assert!(NeverConstructor::ALL.is_empty());
}

#[test]
fn in_a_function_body() {
    hit::hit! { data Circle { here: Circle } }
    assert_eq!(Circle::MODEL.constructors[0].name, "here");
}

#[test]
fn through_macro_rules() {
    assert_eq!(
        (Ring::MODEL.docs, Ring::MODEL.recursor.record),
        ("Two meridians.", Some("RecRing"))
    );
    assert!(Onion::AGDA.contains("merid : Nat → south ≡ north"));
}

#[test]
fn among_hostile_names() {
    use hostile::TermConstructor::{_2d, ALL_, Fn, Self_, T, T_};
    assert_eq!(hostile::TermConstructor::ALL, [T, T_, Self_, _2d, ALL_, Fn]);
    assert_eq!(Fn.constructor().name, "fn");
}

#[test]
fn from_a_file() {
    hit::include_hit!("tests/cases/paper/Families.hit");
    assert_eq!((Fin::MODULE.name, Fin::MODEL.indices.len()), ("Families", 1));
}
