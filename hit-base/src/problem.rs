//! What can be wrong with a spec, and the sentence that says so.

use crate::{Message, limits};

/// Declares an enum of mistakes. A row is `kind: Variant { fields } => "headline"`, with remarks
/// after it. The kind names its test in `tests/ui` and its entry in `docs/reference/errors.md`.
macro_rules! messages {
    ($name:ident {
        $($kind:ident: $variant:ident $({ $($field:ident),* })? => $headline:literal $(, $label:ident $remark:literal)*;)*
    }) => {
        pub enum $name {
            $($variant $({ $($field: String),* })?,)*
        }

        impl $name {
            pub const KINDS: &[&str] = &[$(stringify!($kind)),*];

            pub fn kind(&self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => stringify!($kind),)*
                }
            }

            pub fn message(&self) -> Message {
                match self {
                    $(Self::$variant $({ $($field),* })? => {
                        Message::new(format!($headline))$(.$label(format_args!($remark)))*
                    })*
                }
            }
        }
    };
}

messages!(Problem {
    // Files and tokens
    unreadable_file: UnreadableFile { path, reason } => "cannot read `{path}`: {reason}";
    empty_spec: EmptySpec => "the spec is empty: it declares no type",
        help "start with `data Circle {{ base: Circle, loop: base == base }}`";
    foreign_symbol: ForeignSymbol { symbol } => "`{symbol}` cannot stand in a spec, which is made of Rust tokens";
    foreign_comment: ForeignComment { opener } => "`{opener}` does not start a comment in a spec";
    pasted_agda: PastedAgda { what } => "{what} is Agda's notation, not a spec's",
        note "a `.agda` file can be given as it is, to the command `hit` or to `hit::Build`",
        help "in a spec, write `data Name {{ point: Name, path: point == point }}`, and options as `#![options = \"…\"]`";
    unclosed: Unclosed { what } => "this {what} is never closed";
    unmatched_bracket: UnmatchedBracket { bracket } => "this `{bracket}` closes nothing";
    bad_literal: BadLiteral { literal } => "`{literal}` is not a string or a natural number below 2^128";

    // Syntax
    unexpected_token: UnexpectedToken { expected, found } => "expected {expected}, found {found}";
    foreign_keyword: ForeignKeyword { keyword } => "a spec has no `{keyword}`";
    qualified_name: QualifiedName { owner } => "a name cannot be qualified with `{owner}::`",
        note "constructors are in scope on their own, and the expected type chooses between namesakes";
    single_equals: SingleEquals => "`=` does not make a path", help "write `==`";
    chained_equals: ChainedEquals => "`==` does not chain",
        help "declare two paths, or add parentheses; a condition is an argument, as in `law(m n: Nat, fits: m < n): …`";
    missing_comma: MissingComma { name } => "a comma is missing before `{name}`";
    unknown_attribute: UnknownAttribute { name, place } => "`{name}` is not an attribute of {place}";
    malformed_attribute: MalformedAttribute { example } => "this attribute is malformed",
        help "write it like `{example}`";
    repeated_attribute: RepeatedAttribute { what } => "{what} is given twice";

    // Projects
    use_cycle: UseCycle { path } => "`{path}` uses this spec in turn",
        help "move what both need into a third spec";
    mixed_settings: MixedSettings { used, setting, ours } => "the used spec has {used}, and this one has {ours}",
        help "give both the same `#![{setting} = \"…\"]`";
    refused_option: RefusedOption { option, reason } => "the module cannot have the option `{option}`: {reason}";
    ambiguous_import: AmbiguousImport { name } => "`{name}` is declared by two of the used specs",
        help "rename it in one of them, and keep its Agda spelling with `#[agda = \"…\"]`";

    // Scope
    unknown_name: UnknownName { name } => "cannot find `{name}`";
    used_before_declared: UsedBeforeDeclared { name } => "`{name}` is used before it is declared",
        note "a declaration sees only those above it, and so does the type of a `data` in a block",
        help "move it above its use, or put types that need each other into `mutual {{ … }}`";
    invalid_block: RecordsInsideBlock => "`#[records]` goes on the `mutual` block, whose types share one record";
    invalid_block: OtherParameters { data } => "`{data}` does not have the parameters of the first type in its block",
        help "write the same ones on each, and make any other an index";
    invalid_block: OtherUniverse { shared } => "the types of a block share one universe, which is `{shared}` here",
        help "write the larger one on each";
    invalid_block: ConstructorCycle { name } => "`{name}` waits for constructors that mention each other in a cycle",
        note "each constructor has to be statable with those before it, in some order";
    invalid_block: ConstructorInHeader { name } => "the constructor `{name}` cannot stand in the type of a `data` of its own block",
        help "make it an index, and give it in the constructors";
    recursive_def: RecursiveDef { name } => "`{name}` is used in its own definition",
        help "write the recursive function in Agda, and name it in an `extern`";
    declared_twice: DeclaredTwice { name } => "`{name}` is declared twice", help "rename one of them";
    self_outside_data: SelfOutsideData => "`Self` stands only in the constructors of a `data`";
    ambiguous_constructor: AmbiguousConstructor { name, types } => "`{name}` could be a constructor of {types}",
        help "give the type, as in `|x: T|` or `{{A = T}}`, or rename one constructor";

    // Types
    mismatched_types: MismatchedTypes { expected, found } => "mismatched types: expected `{expected}`, found `{found}`";
    not_a_type: NotAType { term, ty } => "expected a type, found `{term}` of type `{ty}`";
    too_many_arguments: TooManyArguments { function, ty } => "`{function}` takes no further argument",
        note "its type `{ty}` is not a function type";
    no_such_implicit: NoSuchImplicit { function, label } => "`{function}` has no implicit argument {label}here";
    unexpected_lambda: UnexpectedLambda { expected } => "mismatched types: expected `{expected}`, found a function";
    cannot_infer: CannotInfer { what } => "cannot infer {what}";
    not_a_universe: NotAUniverse { found } => "the type of a `data` must end in a universe, found `{found}`",
        help "write `Set`, or `Index -> Set` for a family";
    no_universe_fits: NoUniverseFits { ty } => "no universe is large enough for `{ty}`",
        note "its level depends on a variable that is not a parameter",
        help "make the level a parameter";

    // The rules for higher inductive types
    not_strictly_positive: NotStrictlyPositive { data } => "`{data}` is not strictly positive: it occurs left of an arrow",
        note "a constructor that takes a function out of its own type can prove `Empty`";
    nested_occurrence: NestedOccurrence { data, outer } => "`{data}` is nested inside `{outer}`",
        note "it may be nested only in a parameter of a `data` without paths, whose constructors are known",
        help "pass the parts as separate arguments, or declare the outer type for `{data}` in the same `mutual`";
    changed_parameter: ChangedParameter { data, expected, found } => "the parameter `{expected}` of `{data}` is changed to `{found}`",
        note "only an argument can change a parameter, and only in a type without paths",
        help "write `Self`, or make it an index by moving it after the colon";
    wrong_result: WrongResult { data, found } => "a constructor of `{data}` cannot return `{found}`",
        note "it must end in `{data}` or in a path of it, so a law cannot say that values differ";
    path_in_another_type: PathInAnotherType { data, found } => "this is a path in `{found}`, not in `{data}`",
        note "a constructor can only add paths to its own type";
    universe_too_small: UniverseTooSmall { data, declared, ty, needed } => "the universe `{declared}` of `{data}` is too small to hold `{ty}`",
        help "declare it `: {needed}`";
    unnatural_endpoint: UnnaturalEndpoint { data, culprit } => "`{culprit}` cannot work on elements of `{data}` in an endpoint",
        note "the eliminator need not commute with it",
        help "build endpoints from constructors, arguments, `refl`, `sym`, `@`, `ap` and `transport`";
    misplaced_transport: MisplacedTransport { place } => "`transport` cannot stand {place}",
        help "add two arguments, `u` and `e: transport … == u`, and write `u` in its place";
    unsupported: Unsupported { what, reason } => "{what} is not supported: {reason}";
    truncation_in_endpoint: TruncationInEndpoint { name } => "the truncation `{name}` cannot stand in an endpoint",
        note "it has no computation rule",
        help "spell it out as a path constructor, as in `(x y: Self) -> x == y`";
    needs_extensionality: NeedsExtensionality { name } => "`{name}` is given a function that returns constructed paths",
        note "its computation rule would need function extensionality",
        help "pass a variable, or use the cubical back end";
    cubical_composition: CubicalComposition { place } => "the cubical back end cannot use `@` {place}";
    cubical_pair_index: CubicalPairIndex { index } => "the cubical back end cannot use the pair `{index}` as an index whose type depends on another index",
        note "Cubical Agda warns that it does not support matching on such a constructor",
        help "make the two parts of the pair indices of their own";
    paths_with_cubical: PathsWithCubical { attribute } => "`#![{attribute}]` does not apply to the cubical back end",
        note "its eliminators depend on how the prelude's path operations compute";
    paths_with_host: PathsWithHost => "`#![paths]` does not apply beside a host",
        note "the host has the path operations",
        help "remove one of the two";
    builtin_with_host: BuiltinWithHost { what } => "{what} would come from Agda's own modules, which a spec with a host does not import",
        note "the host's library may bind the same built-in, and Agda allows only one binding",
        help "take the library's own type with `extern`, and build its elements by name";
    unstatable_rule: UnstatableRule { name, reason } => "the back end `assumed` cannot state the rule of `{name}`: {reason}",
        note "an assumed eliminator does not compute, not even on points",
        help "leave out such rules with `#[omit(Rules)]`, or use another back end";

    unproved: Unproved { data, reason } => "the back end `proved` cannot define `{data}`: {reason}",
        note "it defines points, paths between points and truncations",
        help "use the back end `rewrite` or `cubical`";

    underivable: Underivable { derive, data, reason } => "`{derive}` cannot be derived for `{data}`: {reason}";
    unprovable_law: UnprovableLaw { data, name, reason } => "the laws of the map of `{data}` cannot be proved for `{name}`: {reason}",
        help "take the map alone with `#[omit(Rules)]`";

    unconfirmed: Unconfirmed { name, reason } => "`{name}` does not pass the second check: {reason}",
        note "what inference fills in is checked again, and any doubt is a refusal",
        help "write out the implicit arguments and the `_`s, to find the term at fault";
    internal: Internal { name, invariant } => "internal error in `{name}`: {invariant}",
        note "this is a fault of `hit`, which writes nothing rather than something wrong",
        help "please report it, with the spec";

    // Names
    invalid_name: InvalidName { name, reason } => "`{name}` is not an Agda name: {reason}",
        help "choose another spelling with `#[agda = \"…\"]`";
    reserved_word: ReservedWord { name } => "`{name}` is a reserved word in Agda",
        help "choose another spelling with `#[agda = \"…\"]`";
    name_clash: NameClash { name, other } => "the Agda name `{name}` clashes with {other}",
        help "choose another spelling with `#[agda = \"…\"]`";
    fixity_without_operator: FixityWithoutOperator { name } => "`{name}` has a fixity but is not an operator",
        help "spell it with a hole at an end, as in `#[agda = \"_+_\"]`";
    invalid_module_name: InvalidModuleName { name, reason } => "`{name}` cannot be the name of this Agda module: {reason}";
    invalid_rust_name: InvalidRustName { name, reason } => "`{name}` cannot name a Rust type: {reason}",
        help "rename it, and keep its Agda spelling with `#[agda = \"{name}\"]`";

    // Values
    not_a_value: NotAValue { what } => "Rust cannot hold `{what}`, which `#[derive(Values)]` needs here",
        note "values are made of numbers, strings, type parameters, the built-in containers and other values";

    // Limits
    too_deep: TooDeep { limit } => "this term is nested or chained more than {limit} deep",
        help "name a part of it with `def`";
    level_too_high: LevelTooHigh { limit } => "this universe level is above the limit of {limit}";
    too_many_constructors: TooManyConstructors { data, limit } => "`{data}` has more than {limit} constructors";
    too_much_work: TooMuchWork { name } => "`{name}` takes more evaluation than the limit allows",
        note "its terms grow too large when definitions and implicit arguments are written out";
    too_large: TooLarge { what, limit } => "{what} is larger than the limit of {limit}",
        help "split the spec";
});

messages!(Warning {
    omitted_rules: RulesAreNeeded { data } => "`#[omit(Rules)]` has no effect on `{data}`",
        note "the type is postulated, so its eliminators do nothing but what their rules say",
        help "remove it, or use the cubical back end";
});

impl Problem {
    pub fn output_too_large() -> Self {
        let limit = format!("{} MiB", limits::OUTPUT_BYTES >> 20);
        Problem::TooLarge { what: "the generated Agda".into(), limit }
    }
}
