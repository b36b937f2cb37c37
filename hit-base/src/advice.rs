//! What a stage may add to a problem: why it is one, and what to do about it.

use std::fmt;

/// Declares an enum whose variants display as the given sentences.
macro_rules! sentences {
    ($name:ident { $($variant:ident $({ $($field:ident),* })? => $text:literal;)* }) => {
        #[derive(Clone)]
        pub enum $name {
            $($variant $({ $($field: String),* })?,)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                match self {
                    $(Self::$variant $({ $($field),* })? => write!(f, $text),)*
                }
            }
        }
    };
}

sentences!(Note {
    NoFile { path } => "there is no `{path}`";
    Generated { name } => "that would be the name of an eliminator or a rule for `{name}`";
    Ends => "the two ends of a path have the same type";
    Joined => "`p @ q` joins two paths, of which `q` starts where `p` ends";
    Argument { function } => "that is the type of this argument of `{function}`";
});

sentences!(Hint {
    DidYouMean { name } => "did you mean `{name}`?";
    Write { text } => "write `{text}`";
    Spelling { plain } => "write `{plain}`; a declaration keeps its Agda spelling with `#[agda = \"…\"]`";
    Hyphen { name } => "write `{name}`; in the Agda, each `_` becomes `-`";
    ResultType => "write `:` before the type of the result, as in `f(x: A): B`";
    Let => "write `def name(x: A): B = term;` above this declaration, and use the name";
    Postulate => "write `extern \"Module\" {{ name: A }}` for what an Agda module postulates, or make it a parameter";
    Import => "write `extern \"Module\" {{ name: A }}` for the names of an Agda module, or `use \"Other.hit\";` for a spec; built-in names need neither";
    PathOver => "write `a == b`; over a path `p`, `transport P p a == b`; between paths, `Square left right bottom top`";
    IntervalType => "a spec has no interval: write a path as `a == b` and a square with `Square`; a type `I` of your own needs declaring";
    Interval => "a spec has no interval: for `p i0` or `p i1` write that end of `p`, and relate whole paths with `==` or `Square`";
    OneOf { names } => "the choices are {names}";
    FunctionExpected => "a function is expected here: is an argument missing on the other side, or one too many here?";
    Bind { name, ty } => "declare it above, name it in an `extern`, or bind it with the parameter `({name}: {ty})`";
    BindOnData { name, ty } => "declare it above, name it in an `extern`, or bind it with the parameter `{{{name}: {ty}}}` of the `data`";
    BindFunction => "declare it above, name it in an `extern`, or bind it with a parameter of a function type";
    Use { path } => "another spec declares it: write `use \"{path}\";`";
    OtherBlock => "another `hit!` block declares it: merge the two, or move that one into a file and `use` it";
    DeriveValues { name } => "put `#[derive(Values)]` on `{name}`";
    Eliminator => "a spec cannot use eliminators; write the function in Agda, and name it in an `extern`";
    HigherCell => "state a higher cell with `Square`, or as `==` between paths built with `@` and `sym`";
    Join => "paths are joined with `@`";
    PairType => "the product of two types is `Pair A B`, and their sum is `Either A B`";
    LevelFirst => "the first implicit argument is a level; give a later one by name, as in `refl {{x = point}}`";
    NumeralFirst => "`+` computes on its left: `2 + n` is `suc (suc n)`, and `n + 2` is not";
    OwnArguments => "give the type its arguments; `Self` has the parameters already";
    RustType => "name its type in Rust, as in `#[rust = \"std::net::Ipv4Addr\"]` on the entry of the `extern`";
    Operators => "the operators are `==`, `!=`, `<`, `<=`, `>`, `>=`, `@` for joining paths, `+` and `*`; parameters go in `(…)` or `{{…}}`";
    OneEach => "each name is followed by `:` and its type, as in `empty: Self` or `add(x: A): Self`";
    PlainName => "declare it under a plain name, as in `#[agda = \"_∪_\"] union(x y: Self): Self`, and write `union x y`";
    Condition => "each condition is an argument of its own, as in `law(m n: Nat, fits: m < n): …`";
    Difference => "a spec has no subtraction: for `a - b`, take an argument `d` with the condition `b + d == a`";
    SumAsArgument => "this is a function: give it its arguments, or write `f (a + b)` to pass it a sum";
    RustDerive => "the Rust enums are `Clone`, `Debug`, `Eq` and `Hash` already; derive more with `#[values(derive(…))]`";
    SpellOut => "write the term out";
    AtTheTop { name } => "write `#![{name} …]` at the top of the spec";
    MissingArgument { term } => "`{term}` is a function: is an argument missing?";
    PairArgument => "`f(a, b)` passes two arguments; to pass a pair, write `f((a, b))`";
    GiveImplicit { function, name } => "give it, as in `{function} {{{name} = …}}`";
    Records { limit } => "with `#[records]` the limit is {limit}";
    RenameFile => "rename the file, or name the module with `#![module = \"Name\"]`";
    ModuleAttribute => "name the module with `#![module = \"Name\"]`";
    Square { square } => "state it as a square: `{square}`";
    GeneralSquare => "state `c @ b == a @ d` as `Square a b c d`, or use the rewrite back end";
});
