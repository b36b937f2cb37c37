//! Our positivity and universe rules against Agda's own, on declarations without paths.
//!
//! Each declaration is written twice, as a spec and as a native `data`, without our compiler.
//! None has a nested occurrence or a changed parameter, which Agda allows and we do not.

use hit_core::files::{Source, Spec};
use hit_testkit::Project;

use crate::random::Random;
use crate::{Tally, seeds, setting};

const DECLARATIONS: u64 = 50;

/// Definitions through which the type can occur positively, negatively, or not at all.
const SPEC_PREAMBLE: &str = "\
def To {l: Level} (X: Set l): Set l = Nat -> X;
def From {l: Level} (X: Set l): Set l = X -> Nat;
def Skip {l: Level} (X: Set l): Set = Nat;
";

const AGDA_PREAMBLE: &str = "\
{-# OPTIONS --without-K --safe #-}
module Preamble where
open import Agda.Primitive public using (Level; lzero; lsuc) renaming (_⊔_ to lmax)
open import Agda.Builtin.Nat public
To From : {l : Level} → Set l → Set l
To X = Nat → X
From X = X → Nat
Skip : {l : Level} → Set l → Set
Skip X = Nat
";

const LEVELS: &[&str] = &["lzero", "(lsuc lzero)", "a", "(lsuc a)", "(lmax a (lsuc lzero))"];

/// Its terms are in the notation that the two languages share.
struct Declaration {
    parameter_level: &'static str,
    index: Option<&'static str>,
    level: &'static str,
    constructors: Vec<String>,
}

impl Declaration {
    fn random(random: &mut Random) -> Self {
        let mut this = Self {
            parameter_level: random.pick(&["lzero", "lzero", "a", "a", "(lsuc lzero)"]),
            index: random.pick(&[None, None, None, Some("Nat"), Some("Set"), Some("A")]),
            level: random.pick(LEVELS),
            constructors: Vec::new(),
        };
        for _ in 0..1 + random.below(2) {
            let mut ty =
                this.index.iter().map(|index| format!("(i : {index}) -> ")).collect::<String>();
            for _ in 0..1 + random.below(2) {
                ty += &format!("{} -> ", this.ty(random, 2));
            }
            this.constructors.push(ty + this.itself());
        }
        this
    }

    fn itself(&self) -> &'static str {
        if self.index.is_some() { "(D a A i)" } else { "(D a A)" }
    }

    fn ty(&self, random: &mut Random, depth: usize) -> String {
        let choice = random.below(if depth == 0 { 10 } else { 18 });
        let mut part = || self.ty(random, depth - 1);
        match choice {
            0..3 => "Nat".into(),
            3..5 => "A".into(),
            5..9 => self.itself().into(),
            9 => format!("(Set {})", random.pick(&["lzero", "a"])),
            10..14 => format!("({} -> {})", part(), part()),
            14 => format!("(To {})", part()),
            15 => format!("(From {})", part()),
            16 => format!("(Skip {})", part()),
            _ => format!("((X : Set) -> X -> {})", part()),
        }
    }

    fn header(&self) -> String {
        let index = self.index.iter().map(|index| format!("{index} -> ")).collect::<String>();
        format!("data D (a : Level) (A : Set {}) : {index}Set {}", self.parameter_level, self.level)
    }

    fn lines(&self, end: &str) -> String {
        let line = |(at, ty)| format!("  c{at} : {ty}{end}\n");
        self.constructors.iter().enumerate().map(line).collect()
    }

    fn spec(&self) -> String {
        format!("{SPEC_PREAMBLE}{} {{\n{}}}\n", self.header(), self.lines(","))
    }

    fn agda(&self, module: &str) -> String {
        format!(
            "{{-# OPTIONS --without-K --safe #-}}\nmodule {module} where\nopen import Preamble\n\
             {} where\n{}",
            self.header(),
            self.lines("")
        )
    }
}

/// The rule that Agda says is broken, by the name that we give it.
fn rule_cited(said: &str) -> Option<&'static str> {
    let said = said.split_whitespace().collect::<Vec<_>>().join(" ");
    if said.contains("not strictly positive") {
        return Some("not_strictly_positive");
    }
    let wordings = ["does not fit in the sort", "is not less or equal than"];
    wordings.iter().any(|wording| said.contains(wording)).then_some("universe_too_small")
}

#[test]
#[ignore = "slow"]
fn positivity_and_universes_agree_with_agda() {
    let (project, mut tally, mut valid) = (Project::new(), Tally::default(), Vec::new());
    project.write("Preamble.agda", AGDA_PREAMBLE);
    let count = setting("HIT_DECLARATIONS", DECLARATIONS) as usize;
    for seed in seeds().take(count) {
        let (declaration, module) =
            (Declaration::random(&mut Random::new(seed)), format!("Native{seed}"));
        let spec = declaration.spec();
        project.write(format!("{module}.agda"), declaration.agda(&module));
        let Err(error) = Spec::new(Source::new(&module, &spec)).inspect(None, |_| ()) else {
            valid.push((module, spec));
            continue;
        };
        let Err(said) = project.judge(&module, &[]) else {
            panic!("seed {seed}: Agda accepts what we refuse:\n{spec}\n{error}");
        };
        let ours: Vec<&str> = error.diagnostics().map(|found| found.kind()).collect();
        // With both rules broken, we may stop at positivity while Agda stops at the universe.
        let agrees = |rule: &&str| ours.contains(rule) || ours.contains(&"not_strictly_positive");
        let Some(rule) = rule_cited(&said).filter(agrees) else {
            panic!("seed {seed}: Agda refuses for another reason:\n{spec}\n{error}\n{said}");
        };
        tally.add(format!("both refuse, Agda for {rule}"), 1);
    }
    let imports: String = valid.iter().map(|(module, _)| format!("import {module}\n")).collect();
    project.write("Valid.agda", format!("module Valid where\n{imports}"));
    if let Err(said) = project.judge("Valid", &[]) {
        let culprit = valid.iter().find(|(module, _)| said.contains(&format!("{module}.agda")));
        let (module, spec) = culprit.unwrap_or_else(|| panic!("{said}"));
        panic!("{module}, named after its seed: we accept what Agda refuses:\n{spec}\n{said}");
    }
    tally.add("both accept", valid.len());
    tally.print(&format!("{count} declarations:"));
    if count >= DECLARATIONS as usize {
        assert!(tally.0.len() == 3 && !valid.is_empty(), "a verdict is missing: {:?}", tally.0);
    }
}
