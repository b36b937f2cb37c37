//! Proves that a type is discrete, or that it is a set, one element at a time.
//!
//! Both say something of all `x` and `y`. With `x` fixed, they pass from the arguments of a constructor
//! to its result, so the proof is a structural recursion on `x`:
//!
//! ```agda
//! discreteTree x = isDiscreteAtBy Tree x (compareTree′ x) (reflTree′ x) (discreteArgsTree′ x)
//! discreteArgsTree′ (node l r) = isDiscreteAtPair (discreteTree l) (discreteTree r)
//! ```
//!
//! Each other type without paths that the recursion passes through gets such a pair of functions too.

use hit_base::{Collect, Span};
use hit_kernel::{Arg, Global, Head, Kernel, Naming, Paths, Term, Value, Var};
use hit_logic::signature::Signature;

use super::comparison::Comparison;
use super::former::{
    Case, Former, Instance, hidden, implicit, locals, terms, type_binders, values,
};
use super::obstacle::{Attempt, NEEDS_EXTENSIONALITY, indices_place, stop};
use super::tuple;
use crate::derive::{Clause, Deriver, Origin, Scheme, Stage};

/// A property of types, with the lemmas that prove it at an element.
pub(crate) struct Property {
    /// What the names of its proofs start with.
    pub prefix: &'static str,
    pub of_type: Global,
    pub at_element: Global,
    pub at_proposition: Global,
    pub at_pair: Global,
    pub at_sigma: Global,
    pub at_second: Global,
    pub by_comparison: Global,
    /// The built-in types that have a lemma. That of a container takes the proof for its elements.
    pub builtins: [(Global, Global); 5],
}

/// That a type which we know nothing of has the property.
struct Hypothesis {
    var: Var,
    /// The parameter that it is about, if any.
    parameter: Option<Var>,
    is_asked: bool,
}

/// The two functions for a former.
struct Node {
    instance: Instance,
    whole: Global,
    /// The property at the arguments of an element.
    arguments: Global,
}

pub(crate) struct Prover<'p, 'k, 's> {
    pub deriver: &'p mut Deriver<'k, 's>,
    signature: &'p Signature<'p>,
    property: &'static Property,
    hypotheses: Vec<Hypothesis>,
    nodes: Vec<Node>,
}

/// The type that `Discrete` or `isSet` is applied to in a hypothesis, under the variables that it binds.
pub(crate) fn subject_of(hypothesis: &Term) -> (Vec<Var>, Term) {
    let (binders, claim) = hypothesis.telescope();
    (binders, claim.spine().1.last().map_or(Term::Hole, |ty| ty.value.clone()))
}

impl<'p, 'k, 's> Prover<'p, 'k, 's> {
    pub fn new(
        deriver: &'p mut Deriver<'k, 's>,
        signature: &'p Signature,
        property: &'static Property,
    ) -> Self {
        let mut prover =
            Self { deriver, signature, property, hypotheses: Vec::new(), nodes: Vec::new() };
        for parameter in &signature.parameters {
            let Some(binders) = type_binders(prover.kernel(), parameter) else { continue };
            let var = prover.assume(
                &binders,
                parameter.term().apply_vars(&binders),
                parameter.given_name(),
            );
            prover.hypotheses.push(Hypothesis {
                var,
                parameter: Some(parameter.clone()),
                is_asked: false,
            });
        }
        prover
    }

    pub fn kernel(&self) -> &Kernel {
        self.deriver.kernel
    }

    fn assume(&self, binders: &[Var], ty: Term, name: Option<&str>) -> Var {
        let (binders, claim) =
            hidden(self.kernel(), binders, &self.kernel().call(self.property.of_type, [ty]));
        let is_plain = |name: &&str| name.chars().all(char::is_alphanumeric);
        let name = format!("{}{}", self.property.prefix, name.filter(is_plain).unwrap_or("X"));
        Var::new(Naming::Given(name.into()), Term::pi(&binders, claim), false)
    }

