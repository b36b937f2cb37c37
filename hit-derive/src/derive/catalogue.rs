//! What is known of all the types in scope, for the derives that follow an argument into its type.

use std::collections::HashMap;

use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Term, Var};
use hit_logic::signature::{Constructor, Encoding, Signature};

pub(crate) struct Catalogue {
    plain: HashMap<Global, Plain>,
    sets: HashMap<Global, SetProof>,
    /// What has been derived for a type in a scope, by the name of the derive.
    pub(super) derived: HashMap<(&'static str, Global, Option<usize>), Vec<Global>>,
}

/// A `data` that has no paths, only uniform parameters, and no index in its own block.
pub(crate) struct Plain {
    /// The first type of its block, unless it is built in.
    pub block: Option<Global>,
    pub parameters: usize,
    pub constructors: Vec<Global>,
}

/// A constructor that makes its type a set or a proposition.
struct SetProof {
    constructor: Global,
    /// For each argument before the points: whether it is implicit, and which index it is.
    indices: Vec<(bool, usize)>,
    /// Whether each of the points and paths is implicit.
    cells: Vec<bool>,
}

impl SetProof {
    fn new(constructor: &Constructor) -> Option<Self> {
        let written =
            constructor.truncation.as_ref().filter(|_it| constructor.makes_a_set())?.written;
        let (given, (before, cells)) =
            (constructor.result.indices(), constructor.arguments.split_at(written));
        let index = |var: &Var| {
            Some((
                var.implicit,
                given.iter().position(|index| matches!(index, Term::Var(index) if index == var))?,
            ))
        };
        Some(Self {
            constructor: constructor.global,
            indices: before.iter().map(|argument| index(&argument.var)).collect::<Option<_>>()?,
            cells: cells.iter().map(|cell| cell.var.implicit).collect_vec(),
        })
    }
}

impl Catalogue {
    pub(super) fn new<'s>(blocks: impl Iterator<Item = &'s Signature<'s>>) -> Self {
        let builtin = |parameters, constructors: [Global; 2]| Plain {
            block: None,
            parameters,
            constructors: constructors.into(),
        };
        let mut plain = HashMap::from([
            (Global::LIST, builtin(2, [Global::NIL, Global::CONS])),
            (Global::MAYBE, builtin(2, [Global::NOTHING, Global::JUST])),
            (Global::INT, builtin(0, [Global::POS, Global::NEGSUC])),
            (Global::EITHER, builtin(4, [Global::LEFT, Global::RIGHT])),
        ]);
        let mut sets = HashMap::new();
        for block in blocks {
            let is_plain = matches!(block.encoding, Encoding::Separate(_))
                && !block.is_higher()
                && !block.is_inductive_inductive();
            let sorts = block
                .sorts
                .iter()
                .enumerate()
                .filter(|(position, _)| is_plain && block.parameter_indices(*position) == 0);
            plain.extend(sorts.map(|(_, sort)| {
                (
                    sort.global,
                    Plain {
                        block: Some(block.first()),
                        parameters: block.parameters.len(),
                        constructors: Vec::new(),
                    },
                )
            }));
            for constructor in &block.constructors {
                let data = block.sorts[constructor.sort].global;
                plain.entry(data).and_modify(|plain| plain.constructors.push(constructor.global));
                sets.extend(SetProof::new(constructor).map(|proof| (data, proof)));
            }
        }
        Self { plain, sets, derived: HashMap::new() }
    }

    pub fn plain(&self, data: Global) -> Option<&Plain> {
        self.plain.get(&data)
    }

    /// `isSet ty`, if a constructor says so.
    pub fn set_proof(&self, kernel: &Kernel, ty: &Term) -> Option<Term> {
        let (Term::Global(data), args) = ty.spine() else { return None };
        let SetProof { constructor, indices, cells } = self.sets.get(data)?;
        let (parameters, given) = args.split_at_checked(args.len().checked_sub(indices.len())?)?;
        let parameters = parameters.iter().map(|parameter| Arg::implicit(parameter.value.clone()));
        let indices = indices
            .iter()
            .map(|&(implicit, index)| Arg { implicit, value: given[index].value.clone() });
        let proof =
            over_cells(kernel, Term::from(*constructor).apply(parameters.chain(indices)), cells);
        Some(if cells.len() == 2 { kernel.call(Global::PROP_IS_SET, [proof]) } else { proof })
    }
}

/// A truncation as a proof of `isSet` or the like, which takes all its points and paths explicitly.
pub(crate) fn over_cells(kernel: &Kernel, constructor: Term, are_implicit: &[bool]) -> Term {
    let names = ["x", "y", "p", "q"].into_iter().cycle().take(are_implicit.len());
    let vars = names.map(|name| Var::suggested(name, Term::Hole)).collect_vec();
    let passed =
        are_implicit.iter().zip(&vars).map(|(&implicit, var)| Arg { implicit, value: var.term() });
    kernel.contracted(&vars, constructor.apply(passed))
}
