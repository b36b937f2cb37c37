//! Asks Agda what a function gives, by writing a module of claims about it.

use std::fs;
use std::path::Path;

use hit_core::files::agda::{Verdict, place, write};
use hit_core::files::{self, SharedModule};

use super::{Error, Function, Session};
use crate::model::{Backend, ConstantKind, Data, Module};

/// An argument, and the result that the function is said to give. Both are bracketed terms.
pub(crate) type Claim<'c> = [&'c str; 2];

const FILE: &str = "HitClaims.agda";

/// The constructors that `ToAgda` writes, by their modules.
const BUILTINS: [(&str, &[&str]); 6] = [
    ("Agda.Builtin.Bool", &["true", "false"]),
    ("Agda.Builtin.Int", &["pos", "negsuc"]),
    ("Agda.Builtin.List", &["[]", "_∷_"]),
    ("Agda.Builtin.Maybe", &["nothing", "just"]),
    ("Agda.Builtin.Sigma", &["_,_"]),
    ("Agda.Builtin.Unit", &["tt"]),
];

/// What stands around a normal form in Agda's message.
const MARK: &str = "@@@";

pub(crate) struct Oracle<'o> {
    function: &'o Function,
    /// The module of the spec that has the type of the argument.
    spec: &'o hit_model::Module<'static>,
    session: Session,
}

impl Function {
    pub(crate) fn qualified_name(&self) -> String {
        format!("{}.{}", self.module, self.name)
    }
}

impl<'o> Oracle<'o> {
    pub fn new(function: &'o Function, spec: &'o Module) -> Result<Self, Error> {
        Ok(Self { function, spec, session: function.agda.session(&function.module, Some(spec))? })
    }

    /// The position of the first claim that does not hold by computation.
    pub fn first_false(&self, claims: &[Claim]) -> Result<Option<usize>, Error> {
        let name = self.function.qualified_name();
        let mut text = self.header(&claims.concat().join(" "));
        text += "record Claim {a} {A : Set a} (x y : A) (_ : Same x y) : Set where\n";
        let first = text.lines().count() + 1;
        text.extend(
            claims
                .iter()
                .map(|[argument, result]| format!("_ = Claim ({name} {argument}) {result} same\n")),
        );
        let verdict = self.run(&text)?;
        let Some(said) = verdict.messages.last().filter(|_said| !verdict.accepted) else {
            return self.session.require_accepted(&self.function.module, verdict).map(|()| None);
        };
        match place(said)
            .filter(|(file, _)| *file == Path::new(FILE))
            .and_then(|(_, line)| line.checked_sub(first))
        {
            Some(position) if said.split_whitespace().any(|word| word == "same") => {
                Ok(Some(position))
            }
            Some(position) => {
                let [argument, result] = claims[position.min(claims.len() - 1)];
                let headline =
                    format!("Agda cannot compare `{name} {argument}` with the fold's `{result}`");
                Err(files::Error::new(headline).note(said).help("the function has to take the type at the parameters that the fold has, and to give the type that `ToAgda` writes").into())
            }
            None => self.session.require_accepted(&self.function.module, verdict).map(|()| None),
        }
    }

    /// The normal form of the function's result. A macro that fails is the one way to have Agda print it.
    pub fn evaluate(&self, argument: &str) -> Result<String, Error> {
        let text = format!(
            "{}import Agda.Builtin.List as L\nimport Agda.Builtin.Reflection as R\nimport Agda.Builtin.Unit as U\nmacro\n  \
             printed : {{a : _}} {{A : Set a}} → A → R.Term → R.TC U.⊤\n  \
             printed x _ = R.bindTC (R.bindTC (R.quoteTC x) R.normalise) λ t →\n    \
             R.typeError (R.strErr \"{MARK}\" L.∷ R.termErr t L.∷ R.strErr \"{MARK}\" L.∷ L.[])\n\
             _ = printed ({} {argument})\n",
            self.header(&format!(
                "{argument} {}",
                BUILTINS.map(|(_, names)| names.join(" ")).join(" ").replace('_', "")
            )),
            self.function.qualified_name(),
        );
        let said = self.run(&text)?.messages.pop().unwrap_or_default();
        match said.split(MARK).nth(1) {
            Some(normal) => Ok(normal.split_whitespace().collect::<Vec<_>>().join(" ")),
            None => Err(files::Error::new(format!(
                "Agda cannot evaluate `{} {argument}`",
                self.function.qualified_name()
            ))
            .note(said)
            .into()),
        }
    }

