//! Compares two elements of a type by their constructors. For a tree:
//!
//! ```agda
//! ArgsTree′ (node _ _) = Tree × Tree
//! argsTree′ (node l r) = l , r
//!
//! compareTree′ : ∀ x y → Likeness (argsTree′ x) (x ≡ y)
//! compareTree′ (node _ _) (node l r) = alikeBy _ (λ t → node (fst t) (snd t)) (l , r)
//! compareTree′ _ _ = unlike
//!
//! reflTree′ : ∀ x → Matches (compareTree′ x x)
//! ```
//!
//! Every function has one clause for each constructor. Two different ones need none of their own, since a
//! path between them would carry `reflTree′` to `Matches unlike`, which is empty.
//!
//! The two elements of a family have separate indices, so that matching on them needs no unification.
//! Their equation is then one of tuples, whose first parts are the indices.

use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Term, Value, Var};
use hit_logic::signature::Signature;

use super::former::{Case, Former, Instance, locals, terms};
use super::obstacle::{Attempt, stop};
use super::tuple;
use crate::derive::{Clause, Deriver, Origin, Right, Scheme, Stage};

const CACHED_AS: &str = "comparison";

/// The functions that compare the elements of a former. A subject is an element after its indices.
pub(crate) struct Comparison {
    pub former: Former,
    /// That of the tuples of arguments.
    pub level: Term,
    /// The same two at any parameters, where the functions are defined.
    generic: (Former, Term),
    arguments: Global,
    compare: Global,
    reflexive: Global,
}

/// A subject as arguments, of which the indices are implicit.
fn subject_args(subject: &[Term]) -> Vec<Arg> {
    let arg = |(position, value): (usize, &Term)| Arg {
        implicit: position + 1 < subject.len(),
        value: value.clone(),
    };
    subject.iter().enumerate().map(arg).collect_vec()
}

pub(crate) fn is_small(kernel: &Kernel, level: &Term) -> bool {
    kernel.level(&kernel.value(level)).closed() == Some(0)
}

/// The level that holds the type and all arguments. Under K, an argument can be larger than the type.
fn tuple_level(kernel: &Kernel, former: &Former, parameters: &[Var]) -> Option<Term> {
    let mut level = former.level(kernel)?;
    for &constructor in &former.constructors {
        let _budget = kernel.fresh_budget();
        for argument in former.case(kernel, constructor).arguments {
            if let Term::Sort(more) = kernel.quote(&kernel.sort_of(&kernel.value(&argument.ty)))
                && locals(kernel, &more, parameters).is_empty()
                && kernel.level(&kernel.value(&more)).gap().is_none()
            {
                level =
                    kernel.substitute(&Term::from(Global::LMAX).call([level, (*more).clone()]), []);
            }
        }
    }
    Some(level)
}

impl Comparison {
    fn on(&self, function: Global, subject: &[Term]) -> Term {
        Term::from(function).apply(self.former.hidden_parameters()).apply(subject_args(subject))
    }

    /// The tuple of the arguments of the subject's constructor.
    pub fn arguments(&self, subject: &[Term]) -> Term {
        self.on(self.arguments, subject)
    }

    pub fn likeness(&self, first: &[Term], second: &[Term]) -> Term {
        self.on(self.compare, first).apply(subject_args(second))
    }

    /// What the lemmas about a comparison start with: the type of tuples, the subject as one, how it
    /// compares with any other, and that it matches itself.
    pub fn at(&self, kernel: &Kernel, subject: &[Var]) -> [Term; 4] {
        let other = Var::suggested("y", tuple::ty(kernel, subject));
        let likeness =
            self.likeness(&terms(subject), &tuple::parts(kernel, other.term(), subject.len()));
        let compare = kernel.contracted(std::slice::from_ref(&other), likeness);
        [
            other.ty.clone(),
            tuple::of_vars(kernel, subject),
            compare,
            self.on(self.reflexive, &terms(subject)),
        ]
    }

    /// The arguments of a constructor. A last `Done` raises their tuple to the level of the type.
    pub fn tuple(&self, kernel: &Kernel, case: &Case) -> Vec<Var> {
        let (generic, level) = &self.generic;
        let is_at_level = |var: &Var| {
            let sort = kernel.quote(&kernel.sort_of(&kernel.value(&var.ty)));
            is_small(kernel, level)
                || kernel.identical(&kernel.value(&sort), &Value::sort(kernel.value(level)))
        };
        let needs_done = !generic.case(kernel, case.global).arguments.iter().any(is_at_level);
        let done = needs_done
            .then(|| Var::suggested("d", kernel.call(Global::DONE_TYPE, [self.level.clone()])));
        case.arguments.iter().cloned().chain(done).collect_vec()
    }

    /// The tuple of a constructor at these `arguments`.
    pub fn packed(&self, kernel: &Kernel, case: &Case, arguments: &[Var]) -> Term {
        let mut parts = terms(arguments);
        parts.resize(self.tuple(kernel, case).len(), Global::DONE.into());
        tuple::value(kernel, parts)
    }

    /// `alikeBy Tuple (λ tuple → indices , c arguments) arguments`
    fn alike(&self, kernel: &Kernel, case: &Case) -> Term {
        let vars = self.tuple(kernel, case);
        let packed = Var::suggested("t", tuple::ty(kernel, &vars));
        let built =
            tuple::value(kernel, [&case.indices[..], std::slice::from_ref(&case.term)].concat());
        let built = kernel.substitute(
            &built,
            case.arguments.iter().zip(tuple::parts(kernel, packed.term(), vars.len())),
        );
        kernel.call(
            Global::ALIKE_BY,
            [
                packed.ty.clone(),
                Term::lambda(&[packed], built),
                self.packed(kernel, case, &case.arguments),
            ],
        )
    }
}

