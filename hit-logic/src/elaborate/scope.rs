//! What a name stands for.

use std::collections::{HashMap, HashSet};

use hit_base::{Collect, Diagnostic, Modality, Problem, Reported, Span};
use hit_parser::syntax::{self, Entry, Name, Operator, Reference, Spec, TermKind};

use super::Elaborator;
use super::hints::Usage;
use hit_kernel::{Definition, Global, Kernel, Naming, Role, Term, Var};

#[derive(Clone)]
pub(super) struct Local<'s> {
    /// `_` if it cannot be named, and empty if nothing can depend on it either.
    pub name: &'s str,
    pub var: Var,
}

#[derive(Default)]
pub(super) struct Names<'s> {
    /// More than one global only for overloaded constructors, the latest first.
    declared: HashMap<&'s str, Vec<Global>>,
    /// The first place at which the spec declares each name.
    places: HashMap<&'s str, Span>,
    /// What the spec has declared so far. All else can be shadowed.
    declared_here: HashSet<(&'s str, Global)>,
    /// The names that have been spelled `_+_` or `_*_`.
    operators: HashSet<&'s str>,
}

pub(super) enum Resolved {
    Local(Var),
    Globals(Vec<Global>),
    Universe,
    Missing(Reported),
}

impl<'s> Names<'s> {
    /// The scope at the start of a spec: these built-in names, and all that the used specs see.
    pub fn for_spec<'u>(
        &self,
        spec: &'s Spec,
        used: impl Iterator<Item = &'u Self>,
        kernel: &Kernel,
    ) -> Self
    where
        's: 'u,
    {
        let mut names = Self { declared: self.declared.clone(), ..Self::default() };
        let used = used.collect_vec();
        names.operators.extend(used.iter().flat_map(|used| &used.operators));
        for (name, globals) in used.iter().flat_map(|used| &used.declared) {
            let meanings = names.declared.entry(name).or_default();
            if meanings == globals {
                continue;
            }
            for &global in globals.iter().rev().filter(|global| !global.is_builtin()) {
                meanings.retain(|&other| {
                    other != global && (!other.is_builtin() || overloads(kernel, global, other))
                });
                meanings.insert(0, global);
            }
        }
        for name in spec.names() {
            names.places.entry(&name.value).or_insert(name.span);
        }
        names
    }

    pub fn hide_internal_builtins(&mut self) {
        self.declared.retain(|_, globals| globals.iter().all(|global| global.is_visible_builtin()));
    }

    /// Takes back the latest declaration of a name, and restores what it shadowed.
    pub fn restore(&mut self, name: &'s str, before: Option<Vec<Global>>) {
        match before {
            Some(globals) => self.declared.insert(name, globals),
            None => self.declared.remove(name),
        };
    }

    pub fn all(&self) -> impl Iterator<Item = &'s str> {
        self.declared.keys().copied()
    }

    pub fn get(&self, name: &str) -> Option<Vec<Global>> {
        self.declared.get(name).cloned()
    }
}

/// Whether two globals can share a name. `refl` is not a constructor in every back end.
fn overloads(kernel: &Kernel, global: Global, other: Global) -> bool {
    match (kernel.owner(global), kernel.owner(other)) {
        (Some(data), Some(other)) => data != other && other != Global::PATH,
        _ => false,
    }
}

