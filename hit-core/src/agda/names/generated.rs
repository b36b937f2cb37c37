//! What the eliminators, their records and their rules are called.

use std::collections::HashMap;

use hit_logic::derive::Origin;
use hit_logic::elaborate::Annotated;
use hit_logic::kernel::Global;

use super::globals::declared_name;
use super::grammar;

/// What stands for a type in a generated name. `rec` and `ind` have always used its spelling.
fn stem(kernel: &Annotated, data: Global, is_spelled: bool) -> String {
    match &kernel.attributes(data).stem {
        Some(stem) => stem.value.clone(),
        None if is_spelled => grammar::unqualified(&declared_name(kernel, data)).into(),
        None => kernel[data].name.replace('_', "-"),
    }
}

/// `spelled` is the Agda name of the origin's source.
pub(crate) fn name(kernel: &Annotated, origin: Origin, spelled: &str) -> String {
    match origin {
        Origin::Eliminator(principle, data) => {
            format!("{}{}", principle.prefix(), stem(kernel, data, !principle.takes_element_last()))
        }
        Origin::Record(principle, data) => {
            let (first, rest) = principle.prefix().split_at(1);
            format!(
                "{}{rest}{}",
                first.to_uppercase(),
                stem(kernel, data, !principle.takes_element_last())
            )
        }
        Origin::Rule(principle, _) => {
            format!("{}{spelled}", principle.rule_prefix(), spelled = grammar::unqualified(spelled))
        }
        Origin::Auxiliary(_) => grammar::primed(spelled),
        Origin::Helper([first, second], data) => {
            grammar::primed(&format!("{first}{second}{}", stem(kernel, data, false)))
        }
    }
}

/// The names of all that a module promises. Rules that would share one also carry their type's stem.
pub(crate) fn promised_names(kernel: &Annotated, origins: &[Origin]) -> Vec<String> {
    let plain = |origin: &Origin| name(kernel, *origin, &declared_name(kernel, origin.source()));
    let mut rules: HashMap<String, usize> = HashMap::new();
    for rule in origins.iter().filter(|origin| matches!(origin, Origin::Rule(..))) {
        *rules.entry(plain(rule)).or_default() += 1;
    }
    let distinct = |origin: &Origin| match (origin, kernel.owner(origin.source())) {
        (Origin::Rule(_, constructor), Some(data)) if rules[&plain(origin)] > 1 => name(
            kernel,
            *origin,
            &format!(
                "{}-{}",
                stem(kernel, data, false),
                grammar::unqualified(&declared_name(kernel, *constructor))
            ),
        ),
        _ => plain(origin),
    };
    origins.iter().map(distinct).collect()
}
