//! What was generated, as constant data. Every part displays as its Agda.
//!
//! The compiler builds these types in an arena, hence the lifetime. Users see them at `'static`.
//! This is the only part of the compiler that a program links. Use it through `hit::model`.

#![no_std]

mod names;
mod term;
#[doc(hidden)]
pub mod write;

pub use names::{Constant, ConstantKind, Definition};
pub use term::{Associativity, Binder, Fixity, Operand, Term};

/// Declares a struct that can grow, with hidden constructors for the macro's expansion.
///
/// An expansion may have been saved, so no constructor changes its arguments. Fields that came later
/// have a default in `__new`, and each group of them has a setter of its own.
macro_rules! extensible {
    (
        $(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $ty:ty,)* }
        $($setter:ident { $($(#[$later_doc:meta])* $later:ident: $later_ty:ty = $default:expr,)* })*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name<'a> {
            $($(#[$field_doc])* pub $field: $ty,)*
            $($($(#[$later_doc])* pub $later: $later_ty,)*)*
        }

        #[allow(clippy::too_many_arguments)]
        impl<'a> $name<'a> {
            #[doc(hidden)]
            pub const fn __new($($field: $ty),*) -> Self {
                Self { $($field,)* $($($later: $default,)*)* }
            }

            $(
                #[doc(hidden)]
                pub const fn $setter(mut self, $($later: $later_ty),*) -> Self {
                    $(self.$later = $later;)*
                    self
                }
            )*
        }
    };
}
pub(crate) use extensible;

/// How types with paths are encoded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Postulates and rewrite rules, under `--without-K`.
    #[default]
    Rewrite,
    /// Native higher inductive types, under `--cubical --safe`.
    Cubical,
    /// A record of assumptions for each type with paths, under `--without-K --safe`.
    Assumed,
    /// The names and types of `Rewrite`, defined under `--cubical --safe`. It needs Agda 2.6.4 or later.
    Proved,
}

extensible! {
    /// One spec, which is one Agda module. It displays as the self-contained module.
    Module {
        /// The Agda module name, such as `Shapes.Circle`.
        name: &'a str,
        /// The back end that generated it.
        backend: Backend,
        /// Its types, in the order of the spec.
        data: &'a [Data<'a>],
        /// The self-contained text.
        agda: &'a str,
        /// The text that imports the shared prelude.
        #[doc(hidden)]
        linked: &'a str,
        /// The module named by `#![paths]`.
        paths: Option<&'a str>,
    }
    __later {
        /// The modules of the specs that it uses, directly or not. Each stands after those that it uses.
        uses: &'a [&'a Module<'a>] = &[],
        /// Its `def`s and `extern`s, in the order of the spec.
        definitions: &'a [Definition<'a>] = &[],
        /// Every name that its terms can hold. See [`Module::resolve`].
        constants: &'a [Constant<'a>] = &[],
    }
    __hosted {
        /// The module named by `#![host]`.
        host: Option<&'a str> = None,
    }
}

extensible! {
    /// A type with its constructors and eliminators. It displays as `name : type`, as in a postulate.
    Data {
        /// The Agda name.
        name: &'a str,
        /// The doc comment.
        docs: &'a str,
        /// The binders before the colon.
        parameters: &'a [Binder<'a>],
        /// The binders after the colon.
        indices: &'a [Binder<'a>],
        /// The whole type, whose [result](Term::result) is the universe.
        ty: &'a Term<'a>,
        /// Points and paths, in the order of the spec.
        constructors: &'a [Constructor<'a>],
        /// The non-dependent eliminator. It can be [omitted](Eliminator::is_omitted).
        recursor: Eliminator<'a>,
        /// The dependent eliminator. It can be [omitted](Eliminator::is_omitted).
        induction: Eliminator<'a>,
        /// The eliminator into propositions, with `#[derive(IndProp)]`.
        induction_prop: Option<Eliminator<'a>>,
        /// The eliminator into sets, with `#[derive(IndSet)]`.
        induction_set: Option<Eliminator<'a>>,
    }
    __later {
        /// The name in the spec.
        spec_name: &'a str = name,
        /// The eliminators of `#[derive(Fold, Elim)]`.
        derived: &'a [Eliminator<'a>] = &[],
        /// The positions in [`Module::data`] of the types that it is declared with, its own included.
        block: &'a [usize] = &[],
    }
    __assumed {
        /// In the back end `assumed`: the record whose fields are this type and its eliminators.
        assumed_by: Option<&'a str> = None,
        /// In that back end: the records of the assumed types that it uses, which it takes as parameters.
        /// Its terms read as they do where those are open.
        assumes: &'a [&'a str] = &[],
    }
    __proved {
        /// What `#[derive(Injective, Discrete, IsSet, Map, Unique)]` gives, in the order of the text.
        theorems: &'a [Theorem<'a>] = &[],
    }
}