    /// Constructors of `data` can share a name, and Agda takes the one that has the expected type.
    fn can_overload(&self, name: &str) -> bool {
        let mut types = [self.spec]
            .into_iter()
            .chain(self.spec.uses.iter().copied())
            .flat_map(|module| module.data);
        let is_postulated = |data: &Data| {
            data.constructors.iter().any(|it| it.dimension > 0)
                && data.constructors.iter().any(|it| it.name == name)
        };
        name != "refl" && (self.spec.backend == Backend::Cubical || !types.any(is_postulated))
    }

    fn run(&self, text: &str) -> Result<Verdict, Error> {
        let workspace = &self.session.workspace;
        write(&workspace.folder.join(FILE), text)?;
        Ok(workspace.run(self.function.agda.command.as_deref(), Path::new(FILE))?)
    }

    /// It has the options of the function's module, and the constructors in `terms` in scope. Those of the
    /// spec go before the built-in ones, and both go before the names of that module.
    fn header(&self, terms: &str) -> String {
        let source = fs::read_to_string(&self.session.file).unwrap_or_default();
        let pragmas = source
            .split("{-#")
            .skip(1)
            .filter_map(|pragma| pragma.split("#-}").next()?.trim_start().strip_prefix("OPTIONS"));
        let options: Vec<&str> = pragmas
            .flat_map(str::split_whitespace)
            .filter(|option| option.starts_with("--") && !option.starts_with("--warning"))
            .collect();
        let mut text = format!(
            "{{-# OPTIONS {} #-}}\nmodule HitClaims where\nopen import Agda.Primitive using (Set)\n",
            options.join(" ")
        );

        let words: Vec<&str> = terms.split([' ', '(', ')', '{', '}']).collect();
        let is_used = |name: &str| words.contains(&name) || words.contains(&name.trim_matches('_'));
        let of_specs = [self.spec]
            .into_iter()
            .chain(self.spec.uses.iter().copied())
            .flat_map(|module| module.constants);
        let of_specs = of_specs.filter(|constant| {
            constant.kind == ConstantKind::Constructor || constant.owner.is_some()
        });
        let prelude = SharedModule::prelude_name(self.spec.backend, self.spec.host);
        let builtins = BUILTINS.into_iter().filter(|_row| self.spec.host.is_none());
        let builtins = [(&prelude[..], &["left", "right", "refl"][..])].into_iter().chain(builtins);
        let candidates = of_specs.map(|constant| (constant.module, constant.name)).chain(
            builtins.flat_map(|(module, names)| names.iter().map(move |name| (module, *name))),
        );
        let mut imported: Vec<(&str, &str)> = Vec::new();
        for (module, name) in candidates.filter(|(_, name)| is_used(name) && !name.contains('.')) {
            if imported.iter().all(|&(_, earlier)| earlier != name)
                || self.can_overload(name) && !imported.contains(&(module, name))
            {
                text += &format!("open import {module} using ({name})\n");
                imported.push((module, name));
            }
        }
        let mut hidden: Vec<&str> = imported
            .iter()
            .map(|(_, name)| *name)
            .chain(["Same", "same", "Claim", "printed"])
            .collect();
        hidden.sort_unstable();
        hidden.dedup();
        text += &format!("open import {} hiding ({})\n", self.function.module, hidden.join("; "));
        text + "data Same {a} {A : Set a} (x : A) : A → Set a where\n  same : Same x x\n"
    }
}
