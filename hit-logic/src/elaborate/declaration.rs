//! `def` and `extern`.

use hit_base::Collect;
use hit_parser::syntax::{self, Entry, External, Param};

use super::{Elaborator, Foreign, Item};
use hit_kernel::{Global, Role, Term, Var};

pub(super) fn count(params: &[Param]) -> usize {
    params.iter().map(|param| param.names.len()).sum()
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn entry_type(&mut self, entry: &'s Entry) -> Term {
        let [ty] = self.solved(&entry.name, |elaborator| {
            [elaborator
                .function_type(&entry.params, |elaborator| elaborator.check_type(&entry.ty))
                .0]
        });
        ty
    }

    pub(super) fn external(
        &mut self,
        module: &'s str,
        External { entry, body }: &'s External,
    ) -> Foreign {
        let (ty, role) = match (body, &entry.attributes.import) {
            (_, Some(import)) if self.is_carried => {
                (Term::Hole, if import.is_rigid { Role::Data } else { Role::Opaque })
            }
            (_, Some(_)) => return self.imported(entry, body.as_ref()),
            (Some(body), None) => {
                let [ty, function] = self.definition(entry, body);
                (ty, Role::Defined(function))
            }
            (None, None) => (self.entry_type(entry), Role::Opaque),
        };
        let key = (module, entry.attributes.agda_name(&entry.name.value));
        let global = match self.same_extern(&key, entry, &ty, &role) {
            Some(global) => self.give_name(&entry.name, global),
            None => self.declare(entry, ty, role),
        };
        self.externs.entry(key).or_default().push(global);
        Foreign { global, unfolds: body.is_some() }
    }

    /// A name that the reader of Agda found. If its definition does not check, it is opaque.
    fn imported(&mut self, entry: &'s Entry, body: Option<&'s syntax::Term>) -> Foreign {
        let defined = body
            .and_then(|body| self.attempt(|elaborator| elaborator.definition(entry, body)).ok());
        let unfolds = defined.is_some();
        let global = match defined {
            Some([ty, function]) => self.declare(entry, ty, Role::Defined(function)),
            None => match self.attempt(|elaborator| elaborator.entry_type(entry)) {
                Ok(ty) => self.declare(entry, ty, Role::Opaque),
                Err(reason) => self.declare_unusable(entry, reason),
            },
        };
        Foreign { global, unfolds }
    }

    /// Takes back the errors of `check`, and gives the first in words.
    fn attempt<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> Result<T, String> {
        let before = self.sink.count();
        let checked = check(self);
        let first = self.sink.problem(before);
        self.sink.take_back(before);
        first.map_or(Ok(checked), |problem| Err(problem.message().headline))
    }

    fn declare_unusable(&mut self, entry: &'s Entry, reason: String) -> Global {
        let global = self.declare(entry, Term::sort(Global::LZERO.into()), Role::Opaque);
        self.unusable.insert(global, reason);
        global
    }

    /// An `extern` of another spec that says the same of the same name.
    fn same_extern(
        &mut self,
        key: &(&'s str, String),
        entry: &Entry,
        ty: &Term,
        role: &Role,
    ) -> Option<Global> {
        let is_of_another_spec =
            |global: &&Global| self.kernel[**global].span.file != entry.name.span.file;
        let &global = self.externs.get(key)?.iter().find(is_of_another_spec)?;
        let mut pairs = vec![[ty.clone(), self.kernel[global].ty.clone()]];
        match (role, &self.kernel[global].role) {
            (Role::Defined(stated), Role::Defined(other)) => {
                pairs.push([stated.clone(), other.clone()])
            }
            (Role::Opaque, _) => {}
            _ => return None,
        }
        let same = |pair: &[Term; 2]| {
            let [stated, other] = pair.each_ref().map(|term| self.kernel.value(term));
            self.kernel.convertible(&stated, &other)
        };
        pairs.iter().all(same).then_some(global)
    }

    /// The type of a name that unfolds, and what it unfolds to.
    fn definition(&mut self, entry: &'s Entry, body: &'s syntax::Term) -> [Term; 2] {
        let [ty, function] = self.solved(&entry.name, |elaborator| {
            elaborator.goals.defining = Some(&entry.name.value);
            let vars =
                elaborator.bind_params(&entry.params).into_iter().map(|(var, _)| var).collect_vec();
            if entry.attributes.inlined && matches!(entry.ty.value, syntax::TermKind::Hole) {
                let (body, ty) = elaborator.abbreviated(body);
                return [Term::pi(&vars, elaborator.kernel.quote(&ty)), Term::lambda(&vars, body)];
            }
            let (ty, _) = elaborator.check_type(&entry.ty);
            let body = elaborator.check(body, &elaborator.kernel.value(&ty));
            [Term::pi(&vars, ty), Term::lambda(&vars, body)]
        });
        // Agda may unfold it in full, so it has to be small enough for that.
        self.kernel.expand(&self.kernel.value(&function));
        [ty, function]
    }

    pub(super) fn def(&mut self, entry: &'s Entry, body: &'s syntax::Term) -> Item<'s> {
        let [ty, function] = match entry.attributes.inlined {
            false => self.definition(entry, body),
            true => match self.attempt(|elaborator| elaborator.definition(entry, body)) {
                Ok(defined) => defined,
                Err(reason) => {
                    let global = self.declare_unusable(entry, reason);
                    return Item::Def {
                        global,
                        parameters: Vec::new(),
                        ty: Term::Hole,
                        body: Term::Hole,
                    };
                }
            },
        };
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
    pub(super) fn split(&self, ty: &Term, count: usize) -> (Vec<Var>, Term) {
        let (mut vars, result) = ty.telescope();
        let rest = vars.split_off(count.min(vars.len()));
        (vars, Term::pi(&rest, result.clone()))
    }
}
