//! `data`, `def` and `extern`.

use super::scope::Local;
use super::{Data, Elaborator, Foreign, Item, notation};
use crate::diagnostic::{Diagnostic, Hint, Problem, Reported};
use crate::kernel::{Arg, Global, Role, Term, Value, Var};
use crate::limits;
use crate::syntax::{self, Entry, External, Param, TermKind};

fn count(params: &[Param]) -> usize {
    params.iter().map(|param| param.names.len()).sum()
}

impl<'s> Elaborator<'_, 's> {
    fn entry_type(&mut self, entry: &'s Entry) -> Term {
        let [ty] = self.solved(&entry.name, |this| {
            [this.function_type(&entry.params, |this| this.check_type(&entry.ty)).0]
        });
        ty
    }

    pub(super) fn external(
        &mut self,
        module: &'s str,
        External { entry, body }: &'s External,
    ) -> Foreign {
        let (ty, role) = match body {
            Some(body) => {
                let [ty, function] = self.definition(entry, body);
                (ty, Role::Defined(function))
            }
            None => (self.entry_type(entry), Role::Opaque),
        };
        let global = match self.same_extern(module, entry, &ty, &role) {
            Some(global) => self.give_name(&entry.name, global),
            None => self.declare(entry, ty, role),
        };
        self.externs.push((module, global));
        Foreign { global, unfolds: body.is_some() }
    }

    /// An `extern` of another spec that says the same of the same name.
    fn same_extern(
        &mut self,
        module: &str,
        entry: &Entry,
        ty: &Term,
        role: &Role,
    ) -> Option<Global> {
        let spelling = entry.attributes.agda_name(&entry.name.value);
        let is_namesake = |(other, global): &&(&str, Global)| {
            let definition = &self.kernel[*global];
            *other == module
                && definition.span.file != entry.name.span.file
                && definition.attributes.agda_name(&definition.name) == spelling
        };
        let &(_, global) = self.externs.iter().find(is_namesake)?;
        let mut pairs = vec![[ty.clone(), self.kernel[global].ty.clone()]];
        match (role, &self.kernel[global].role) {
            (Role::Defined(own), Role::Defined(other)) => pairs.push([own.clone(), other.clone()]),
            (Role::Opaque, _) => {}
            _ => return None,
        }
        let same = |[own, other]: &[Term; 2]| {
            self.kernel.convertible(&self.kernel.value(own), &self.kernel.value(other))
        };
        pairs.iter().all(same).then_some(global)
    }

    /// The type of a name that unfolds, and what it unfolds to.
    fn definition(&mut self, entry: &'s Entry, body: &'s syntax::Term) -> [Term; 2] {
        let [ty, function] = self.solved(&entry.name, |this| {
            this.goals.defining = Some(&entry.name.value);
            let vars: Vec<Var> =
                this.bind_params(&entry.params).into_iter().map(|(var, _)| var).collect();
            let (ty, _) = this.check_type(&entry.ty);
            let body = this.check(body, &this.kernel.value(&ty));
            [Term::pi(&vars, ty), Term::lambda(&vars, body)]
        });
        // Agda may unfold it in full, so it has to be small enough for that.
        self.kernel.expand(&self.kernel.value(&function));
        [ty, function]
    }

    pub(super) fn def(&mut self, entry: &'s Entry, body: &'s syntax::Term) -> Item<'s> {
        let [ty, function] = self.definition(entry, body);
        let (parameters, result) = self.split(&ty, count(&entry.params));
        let applied = self.kernel.value(&function.clone().apply_vars(&parameters));
        let body = self.kernel.quote(&applied);

        Item::Def {
            global: self.declare(entry, ty, Role::Defined(function)),
            parameters,
            ty: result,
            body,
        }
    }

    /// The first `count` binders of a function type, and the rest of it.
    fn split(&self, ty: &Term, count: usize) -> (Vec<Var>, Term) {
        let (mut vars, result) = ty.telescope();
        let rest = vars.split_off(count.min(vars.len()));
        (vars, Term::pi(&rest, result.clone()))
    }

    pub(super) fn data(&mut self, syntax: &'s syntax::Data) -> Data<'s> {
        let (declared, indices, level) = self.header(syntax);
        let parameters = declared.iter().map(|parameter| parameter.value.clone()).collect();
        let global = self.declare(&syntax.header, Term::Stuck, Role::Data);
        let mut data = Data {
            syntax,
            global,
            parameters,
            declared,
            indices,
            level: Term::Stuck,
            constructors: Vec::new(),
            refused: Vec::new(),
        };
        let names = syntax.header.params.iter().flat_map(|param| &param.names);
        self.locals = names
            .zip(&data.parameters)
            .map(|(name, var)| Local { name: &name.value, var: var.clone() })
            .collect();
        self.current = Some((global, data.declared.clone()));
        // A header that did not parse has lost its parameters, which the constructors would miss.
        let readable = match syntax.header.ty.as_ref().map(|ty| &ty.value) {
            Some(TermKind::Error(reported)) => Err(*reported),
            _ => self.count_constructors(syntax),
        };
        match (readable, level) {
            // Without a universe the indices are unknown too, and so is the whole type.
            (Err(reported), _) | (_, Some(Term::Error(reported))) => {
                data.level = Term::Error(reported);
                self.kernel[global].ty = Term::Error(reported);
            }
            (Ok(()), level) => {
                data.level = level.unwrap_or_else(|| self.least_level(&data));
                self.set_level(&data, data.level.clone());
            }
        }
        for entry in &syntax.constructors {
            let ty = readable.map_or_else(Term::Error, |()| self.entry_type(entry));
            data.constructors.push((self.declare_constructor(&data, entry, &ty), ty));
        }
        self.locals.clear();
        self.current = None;
        data
    }

    fn count_constructors(&mut self, syntax: &syntax::Data) -> Result<(), Reported> {
        let (limit, hint) = match syntax.header.attributes.records {
            true => (limits::CONSTRUCTORS, None),
            false => (
                limits::CURRIED_CONSTRUCTORS,
                Some(Hint::Records { limit: limits::CONSTRUCTORS.to_string() }),
            ),
        };
        let Some(excess) = syntax.constructors.get(limit) else { return Ok(()) };
        let problem = Problem::TooManyConstructors {
            data: syntax.header.name.value.clone(),
            limit: limit.to_string(),
        };
        Err(self.sink.push(Diagnostic::new(excess.name.span, problem).with(hint)))
    }

    /// The parameters, the indices, and the level unless it is to be inferred.
    fn header(&mut self, syntax: &'s syntax::Data) -> (Vec<Arg<Var>>, Vec<Var>, Option<Term>) {
        let header = &syntax.header;
        let (index_params, result) = header.ty.as_ref().map(syntax::Term::telescope).unzip();
        let written = result.filter(|result| !is_inferred_universe(result));
        let [ty] = self.solved(&header.name, |this| {
            let params = header.params.iter().chain(index_params.unwrap_or_default());
            let bound = params.flat_map(|param| this.bind_params(std::slice::from_ref(param)));
            let vars: Vec<Var> = bound.map(|(var, _)| var).collect();
            let universe = written
                .map_or(Term::sort(Global::LZERO.into()), |result| this.check_type(result).0);
            [Term::pi(&vars, universe)]
        });
        let (declared, family) = self.split(&ty, count(&header.params));
        let (implicit, family) =
            self.split(&self.kernel.with_implicit(&declared, &family), declared.len());
        let parameters = declared
            .iter()
            .zip(implicit)
            .map(|(var, value)| Arg { implicit: var.implicit, value })
            .collect();
        let (indices, universe) = self.kernel.open_all(&self.kernel.value(&family));
        let level = written.map(|written| match self.kernel.whnf(&universe) {
            Value::Sort(level) => {
                let level = self.kernel.quote(&level);
                if indices.iter().all(|index| !self.kernel.mentions(&level, index)) {
                    return level;
                }
                let ty = notation::show(self.kernel, &family);
                Term::Error(self.sink.report(written.span, Problem::NoUniverseFits { ty }))
            }
            Value::Error(reported) => Term::Error(reported),
            other => Term::Error(
                self.sink.report(written.span, Problem::NotAUniverse { found: self.show(&other) }),
            ),
        });
        (parameters, indices, level)
    }

    fn set_level(&mut self, data: &Data, level: Term) {
        self.kernel[data.global].ty =
            self.kernel.abstracted(&data.declared, &Term::pi(&data.indices, Term::sort(level)));
    }

    /// Checks the constructors once with the level left open, only to see how large their arguments
    /// are. Nothing else of this attempt is kept.
    fn least_level(&mut self, data: &Data<'s>) -> Term {
        self.set_level(data, Term::Hole);
        let reported = self.sink.len();
        let (mut shadowed, mut types) = (Vec::new(), Vec::new());
        for entry in &data.syntax.constructors {
            let ty = self.entry_type(entry);
            shadowed.push((entry.name.value.as_str(), self.names.get(&entry.name.value)));
            self.declare_constructor(data, entry, &ty);
            types.push(ty);
        }
        shadowed.into_iter().rev().for_each(|(name, before)| self.names.restore(name, before));
        self.sink.take_back(reported);
        let name = &data.syntax.header.name;
        self.kernel.work_on(&name.value, name.span);
        data.needed_level(self.kernel, &types)
    }

    /// Outside its declaration, a constructor takes the parameters as implicit arguments.
    fn declare_constructor(&mut self, data: &Data, entry: &'s Entry, ty: &Term) -> Global {
        let role = Role::Constructor { data: data.global, parameters: data.parameters.len() };
        self.declare(entry, Term::pi(&data.parameters, ty.clone()), role)
    }
}

/// `Set _`
fn is_inferred_universe(term: &syntax::Term) -> bool {
    let TermKind::Apply(head, arguments) = &term.value else { return false };
    matches!(&head.value, TermKind::Name(name) if name == "Set" || name == "Type")
        && matches!(arguments.as_slice(), [only] if matches!(only.term.value, TermKind::Hole))
}
