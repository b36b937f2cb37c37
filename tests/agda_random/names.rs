//! Names that a spec may use and that are likely to trip up generated Agda.

use crate::random::Random;
use crate::spec::Spec;
use crate::term::{Term, Var};

pub const STRINGS: &[&str] = &["", "a", "\"\\", "-} {- --", "\n\t\u{1}2", "é→𝔸", "\u{202e}\u{e}H"];

#[rustfmt::skip]
pub const DOCS: &[&str] = &[
    "Plain.", "-} {- unbalanced", "{-# OPTIONS --type-in-type #-}", "| --| -- λ → \"", "",
    "\ttab \\end{code}",
];

const TAME: &[&str] = &["a", "b", "m", "n", "p", "q", "u", "v", "A", "B", "f", "g"];

/// Fit for a declaration or a binder.
#[rustfmt::skip]
const HOSTILE: &[&str] = &[
    "C", "P", "x", "y", "ℓ", "ap", "apd", "transport", "sym", "refl", "Prelude", "to", "as", "I",
    "J", "i", "j", "e", "methods", "prop", "set", "fst", "snd", "Nat", "lzero", "lsuc", "isSet",
    "Square", "PathP", "transp", "i0", "type", "loop", "x_y", "Σ", "Agda", "Hit", "Either", "hcomp",
];

/// Fit for a binder only.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "where", "let", "in", "module", "open", "record", "field", "with", "forall", "postulate",
    "rewrite", "λ", "Prop", "Set1", "_x", "x_1", "x__y", "x_", "r#do", "β", "c", "if", "then",
];

const OVERLOADS: &[&str] = &["zero", "suc", "nil", "cons", "true", "just", "left", "tt"];

#[rustfmt::skip]
const SPELLINGS: &[&str] = &[
    "_+_", "_*_", "_∷_", "_,_", "_∙_", "_≡_", "_⊔_", "_∨_", "~_", "-_", "_-_", "_!", "∣_∣", "[_]",
    "⟨_,_⟩", "_[_]", "if_then_else_", "_⊗_", "[]", "⊤", "x′", "ℓ′", "ap₂", "symᵈ", "ap-∙", "S¹",
];

#[derive(Clone)]
pub struct Name {
    pub var: Var,
    pub rust: String,
    pub agda: String,
    pub fixity: Option<String>,
}

/// The names of a spec's declarations.
#[derive(Clone)]
pub struct Names {
    pub declared: Vec<Name>,
    pub hostile: bool,
}

impl Names {
    pub fn random(spec: &Spec, random: &mut Random) -> Self {
        // A declaration would shadow the built-in for the rest of the spec.
        let mut needed = Vec::new();
        spec.each(|part| {
            if let Term::Former(name, _) | Term::Operation(name, ..) = part {
                needed.push(*name);
            }
        });
        let mut names = Self { declared: Vec::new(), hostile: random.percent(60) };
        for var in spec.names() {
            let name = loop {
                let name = names.propose(spec, &var, random);
                let shadows = needed.contains(&&*name.rust) && !OVERLOADS.contains(&&*name.rust);
                if !shadows && names.declared.iter().all(|other| can_coexist(spec, &name, other)) {
                    break name;
                }
            };
            names.declared.push(name);
        }
        names
    }

    fn propose(&self, spec: &Spec, var: &Var, random: &mut Random) -> Name {
        let is_constructor = spec.owner(var).is_some();
        let earlier: Vec<&Name> =
            self.declared.iter().filter(|name| spec.owner(&name.var).is_some()).collect();
        let rust = match random.below(10) {
            0..3 if is_constructor && !earlier.is_empty() => random.pick(&earlier).rust.clone(),
            3 if is_constructor => random.pick(OVERLOADS).into(),
            4 if self.hostile && !earlier.is_empty() => format!("c{}", random.pick(&earlier).rust),
            5..9 if self.hostile => random.pick(HOSTILE).into(),
            _ => format!("{}{}", if is_constructor { "k" } else { "T" }, self.declared.len()),
        };
        let agda =
            if random.percent(18) { random.pick(SPELLINGS).into() } else { rust.replace('_', "-") };
        let is_operator = agda.starts_with('_') || agda.ends_with('_');
        let fixity = (is_operator && random.percent(65)).then(|| {
            let side = random.pick(&["infix", "infixl", "infixr"]);
            format!("{side} = {}", random.pick(&[0, 4, 5, 6, 20, 30, 40]))
        });
        Name { var: var.clone(), rust, agda, fixity }
    }

    pub fn get(&self, var: &Var) -> Option<&Name> {
        self.declared.iter().find(|name| name.var == *var)
    }

    pub fn is_overloaded(&self, rust: &str) -> bool {
        let declared = self.declared.iter().filter(|name| name.rust == rust).count();
        declared + usize::from(OVERLOADS.contains(&rust)) > 1
    }

    /// Whether another constructor has the same name in Agda.
    pub fn is_shared(&self, name: &Name) -> bool {
        self.declared.iter().any(|other| other.var != name.var && other.agda == name.agda)
    }

    /// A name for a binder.
    pub fn bound(&self, random: &mut Random) -> String {
        let declared = &self.declared[random.below(self.declared.len())].rust;
        match random.below(10) {
            0..3 if self.hostile => random.pick(HOSTILE).into(),
            3..6 if self.hostile => random.pick(RESERVED).into(),
            6..8 if self.hostile => {
                format!("{}{declared}", random.pick(&["", "c", "c", "rec", "β"]))
            }
            _ => random.pick(TAME).into(),
        }
    }
}

/// Only constructors of different blocks share a name. In Agda, neither may then be postulated or
/// inductive-inductive, and the name has one fixity.
fn can_coexist(spec: &Spec, first: &Name, second: &Name) -> bool {
    match (spec.owner(&first.var), spec.owner(&second.var)) {
        (Some(one), Some(other)) if one.block != other.block => {
            let fixities = first.fixity.as_ref().zip(second.fixity.as_ref());
            let one_fixity = fixities.is_none_or(|(first, second)| first == second);
            let is_plain = |data| !spec.is_higher(data) && !spec.is_inductive_inductive(data);
            first.agda != second.agda || one_fixity && is_plain(one) && is_plain(other)
        }
        _ => first.rust != second.rust && first.agda != second.agda,
    }
}