extensible! {
    /// A derived function or proof that is no eliminator. It displays as `name : type`.
    Theorem {
        /// The Agda name.
        name: &'a str,
        /// Its type.
        ty: &'a Term<'a>,
        /// The name in `#[derive(…)]` that asks for it.
        derive: &'a str,
    }
}

extensible! {
    /// A point or a path. It displays as `name : type`.
    Constructor {
        /// The Agda name.
        name: &'a str,
        /// The doc comment.
        docs: &'a str,
        /// The type as it is declared: a postulate binds the parameters, a line of a `data` does not.
        ty: &'a Term<'a>,
        /// The arguments after the parameters.
        arguments: &'a [Argument<'a>],
        /// 0 for a point, 1 for a path between points, and so on.
        dimension: usize,
        /// What the constructor connects.
        boundary: Boundary<'a>,
    }
    __later {
        /// The name in the spec.
        spec_name: &'a str = name,
    }
}

extensible! {
    /// An argument of a constructor. It displays as its binder.
    Argument {
        /// Its name, visibility and type.
        binder: Binder<'a>,
        /// Whether it is built from the type itself, so that methods get a hypothesis for it.
        recursive: bool,
    }
    __later {
        /// The name in the spec, if it has one.
        spec_name: Option<&'a str> = binder.name,
    }
}

/// What a constructor connects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary<'a> {
    /// Nothing: it is a point.
    Point,
    /// The left and the right endpoint.
    Path(&'a Term<'a>, &'a Term<'a>),
    /// The four sides, in the order of `Square`'s arguments.
    Square([&'a Term<'a>; 4]),
    /// Any two parallel cells: it is written `isProp`, `isSet` or with a higher level.
    Truncation,
}

extensible! {
    /// A recursor or an induction principle. It displays as `name : type`.
    Eliminator {
        /// The Agda name.
        name: &'a str,
        /// Its type.
        ty: &'a Term<'a>,
        /// What it eliminates into.
        motive: Binder<'a>,
        /// The record whose fields are the methods, with `#[records]`.
        record: Option<&'a str>,
        /// The methods for all types of its block, each after those that it mentions.
        methods: &'a [Method<'a>],
        /// The computation rules. Truncations and types without paths have none.
        rules: &'a [Rule<'a>],
    }
    __later {
        /// One motive for each type of its block.
        motives: &'a [Binder<'a>] = &[],
        /// The position in [`Module::data`] of the type that it eliminates.
        data: usize = 0,
    }
}

extensible! {
    /// What an eliminator asks for one constructor. It displays as `name : type`.
    Method {
        /// The name of the binder or of the record field.
        name: &'a str,
        /// Its type.
        ty: &'a Term<'a>,
        /// The position of its constructor. For several elements, that of the first.
        constructor: usize,
    }
    __later {
        /// The position in [`Module::data`] of its constructor's type.
        data: usize = 0,
    }
}

extensible! {
    /// What an eliminator does on one constructor. It displays as `name : type`.
    Rule {
        /// The Agda name.
        name: &'a str,
        /// The statement.
        ty: &'a Term<'a>,
        /// The position of its constructor.
        constructor: usize,
        /// Whether it holds by computation, so that `refl` proves it.
        definitional: bool,
    }
    __later {
        /// The position in [`Module::data`] of its constructor's type.
        data: usize = 0,
    }
}

impl<'a> Data<'a> {
    /// All its eliminators, in the order of the text.
    pub fn eliminators(&self) -> impl Iterator<Item = &Eliminator<'a>> {
        let basic = [&self.recursor, &self.induction].into_iter().filter(|each| !each.is_omitted());
        basic.chain(&self.induction_prop).chain(&self.induction_set).chain(self.derived)
    }
}

impl<'a> Eliminator<'a> {
    /// Whether `#[omit]` left it out. It then has no name, no methods and no rules.
    pub const fn is_omitted(&self) -> bool {
        self.name.is_empty()
    }

    /// The method for the constructor at this position in its own type, if it takes one.
    pub const fn method(&self, constructor: usize) -> Option<&'a Method<'a>> {
        let mut rest = self.methods;
        while let [method, later @ ..] = rest {
            if method.constructor == constructor && method.data == self.data {
                return Some(method);
            }
            rest = later;
        }
        None
    }

    /// The rule for the constructor at this position, if it has one.
    pub const fn rule(&self, constructor: usize) -> Option<&'a Rule<'a>> {
        let mut rest = self.rules;
        while let [rule, later @ ..] = rest {
            if rule.constructor == constructor && rule.data == self.data {
                return Some(rule);
            }
            rest = later;
        }
        None
    }
}
