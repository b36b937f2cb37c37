//! States a decision procedure with a library's `Dec`, by converting from our own and back.
//!
//! Only `Dec`, `yes` and `no` are named. The library's empty type is not, so `λ ()` eliminates it.

use hit_base::Collect;
use hit_kernel::{Arg, Definition, Global, Naming, Role, Term, Var};
use hit_logic::signature::Signature;
use hit_parser::syntax::{Attributes, Form};

use super::former::{implicit, terms};
use super::pointwise::subject_of;
use crate::derive::frame_builder::subject;
use crate::derive::{Clause, Deriver, Origin, Scheme, Stage};

/// A type of decisions, with its two constructors.
type Decisions = [Global; 3];

const OURS: Decisions = [Global::DECIDABLE, Global::LEFT, Global::RIGHT];
const THEIRS: Decisions = [Global::DEC, Global::YES, Global::NO];

impl Deriver<'_, '_> {
    /// `λ ()`
    pub(crate) fn absurd_function(&mut self) -> Term {
        let global = self.kernel.declare(Definition::generated(Term::Hole, Role::Opaque));
        self.kernel.annotate(
            global,
            Attributes { form: Some(Form::Literal("(λ ())".into())), ..Attributes::default() },
        );
        global.into()
    }

    /// Defines `name : {P} → From P → To P` when it is first needed.
    fn conversion(
        &mut self,
        name: &'static str,
        source: Global,
        from: Decisions,
        to: Decisions,
    ) -> Term {
        if let Some(&[known]) = self.recall(name, Global::DEC).as_deref() {
            return known.into();
        }
        let (absurd, kernel) = (self.absurd_function(), &*self.kernel);
        let level = Var::new(Naming::Suggested("a"), Global::LEVEL.into(), true);
        let claim = Var::new(Naming::Suggested("P"), Term::sort(level.term()), true);
        let decision = Var::new(Naming::Anonymous, Term::from(from[0]).call([claim.term()]), false);
        let (binders, result) =
            ([level, claim.clone(), decision], Term::from(to[0]).call([claim.term()]));
        let evidence = Var::suggested("p", Term::Hole);
        let clause = |case: usize, converted: Term| {
            let pattern = Arg::explicit(kernel.call(from[case], [evidence.term()]));
            Clause::matching(
                &binders[..2],
                [pattern],
                kernel.call(to[case], [converted]),
                Term::Hole,
            )
        };
        let clauses = vec![
            clause(1, evidence.term()),
            clause(2, kernel.call(Global::REFUTE, [evidence.term(), absurd])),
        ];
        let function =
            self.helper(Origin::new(name, Scheme::Helper, source), Term::pi(&binders, result));
        self.function(function, Stage::Whole, clauses);
        self.remember(name, Global::DEC, vec![function]);
        function.into()
    }

    /// Two new elements of a type, and the library's type of decisions whether they are equal.
    fn question(&self, ty: &Term) -> ([Var; 2], Term) {
        let elements = ["x", "y"].map(|name| Var::suggested(name, ty.clone()));
        let equation = self.kernel.call(Global::PATH, terms(&elements));
        (elements, Term::from(Global::DEC).call([equation]))
    }

    /// Defines `origin` as `function`, which takes these `hypotheses` and decides the equality of a type.
    pub(crate) fn restate_with_dec(
        &mut self,
        signature: &Signature,
        sort: usize,
        origin: Origin,
        function: Global,
        hypotheses: &[Var],
    ) {
        let (indices, element) = subject(signature, sort, &mut Default::default());
        let (mut restated, mut passed) = (Vec::new(), Vec::new());
        for hypothesis in hypotheses {
            let back = self.conversion("fromDec", signature.first(), THEIRS, OURS);
            let (mut binders, ty) = subject_of(&hypothesis.ty);
            let (elements, decision) = self.question(&ty);
            binders.extend(elements);
            let var = hypothesis.with_type(Term::pi(&binders, decision));
            passed.push(Term::lambda(&binders, back.call([var.term().apply_vars(&binders)])));
            restated.push(var);
        }
        let forth = self.conversion("toDec", signature.first(), OURS, THEIRS);
        let (elements, decision) = self.question(&element.ty);
        let before = signature.parameters.iter().chain(&indices).cloned().collect_vec();
        let ours =
            Term::from(function).apply(implicit(terms(&before))).call(passed).apply_vars(&elements);
        self.promise(
            origin,
            &[&before[..], &restated, &elements].concat(),
            forth.call([ours]),
            decision,
        );
    }
}
