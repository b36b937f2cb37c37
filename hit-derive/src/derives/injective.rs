//! `#[derive(Injective)]`: `CodeD` says what a path between two elements amounts to. `encodeD` and
//! `decodeD` go between the two, and `c-inj₁`, `c-inj₂`, … give the paths between the arguments.

use hit_base::Collect;
use hit_kernel::{Arg, Copier, Global, Kernel, Naming, Replace, Term, Var};
use hit_logic::signature::{Constructor, Signature};
use hit_model::write::Subscript;

use super::is_set::IS_SET;
use crate::derive::frame::Frame;
use crate::derive::{Declaration, Derive, Deriver, Origin, Scheme};
use crate::theorems::comparison::{Comparison, is_small};
use crate::theorems::former::{Former, Instance, hidden, implicit, locals, terms};
use crate::theorems::obstacle::{Attempt, indices_place, require_no_paths};
use crate::theorems::pointwise::Prover;
use crate::theorems::tuple;

pub(super) const DERIVE: Derive = Derive { names, define, ..Derive::named("Injective") };

fn origins(data: Global) -> [Origin; 3] {
    ["Code", "encode", "decode"].map(|prefix| Origin::new(prefix, Scheme::Stem, data))
}

/// The arguments that the indices mention. Both sides of an equation have the same ones.
fn shared(kernel: &Kernel, signature: &Signature, constructor: &Constructor) -> Vec<Var> {
    locals(kernel, &constructor.result.ty, &signature.parameters)
}

/// The position of each argument that gets a lemma, and the lemma's name.
fn lemmas(
    kernel: &Kernel,
    signature: &Signature,
    constructor: &Constructor,
) -> Vec<(usize, Origin)> {
    let shared = shared(kernel, signature, constructor);
    let explicit = constructor.vars().into_iter().enumerate().filter(|(_, var)| !var.implicit);
    let stands_alone = |var: &Var| {
        !shared.contains(var) && locals(kernel, &var.ty, &signature.parameters).is_empty()
    };
    let origin = |number| {
        Origin::new("", Scheme::Rule, constructor.global)
            .ending_in(format!("-inj{}", Subscript(number)))
    };
    explicit
        .zip(1..)
        .filter(|((_, var), _)| stands_alone(var))
        .map(|((position, _), number)| (position, origin(number)))
        .collect_vec()
}

fn names(kernel: &Kernel, signature: &Signature) -> Vec<Origin> {
    let of_types = signature.sorts.iter().flat_map(|sort| origins(sort.global));
    let of_constructors = signature
        .constructors
        .iter()
        .flat_map(|constructor| lemmas(kernel, signature, constructor));
    of_types.chain(of_constructors.map(|(_, origin)| origin)).collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, _: &[Frame]) {
    let attempt = require_no_paths(signature).and_then(|()| {
        deriver.emit(Declaration::Heading("Constructors are distinct and injective".into()));
        (0..signature.sorts.len()).try_for_each(|sort| prove(deriver, signature, sort))
    });
    deriver.report_obstacle(DERIVE.name, signature, attempt);
}

/// `x ≡ y` at a type that Agda can be told, should it not find it.
fn equation(ty: &Term, sides: [Term; 2]) -> Term {
    Term::from(Global::PATH).apply(implicit([Term::Hole, ty.clone()])).call(sides)
}

