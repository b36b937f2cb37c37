//! Input past a limit is refused, and input up to it is accepted, without overflowing a stack.

use hit_core::files::{Inputs, Source, Spec};
use hit_core::limits;
use hit_testkit::Project;

/// The kinds of the errors.
fn refusal(text: &str) -> Vec<&'static str> {
    let outcome = Spec::new(Source::new("Case.hit", text)).unit(None, false);
    outcome.err().iter().flat_map(|error| error.diagnostics().map(|found| found.kind())).collect()
}

fn constructor(ty: &str) -> String {
    format!("data D {{ a: D, s: D -> D, c: {ty} }}")
}

/// Each `def` uses the one before it twice.
fn doubling(ty: &str, first: &str, twice: impl Fn(&str) -> String, last_use: &str) -> String {
    let defs: String = (1..=60)
        .map(|n| format!("def d{n}: {ty} = {};\n", twice(&format!("d{}", n - 1))))
        .collect();
    format!("def d0: {ty} = {first};\n{defs}{}", constructor(last_use))
}

#[test]
#[ignore = "slow"]
fn deep_terms() {
    let n = 100_000;
    for ty in [
        format!("{}D{}", "(".repeat(n), ")".repeat(n)),
        format!("{}D", "D -> ".repeat(n)),
        format!("{}-> D", "(x: D) ".repeat(n)),
        format!("({}: D) -> D", "x ".repeat(n)),
        format!("s{} == a", " a".repeat(n)),
        format!("s({}) == a", "a, ".repeat(n)),
        format!("{}a == a", "|x| ".repeat(n)),
        format!("|{}| a", "x, ".repeat(n)),
        format!("{}refl == refl", "refl @ ".repeat(n)),
        format!("{}1 == 1 -> D", "1 + ".repeat(n)),
    ] {
        assert_eq!(refusal(&constructor(&ty)), ["too_deep"], "{}", &ty[..40]);
    }
}

#[test]
#[ignore = "slow"]
fn terms_just_within_the_limit() {
    let n = limits::NESTING - 8;
    let arrows = constructor(&format!("{}D", "D -> ".repeat(n)));
    let unit = Spec::new(Source::new("Case.hit", &arrows)).unit(None, true).unwrap();
    assert!(unit.rust.is_some());
    let nested = constructor(&format!("{}a{} == a", "s (".repeat(n), ")".repeat(n)));
    assert_eq!(refusal(&nested), [""; 0]);
}

#[test]
fn defs_that_double() {
    for spec in [
        doubling("Set", "Nat", |d| format!("Pair {d} {d}"), "d60 -> D"),
        doubling("Set", "Nat", |d| format!("{d} -> {d}"), "d60 -> D"),
        doubling("Nat", "2", |d| format!("{d} * {d}"), "d60 == d60 -> D"),
        doubling("Nat -> Nat", "suc", |d| format!("|n| {d} ({d} n)"), "d60 0 == 0 -> D"),
    ] {
        assert_eq!(refusal(&spec), ["too_much_work"]);
    }
}

#[test]
fn implicit_arguments_that_double() {
    let twice = "def twice {A: Set} (x: A): Pair A A = (x, x);\n";
    let term = format!("{}0{}", "twice (".repeat(60), ")".repeat(60));
    assert_eq!(
        refusal(&(twice.to_owned() + &constructor(&format!("{term} == {term} -> D")))),
        ["too_much_work"]
    );
}

#[test]
fn large_numerals_are_ordinary() {
    let spec = "data V: Nat -> Set {
        big: V 1000000000,
        next {n: Nat}: V n -> V (suc n),
        back {n: Nat}: V (suc n) -> V n,
        far(n: Nat): V (1000000000 + n),
        square: V (1000000000 * 1000000000),
        p: back (next big) == big,
        q: next (back square) == square,
        r(n: Nat): far n == far n,
        s: far 0 == big,
    }";
    assert_eq!(refusal(spec), [""; 0]);
}

#[test]
#[ignore = "slow"]
fn many_constructors() {
    let points = |count: usize| (0..count).map(|n| format!("c{n}: D,")).collect::<String>();
    let curried = |count| refusal(&format!("data D {{ {} }}", points(count)));
    assert_eq!(curried(limits::CURRIED_CONSTRUCTORS + 1), ["too_many_constructors"]);
    let records = |count| {
        refusal(&format!(
            "#[records] #[derive(IndProp)] data D {{ {} p: c0 == c1 }}",
            points(count - 1)
        ))
    };
    assert_eq!(records(limits::CONSTRUCTORS), [""; 0]);
    assert_eq!(records(limits::CONSTRUCTORS + 1), ["too_many_constructors"]);
}

#[test]
fn large_input_and_output() {
    assert_eq!(refusal(&"a ".repeat(limits::TOKENS + 1)), ["too_large"]);
    let endless = Source::decode("Case.hit", std::io::repeat(b' '));
    assert_eq!(endless.unwrap_err().kind(), "too_large");
    let long_names: String = (0..40).map(|n| format!("c{n}{}: D,", "x".repeat(20_000))).collect();
    assert_eq!(refusal(&format!("data D {{ {long_names} }}")), ["too_large"]);
}

#[test]
fn text_that_would_grow_with_the_square_is_refused_early() {
    let types = |count: usize| (0..count).map(|n| format!("data T{n} {{}}")).collect::<String>();
    assert_eq!(refusal(&format!("mutual {{ {} }}", types(5000))), ["too_large"]);
    assert_eq!(refusal(&format!("#[omit(Rec, Ind)] mutual {{ {} }}", types(5000))), [""; 0]);
    let points = |ty| (0..500).map(|n| format!("c{ty}_{n}: Self,")).collect::<String>();
    let wide: String = (0..20).map(|ty| format!("data T{ty} {{ {} }}", points(ty))).collect();
    assert_eq!(refusal(&wide), ["too_large"]);
}

#[test]
#[ignore = "slow"]
fn deeply_nested_containers() {
    let nested =
        |depth| constructor(&format!("{}D{} -> D", "List (".repeat(depth), ")".repeat(depth)));
    assert_eq!(refusal(&nested(40)), [""; 0]);
    assert_eq!(refusal(&nested(limits::CONTAINERS + 1)), ["too_large"]);
}

/// The errors for an Agda file, and the names of its types.
fn read_agda(body: &str) -> (String, Vec<String>) {
    let (project, mut inputs) = (Project::new(), Inputs::default());
    let outcome = inputs.add(&project.write("M.agda", format!("module M where\n{body}")));
    (outcome.err().map(|error| error.to_string()).unwrap_or_default(), inputs.agda_types)
}

#[test]
#[ignore = "slow"]
fn no_type_of_an_agda_file_is_dropped() {
    let definitions = "f = a b c d e f g h i j k l m n o p q r s t u v w x y z\n".repeat(45_000);
    let (error, types) = read_agda(&format!("{definitions}data T : Set where\n"));
    assert!(error.is_empty() && types.contains(&"T".into()), "{error}");
    let modules: String = (0..300).map(|n| format!("{:n$}module M{n} where\n", "")).collect();
    assert!(
        read_agda(&format!("{modules}{:300}data T : Set where\n", "")).0.contains("limit of 256")
    );
    let constructors: String = (0..100_000).map(|n| format!("  c{n} : T\n")).collect();
    assert!(read_agda(&format!("data T : Set where\n{constructors}")).0.contains("constructors"));
}
