//! `data` and `mutual`: the headers, the universe that they share, and the constructors in order.

use std::collections::HashMap;

use hit_base::limits;
use hit_base::{Collect, Diagnostic, Hint, Problem, Reported, Span};
use hit_parser::syntax::{self, Entry, TermKind};

use super::declaration::count;
use super::scope::Local;
use super::{Block, Current, Elaborator, Sort, Written, notation};
use hit_kernel::{Arg, Global, Role, Term, Value, Var};

/// The type of a `data` after its parameters.
struct Family {
    indices: Vec<Var>,
    /// Its level and where that is written, unless it is to be inferred.
    level: Option<(Term, Span)>,
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn block(&mut self, syntax: &'s syntax::Block) -> Block<'s> {
        let first = &syntax.types[0];
        if syntax.is_mutual {
            self.pending = syntax.types.iter().flat_map(|data| &data.constructors).collect_vec();
        }
        let (declared, family) = self.header(first, None);
        let parameters = declared.iter().map(|parameter| parameter.value.clone()).collect_vec();
        let mut block = Block {
            syntax,
            parameters,
            declared,
            varies: Vec::new(),
            level: Term::Hole,
            is_carried: self.is_carried,
            motive_sort: syntax
                .wanted
                .motive_sort
                .as_ref()
                .and_then(|name| self.names.get(name)?.pop()),
            sorts: Vec::new(),
            constructors: Vec::new(),
        };
        let readable = syntax.types.iter().try_for_each(|data| {
            match data.header.ty.as_ref().map(|ty| &ty.value) {
                // A header that did not parse has lost its parameters, which the constructors would miss.
                Some(TermKind::Error(reported)) => Err(*reported),
                _ => Ok(()),
            }
        });
        let readable = readable.and_then(|()| self.count_constructors(syntax));
        block.level = match (readable, &family.level) {
            (Err(reported), _) => Term::Error(reported),
            (_, Some((level, _))) => level.clone(),
            (_, None) if self.is_carried => Term::Hole,
            (_, None) => self.least_level(&block, &family),
        };
        self.declare_types(&mut block, &family);
        self.declare_constructors(&mut block, readable);
        block.varies = block.varying_parameters(self.kernel);
        block
    }

    fn count_constructors(&mut self, syntax: &syntax::Block) -> Result<(), Reported> {
        let (limit, hint) = match syntax.wanted.records {
            Some(_) => (limits::CONSTRUCTORS, None),
            None => (
                limits::CURRIED_CONSTRUCTORS,
                Some(Hint::Records { limit: limits::CONSTRUCTORS.to_string() }),
            ),
        };
        let Some(excess) = syntax.types.iter().flat_map(|data| &data.constructors).nth(limit)
        else {
            return Ok(());
        };
        let problem = Problem::TooManyConstructors {
            data: syntax.types[0].header.name.value.clone(),
            limit: limit.to_string(),
        };
        Err(self.sink.push(Diagnostic::new(excess.name.span, problem).with_hint(hint)))
    }

    /// The parameters and the family. A later type of a block has to have the `shared` parameters.
    fn header(
        &mut self,
        syntax: &'s syntax::Data,
        shared: Option<&[Arg<Var>]>,
    ) -> (Vec<Arg<Var>>, Family) {
        let header = &syntax.header;
        let (index_params, result) = header.ty.as_ref().map(syntax::Term::telescope).unzip();
        let written = result.filter(|result| !is_inferred_universe(result));
        let [ty] = self.solved(&header.name, |elaborator| {
            let params = header.params.iter().chain(index_params.unwrap_or_default());
            let bound =
                params.flat_map(|param| elaborator.bind_params(std::slice::from_ref(param)));
            let vars = bound.map(|(var, _)| var).collect_vec();
            let universe = written
                .map_or(Term::sort(Global::LZERO.into()), |result| elaborator.check_type(result).0);
            [Term::pi(&vars, universe)]
        });
        let (declared, family) = self.split(&ty, count(&header.params));
        let (parameters, family) = match shared {
            Some(shared) => (shared.to_vec(), self.at_shared(syntax, &declared, &family, shared)),
            None => {
                let (implicit, family) =
                    self.split(&self.kernel.with_implicit(&declared, &family), declared.len());
                let parameters = declared
                    .iter()
                    .zip(implicit)
                    .map(|(var, value)| Arg { implicit: var.implicit, value });
                (parameters.collect_vec(), family)
            }
        };
        let (indices, universe) = self.kernel.open_all(&self.kernel.value(&family));
        let level = |span| match self.kernel.whnf(&universe) {
            Value::Sort(level) => {
                let level = self.kernel.quote(&level);
                if indices.iter().all(|index| !self.kernel.mentions(&level, index)) {
                    return level;
                } else if self.is_carried {
                    return Term::Hole;
                }
                Term::Error(self.sink.report(
                    span,
                    Problem::NoUniverseFits { ty: notation::show(self.kernel, &family) },
                ))
            }
            Value::Error(reported) => Term::Error(reported),
            other => Term::Error(
                self.sink.report(span, Problem::NotAUniverse { found: self.show(&other) }),
            ),
        };
        let span = written
            .map(|written| written.span)
            .or(matches!(family, Term::Error(_)).then_some(header.name.span));
        let level = span.map(|span| (level(span), span));
        (parameters, Family { indices, level })
    }

    /// `family`, with the block's parameters for its `own`.
    fn at_shared(
        &mut self,
        syntax: &syntax::Data,
        parameters: &[Var],
        family: &Term,
        shared: &[Arg<Var>],
    ) -> Term {
        let written = parameters.iter().map(Var::declared).collect_vec();
        if let Err(reported) = self.kernel.is_whole(family) {
            return Term::Error(reported);
        }
        let [given, wanted] = [&written[..], shared]
            .map(|vars| self.kernel.value(&self.kernel.abstracted(vars, &Global::UNIT.into())));
        if self.is_carried || self.kernel.convertible(&given, &wanted) {
            return self.kernel.substitute(
                family,
                parameters.iter().zip(shared.iter().map(|var| var.value.term())),
            );
        }
        let name = &syntax.header.name;
        Term::Error(
            self.sink.report(name.span, Problem::OtherParameters { data: name.value.clone() }),
        )
    }

    /// Gives the first level that is written, if one is.
    fn declare_types(&mut self, block: &mut Block<'s>, first: &Family) -> Option<Term> {
        let mut written = None;
        for (position, syntax) in block.syntax.types.iter().enumerate() {
            let later = (position > 0).then(|| self.header(syntax, Some(&block.declared)).1);
            let Family { indices, level } = later.as_ref().unwrap_or(first);
            let ty = match (&block.level, level) {
                // Without a universe the indices are unknown too, and so is the whole type.
                (Term::Error(reported), _) | (_, Some((Term::Error(reported), _))) => {
                    Term::Error(*reported)
                }
                (shared, stated) => {
                    stated
                        .iter()
                        .for_each(|(stated, span)| self.require_level(shared, stated, *span));
                    written = written.or(stated.as_ref().map(|(stated, _)| stated.clone()));
                    self.kernel
                        .abstracted(&block.declared, &Term::pi(indices, Term::sort(shared.clone())))
                }
            };
            let global = self.declare(&syntax.header, ty, Role::Data);
            block.sorts.push(Sort { syntax, global, indices: indices.clone() });
        }
        written
    }

    fn require_level(&mut self, shared: &Term, stated: &Term, span: Span) {
        let [shared, stated] =
            [shared, stated].map(|level| self.kernel.value(&Term::sort(level.clone())));
        if !self.is_carried && !self.kernel.convertible(&shared, &stated) {
            self.sink.report(span, Problem::OtherUniverse { shared: self.show(&shared) });
        }
    }

    /// Checks the block once with the level left open, only to see how large its arguments are.
    /// Nothing else of this attempt is kept.
    fn least_level(&mut self, block: &Block<'s>, first: &Family) -> Term {
        let names = block.syntax.types.iter().flat_map(syntax::Data::names);
        let shadowed =
            names.map(|name| (name.value.as_str(), self.names.get(&name.value))).collect_vec();
        let (reported, pending) = (self.sink.count(), self.pending.clone());
        let (parameters, declared) = (block.parameters.clone(), block.declared.clone());
        let mut trial = Block {
            parameters,
            declared,
            varies: Vec::new(),
            level: Term::Hole,
            sorts: Vec::new(),
            constructors: Vec::new(),
            ..*block
        };
        let written = self
            .declare_types(&mut trial, first)
            .filter(|level| !self.kernel.value(level).is_gap());
        if written.is_none() {
            self.declare_constructors(&mut trial, Ok(()));
        }
        shadowed.into_iter().for_each(|(name, before)| self.names.restore(name, before));
        self.sink.take_back(reported);
        self.pending = pending;
        let name = &block.syntax.types[0].header.name;
        self.kernel.work_on(&name.value, name.span);
        written.unwrap_or_else(|| trial.needed_level(self.kernel))
    }

    /// Repeatedly takes the first constructor, as written, whose mentioned ones are all taken.
    fn declare_constructors(&mut self, block: &mut Block<'s>, readable: Result<(), Reported>) {
        self.pending.clear();
        let types = block.syntax.types.iter().enumerate();
        let mut waiting = types
            .flat_map(|(sort, data)| data.constructors.iter().map(move |entry| (sort, entry)))
            .collect_vec();
        let mut untaken: HashMap<&str, usize> = HashMap::new();
        if block.syntax.is_mutual && readable.is_ok() {
            for (sort, Entry { name, .. }) in &waiting {
                if untaken.insert(&name.value, *sort).is_some_and(|other| other != *sort) {
                    self.sink
                        .report(name.span, Problem::DeclaredTwice { name: name.value.clone() });
                }
            }
        }
        waiting.reverse();
        while let Some(&(_, first)) = waiting.last() {
            let ready = waiting
                .iter()
                .rposition(|&(sort, entry)| self.is_ready(block, sort, entry, &untaken));
            let cycle = || {
                let name = first.name.value.clone();
                self.sink.report(first.name.span, Problem::ConstructorCycle { name })
            };
            let readable = readable.and_then(|()| ready.map(drop).ok_or_else(cycle));
            let (sort, entry) = waiting.remove(ready.unwrap_or(waiting.len() - 1));
            untaken.remove(entry.name.value.as_str());
            let ty =
                readable.map_or_else(Term::Error, |()| self.constructor_type(block, sort, entry));
            // Outside its declaration, a constructor takes the parameters as implicit arguments.
            let role = Role::Constructor {
                data: block.sorts[sort].global,
                parameters: block.parameters.len() + block.syntax.types[sort].own_parameters,
            };
            let global = self.declare(entry, Term::pi(&block.parameters, ty.clone()), role);
            block.constructors.push(Written { global, ty, sort, entry });
        }
    }

    fn is_ready(
        &mut self,
        block: &Block<'s>,
        sort: usize,
        entry: &'s Entry,
        untaken: &HashMap<&str, usize>,
    ) -> bool {
        if untaken.is_empty() {
            return true;
        }
        let parameters =
            block.sorts[sort].syntax.header.params.iter().flat_map(|param| &param.names);
        let mut missing = entry.free_names();
        missing.retain(|name| {
            untaken.contains_key(name)
                && *name != entry.name.value
                && parameters.clone().all(|parameter| parameter.value != *name)
        });
        if missing.iter().any(|name| self.names.get(name).is_none()) {
            return false;
        }
        // Such a name may mean what it does outside the block, as `suc` often does.
        let reported = self.sink.count();
        if !missing.is_empty() {
            self.constructor_type(block, sort, entry);
        }
        let fits = self.sink.count() == reported;
        self.sink.take_back(reported);
        fits
    }

    fn constructor_type(&mut self, block: &Block<'s>, sort: usize, entry: &'s Entry) -> Term {
        let Sort { syntax, global, .. } = block.sorts[sort];
        if let Term::Error(reported) = self.kernel[global].ty
            && sort > 0
        {
            return Term::Error(reported);
        }
        let names = syntax.header.params.iter().flat_map(|param| &param.names);
        self.locals = names
            .zip(&block.parameters)
            .map(|(name, var)| Local { name: &name.value, var: var.clone() })
            .collect_vec();
        let types = block.sorts.iter().map(|sort| sort.global).collect_vec();
        self.current =
            Some(Current { self_type: global, types, parameters: block.declared.clone() });
        let ty = self.entry_type(entry);
        (self.locals, self.current) = (Vec::new(), None);
        ty
    }
}

/// `Set _`
fn is_inferred_universe(term: &syntax::Term) -> bool {
    let TermKind::Apply(head, arguments) = &term.value else { return false };
    matches!(&head.value, TermKind::Name(name) if name == "Set" || name == "Type")
        && matches!(arguments.as_slice(), [only] if matches!(only.term.value, TermKind::Hole))
}
