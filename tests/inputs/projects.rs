//! Specs that use each other: what follows from a used spec, and what is refused.

use hit_core::files::{Inputs, Unit};
use hit_testkit::Project;

const CIRCLE: &str = "data Circle { base: Self, loop: base == base }";

/// Compiles the last of these files. Gives the text of the errors if it is refused.
fn compile(files: &[(&str, &str)]) -> Result<Unit, String> {
    let (project, mut inputs) = (Project::new(), Inputs::default());
    let paths: Vec<_> = files.iter().map(|(name, text)| project.write(name, text)).collect();
    inputs.add(paths.last().unwrap()).unwrap();
    inputs.specs.last().unwrap().unit(None, false).map_err(|error| error.to_string())
}

fn options(used: &str, user: &str) -> String {
    let unit = compile(&[
        ("Used.hit", used),
        ("User.hit", &format!("{user} use \"Used.hit\"; data User {{}}")),
    ])
    .unwrap();
    let line = unit.agda.lines().find_map(|line| line.strip_prefix("{-# OPTIONS ")).unwrap();
    line.trim_end_matches(" #-}").to_owned()
}

#[track_caller]
fn assert_refused(files: &[(&str, &str)], words: &[&str]) {
    let said = compile(files).err().expect("a refusal");
    assert!(
        said.matches("error: ").count() == 1 && words.iter().all(|word| said.contains(word)),
        "{said}"
    );
}

#[test]
fn the_theory_follows_from_the_used_specs() {
    assert_eq!(options("data Two { a: Self }", ""), "--without-K --safe");
    assert_eq!(options(CIRCLE, ""), "--without-K --rewriting");
    assert_eq!(options("extern \"M\" { A: Set }", ""), "--without-K");
    assert_eq!(options(&format!("#![backend = \"cubical\"] {CIRCLE}"), ""), "--cubical --safe");
    let guarded = "#![options = \"--safe --guardedness --exact-split\"] extern \"M\" { A: Set }";
    assert_eq!(options(guarded, ""), "--without-K --guardedness --safe");
}

#[test]
fn theories_that_do_not_mix() {
    let used = ("Circle.hit", CIRCLE);
    let user = |setting: &str| format!("#![{setting}]\nuse \"Circle.hit\"; data User {{}}");
    assert_refused(
        &[used, ("User.hit", &user("backend = \"cubical\""))],
        &["User.hit:2:5", "rewrite back end"],
    );
    assert_refused(
        &[used, ("User.hit", &user("paths = \"P\""))],
        &["User.hit:2:5", "path operations"],
    );
    assert_refused(&[used, ("User.hit", &user("options = \"--safe\""))], &["--rewriting"]);
}

#[test]
fn options_that_weaken_a_check() {
    for option in [
        "--type-in-type",
        "--with-K",
        "--sized-types",
        "-W ignore",
        "-WnoRewriteVariablesNotBoundByLHS",
        "#-}",
    ] {
        assert_refused(
            &[("A.hit", &format!("#![options = \"{option}\"] data A {{}}"))],
            &["cannot have the option"],
        );
    }
}

#[test]
fn a_mistake_is_shown_in_the_file_that_has_it() {
    let user = ("User.hit", "use \"lib/Used.hit\"; data User { u: Used -> Self }");
    assert_refused(&[("lib/Used.hit", "data Used { a: Nta }"), user], &["Used.hit:1:16", "`Nta`"]);
    assert_refused(&[user], &["User.hit:1:5", "there is no"]);
    assert_refused(
        &[("lib/Used.hit", "use \"../User.hit\"; data Used {}"), user],
        &["Used.hit:1:5", "in turn"],
    );
}

#[test]
fn a_name_of_two_used_specs_is_wrong_only_where_it_is_written() {
    let files = |user| {
        [("A.hit", "def T: Set = Nat;"), ("B.hit", "def T: Set = Bool;"), ("User.hit", user)]
    };
    assert!(compile(&files("use \"A.hit\"; use \"B.hit\"; data User {}")).is_ok());
    assert_refused(
        &files("use \"A.hit\"; use \"B.hit\"; data User(t: T) {}"),
        &["two of the used specs"],
    );
}

#[test]
fn a_missing_name_is_looked_for_nearby() {
    let user = "data Disc { rim: Circle -> Self }";
    assert_refused(
        &[("shapes/Circle.hit", CIRCLE), ("Disc.hit", user)],
        &["write `use \"shapes/Circle.hit\";`"],
    );
    let blocks = format!("hit! {{ {CIRCLE} }} hit! {{ {user} }}");
    assert_refused(&[("lib.rs", &blocks)], &["another `hit!` block"]);
}

#[test]
fn a_block_uses_specs_from_the_folder_of_its_package() {
    let block = "hit! { use \"specs/Circle.hit\"; data Disc { rim: Circle -> Self } }";
    let unit = compile(&[("Cargo.toml", ""), ("specs/Circle.hit", CIRCLE), ("src/lib.rs", block)])
        .unwrap();
    assert_eq!(unit.uses[0].name(), "Circle");
}

mod in_the_macro {
    hit::hit! {
        use "examples/spaces/specs/Disc.hit";
        #[allow(missing_docs, clippy::module_name_repetitions)]
        pub data Cone { tip: Disc -> Self }
        #[cfg(any(target_os = "none", not(test)))]
        pub data Absent { gone: Self }
    }
    hit::include_hit!("examples/spaces/specs/Globe.hit");

    /// This would clash with the type above, had its `cfg` been dropped.
    struct Absent;

    #[test]
    fn the_used_modules_are_in_the_model() {
        let names = |module: &hit::model::Module| {
            module.uses.iter().map(|used| used.name).collect::<Vec<_>>()
        };
        assert_eq!([names(Cone::MODULE), names(Globe::MODULE)], [["Circle", "Disc"]; 2]);
        assert_eq!(size_of::<Absent>(), 0);
    }
}
