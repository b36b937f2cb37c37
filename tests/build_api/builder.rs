//! `hit::Build`, outside a build script. `reruns.rs` runs it inside one.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use hit::{Backend, Build};
use hit_testkit::{Project, files};

const CIRCLE: &str = "data Circle { base: Circle, loop: base == base }";

hit::hit! { data Circle { base: Circle, loop: base == base } }

fn build(project: &Project) -> Build {
    let mut build = Build::new();
    build.out_dir(project.path().join("out"));
    build
}

fn relative(project: &Project, paths: &[PathBuf]) -> Vec<String> {
    let name = |path: &PathBuf| {
        path.strip_prefix(project.path().join("out")).unwrap().to_string_lossy().replace('\\', "/")
    };
    paths.iter().map(name).collect()
}

fn read(project: &Project, name: &str) -> String {
    fs::read_to_string(project.path().join("out").join(name)).unwrap()
}

#[test]
fn a_folder_of_specs_becomes_a_library() {
    let project = Project::new();
    project.write("specs/Circle.hit", CIRCLE);
    project.write(
        "specs/deep/any name.hit",
        format!("#![module = \"Shapes.Round\"] #![backend = \"cubical\"] {CIRCLE}"),
    );
    project.write("specs/.#Circle.hit", "an editor's lock");
    project.write("specs/notes.txt", "no spec");
    let specs = project.path().join("specs");
    let paths = build(&project)
        .dir(&specs)
        .file(specs.join("Circle.hit"))
        .agda_lib("shapes")
        .depend("cubical")
        .flags("--guardedness")
        .generate()
        .unwrap();
    let expected = [
        "Circle.agda",
        "Hit/Cubical.agda",
        "Hit/Prelude.agda",
        "Shapes/Round.agda",
        "shapes.agda-lib",
    ];
    assert_eq!(relative(&project, &paths), expected);
    assert!(expected.iter().all(|name| read(&project, name).starts_with("-- @generated")));
    assert!(read(&project, "Shapes/Round.agda").contains("open import Hit.Cubical"));
    let library = read(&project, "shapes.agda-lib");
    assert!(library.ends_with("depend: cubical\nflags: --without-K --guardedness\n"), "{library}");
}

#[test]
fn every_kind_of_input_gives_the_same_module() {
    let rust = format!(
        r##"// hit! {{ data InComment {{}} }}
        macro_rules! later {{ ($name:ident) => {{ hit! {{ data $name {{}} }} }} }}
        fn f<'a>(x: &'a str) -> (char, u8, &'a str) {{ let _ = r#"hit! {{ "# ; ('}}', b'"', "hit! {{") }}
        mod inner {{ hit::hit!({CIRCLE}); }}"##
    );
    let [from_spec, from_rust, from_constant] = [(); 3].map(|()| Project::new());
    build(&from_spec).file(from_spec.write("Circle.hit", CIRCLE)).generate().unwrap();
    let paths = build(&from_rust).file(from_rust.write("lib.rs", rust)).generate().unwrap();
    build(&from_constant).module(Circle::MODULE).generate().unwrap();
    assert_eq!(relative(&from_rust, &paths), ["Circle.agda", "Hit/Prelude.agda"]);
    assert_eq!(read(&from_spec, "Circle.agda"), read(&from_rust, "Circle.agda"));
    assert_eq!(read(&from_spec, "Circle.agda"), read(&from_constant, "Circle.agda"));
    assert_eq!(hit::to_agda(CIRCLE).unwrap(), Circle::AGDA);
}

#[test]
fn only_changed_files_are_rewritten() {
    let project = Project::new();
    let spec = project.write("Circle.hit", CIRCLE);
    let paths = build(&project).file(&spec).generate().unwrap();
    for path in &paths {
        fs::File::options()
            .write(true)
            .open(path)
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
    }
    project.write("Circle.hit", CIRCLE.replace("loop", "turn"));
    assert_eq!(build(&project).file(&spec).generate().unwrap(), paths);
    let untouched =
        |path: &PathBuf| fs::metadata(path).unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
    assert_eq!(paths.iter().map(untouched).collect::<Vec<_>>(), [false, true]);
    assert_eq!(
        fs::read_dir(project.path().join("out")).unwrap().count(),
        3,
        "a temporary file is left"
    );
}

/// The error of a build that must not have written a module.
fn refusal(project: &Project, build: &Build) -> String {
    let before = files(project.path(), "agda");
    let error = build.generate().unwrap_err();
    assert_eq!(files(project.path(), "agda"), before);
    format!("{error:?}")
}

#[test]
fn nothing_is_written_if_any_spec_is_refused() {
    let project = Project::new();
    let good = project.write("Circle.hit", CIRCLE);
    let bad = project.write("lib.rs", "fn f() {}\nhit! {\n    data D { a: Nta -> D }\n}");
    let said = refusal(&project, build(&project).file(good).file(bad).file("no/such.hit"));
    assert!(
        said.contains("lib.rs:3:17") && said.contains("3 |     data D { a: Nta -> D }"),
        "{said}"
    );
    assert!(said.contains("cannot read `no/such.hit`"), "{said}");
}

#[test]
fn two_specs_cannot_generate_one_module() {
    let project = Project::new();
    let (first, second) =
        (project.write("a/Circle.hit", CIRCLE), project.write("b/circle.hit", CIRCLE));
    let said = refusal(&project, build(&project).file(first).file(second));
    assert!(said.contains("two specs generate") && said.contains("Circle.hit and"), "{said}");
}

#[test]
fn a_file_written_by_hand_is_never_overwritten() {
    let project = Project::new();
    project.write("out/Hit/Prelude.agda", "module Hit.Prelude where");
    let said = refusal(&project, build(&project).module(Circle::MODULE));
    assert!(said.contains("no `@generated` header"), "{said}");
    assert_eq!(read(&project, "Hit/Prelude.agda"), "module Hit.Prelude where");
}

#[test]
fn wrong_settings_are_errors() {
    let project = Project::new();
    assert!(refusal(&project, &build(&project)).contains("nothing to generate"));
    assert!(
        refusal(&project, build(&project).module(Circle::MODULE).depend("a"))
            .contains("`agda_lib`")
    );
    assert!(
        refusal(&project, build(&project).module(Circle::MODULE).backend(Backend::Cubical))
            .contains("another back end")
    );
    assert!(
        refusal(&project, build(&project).module(Circle::MODULE).agda_lib("../up"))
            .contains("cannot name")
    );
    assert!(
        refusal(&project, build(&project).file(Path::new("src/model.rs")))
            .contains("no `hit!` block")
    );
}
