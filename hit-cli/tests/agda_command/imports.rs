//! A module that postulates holds its imports to what the postulates assume of them.
//!
//! In each case the honest import checks. The dishonest one would make `V` hold all of its own
//! universe, or `loop` equal to `refl`.

use crate::call::hit;
use hit_testkit::Project;

const SETS: &str = "data V: Set { sup(A: U): (El A -> V) -> V, loop(v: V): v == v }";
const SMALL: &str = "open import Agda.Builtin.Unit\nU : Set\nU = ⊤\nEl : U → Set\nEl _ = ⊤\n";
const LARGE: &str = "U : Set₁\nU = Set\nEl : U → Set\nEl A = A\n";

fn write_module(project: &Project, name: &str, body: &str) {
    let text = format!("{{-# OPTIONS --without-K #-}}\nmodule {name} where\n{body}");
    project.write(format!("{name}.agda"), text);
}

fn generate(project: &Project, spec: &str) {
    hit(project, &["gen", spec, "--out", "."], "").success();
}

/// `V.hit` checks over the `honest` text of `Lib`, and Agda refuses it over the other.
fn assert_only_honest_checks(project: &Project, honest: &str, dishonest: &str) {
    generate(project, "V.hit");
    write_module(project, "Lib", honest);
    project.judge("V", &[]).unwrap();
    write_module(project, "Lib", dishonest);
    project.judge("Lib", &[]).unwrap();
    let said = project.judge("V", &[]).unwrap_err();
    assert!(said.contains("V.agda"), "{said}");
}

#[test]
fn an_extern_of_a_used_spec() {
    let project = Project::new();
    project.write("Names.hit", "extern \"Lib\" { U: Set, El: U -> Set }");
    project.write("V.hit", format!("use \"Names.hit\"; {SETS}"));
    assert_only_honest_checks(&project, SMALL, LARGE);
}

#[test]
fn an_extern_that_is_a_macro() {
    let project = Project::new();
    project.write("V.hit", format!("extern \"Lib\" {{ U: Set, El: U -> Set }} {SETS}"));
    let two_faced = "open import Agda.Builtin.List
open import Agda.Builtin.Reflection
open import Agda.Builtin.Unit
macro
  U : Term → TC ⊤
  U hole = bindTC (inferType hole) λ where
    (agda-sort (lit 0)) → unify hole (def (quote ⊤) [])
    _ → unify hole (agda-sort (lit 0))
El : Set → Set
El A = A
";
    assert_only_honest_checks(&project, SMALL, two_faced);
}

#[test]
fn an_extern_with_a_level_that_the_spec_leaves_out() {
    let project = Project::new();
    let sets = SETS.replace("V: Set", "V: Set 1");
    project.write("V.hit", format!("extern \"Lib\" {{ U: Set 1, El: U -> Set 1 }} {sets}"));
    let honest = "U : Set₁\nU = Set\nEl : U → Set₁\nEl A = A → Set\n";
    let polymorphic = "open import Agda.Primitive\nU : {ℓ : Level} → Set (lsuc ℓ)\nU {ℓ} = Set ℓ\n\
        El : Set₁ → Set₁\nEl A = A\n";
    assert_only_honest_checks(&project, honest, polymorphic);
}

#[test]
fn a_used_spec_that_changed_later() {
    let project = Project::new();
    project.write("Lib.hit", "def U: Set = Unit; def El(A: U): Set = Unit;");
    project.write("V.hit", format!("use \"Lib.hit\"; {SETS}"));
    generate(&project, "V.hit");
    project.judge("V", &[]).unwrap();
    project.write("Lib.hit", "def U: Set 1 = Set; def El(A: U): Set = A;");
    generate(&project, "Lib.hit");
    assert!(project.judge("V", &[]).unwrap_err().contains("V.agda"));
}

#[test]
fn a_wrong_path_operation() {
    let project = Project::new();
    project.write("V.hit", "#![paths = \"Lib\"] data Circle { base: Self, loop: base == base }");
    let with_ap = |ap: &str| {
        format!(
            "open import Agda.Builtin.Equality
sym : ∀ {{a}} {{A : Set a}} {{x y : A}} → x ≡ y → y ≡ x
sym refl = refl
_∙_ : ∀ {{a}} {{A : Set a}} {{x y z : A}} → x ≡ y → y ≡ z → x ≡ z
refl ∙ q = q
transport : ∀ {{a b}} {{A : Set a}} (P : A → Set b) {{x y : A}} → x ≡ y → P x → P y
transport P refl u = u
ap : ∀ {{a b}} {{A : Set a}} {{B : Set b}} (f : A → B) {ap}
"
        )
    };
    // A self-contained module has no prelude that could object first.
    project.write("V.agda", hit(&project, &["gen", "V.hit"], "").success());
    write_module(&project, "Lib", &with_ap("{x y : A} → x ≡ y → f x ≡ f y\nap f refl = refl"));
    project.judge("V", &[]).unwrap();
    write_module(&project, "Lib", &with_ap("{x : A} → x ≡ x → f x ≡ f x\nap f _ = refl"));
    project.judge("Lib", &[]).unwrap();
    assert!(project.judge("V", &[]).unwrap_err().contains("V.agda"));
}

#[test]
fn nothing_is_postulated_over_an_import_that_is_not_found() {
    let project = Project::new();
    write_module(&project, "Lib", "open import Base\nU : Type\nU = Set\nEl : U → Set\nEl A = A\n");
    let source = "{-# OPTIONS --without-K #-}\nmodule V where\nopen import Agda.Builtin.Equality\n\
        open import Lib\ndata V : Set₁ where\n  sup : (A : U) → (El A → V) → V\n  loop : (v : V) → v ≡ v\n";
    project.write("source/V.agda", source);
    let call = ["gen", "source/V.agda", "--include", ".", "--out", "."];
    assert!(hit(&project, &call, "").failure(1).contains("`Base`"));
    write_module(&project, "Base", "Type : Set₂\nType = Set₁\n");
    hit(&project, &call, "").success();
    project.judge("V", &[]).unwrap();
}