    /// The hypotheses that have been used so far.
    pub fn asked(&self) -> Vec<Var> {
        self.hypotheses.iter().filter(|it| it.is_asked).map(|it| it.var.clone()).collect_vec()
    }

    /// Proves the property of all types of the block, as these functions. Gives their hypotheses.
    pub fn prove_block(mut self, functions: &[Global]) -> Attempt<Vec<Var>> {
        for hypothesis in &mut self.hypotheses {
            hypothesis.is_asked = !matches!(hypothesis.var.ty, Term::Pi(..));
        }
        for (sort, &whole) in functions.iter().enumerate() {
            let former = Former::of_block(self.deriver, self.signature, sort)?;
            self.add_node(
                Instance { former, locals: Vec::new(), place: indices_place(self.signature, sort) },
                whole,
            );
        }
        self.finish(|_prover| Ok(()))?;
        for (sort, &function) in self.signature.sorts.iter().zip(functions) {
            self.deriver.remember(self.property.prefix, sort.global, vec![function]);
        }
        Ok(self.asked())
    }

    /// Runs `prove`, and defines the functions that this calls. Every call passes all the hypotheses,
    /// so the work is done again if it has found new ones.
    pub fn finish<T>(&mut self, mut prove: impl FnMut(&mut Self) -> Attempt<T>) -> Attempt<T> {
        loop {
            let (asked, mut definitions) = (self.asked().len(), Vec::new());
            let proved = prove(self)?;
            let mut next = 0;
            while next < self.nodes.len() && self.kernel().within_limits().is_ok() {
                definitions.extend(self.definitions(next)?);
                next += 1;
            }
            if self.asked().len() == asked {
                self.deriver.define_mutually(definitions);
                return Ok(proved);
            }
        }
    }

    fn add_node(&mut self, instance: Instance, whole: Global) {
        let origin = Origin::new(
            format!("{}Args", self.property.prefix),
            Scheme::Helper,
            instance.former.global,
        );
        let arguments = self.deriver.helper(origin, Term::Hole);
        self.nodes.push(Node { instance, whole, arguments });
    }

    fn definitions(&mut self, node: usize) -> Attempt<[(Global, Vec<Clause>); 2]> {
        let _budget = self.kernel().fresh_budget();
        let Node { instance, whole, arguments } = &self.nodes[node];
        let (instance, whole, arguments) = (instance.clone(), *whole, *arguments);
        let comparison = self.deriver.comparison(self.signature, &instance)?;
        let (context, asked) =
            ([&self.signature.parameters[..], &instance.locals].concat(), self.asked());
        let subject = instance.former.subject(self.kernel(), "x");
        let (indices, element) = subject.split_at(subject.len() - 1);
        let before = [&context[..], indices, &asked].concat();
        let binders = [&before[..], element].concat();

        // The proof is about the element together with its indices, which are then taken off.
        let given = comparison
            .at(self.kernel(), &subject)
            .into_iter()
            .chain([Term::from(arguments).apply_vars(&binders)]);
        let mut proof = self.kernel().call(self.property.by_comparison, given);
        for (position, index) in indices.iter().enumerate() {
            let first = self.witness(&index.ty, index.term(), instance.place)?;
            let family = tuple::family(self.kernel(), index, &subject[position + 1..]);
            proof = self.kernel().call(self.property.at_second, [family, first, proof]);
        }
        let mut clauses = Vec::new();
        for &constructor in &instance.former.constructors {
            let _budget = self.kernel().fresh_budget();
            let case = instance.former.case(self.kernel(), constructor);
            let patterns = case
                .index_patterns()
                .into_iter()
                .chain(asked.iter().map(Var::arg))
                .chain([Arg::explicit(case.term.clone())]);
            clauses.push(Clause::matching(
                &context,
                patterns,
                self.of_arguments(&instance, &comparison, &case)?,
                Term::Hole,
            ));
        }
        let kernel = &mut *self.deriver.kernel;
        kernel[whole].ty =
            Term::pi(&before, kernel.call(self.property.of_type, [element[0].ty.clone()]));
        kernel[arguments].ty = Term::pi(
            &binders,
            kernel.call(self.property.at_element, [comparison.arguments(&terms(&subject))]),
        );
        Ok([
            (whole, vec![Clause::plain(&binders, proof, Term::Hole)]),
            (arguments, Clause::or_absurd(clauses, &binders)),
        ])
    }

