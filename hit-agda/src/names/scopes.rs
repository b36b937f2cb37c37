//! The names of the records of assumptions, of the parameters that stand for them, and of what is opened.

use hit_base::Collect;
use hit_derive::derive::{Declaration, Derived, Scopes};
use hit_kernel::Global;
use hit_logic::elaborate::Annotated;

use super::generated;
use super::globals::{Spellings, declared_name};
use super::imported::Providers;
use crate::syntax::{Entrance, Import};

/// What a module calls a scope, and a parameter of that type.
pub(crate) struct ScopeName {
    pub name: String,
    parameter: String,
}

impl Spellings {
    /// Names the module's own scopes, and imports those of used specs that they need.
    pub(super) fn name_scopes(
        &mut self,
        kernel: &Annotated,
        derived: &Derived,
        providers: &Providers,
    ) {
        let scopes = &derived.scopes.all;
        let entered =
            derived.declarations.iter().filter_map(|(_, declaration)| match declaration {
                Declaration::Enter { scope, .. } => Some(*scope),
                _ => None,
            });
        for position in entered.flat_map(|own| scopes[own].needs.iter().copied().chain([own])) {
            if self.scopes.contains_key(&position) {
                continue;
            }
            let scope = &scopes[position];
            let mut name = generated::name(kernel, &scope.origin(), "");
            let parameter = self.unused(name[..1].to_lowercase() + &name[1..]);
            if let Some(provider) = providers.get(&scope.names[0]) {
                let listed = if scope.is_record { name.clone() } else { format!("module {name}") };
                name = self.unclashing(&name);
                self.borrowed.entry(provider.clone()).or_default().push(Import::new(listed, &name));
                self.modules.insert(name.clone());
            }
            [&name, &parameter].into_iter().for_each(|taken| self.reserve(taken));
            self.scopes.insert(position, ScopeName { name, parameter });
        }
    }

    /// The scopes at these positions that are records.
    pub fn records<'s>(
        &'s self,
        scopes: &Scopes,
        positions: impl IntoIterator<Item = &'s usize>,
    ) -> Vec<&'s ScopeName> {
        positions
            .into_iter()
            .filter(|&&at| scopes.all[at].is_record)
            .map(|at| &self.scopes[at])
            .collect_vec()
    }

    pub(super) fn entrance(
        &self,
        kernel: &Annotated,
        scopes: &Scopes,
        global: Global,
        position: usize,
        included: Option<Global>,
    ) -> Entrance {
        let applied = |name: &str, position: usize| {
            let arguments = self.records(scopes, &scopes.all[position].needs).into_iter();
            arguments
                .fold(name.to_owned(), |applied, record| format!("{applied} {}", record.parameter))
        };
        let (scope, mut parameters, mut opened) = (&scopes.all[position], Vec::new(), Vec::new());
        for &needed in &scope.needs {
            let ScopeName { name, parameter } = &self.scopes[&needed];
            let mut imports: Vec<Import> = Vec::new();
            for &global in
                scopes.all[needed].names.iter().filter(|global| self.get(**global).is_some())
            {
                let import = Import::new(declared_name(kernel, global), self.name(global));
                imports.extend((!imports.contains(&import)).then_some(import));
            }
            imports.extend(
                scopes.all[needed]
                    .lent
                    .iter()
                    .map(|&global| Import::new(self.name(global), self.name(global))),
            );
            if scopes.all[needed].is_record {
                parameters.push((parameter.clone(), applied(name, needed)));
                opened.push((format!("{name} {parameter}"), imports));
            } else {
                opened.push((applied(name, needed), imports));
            }
        }
        let included = included.map(|record| {
            let record = self.name(record);
            let field = self.unused(record[..1].to_lowercase() + &record[1..]);
            [field.clone(), applied(record, position), format!("{record} {field}")]
        });
        let sort = scope.is_record.then(|| self.name(Global::SET_OMEGA).into());
        Entrance { name: self.name(global).into(), sort, parameters, opened, included }
    }
}