impl Deriver<'_, '_> {
    /// Defines the functions when they are first needed. They serve all instances of the former.
    pub(crate) fn comparison(
        &mut self,
        signature: &Signature,
        instance: &Instance,
    ) -> Attempt<Comparison> {
        let former = &instance.former;
        let (parameters, generic) = former.generic(self.kernel);
        let Some(level) = tuple_level(self.kernel, &generic, &parameters) else {
            return stop(instance.place, "this type is not in a universe `Set ℓ`");
        };
        let globals = match self.recall(CACHED_AS, former.global) {
            Some(globals) => globals,
            None => {
                self.require_relevant(signature, instance)?;
                self.define_comparison(&parameters, generic.clone(), level.clone())
            }
        };
        Ok(Comparison {
            former: former.clone(),
            level: self.kernel.substitute(
                &level,
                parameters.iter().zip(former.parameters.iter().map(|arg| arg.value.clone())),
            ),
            generic: (generic, level),
            arguments: globals[0],
            compare: globals[1],
            reflexive: globals[2],
        })
    }

    fn require_relevant(&self, signature: &Signature, instance: &Instance) -> Attempt<()> {
        const REASON: &str = "what is erased or irrelevant cannot be compared";
        for &constructor in &instance.former.constructors {
            let _budget = self.kernel.fresh_budget();
            let case = instance.former.case(self.kernel, constructor);
            if let Some(position) =
                case.arguments.iter().position(|var| !var.modality.mark.is_empty())
            {
                return stop(instance.place_of(signature, &case, position), REASON);
            } else if !self.kernel.attributes(constructor).mark.is_empty() {
                return stop(instance.place, REASON);
            }
        }
        Ok(())
    }

    fn define_comparison(
        &mut self,
        parameters: &[Var],
        former: Former,
        level: Term,
    ) -> Vec<Global> {
        let name = |prefix: &str| {
            self.helper(Origin::new(prefix, Scheme::Helper, former.global), Term::Hole)
        };
        let [types, arguments, compare, reflexive] = ["Args", "args", "compare", "refl"].map(name);
        let subject = former.subject(self.kernel, "x");
        let (binders, given) = ([parameters, &subject].concat(), terms(&subject));
        let it = Comparison {
            generic: (former.clone(), level.clone()),
            former,
            level: level.clone(),
            arguments,
            compare,
            reflexive,
        };

        let by_cases = |deriver: &mut Self,
                        function: Global,
                        ty: Term,
                        body: &dyn Fn(&Kernel, &Case) -> Term| {
            let clause = |&constructor: &Global| {
                let _budget = deriver.kernel.fresh_budget();
                let case = it.former.case(deriver.kernel, constructor);
                Clause::matching(
                    parameters,
                    case.patterns(),
                    body(deriver.kernel, &case),
                    Term::Hole,
                )
            };
            let clauses = it.former.constructors.iter().map(clause).collect_vec();
            deriver.kernel[function].ty = Term::pi(&binders, ty);
            deriver.function(function, Stage::Whole, Clause::or_absurd(clauses, &binders));
        };
        by_cases(self, types, Term::sort(level), &|kernel, case| {
            tuple::ty(kernel, &it.tuple(kernel, case))
        });
        by_cases(self, arguments, it.on(types, &given), &|kernel, case| {
            it.packed(kernel, case, &case.arguments)
        });
        self.define_compare(&it, parameters, &subject);
        let matches = self.kernel.call(Global::MATCHES, [it.likeness(&given, &given)]);
        by_cases(self, reflexive, matches, &|_kernel, _case| Global::REFL.into());
        self.remember(CACHED_AS, it.former.global, vec![arguments, compare, reflexive]);
        vec![arguments, compare, reflexive]
    }

    fn define_compare(&mut self, it: &Comparison, parameters: &[Var], subject: &[Var]) {
        let kernel = &*self.kernel;
        let other = it.former.subject(kernel, "y");
        let equation = kernel.call(
            Global::EQUAL,
            [
                tuple::ty(kernel, subject),
                tuple::of_vars(kernel, subject),
                tuple::of_vars(kernel, &other),
            ],
        );
        let (binders, ty) = (
            [parameters, subject, &other].concat(),
            kernel.call(Global::LIKENESS, [it.arguments(&terms(subject)), equation]),
        );
        let clause = |&constructor: &Global| {
            let _budget = kernel.fresh_budget();
            let [first, second] = [(); 2].map(|()| it.former.case(kernel, constructor));
            Clause::matching(
                parameters,
                [first.patterns(), second.patterns()].concat(),
                it.alike(kernel, &second),
                Term::Hole,
            )
        };
        let mut clauses = it.former.constructors.iter().map(clause).collect_vec();
        let patterns = binders.iter().map(Var::arg).collect_vec();
        match clauses.len() {
            0 => clauses
                .push(Clause { patterns, right: Right::Body(Global::UNLIKE.into(), Term::Hole) }),
            1 => {}
            _ => clauses.push(Clause {
                patterns,
                right: Right::Otherwise(Global::UNLIKE.into(), Term::Hole),
            }),
        }
        self.kernel[it.compare].ty = Term::pi(&binders, ty);
        self.function(it.compare, Stage::Whole, clauses);
    }
}