    /// The property at the tuple of a constructor's arguments.
    fn of_arguments(
        &mut self,
        instance: &Instance,
        comparison: &Comparison,
        case: &Case,
    ) -> Attempt<Term> {
        let mut witnesses = Vec::new();
        for (position, var) in case.arguments.iter().enumerate() {
            witnesses.push(self.witness(
                &var.ty,
                var.term(),
                instance.place_of(self.signature, case, position),
            )?);
        }
        let kernel = self.kernel();
        let parts = comparison.tuple(kernel, case);
        witnesses.resize(
            parts.len(),
            self.of_proposition(Global::DONE_IS_PROP.into(), Global::DONE.into()),
        );
        let mut proof = kernel.promised(witnesses.pop(), "a tuple has no parts");
        for (position, first) in witnesses.into_iter().enumerate().rev() {
            proof = self.of_pair(
                tuple::family(kernel, &parts[position], &parts[position + 1..]),
                first,
                proof,
            );
        }
        Ok(proof)
    }

    fn of_pair(&self, family: Term, first: Term, second: Term) -> Term {
        match &family {
            Term::Lambda(var, body) if !self.kernel().mentions(body, var) => {
                self.kernel().call(self.property.at_pair, [first, second])
            }
            _ => self.kernel().call(self.property.at_sigma, [family, first, second]),
        }
    }

    fn of_proposition(&self, proof: Term, element: Term) -> Term {
        self.kernel().call(self.property.at_proposition, [proof, element])
    }

    /// The property of a whole type.
    fn of_type(&mut self, ty: &Term, place: Span) -> Attempt<Term> {
        let element = Var::suggested("x", ty.clone());
        let proof = self.witness(ty, element.term(), place)?;
        Ok(match proof.spine() {
            // Unlike a derived function, a lemma has no implicit argument that could be left unknown.
            (head @ Term::Global(lemma), [before @ .., _])
                if self.property.builtins.iter().any(|(_, known)| known == lemma) =>
            {
                head.clone().apply(before.iter().cloned())
            }
            _ => self.kernel().contracted(&[element], proof),
        })
    }

