//! What a spec can hold only if it was read from an Agda file.

#[derive(Clone, Default)]
pub struct FromAgda {
    /// Whether errors show terms in Agda's notation.
    pub is_read: bool,
    /// Whether Agda has checked its types already, and nothing is postulated. Their terms are then
    /// carried over: an `extern` needs no type, and what cannot be inferred is left to Agda.
    pub is_carried: bool,
    /// Whether it imports a module that does not rule out K.
    pub with_k: bool,
    /// Whether it may import more than its own `extern`s name.
    pub imports: bool,
    /// The options that its imports force on it, which are not checked.
    pub inherited_options: Vec<String>,
    /// What has to be in scope without being written, such as instances. An empty name is none.
    pub ambient: Vec<Route>,
    /// Where a library has its own primitives, each by the name that our modules have for it.
    pub primitives: Vec<(&'static str, Route)>,
    pub pasted: Option<Pasted>,
    /// Whether the file depends on Agda's own lists, pairs or the like. Then the output can too.
    pub has_builtin_containers: bool,
}

/// What a module of the user's imposes on those that import it.
#[derive(Clone)]
pub struct FoundModule {
    pub infective_options: Vec<String>,
    pub is_safe: bool,
    pub has_k: bool,
    /// Whether it or a module that it depends on has `BUILTIN REWRITE`.
    pub binds_rewriting: bool,
}

/// The place in an Agda file that the text is to be pasted into.
#[derive(Clone)]
pub struct Pasted {
    /// The module of that file. Its names are in scope, and cannot be imported.
    pub module: String,
    /// Those of our names that mean something else there.
    pub taken: Vec<String>,
    /// The constructors there. A pattern cannot bind their names.
    pub constructors: Vec<String>,
    /// The column of the declarations there.
    pub margin: usize,
}

/// A module, and a name that it exports. That may be qualified.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub module: String,
    pub name: String,
}

/// What is known of an imported name from its declaration.
#[derive(Clone, Debug, Default)]
pub struct ImportedName {
    /// What the file calls it, if it writes it without a module.
    pub local_name: Option<String>,
    /// Whether its first arguments are those of its module, so that they fill no holes.
    pub is_prefix: bool,
    /// Whether it is a type or a constructor, whose applications never compute.
    pub is_rigid: bool,
    /// Whether it is `Size`, which is in no universe `Set ℓ`.
    pub is_size: bool,
    /// Whether it is `Size<_`. Agda lets no written `λ` bind such a size, since there may be none.
    pub is_size_bound: bool,
    /// Whether it is a constructor, and so can share its name.
    pub can_overload: bool,
    /// Whether its module exports several things under its name.
    pub is_overloaded: bool,
    /// The other things that it can mean.
    pub overloads: Vec<Route>,
    /// What `{label = …}` calls each of its arguments, as far as that is known.
    pub labels: Vec<Option<String>>,
    /// The names of its constructors, if it is a type.
    pub constructors: Vec<String>,
}

/// A piece of Agda that stands as a function without a type.
#[derive(Clone, Debug)]
pub enum Form {
    Literal(String),
    /// It takes the values of these fields.
    Record(Vec<String>),
    /// It makes its argument `{label = argument}`.
    Labelled(String),
    /// It makes its argument `⦃ argument ⦄`.
    Instance,
}
