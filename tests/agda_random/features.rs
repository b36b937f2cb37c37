//! What a spec exercises. A run reports the mix, and fails if the generator has lost a feature.

use std::collections::BTreeSet;

use crate::names::Names;
use crate::spec::{Data, Entry, Item, Spec};
use crate::term::{Term, Var};

/// Every feature, with whether the spec has it.
pub fn features(spec: &Spec, names: &Names, text: &str) -> Vec<(&'static str, bool)> {
    let mut builtins = BTreeSet::new();
    spec.each(|part| {
        if let Term::Former(name, _) = part {
            builtins.insert(*name);
        }
    });
    let containers = ["List", "Maybe", "Either", "Pair", "Sigma"];
    let declared = &names.declared;
    let mut features = vec![
        ("defs", spec.items.iter().any(|item| matches!(item, Item::Def(..)))),
        ("several types", spec.types().count() > 1),
        ("built-in containers", containers.iter().any(|name| builtins.contains(name))),
        ("strings", builtins.contains("String")),
        ("overloaded constructors", declared.iter().any(|name| names.is_overloaded(&name.rust))),
        (
            "native types that share constructor names",
            declared.iter().any(|it| names.is_shared(it)),
        ),
        ("mixfix spellings", declared.iter().any(|name| name.agda.contains('_'))),
        ("fixities", declared.iter().any(|name| name.fixity.is_some())),
        ("hostile names", names.hostile),
        ("hostile docs", text.contains("///")),
    ];
    features.extend(spec.types().flat_map(|data| of_data(spec, data)));
    features.sort_by_key(|(name, present)| (*name, !present));
    features.dedup_by_key(|(name, _)| *name);
    features
}

