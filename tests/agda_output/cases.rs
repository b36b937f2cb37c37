//! Agda judges the specs under `tests/cases`. A spec `X.hit` may have a client `XUse.agda` beside it.

use std::fs;
use std::path::{Path, PathBuf};

use hit_core::files::Inputs;
use hit_testkit::{Backend, Project, files, stem};

pub fn folder(group: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(group)
}

/// Checks the group's modules and clients.
fn check_with_clients(group: &str, backend: Backend, options: &[&str]) {
    let project = Project::new();
    project.copy_agda(folder(group));
    project.generate(folder(group), backend).unwrap();
    let sources = [files(folder(group), "hit"), files(folder(group), "agda")].concat();
    let modules: Vec<String> = sources.iter().map(|path| stem(path)).collect();
    project.judge_all(&modules, backend, options).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn the_papers_schema() {
    check_with_clients("paper", Backend::Rewrite, &["--confluence-check"]);
}

#[test]
fn records() {
    check_with_clients("records", Backend::Rewrite, &["--confluence-check"]);
}

#[test]
fn higher_paths() {
    check_with_clients("higher", Backend::Rewrite, &["--confluence-check"]);
}

#[test]
#[ignore = "slow"]
fn corners_of_the_language() {
    check_with_clients("more", Backend::Rewrite, &["--confluence-check"]);
}

#[test]
#[ignore = "slow"]
fn hostile_names_and_inference() {
    check_with_clients("trust", Backend::Rewrite, &[]);
    check_with_clients("trust-cubical", Backend::Cubical, &[]);
}

#[test]
#[ignore = "slow"]
fn blocks() {
    check_with_clients("mutual", Backend::Rewrite, &[]);
}

#[test]
#[ignore = "slow"]
fn cubical_blocks() {
    check_with_clients("mutual-cubical", Backend::Cubical, &[]);
}

#[test]
fn eliminators_of_libraries() {
    check_with_clients("eliminators", Backend::Rewrite, &[]);
    check_with_clients("eliminators-cubical", Backend::Cubical, &[]);
}

#[test]
#[ignore = "slow"]
fn theorems() {
    check_with_clients("theorems", Backend::Rewrite, &[]);
}

#[test]
fn cubical_theorems() {
    check_with_clients("theorems-cubical", Backend::Cubical, &[]);
}

#[test]
fn theorems_check_alone_and_under_exact_split() {
    let (project, modules) = alone(&["theorems"], Backend::Rewrite, "");
    project
        .judge_all(&modules, Backend::Rewrite, &["--exact-split"])
        .unwrap_or_else(|said| panic!("{said}"));
}

#[test]
#[ignore = "slow"]
fn large_types_of_real_libraries() {
    check_with_clients("large", Backend::Rewrite, &[]);
}

#[test]
#[ignore = "slow"]
fn with_the_users_path_operations() {
    let project = Project::new();
    project.copy_agda(folder("paths"));
    project.generate(folder("paths"), Backend::Rewrite).unwrap();
    let text = fs::read_to_string(folder("paths/Borrowed.hit")).unwrap();
    project.write("Alone.agda", hit::to_agda(&format!("#![module = \"Alone\"] {text}")).unwrap());
    project.assert_checks(&["BorrowedUse", "Alone"], Backend::Rewrite);
}

#[test]
fn cubical() {
    check_with_clients("cubical", Backend::Cubical, &[]);
}

/// Writes the self-contained texts into a folder that has no prelude.
fn alone(groups: &[&str], backend: Backend, except: &str) -> (Project, Vec<String>) {
    let (project, mut inputs) = (Project::new(), Inputs::default());
    // What a module imports has to be in the same theory.
    let theory = if backend == Backend::Cubical { "--cubical" } else { "--without-K" };
    for file in groups.iter().flat_map(|group| files(folder(group), "agda")) {
        let text = fs::read_to_string(&file).unwrap().replace("--without-K", theory);
        project.write(file.file_name().unwrap(), text);
    }
    let specs = groups.iter().flat_map(|group| files(folder(group), "hit"));
    specs.filter(|spec| stem(spec) != except).for_each(|spec| inputs.add(&spec).unwrap());
    let mut modules = Vec::new();
    for spec in &inputs.specs {
        let unit = spec.unit(Some(backend), false).unwrap();
        let is_native = !unit.agda.contains("\npostulate\n") && unit.agda.contains("--cubical");
        assert_eq!(is_native, backend == Backend::Cubical, "{}", unit.module.name());
        project.write(unit.module.path(), &unit.agda);
        modules.push(unit.module.name().to_owned());
    }
    (project, modules)
}

#[test]
#[ignore = "slow"]
fn rewrite_modules_check_alone() {
    let (project, modules) = alone(&["paper", "higher"], Backend::Rewrite, "");
    project.assert_checks(&modules, Backend::Rewrite);
}

/// Their types take Agda long, and are checked above. Here only the lemmas that they carry matter.
#[test]
#[ignore = "slow"]
fn larger_modules_carry_every_lemma_that_they_need() {
    let (project, _) = alone(&["more"], Backend::Rewrite, "");
    for module in ["Coherent", "Composite", "Congruence", "Hub"] {
        project.judge(module, &["--only-scope-checking"]).unwrap();
    }
}

#[test]
#[ignore = "slow"]
fn cubical_modules_check_alone() {
    // `Composite` joins paths where the cubical back end cannot.
    let (project, modules) =
        alone(&["paper", "records", "higher", "more"], Backend::Cubical, "Composite");
    project.assert_checks(&modules, Backend::Cubical);
}

#[test]
fn what_is_false_does_not_check() {
    let project = Project::new();
    project.generate(folder("paper"), Backend::Rewrite).unwrap();
    project.copy_agda(folder("unprovable"));
    let claims = files(folder("unprovable"), "agda");
    assert!(!claims.is_empty());
    for claim in claims {
        let text = fs::read_to_string(&claim).unwrap();
        let reason = text.lines().find_map(|line| line.strip_prefix("-- Agda says: ")).unwrap();
        let said = project.judge(&stem(&claim), &[]).expect_err(&stem(&claim));
        let said = said.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(said.contains(reason) && said.contains(&stem(&claim)), "{said}");
    }
}

#[test]
fn a_wrong_extern_type_does_not_check() {
    let project = Project::new();
    project.copy_agda(folder("paper"));
    let spec = "extern \"Arithmetic\" { twelve: Bool } data D { a: D }";
    project.generate(project.write("Wrong.hit", spec), Backend::Rewrite).unwrap();
    let said = project.judge("Wrong", &[]).unwrap_err();
    assert!(said.contains("twelve has type Bool"), "{said}");
}

#[test]
fn specs_use_each_other() {
    let (project, alone) = (Project::new(), Project::new());
    project.copy_agda(folder("project"));
    for spec in ["Diamond.hit", "Replaced.hit"] {
        project.generate(folder("project").join(spec), Backend::Rewrite).unwrap();
    }
    project.assert_checks(&["Diamond", "ReplacedUse"], Backend::Rewrite);

    alone.copy_agda(folder("project"));
    alone.write(
        "Diamond.agda",
        hit::to_agda(
            &fs::read_to_string(folder("project/Diamond.hit"))
                .unwrap()
                .replace("use \"", "use \"tests/cases/project/")
                .replacen("//", "#![module = \"Diamond\"] //", 1),
        )
        .unwrap(),
    );
    alone.assert_checks(&["Diamond"], Backend::Rewrite);
}

#[test]
fn the_example_of_several_specs() {
    let project = Project::new();
    project.copy_agda("examples/spaces");
    project.generate("examples/spaces/specs/Globe.hit", Backend::Rewrite).unwrap();
    project.assert_checks(&["Mirror"], Backend::Rewrite);
}

#[test]
fn generated_modules_import_each_other() {
    let project = Project::new();
    let spec = r#"
        #![rewriting]
        extern "Circle" { Circle: Set, base: Circle }
        extern "Bag" { Bag: Set -> Set, #[agda = "_∷_", infixl = 3] add: {A: Set} -> A -> Bag A -> Bag A }
        data Based: Bag Circle -> Set { twice(b: Bag Circle): Based (add base (add base b)) }
    "#;
    project.generate(folder("paper"), Backend::Rewrite).unwrap();
    project.generate(project.write("Based.hit", spec), Backend::Rewrite).unwrap();
    project.assert_checks(&["Based"], Backend::Rewrite);
}
