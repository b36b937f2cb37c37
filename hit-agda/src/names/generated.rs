//! What the eliminators, their records and their rules are called.

use std::collections::{HashMap, HashSet};

use hit_base::Collect;
use hit_derive::derive::{Origin, Scheme};
use hit_kernel::Global;
use hit_logic::elaborate::Annotated;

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
pub(crate) fn name(
    kernel: &Annotated,
    Origin { prefix, scheme, suffix, source }: &Origin,
    spelled: &str,
) -> String {
    match scheme {
        Scheme::Stem => format!("{prefix}{}{suffix}", stem(kernel, *source, false)),
        Scheme::Spelling => format!("{prefix}{}", stem(kernel, *source, true)),
        Scheme::Rule => format!("{prefix}{}{suffix}", grammar::unqualified(spelled)),
        Scheme::Auxiliary => grammar::primed(spelled),
        Scheme::Helper => {
            grammar::primed(&format!("{prefix}{}{suffix}", stem(kernel, *source, false)))
        }
    }
}

/// The names of all that a module promises. Rules that would share one also carry their type's stem.
pub(crate) fn promised_names(kernel: &Annotated, origins: &[&Origin]) -> Vec<String> {
    let plain = |origin: &Origin| name(kernel, origin, &declared_name(kernel, origin.source));
    let family = |origin: &Origin| plain(&Origin { suffix: String::new(), ..origin.clone() });
    let mut rules: HashMap<String, HashSet<Global>> = HashMap::new();
    for rule in origins.iter().filter(|origin| origin.scheme == Scheme::Rule) {
        rules.entry(family(rule)).or_default().insert(rule.source);
    }
    let distinct = |origin: &&Origin| match kernel.owner(origin.source) {
        Some(data) if origin.scheme == Scheme::Rule && rules[&family(origin)].len() > 1 => {
            let constructor = declared_name(kernel, origin.source);
            name(
                kernel,
                origin,
                &format!("{}-{}", stem(kernel, data, false), grammar::unqualified(&constructor)),
            )
        }
        _ => plain(origin),
    };
    origins.iter().map(distinct).collect_vec()
}