    /// The property at `element : ty`.
    pub fn witness(&mut self, ty: &Term, element: Term, place: Span) -> Attempt<Term> {
        let kernel = self.kernel();
        let ty = kernel.quote(&kernel.whnf(&kernel.value(ty)));
        let applied = |function: &Arg, value: Term| {
            kernel.substitute(&function.value.clone().call([value]), [])
        };
        match ty.spine() {
            (Term::Error(_), _) => Ok(ty),
            (Term::Pi(..), _) if self.property.of_type == Global::DISCRETE => stop(
                place,
                "this is a function or holds one, and the equality of functions cannot be decided",
            ),
            (Term::Pi(..), _) if kernel.paths != Paths::Cubical => {
                stop(place, NEEDS_EXTENSIONALITY)
            }
            (Term::Pi(var, _), _) if var.implicit => {
                stop(place, "this is or holds a function with an implicit argument")
            }
            (Term::Pi(var, body), _) => {
                let each = self.witness(body, element.apply([var.arg()]), place)?;
                Ok(self
                    .kernel()
                    .call(Global::SET_AT_PI, [Term::lambda(std::slice::from_ref(var), each)]))
            }
            (Term::Sort(_) | Term::Omega | Term::Global(Global::LEVEL), _) => {
                stop(place, "this is or holds a type or a level, and those cannot be compared")
            }
            (&Term::Global(head), _)
                if self
                    .deriver
                    .kernel
                    .attributes(head)
                    .import
                    .as_ref()
                    .is_some_and(|name| name.is_size || name.is_size_bound) =>
            {
                stop(place, "this is or holds a size, and sizes cannot be compared")
            }
            (Term::Global(Global::UNIT), _) => {
                let any = [(); 2].map(|()| Var::suggested("u", ty.clone()));
                Ok(self.of_proposition(Term::lambda(&any, Global::REFL.into()), element))
            }
            (Term::Global(Global::LESS | Global::AT_MOST), _) => {
                Ok(self.of_proposition(Global::LESS_IS_PROP.into(), element))
            }
            (Term::Global(Global::EMPTY), _) => {
                let absurd = self.deriver.absurd_function();
                Ok(self.of_proposition(absurd, element))
            }
            (Term::Global(Global::SIGMA), [_, _, first, family]) => {
                let [one, two] =
                    [Global::FST, Global::SND].map(|part| kernel.call(part, [element.clone()]));
                let second = applied(family, one.clone());
                let (one, two) =
                    (self.witness(&first.value, one, place)?, self.witness(&second, two, place)?);
                Ok(self.of_pair(family.value.clone(), one, two))
            }
            // An equation in a set is a proposition.
            (Term::Global(Global::PATH), [_, base, from, to]) => {
                let mut set = self.witness(&base.value, from.value.clone(), place)?;
                if self.property.of_type == Global::DISCRETE {
                    set = self.kernel().call(Global::HEDBERG, [set]);
                }
                Ok(self.of_proposition(set.call([to.value.clone()]), element))
            }
            _ => Ok(self.of_named_type(&ty, place)?.call([element]))
                .map(|proof| self.kernel().substitute(&proof, [])),
        }
    }

    fn of_named_type(&mut self, ty: &Term, place: Span) -> Attempt<Term> {
        let is_own = |part: &Term| matches!(part, Term::Global(global) if self.signature.sorts.iter().any(|sort| sort.global == *global));
        let block = |data: Global| self.deriver.catalogue.plain(data)?.block;
        let is_being_proved = |part: &Term| matches!(part, &Term::Global(data) if block(data).is_some() && self.nodes.iter().any(|node| block(node.instance.former.global) == block(data)));
        let is_recursive = self.kernel().find(ty, &is_own).is_some();
        // A recursive call under a lemma would fail the termination check.
        if !is_recursive
            && self.kernel().find(ty, &is_being_proved).is_none()
            && let Some(proof) = self.known_proof(ty, place)?
        {
            return Ok(proof);
        }
        match Former::split(self.deriver, ty) {
            Some((former, indices)) => Ok(self.node_call(&former, indices, place)),
            None if is_recursive => {
                stop(place, "the type occurs here inside another, whose constructors are not known")
            }
            None if matches!(ty.spine().0, Term::Var(var) if type_binders(self.kernel(), var).is_none() && !matches!(var.ty, Term::Hole)) => {
                stop(place, "this type is not in a universe `Set ℓ`")
            }
            None => {
                let is_about_sets = self.property.of_type == Global::IS_SET;
                let truncation = self
                    .deriver
                    .catalogue
                    .set_proof(self.kernel(), ty)
                    .filter(|_proof| is_about_sets);
                match truncation {
                    Some(proof) => Ok(proof),
                    None if self.has_blank(ty) => stop(
                        place,
                        "this needs a hypothesis about a type with a `_` in it, which Agda may not fill in there",
                    ),
                    None => Ok(self.hypothesis(ty)),
                }
            }
        }
    }

