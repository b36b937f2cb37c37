//! Each habit from Agda or Rust gives one error, and doing what the error says removes it.

use hit_core::Diagnostic;
use hit_core::files::{Source, Spec};

/// A spec with `«wrong¦right»` in it, the text under the error, and what the error says.
type Habit = (&'static str, &'static str, &'static str);

#[rustfmt::skip]
const FROM_AGDA: &[Habit] = &[
    ("data D«: Set where\n  a : D\n  p : a ≡ a¦ { a: D, p: a == a }»", "data D: Set where", "`.agda` file can be given as it is"),
    ("data D«: Set where -- points\n a b : D¦ { a: D, b: D }»", "data D: Set where", "`data Name {"),
    ("«module M where\nopen import N\n¦»data D {A: Set} «: Set where a : D¦{ a: D }»", "data D {A: Set} : Set where", "`.agda` file"),
    ("«{-# OPTIONS --safe #-}¦#![options = \"--safe\"]»\ndata D { a: D }", "{-#", "`.agda` file can be given as it is"),
    ("«--¦//» the data of a point\ndata D { a: D, «--¦//» note: first\n b: D }", "--", "write `// …`"),
    ("data D { a: D «--¦//» it's a \"point (\n}", "--", "write `// …`"),
    ("«{- one {- two -} -}¦/* one /* two */ */» data D { a: D «{- x: y -}¦/* x: y */» }", "{-", "write `/* … */`"),
    ("data D { a: D, b: D, «a-is-b¦a_is_b»: a == b, q: «a-is-b¦a_is_b» == «a-is-b¦a_is_b» }", "a-is-b", "write `a_is_b`"),
    ("data D { a: D, loop_2: a == a, q: «loop-2¦loop_2» == refl }", "loop-2", "write `loop_2`"),
    ("data «My-D¦My_D» { a: «My-D¦My_D» }", "My-D", "write `My_D`"),
    ("data D { c: Nat -> D, p(n «n'¦n_prime»: Nat): c n == c «n'¦n_prime» }", "n'", "write `n_prime`"),
    ("data D { «x₁¦x1»: D, p: «x₁¦x1» == «x₁¦x1» }", "x₁", "write `x1`"),
    ("data D: «Set₁¦Set 1» { c: Set -> D } def T: «Set₁¦Set 1» = D;", "Set₁", "write `Set 1`"),
    ("data D { c: Nat -> D, p(x: Pair Nat Nat): c («proj₁¦fst» x) == c («proj₁¦fst» x) }", "proj₁", "write `fst`"),
    ("data D { c: Nat -> D, p: «∀ n →¦(n: Nat) ->» c n == c 0 }", "∀", "write `(x: A) -> B`"),
    ("data D { c: Nat -> D, p: «∀ (n : Nat) ->¦(n: Nat) ->» c n == c 0 }", "∀", "write `(x: A) -> B`"),
    ("data D { c: Nat -> D, p: «forall n ->¦(n: Nat) ->» c n == c 0 }", "forall", "write `(x: A) -> B`"),
    ("data D { c: (Nat -> Nat) -> D, p: c («λ n →¦|n|» n) == c suc }", "λ", "write `|x| body`"),
    ("data D { c: (Nat -> Nat) -> D, p: c («λ n ->¦|n|» n) == c suc }", "λ", "write `|x| body`"),
    ("data D { c: (Nat -> Nat) -> D, p: c («λ (n: Nat) ->¦|n: Nat|» n) == c suc }", "λ", "write `|x| body`"),
    ("data D { c: (Nat -> Nat) -> D, p: c («\\n ->¦|n|» n) == c suc }", "\\", "write `|x| body`"),
    ("data D { c: «Nat × Nat¦Pair Nat Nat» -> D }", "×", "write `Pair A B`"),
    ("data D {a b: Level} (A: Set a, B: Set b): Set («a ⊔ b¦lmax a b») { c: A -> B -> Self }", "⊔", "write `lmax a b`"),
    ("data D { c: «⊥¦Empty» -> D }", "⊥", "write `Empty`"),
    ("data D { c: «⊤¦Unit» -> D, p: c tt == c tt }", "⊤", "write `Unit`"),
    ("data D: List Nat -> Set { c: D («1 ∷ 2 ∷ nil¦cons 1 (cons 2 nil)») }", "∷", "write `cons x xs`"),
    ("«¦def n: Nat = 1;» data D: Nat -> Set { c: «let n = 1 in¦» D n }", "let", "write `def name"),
    ("«¦def n: Nat = 1;» def m: Nat = «let n: Nat = 1 in¦» n; data D {}", "let", "write `def name"),
    ("«let n = 1;¦def n: Nat = 1;» data D: Nat -> Set { c: D n }", "let", "write `def name"),
    ("«record R : Set where\n field x : Nat → Nat¦data R { make(x: Nat -> Nat): Self }»\ndata D { c: R -> D }", "record", "write `data Name { make("),
    ("data E {} «postulate A : Set¦extern \"M\" { A: Set }»\ndata D { c: A -> D }", "postulate", "write `extern \"Module\""),
    ("«open import Data.Fin using (Fin)¦extern \"Data.Fin\" { Fin: Nat -> Set }»\ndata D { c: Fin 2 -> D }", "open import", "write `extern \"Module\""),
    ("data D { a: D, p: «PathP (λ i → D) a a¦a == a» }", "PathP", "write `a == b`"),
    ("data D { a: D, p: a == a, q: «PathP (|i| p i == p i) p p¦Square p p p p» }", "PathP", "`Square left right bottom top`"),
    ("data D { a: D, p: a == a, q: «p i == p j¦p == p» }", "i", "relate whole paths with `==`"),
    ("data D { a: D, p: a == a, q: «p i0¦a» == a }", "i0", "write that end of `p`"),
    ("data D { a: D, p: a == a, q«(i: I): p i == a¦: p == refl» }", "I", "write a path as `a == b`"),
    ("data D { «_∪_¦#[agda = \"_∪_\"] union»: D -> D -> D }", "_∪_", "under a plain name"),
    ("data D { a: D, «_++_¦#[agda = \"_++_\"] join»(x y: D): D }", "_++_", "under a plain name"),
    ("data D { union: D -> D -> D, p(x: D): «x ∪ x¦union x x» == x }", "∪", "write `union x y`"),
    ("«module M where¦#![module = \"M\"]»\ndata D { a: D }", "module", "`#![module = \"Name\"]`"),
    ("#[derive(«DecEq¦Discrete»)] data D { a: D }", "DecEq", "did you mean `Discrete`?"),
];

#[rustfmt::skip]
const FROM_RUST: &[Habit] = &[
    ("data T { a: T, f(x: T)« ->¦:» T, p: f a == a }", "->", "write `:`"),
    ("def f(x: Nat)« ->¦:» Nat = x; data T: Nat -> Set { a: T (f 0) }", "->", "write `:`"),
    ("data T(A: Set)« ->¦:» Set { a: T A }", "->", "write `:`"),
    ("«fn f(x: Nat) -> Nat { x }¦def f(x: Nat): Nat = x;» data T: Nat -> Set { a: T (f 0) }", "fn", "write `def name"),
    ("data T { a: T, f: T -> T, p: f «Self::¦»a == «Self::¦»a }", "Self::a", "write `a`"),
    ("data T { a: T, f: T -> T, p: f(«T::¦»a) == a }", "T::a", "write `a`"),
    ("data T { a(x: «u32¦Nat»): T, b: «u32¦Nat» -> T }", "u32", "write `Nat`"),
    ("data T { a: «Option¦Maybe» Nat -> T }", "Option", "write `Maybe`"),
    ("data T { a(x: «Option<Nat>¦Maybe Nat»): T }", "Option<", "write `Maybe A`"),
    ("data T { a: «Vec<T>¦List T» -> T }", "Vec<", "write `List A`"),
    ("data S { s(n: Nat): S } «#[derive(Debug)] pub enum E { A, B(u32) }¦data E { a: Self, b(x: Nat): Self }» data T { c: E -> T }", "enum", "write `data Name { one"),
    ("#[derive(Values«, Debug¦»)] data T { a: T }", "Debug", "`#[values(derive(…))]`"),
    ("#[derive(«Value¦Values»)] data T { a: T }", "Value", "did you mean `Values`?"),
    ("data T { a: T, f(x: Nat)«¦: Self» }", "}", "as in `empty: Self`"),
    ("data T { f: Nat -> T, p(m n: Nat«¦, fits: m < n»): f m == f n« if m < n¦» }", "<", "a condition is an argument"),
    ("data T(P: Set) { a: Self, b: Self, p«¦(holds: P)»: a == b« if P¦» }", "if", "an argument of its own"),
    ("data T { f(n: Nat, low: 1 < n« &&¦, high:» n < 9): T }", "&", "an argument of its own"),
    ("data T { f: Nat -> T, p(a b«¦ d»: Nat«¦, e: b + d == a»): f «(a - b)¦d» == f 0 }", "-", "`b + d == a`"),
    ("data T { f: Nat -> T -> T, p(a b: Nat, t: T): f «a + b¦(a + b)» t == t }", "f a", "`f (a + b)`"),
    ("data T { f: Nat -> T -> T, p(t: T): f «¦0 »t == t }", "t", "this argument of `f`"),
    ("data T { f: T -> T, p(rest: T): f «rst¦rest» == rest }", "rst", "did you mean `rest`?"),
    ("data T«¦(max: Nat -> Nat)» { f: Nat -> Self, p: f (max 1) == f 1 }", "max", "a parameter of a function type"),
];

/// The parameter that the error names goes at `¦`.
const UNBOUND: &[&str] = &[
    "data V: Nat -> Set { c¦: V n }",
    "data V: Nat -> Set { c¦: V n -> V (suc n) }",
    "data D { a: D, p¦: a == other }",
    "data D { a: D, p¦: other == a }",
    "data D { c: List Nat -> D, p¦: c items == c nil }",
    "data D(A: Set) { c: A -> Self, p¦: c x == c x }",
    "data D ¦: Set { c: X -> D }",
    "data D ¦ { c: List X -> D }",
    "data D ¦ { c: Set l -> D }",
    "def f¦: Nat = suc n; data D {}",
    "def F¦: Set = List X; data D {}",
];

const ACCEPTED: &[&str] = &[
    "data D { #[agda = \"a\"] let: D, #[agda = \"b\"] record: D, enum: D, p: let == record }",
    "data Option(A: Set) { none: Self } data u32 {} data D { c: Option u32 -> D }",
    "#[agda = \"L\"] def let(n: Nat): Set = Nat; def n: Nat = 0; def m: let n = n; data D {}",
    "#[agda = \"L\"] def let(n: Nat): Set = Nat; extern \"M\" { n: Nat, m: let n = n } data D {}",
    "#[agda = \"W\"] def where: Set 1 = Set; data D: where { c: D }",
    "data E {} #[agda = \"W\"] data where: Set {} def f: where -> where = |where: where| where; data D {}",
    "def enum: Nat = 0; def F {n: Nat} (m: Nat): Set 1 = Set; data D: F {0} enum { c: D }",
    "#[agda = \"L\"] def λ(n: Nat): Set = Nat; data PathP {} data I {} data D { c: λ 0 -> PathP -> I -> D }",
    "#[allow(clippy::all)] pub(in crate::Outer::inner) data D { /* -- {- */ c: D }",
];

fn in_a_file(text: &str) -> Vec<Diagnostic> {
    let outcome = Spec::new(Source::new("Case.hit", text)).unit(None, true);
    outcome.err().map(|error| error.diagnostics().cloned().collect()).unwrap_or_default()
}

/// The expansion and its number of errors, if Rust's lexer lets the text through.
fn in_the_macro(text: &str) -> Option<(String, usize)> {
    let expansion = hit_core::macros::hit(format!("facade {text}").parse().ok()?, None).to_string();
    let errors = expansion.matches("compile_error").count();
    Some((expansion, errors))
}

/// The spec with the first or the second half of each `«…¦…»`.
fn choose(spec: &str, half: usize) -> String {
    let parts = spec.split(['«', '»']);
    parts.map(|part| part.split('¦').nth(half).unwrap_or(part)).collect()
}

fn assert_accepted(text: &str) {
    assert_eq!(in_a_file(text), [], "{text}");
    let (expansion, errors) = in_the_macro(text).expect(text);
    assert_eq!(errors, 0, "{text}\n{expansion}");
}

#[test]
fn each_habit_gives_one_error_at_its_place() {
    for (spec, place, says) in FROM_AGDA.iter().chain(FROM_RUST) {
        let text = choose(spec, 0);
        let all = in_a_file(&text);
        let [found] = &all[..] else { panic!("{text}\n{all:#?}") };
        assert_eq!(&text[found.span.start..found.span.end], *place, "{text}\n{found:?}");
        assert!(found.message().to_string().contains(says), "{text}\n{found:?}");
    }
}

#[test]
fn the_macro_says_the_same() {
    for (spec, ..) in FROM_AGDA.iter().chain(FROM_RUST) {
        let text = choose(spec, 0);
        let Some((expansion, errors)) = in_the_macro(&text) else {
            assert!(
                text.contains(|c: char| matches!(c, '\'' | '\\') || !c.is_ascii() && c != 'λ'),
                "{text}"
            );
            continue;
        };
        let message =
            format!("{:?}", in_a_file(&text)[0].message().to_string()).replace("\\'", "'");
        assert!(errors == 1 && expansion.contains(&message), "{text}\n{expansion}");
    }
}

#[test]
fn each_fix_removes_its_error() {
    for (spec, ..) in FROM_AGDA.iter().chain(FROM_RUST) {
        assert_accepted(&choose(spec, 1));
    }
}

#[test]
fn the_suggested_parameter_binds_an_unknown_name() {
    for spec in UNBOUND {
        let all = in_a_file(&spec.replace('¦', ""));
        let [found] = &all[..] else { panic!("{spec}\n{all:#?}") };
        let message = found.message().to_string();
        let (_, advice) = message.split_once("bind it with the parameter `").expect(spec);
        assert_eq!(advice.ends_with("of the `data`"), spec.starts_with("data D ¦"), "{spec}");
        assert_accepted(&spec.replace('¦', advice.split('`').next().unwrap()));
    }
}

#[test]
fn no_word_is_reserved() {
    ACCEPTED.iter().for_each(|spec| assert_accepted(spec));
}

#[test]
fn a_habit_hides_no_other_mistake() {
    let text = "-- two\nenum E { A }\ndata D { a-b: D, c: Nat × Nat -> D, d: 0 -> D, e(m n: Nat): m - n -> D }";
    let kinds: Vec<&str> = in_a_file(text).iter().map(|found| found.kind()).collect();
    let expected = [
        "foreign_comment",
        "foreign_keyword",
        "foreign_symbol",
        "foreign_symbol",
        "not_a_type",
        "unexpected_token",
    ];
    assert_eq!(kinds, expected);
}

#[test]
fn a_use_is_followed_after_a_foreign_comment() {
    let found = in_a_file(
        "-- spaces\nuse \"examples/spaces/specs/Circle.hit\";\ndata D { c: Circle -> D }",
    );
    assert_eq!(found.iter().map(|found| found.kind()).collect::<Vec<_>>(), ["foreign_comment"]);
}
