//! Hand-written Agda that a spec sees only by its types, which are always stated truthfully.

use hit::Backend;

use super::constructors::Family;
use super::features::Feature;
use super::types::Type;
use super::writer::{Known, Writer};
use crate::batch::Batch;

const DEFINED: &str = "Defined";
const ASSUMED: &str = "Assumed";
pub const MODULES: &[&str] = &[DEFINED, ASSUMED];

/// Each type comes with `some…: it`, `count…: it -> Nat` and `Over…: it -> Set`.
const TYPES: &[(&str, &str, Feature)] = &[
    (ASSUMED, "Hue", Feature::ExternPostulate),
    (DEFINED, "Axis", Feature::ExternData),
    (DEFINED, "Token", Feature::ExternUnitRecord),
    (DEFINED, "Tokens", Feature::ExternRecordOfUnits),
    (DEFINED, "Hidden", Feature::ExternImplicitAlias),
];

/// Each has its module, its header and its constructors.
const EXISTING: &[(&str, &str, &[&str])] = &[
    (DEFINED, "Turn", &["near: Self", "far: Self", "round(times: Nat): Self"]),
    (
        DEFINED,
        "Chain(A: Set): Nat -> Set",
        &["end: Self 0", "link {m: Nat}: A -> Self m -> Self (suc m)"],
    ),
    (DEFINED, "Bush(A: Set)", &["twig: A -> Self", "fork: List Self -> (Nat -> Self) -> Self"]),
    (
        "Agda.Builtin.Maybe",
        "Maybe {a: Level} (A: Set a): Set a",
        &["nothing: Self", "just: A -> Self"],
    ),
];

pub fn write_modules(batch: &Batch) {
    let option = if batch.backend == Backend::Cubical { "--cubical" } else { "--without-K" };
    for (module, safety, body) in [
        (DEFINED, " --safe", include_str!("Defined.agda.in")),
        (ASSUMED, "", include_str!("Assumed.agda.in")),
        ("OwnPaths", " --safe", include_str!("OwnPaths.agda.in")),
    ] {
        batch.write(
            module,
            &format!("{{-# OPTIONS {option}{safety} #-}}\nmodule {module} where\n{body}"),
        );
    }
}

impl Writer {
    pub fn imports(&mut self) -> String {
        let mut text = String::new();
        if self.sometimes(4, Feature::OwnPathOperations) {
            text += "#![paths = \"OwnPaths\"]\n";
        }
        if self.random.percent(40) {
            let (module, name, feature) = self.random.pick(TYPES);
            self.note(feature);
            text += &format!("extern \"{module}\" {{ {} }}\n", self.entries(name).join(", "));
        }
        text
    }

    /// A `data` that Agda already has, and the number of its constructors.
    pub fn existing_data(&mut self) -> (String, usize) {
        let (module, header, constructors) = self.random.pick(EXISTING);
        let names = constructors.iter().filter_map(|line| line.split([':', '(', ' ']).next());
        self.shareable.extend(names.map(String::from));
        let attributes = self.attributes(&Family::default()) + &self.stem();
        let data = format!("{attributes}data {header} {{ {} }}", constructors.join(", "));
        (format!("extern \"{module}\" {{ {data} }}\n"), constructors.len())
    }

    fn entries(&mut self, name: &str) -> Vec<String> {
        let ty = Type::Opaque { text: name.into(), level: "lzero".into() };
        let mut entries = vec![self.entry(name.into(), "Set", Type::set())];
        // Agda applies a variable of this type to a meta, unless the spec knows to pass one on.
        if name == "Hidden" {
            entries[0] += " = {m: Nat} -> Nat";
        }
        if self.random.percent(30) {
            entries.push(self.entry(format!("some{name}"), name, ty.clone()));
        }
        if self.sometimes(30, Feature::ExternFunction) {
            let function = Type::function(false, ty.clone(), Type::Nat);
            entries.push(self.entry(format!("count{name}"), &format!("{name} -> Nat"), function));
        }
        if self.sometimes(30, Feature::ExternFamily) {
            let family = Type::function(false, ty, Type::set());
            entries.push(self.entry(format!("Over{name}"), &format!("{name} -> Set"), family));
        }
        entries
    }

    fn entry(&mut self, name: String, written_type: &str, ty: Type) -> String {
        let entry = format!("{name}: {written_type}");
        self.scope.push(Known { name, ty });
        entry
    }
}