fn naming(name: &str) -> Naming {
    if matches!(name, "_" | "") { Naming::Anonymous } else { Naming::Given(name.into()) }
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn bind(&mut self, name: &'s str, ty: Term, implicit: bool) -> Var {
        self.bind_with(name, ty, implicit, Modality::default())
    }

    pub(super) fn bind_with(
        &mut self,
        name: &'s str,
        ty: Term,
        implicit: bool,
        modality: Modality,
    ) -> Var {
        let var = Var::scoped(naming(name), ty, implicit).with_modality(modality);
        self.locals.push(Local { name, var: var.clone() });
        var
    }

    /// The variables that a new meta may mention.
    pub(super) fn scope(&self) -> Vec<Var> {
        self.locals
            .iter()
            .filter(|local| local.var.scoped && !local.name.is_empty())
            .map(|local| local.var.clone())
            .collect_vec()
    }

    pub(super) fn declare<T>(&mut self, entry: &'s Entry<T>, ty: Term, role: Role) -> Global {
        let Name { value: name, span } = &entry.name;
        let shown = entry.attributes.shown.as_ref().unwrap_or(name);
        let definition = Definition { name: shown.clone(), span: *span, ty, role };
        let place = if self.builtin { Global::named_builtin(name) } else { None };
        let global = match place {
            Some(global) => {
                self.kernel[global] = definition;
                global
            }
            None => self.kernel.declare(definition),
        };
        self.kernel.annotate(global, entry.attributes.clone());
        self.give_name(&entry.name, global)
    }

    pub(super) fn give_name(
        &mut self,
        Name { value: name, span }: &'s Name,
        global: Global,
    ) -> Global {
        let spelling = self.kernel.attributes(global).spelling.as_ref();
        if spelling.is_some_and(|spelling| {
            spelling.value.ends_with("_+_") || spelling.value.ends_with("_*_")
        }) {
            self.names.operators.insert(name);
        }
        let (kernel, declared_here) = (&*self.kernel, &mut self.names.declared_here);
        let overloads = |other: &Global| overloads(kernel, global, *other);
        let meanings = self.names.declared.entry(name).or_default();
        if meanings.iter().any(|other| !overloads(other) && declared_here.contains(&(name, *other)))
        {
            let reported = self.sink.report(*span, Problem::DeclaredTwice { name: name.clone() });
            // Either one could be meant from here on.
            *meanings = vec![
                self.kernel.declare(Definition::generated(Term::Error(reported), Role::Opaque)),
            ];
        } else {
            meanings.retain(overloads);
            meanings.insert(0, global);
        }
        declared_here.insert((name, meanings[0]));
        global
    }

    /// The built-in `+` or `*`, and then what is in scope with that spelling, the latest first.
    pub(super) fn operator_meanings(&self, operator: Operator) -> Vec<Global> {
        let (builtin, spelling) = if operator == Operator::Add {
            (Global::ADD, "_+_")
        } else {
            (Global::MULTIPLY, "_*_")
        };
        let is_spelled = |global: &Global| {
            let written = self.kernel.attributes(*global).spelling.as_ref();
            written.is_some_and(|written| written.value.rsplit('.').next() == Some(spelling))
        };
        let mut meanings = self
            .names
            .operators
            .iter()
            .flat_map(|name| self.names.get(name))
            .flatten()
            .filter(is_spelled)
            .collect_vec();
        meanings.sort_unstable_by(|first, second| second.cmp(first));
        meanings.insert(0, builtin);
        meanings
    }

    pub(super) fn referred(&self, choices: &[Reference]) -> Vec<Global> {
        let globals = |choice: &Reference| match choice {
            Reference::Builtin(name) => Global::named_builtin(name).into_iter().collect_vec(),
            Reference::Declared(name) => self.names.get(name).unwrap_or_default(),
        };
        choices.iter().flat_map(globals).collect_vec()
    }

    pub(super) fn resolve_head(&mut self, head: &syntax::Term, usage: Usage) -> Resolved {
        match &head.value {
            TermKind::Choice(choices) => match (self.referred(choices), &choices[0]) {
                (globals, _) if !globals.is_empty() => Resolved::Globals(globals),
                (_, Reference::Builtin(name) | Reference::Declared(name)) => {
                    self.resolve(name, head.span, usage)
                }
            },
            TermKind::Name(name) => self.resolve(name, head.span, usage),
            _ => self.resolve("", head.span, usage),
        }
    }

    fn resolve(&mut self, name: &str, span: Span, usage: Usage) -> Resolved {
        if let Some(local) = self.locals.iter().rev().find(|local| local.name == name) {
            return Resolved::Local(local.var.clone());
        }
        if let Some(globals) = self.names.get(name) {
            if globals[1..].iter().any(|&other| !overloads(self.kernel, globals[0], other)) {
                return Resolved::Missing(
                    self.report(span, Problem::AmbiguousImport { name: name.into() }),
                );
            }
            return Resolved::Globals(globals);
        }
        if name == "Set" || name == "Type" {
            return Resolved::Universe;
        }
        if let Some((_, reported)) = self.goals.missing.iter().find(|(missing, _)| missing == name)
        {
            return Resolved::Missing(*reported);
        }
        let diagnostic = match self.names.places.get(name) {
            Some(_) if self.pending.iter().any(|entry| entry.name.value == name) => {
                Diagnostic::new(span, Problem::ConstructorInHeader { name: name.into() })
            }
            Some(_) if self.goals.defining == Some(name) => {
                Diagnostic::new(span, Problem::RecursiveDef { name: name.into() })
            }
            Some(_) => Diagnostic::new(span, Problem::UsedBeforeDeclared { name: name.into() }),
            None => Diagnostic::new(span, Problem::UnknownName { name: name.into() })
                .with_hint(self.name_hint(name, usage)),
        };
        let reported = self.fail(diagnostic);
        self.goals.missing.push((name.into(), reported));
        Resolved::Missing(reported)
    }
}