    /// Whether an explicit argument in `ty` is left to Agda.
    fn has_blank(&self, ty: &Term) -> bool {
        let is_blank = |arg: &Arg| !arg.implicit && matches!(arg.value, Term::Hole);
        self.kernel().find(ty, &|part| part.spine().1.iter().any(is_blank)).is_some()
    }

    /// A lemma, or a proof that has been derived before.
    fn known_proof(&mut self, ty: &Term, place: Span) -> Attempt<Option<Term>> {
        let (&Term::Global(head), args) = ty.spine() else { return Ok(None) };
        if let Some(&(_, lemma)) =
            self.property.builtins.iter().find(|(builtin, _)| *builtin == head)
        {
            let elements =
                args.last().map(|element| self.of_type(&element.value, place)).transpose()?;
            return Ok(Some(Term::from(lemma).call(elements)));
        }
        let Some(&[derived]) = self.deriver.recall(self.property.prefix, head).as_deref() else {
            return Ok(None);
        };
        let mut proof =
            Term::from(derived).apply(implicit(args.iter().map(|arg| arg.value.clone())));
        let rest: Value =
            self.kernel().type_of(&Head::Global(derived), &values(self.kernel(), args));
        for hypothesis in self.kernel().quote(&rest).telescope().0 {
            let (binders, subject) = subject_of(&hypothesis.ty);
            proof = proof.call([Term::lambda(&binders, self.of_type(&subject, place)?)]);
        }
        Ok(Some(proof))
    }

    fn node_call(&mut self, former: &Former, indices: Vec<Term>, place: Span) -> Term {
        let (instance, locals) =
            Instance::new(self.kernel(), former, &self.signature.parameters, place);
        let whole =
            match self.nodes.iter().find(|node| node.instance.is_same(self.kernel(), &instance)) {
                Some(node) => node.whole,
                None => {
                    let whole = self.deriver.helper(
                        Origin::new(self.property.prefix, Scheme::Helper, former.global),
                        Term::Hole,
                    );
                    self.add_node(instance, whole);
                    whole
                }
            };
        Term::from(whole)
            .apply_vars(&self.signature.parameters)
            .apply(locals)
            .apply(implicit(indices))
            .apply_vars(&self.asked())
    }

    fn hypothesis(&mut self, ty: &Term) -> Term {
        let (head, args) = ty.spine();
        let is_about_head = |it: &&mut Hypothesis| matches!(head, Term::Var(var) if it.parameter.as_ref() == Some(var));
        if let Some(hypothesis) = self.hypotheses.iter_mut().find(is_about_head) {
            hypothesis.is_asked = true;
            return hypothesis.var.term().apply(implicit(args.iter().map(|arg| arg.value.clone())));
        }
        let kernel = self.kernel();
        let free = locals(kernel, ty, &self.signature.parameters);
        let name = if let Term::Global(global) = head {
            Some(kernel[*global].name.as_str())
        } else {
            None
        };
        let new = self.assume(&free, ty.clone(), name);
        let known = self
            .hypotheses
            .iter()
            .find(|it| kernel.identical(&kernel.value(&it.var.ty), &kernel.value(&new.ty)));
        let var = known.map_or(new.clone(), |known| known.var.clone());
        if var == new {
            self.hypotheses.push(Hypothesis { var: new, parameter: None, is_asked: true });
        }
        var.term().apply(implicit(terms(&free)))
    }
}

impl Deriver<'_, '_> {
    /// Functions that may call each other.
    pub(crate) fn define_mutually(&mut self, definitions: Vec<(Global, Vec<Clause>)>) {
        let stage = if definitions.len() > 1 { Stage::Definition } else { Stage::Whole };
        for (function, _) in definitions.iter().filter(|_it| stage == Stage::Definition) {
            self.function(*function, Stage::Signature, Vec::new());
        }
        for (function, clauses) in definitions {
            self.function(function, stage, clauses);
        }
    }
}