fn of_data(spec: &Spec, data: &Data) -> Vec<(&'static str, bool)> {
    let (parameters, indices) = (&data.parameters, data.family.ty.telescope().0);
    let (arguments, results): (Vec<_>, Vec<_>) =
        data.constructors.iter().map(|constructor| constructor.ty.telescope()).unzip();
    let arguments: Vec<Var> = arguments.concat();
    let recursive: Vec<Term> =
        arguments.iter().map(Var::ty).filter(|ty| data.is_recursive(ty)).collect();
    let in_endpoints = |wanted: &dyn Fn(&Term) -> bool| {
        results.iter().any(|result| result.dimension() > 0 && result.any(&mut |part| wanted(part)))
    };
    let operation = |wanted: &str| {
        in_endpoints(&|part| {
            matches!(part, Term::Operation(name, ..) if *name == wanted)
                && data.is_recursive(&part.ty())
        })
    };
    let in_indices = |wanted: &dyn Fn(&Term) -> bool| {
        results.iter().any(|result| match result {
            Term::Apply(_, args) => {
                args[parameters.len()..].iter().any(|index| index.any(&mut |part| wanted(part)))
            }
            _ => false,
        })
    };
    let is_computed = |part: &Term| match part {
        Term::Apply(head, args) => {
            !args.is_empty() && spec.owner(head).is_none() && !part.ty().is("Set")
        }
        _ => matches!(part, Term::Operation("+" | "*" | "fst", ..)),
    };
    let is_pattern = |part: &Term| {
        matches!(
            part,
            Term::Operation("suc" | "cons" | "just" | "zero" | "true" | "false" | "nil", ..)
        )
    };
    let is_own_path = |part: &Term| {
        matches!(part, Term::Apply(head, _) if spec.owner(head).is_some())
            && part.ty().dimension() > 0
            && data.is_recursive(&part.ty())
    };
    let has_dimension = |dimension| results.iter().any(|result| result.dimension() == dimension);
    let nests_in = |former: &str| {
        let is_wanted = |part: &Term| part.is(former) && data.is_recursive(part);
        recursive.iter().any(|ty| ty.any(&mut |part| is_wanted(part)))
    };
    let (is_mutual, is_higher) = (data.block.len() > 1, spec.is_higher(data));
    let is_inductive_inductive = spec.is_inductive_inductive(data);
    let is_plain_mutual = is_mutual && !is_inductive_inductive;
    let needs = |one: &Data, other: &Data| {
        let uses = |entry: &Entry| other.constructors.iter().any(|it| entry.ty.mentions(&it.name));
        one.family.name != other.family.name && one.constructors.iter().any(uses)
    };
    let transports_along = |is_own: bool| {
        in_endpoints(&|part| {
            matches!(part, Term::Operation("transport", args, _)
                if data.is_recursive(&args[1].ty()) == is_own)
        })
    };
    let mut features = vec![
        ("parameters", !parameters.is_empty()),
        ("parameters, implicit", parameters.iter().any(Var::implicit)),
        ("parameters, levels", parameters.iter().any(|parameter| parameter.ty().is("Level"))),
        ("universe, written", data.universe_written),
        ("universe, inferred", !data.universe_written),
        ("indices", !indices.is_empty()),
        ("indices, several", indices.len() > 1),
        (
            "indices, dependent",
            indices.iter().any(|one| indices.iter().any(|other| one.ty().mentions(other))),
        ),
        ("indices, patterns", in_indices(&is_pattern)),
        ("indices, computed", in_indices(&is_computed)),
        ("implicit arguments", arguments.iter().any(Var::implicit)),
        ("recursion", !recursive.is_empty()),
        ("recursion, function-valued", recursive.iter().any(|ty| matches!(ty, Term::Pi(..)))),
        ("recursion, path arguments", recursive.iter().any(|ty| ty.telescope().1.dimension() > 0)),
        ("types without paths", !is_higher),
        ("paths, dimension 1", has_dimension(1)),
        ("paths, dimension 2", has_dimension(2)),
        ("paths, dimension 3", has_dimension(3)),
        ("paths, Square", results.iter().any(|result| result.is("Square"))),
        ("paths, truncations", results.iter().any(Term::is_truncation)),
        (
            "endpoints, recursive variables",
            in_endpoints(&|part| {
                matches!(part, Term::Apply(head, _) if arguments.contains(head))
                    && data.is_recursive(&part.ty())
            }),
        ),
        ("endpoints, lambdas", in_endpoints(&|part| matches!(part, Term::Lambda(..)))),
        ("endpoints, path constructors", in_endpoints(&is_own_path)),
        ("endpoints, refl", operation("refl")),
        ("endpoints, sym", operation("sym")),
        ("endpoints, @", operation("@")),
        ("endpoints, ap", operation("ap")),
        ("paths, is2Groupoid", results.iter().any(|result| result.is("is2Groupoid"))),
        ("endpoints, transport along a path of the block", transports_along(true)),
        ("endpoints, transport along another path", transports_along(false)),
        ("endpoints, constructors of containers", ["cons", "just", ","].into_iter().any(operation)),
        ("endpoints, projections", operation("fst") || operation("snd")),
        ("nested in List", nests_in("List")),
        ("nested in Maybe", nests_in("Maybe")),
        ("nested in Pair", nests_in("Pair")),
        ("nested in Sigma", nests_in("Sigma")),
        ("blocks, plain, without paths", is_plain_mutual && !is_higher),
        ("blocks, plain, with paths", is_plain_mutual && is_higher),
        ("blocks, inductive-inductive, without paths", is_inductive_inductive && !is_higher),
        ("blocks, inductive-inductive, with paths", is_inductive_inductive && is_higher),
        ("blocks, with truncations", is_mutual && results.iter().any(Term::is_truncation)),
        (
            "blocks, types that need each other's constructors",
            spec.block_of(data).any(|other| needs(data, other) && needs(other, data)),
        ),
        ("blocks, with IndProp or IndSet", is_mutual && data.attributes.derive_truncated()),
        ("#[stem]", data.stem.is_some()),
    ];
    features.extend(data.attributes.features());
    features
}