fn prove(deriver: &mut Deriver, signature: &Signature, sort: usize) -> Attempt<()> {
    let (former, place) =
        (Former::of_block(deriver, signature, sort)?, indices_place(signature, sort));
    let comparison = deriver
        .comparison(signature, &Instance { former: former.clone(), locals: Vec::new(), place })?;
    let [code, encode, decode] = origins(former.global);
    let mut indices = former.subject(deriver.kernel, "x");
    let ty = indices.pop().map_or(Term::Hole, |element| element.ty.clone());
    let context = [&signature.parameters[..], &indices].concat();
    let elements =
        |implicit| ["x", "y"].map(|name| Var::new(Naming::Suggested(name), ty.clone(), implicit));
    let subject = |element: &Var| [&indices[..], std::slice::from_ref(element)].concat();
    let likeness = |[first, second]: &[Var; 2]| {
        comparison.likeness(&terms(&subject(first)), &terms(&subject(second)))
    };

    let shown = elements(false);
    let ([code_of, to_code, from_code], level) = match is_small(deriver.kernel, &comparison.level) {
        true => (
            [Global::SMALL_CODE, Global::TO_SMALL_CODE, Global::FROM_SMALL_CODE],
            comparison.level.clone(),
        ),
        false => (
            [Global::CODE, Global::TO_CODE, Global::FROM_CODE],
            Term::from(Global::CODE_LEVEL).call([likeness(&shown)]),
        ),
    };
    let code = deriver.promise(
        code,
        &[&context[..], &shown].concat(),
        Term::from(code_of).call([likeness(&shown)]),
        Term::sort(level),
    );

    let (kernel, elements) = (&*deriver.kernel, elements(true));
    let [first, second] = elements.each_ref().map(subject);
    let path = Var::suggested("p", equation(&ty, elements.each_ref().map(Var::term)));
    let code = Var::suggested("c", Term::from(code).apply_vars(&context).call(terms(&elements)));
    let along = [tuple::of_vars(kernel, &second), total_path(kernel, &indices, &ty, path.term())];
    let matches =
        kernel.call(Global::MATCHES_ALONG, comparison.at(kernel, &first).into_iter().chain(along));
    let body = Term::from(to_code).call([likeness(&elements), matches]);
    let encode = deriver.promise(
        encode,
        &[&context[..], &elements, std::slice::from_ref(&path)].concat(),
        body,
        code.ty.clone(),
    );

    let total = Term::from(from_code).call([likeness(&elements), code.term()]);
    let mut prover = Prover::new(deriver, signature, &IS_SET);
    // A path between tuples gives one between their last parts only if the indices form sets.
    let body = prover.finish(|prover| {
        indices.iter().enumerate().try_fold(total.clone(), |path, (position, index)| {
            let set = prover.witness(&index.ty, index.term(), place)?;
            Ok(Term::from(Global::SECOND_PATH).call([
                tuple::family(prover.kernel(), index, &first[position + 1..]),
                set,
                path,
            ]))
        })
    })?;
    let binders = [&context[..], &elements, &prover.asked(), &[code]].concat();
    deriver.promise(decode, &binders, body, path.ty.clone());

    for constructor in signature.constructors.iter().filter(|constructor| constructor.sort == sort)
    {
        let _budget = deriver.kernel.fresh_budget();
        for (position, origin) in lemmas(deriver.kernel, signature, constructor) {
            define_lemma(deriver, signature, &comparison, encode, constructor, position, origin);
        }
    }
    Ok(())
}

/// From a path between two elements, the one between their tuples with the indices.
fn total_path(kernel: &Kernel, indices: &[Var], ty: &Term, path: Term) -> Term {
    if indices.is_empty() {
        return path;
    }
    let subject = [indices, &[Var::suggested("z", ty.clone())]].concat();
    kernel.call(
        Global::AP,
        [Term::lambda(&subject[indices.len()..], tuple::of_vars(kernel, &subject)), path],
    )
}

fn define_lemma(
    deriver: &mut Deriver,
    signature: &Signature,
    comparison: &Comparison,
    encode: Global,
    constructor: &Constructor,
    position: usize,
    origin: Origin,
) {
    let kernel = &*deriver.kernel;
    let (arguments, shared) = (constructor.vars(), shared(kernel, signature, constructor));
    let mut copier = Copier::default();
    let others = arguments
        .iter()
        .filter(|var| !shared.contains(var))
        .map(|var| copier.bind(var))
        .collect_vec();
    let (left, argument) = (signature.generic(constructor), &arguments[position]);
    let sides = [left.clone(), copier.replaced(&left)];
    let path = Var::suggested("p", equation(&constructor.result.ty, sides.clone()));
    let claim = equation(&argument.ty, [argument.term(), copier.replaced(&argument.term())]);

    let case = comparison.former.case(kernel, constructor.global);
    let parts = comparison.tuple(kernel, &case);
    let packed = Var::suggested("t", tuple::ty(kernel, &parts));
    let part = tuple::parts(kernel, packed.term(), parts.len()).swap_remove(position);
    let code = Term::from(encode)
        .apply_vars(&signature.parameters)
        .apply(implicit(constructor.result.indices().into_iter().chain(sides)))
        .call([path.term()]);
    // Agda needs the domain before it can check the projections.
    let along = Term::from(Global::AP).apply(implicit([Term::Hole, Term::Hole, packed.ty.clone()]));
    let proof = if parts.len() == 1 {
        code
    } else {
        let start = comparison.packed(kernel, &case, &arguments);
        let ends = implicit([start.clone(), copier.replaced(&start)]);
        along.call([Term::lambda(&[packed], part)]).apply(ends).call([code])
    };

    // The statement and the proof are closed together, so that they get the same implicit variables.
    let both = Term::from(Global::COMMA).apply([claim, proof].map(Arg::explicit));
    let (binders, both) = hidden(kernel, &[arguments, others].concat(), &Term::pi(&[path], both));
    if let [claim, proof] = both.spine().1 {
        deriver.promise(
            origin,
            &[&signature.parameters[..], &binders].concat(),
            proof.value.clone(),
            claim.value.clone(),
        );
    }
}
