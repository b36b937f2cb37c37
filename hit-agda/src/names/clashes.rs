//! Declared names that Agda would refuse or confuse. Bound names need no check: they are renamed.

use std::collections::HashMap;

use hit_base::{Collect, Diagnostic, Hint, Note, Problem, Sink, Span};
use hit_derive::derive::{Origin, Scope, Scopes, promised};
use hit_derive::derives::DERIVES;
use hit_kernel::{Global, Paths};
use hit_logic::elaborate::{Annotated, Item};
use hit_logic::signature::{Encoding, Signature};
use hit_parser::syntax::{Name, Spec};

use super::generated;
use super::globals::declared_name;
use super::grammar;

/// `hint` says how to mend the module's own name, if the spec does not give it.
/// `is_taken` says whether a used spec has that name too.
pub fn check_modules(module: &Name, hint: Option<Hint>, is_taken: bool, spec: &Spec, sink: &Sink) {
    let invalid = |name: &Name, reason| {
        Diagnostic::new(
            name.span,
            Problem::InvalidModuleName { name: name.value.escape_debug().to_string(), reason },
        )
    };
    let taken = match module.value.split_once('.') {
        Some((root @ ("Hit" | "Agda"), _)) => {
            Some(format!("the modules under `{root}` are reserved"))
        }
        _ => is_taken.then(|| "a used spec has that name".into()),
    };
    if let Some(reason) = grammar::module_flaw(&module.value).or(taken) {
        sink.push(invalid(module, reason).with_hint(hint));
    }
    for imported in spec
        .extern_modules()
        .chain(&spec.settings.paths)
        .chain(&spec.settings.host)
        .chain(&spec.settings.dec)
    {
        let cycle = (imported.value == module.value)
            .then(|| "the generated module would import itself".to_owned());
        if let Some(reason) = grammar::module_flaw(&imported.value).or(cycle) {
            sink.push(invalid(imported, reason));
        }
    }
}

/// Who has a name.
#[derive(Clone, Copy)]
enum Holder {
    /// Constructors of native `data` types can share a name.
    Declared {
        global: Global,
        overloads: bool,
    },
    Generated(Global),
}

pub fn check_names(items: &[Item<Signature>], scopes: &Scopes, kernel: &Annotated, sink: &Sink) {
    let (mut declared, mut imported, mut generated) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        generated
            .extend(item.globals().first().and_then(|&first| scopes.of(first)).map(Scope::origin));
        match item {
            Item::Def { global, .. } if kernel.attributes(*global).inlined => {}
            Item::Def { global, .. } => declared.push((*global, false)),
            // An import that clashes is renamed.
            Item::Extern { names, .. } => imported.extend(names.iter().map(|name| name.global)),
            Item::Data(signature) => {
                let globals = signature
                    .globals()
                    .into_iter()
                    .chain(signature.refused.iter().map(|(global, _)| *global));
                let is_native = matches!(signature.encoding, Encoding::Separate(_));
                match signature.syntax.home {
                    Some(_) => imported.extend(globals),
                    None => declared.extend(
                        globals.map(|global| (global, is_native && kernel.owner(global).is_some())),
                    ),
                }
                if signature.sorts.iter().all(|sort| has_proper_stem(sort.global, kernel, sink)) {
                    generated.extend(promised(kernel, signature, DERIVES));
                }
            }
        }
    }
    imported.retain(|&global| {
        kernel.attributes(global).import.is_some() || is_well_spelled(global, true, kernel, sink)
    });
    declared.sort_unstable();
    declared.retain(|&(global, _)| is_well_spelled(global, false, kernel, sink));
    let source = |holder: &Holder| match *holder {
        Holder::Declared { global, .. } => global,
        Holder::Generated(source) => source,
    };
    let is_sound = |origin: &Origin| {
        declared.binary_search_by_key(&origin.source, |(global, _)| *global).is_ok()
            || imported.contains(&origin.source)
    };
    // Generated names go first, so that a clash is reported at a declared one.
    generated.retain(is_sound);
    let holders = generated::promised_names(kernel, &generated.iter().collect_vec())
        .into_iter()
        .zip(generated.iter().map(|origin| Holder::Generated(origin.source)))
        .chain(declared.iter().map(|&(global, overloads)| {
            (declared_name(kernel, global), Holder::Declared { global, overloads })
        }))
        .collect_vec();

    let mut operators = HashMap::new();
    for (name, _) in holders.iter().filter(|(name, _)| grammar::holes(name) > 0) {
        operators.extend(grammar::parts(name).map(|part| (part, name)));
    }
    let mut first: HashMap<&str, Holder> = HashMap::new();
    let mut clashes = Vec::new();
    for (name, holder) in &holders {
        if let Some(word) = grammar::reserved_part(name) {
            let problem = Problem::ReservedWord { name: word.into() };
            let reason = Note::Generated { name: kernel[source(holder)].name.clone() };
            sink.push(
                Diagnostic::new(kernel[source(holder)].span, problem).with_notes(Some(reason)),
            );
        }
        let other = match (first.get(name.as_str()), holder) {
            (
                Some(&Holder::Declared { global, overloads: true }),
                Holder::Declared { overloads: true, .. },
            ) if kernel.owner(global) != kernel.owner(source(holder)) => None,
            (Some(Holder::Declared { global, .. }), _) => Some(match kernel.owner(*global) {
                Some(data) => {
                    format!("the constructor `{}` of `{}`", kernel[*global].name, kernel[data].name)
                }
                None => format!("the declaration `{}`", kernel[*global].name),
            }),
            (Some(&Holder::Generated(source)), _) => {
                Some(format!("a name generated for `{}`", kernel[source].name))
            }
            (None, _) => operators
                .get(name.as_str())
                .map(|operator| format!("a part of the operator `{operator}`")),
        };
        first.entry(name).or_insert(*holder);
        clashes.extend(other.map(|other| {
            (kernel[source(holder)].span, Problem::NameClash { name: name.clone(), other })
        }));
    }
    clashes.extend(rival_fixities(&declared, kernel));
    // One place gets one error, and that of the declared name explains the others.
    for (span, problem) in clashes.into_iter().rev() {
        sink.report(span, problem);
    }
}

/// A fixity belongs to a name, so constructors that share the name cannot each have their own.
fn rival_fixities(declared: &[(Global, bool)], kernel: &Annotated) -> Vec<(Span, Problem)> {
    let mut first = HashMap::new();
    let rival = |&(global, _): &(Global, bool)| {
        let name = declared_name(kernel, global);
        let fixity = kernel.attributes(global).fixity.as_ref()?;
        let (owner, earlier) = *first.entry(name.clone()).or_insert((global, fixity.value));
        let other = format!("the constructor `{}`, which has another fixity", kernel[owner].name);
        (earlier != fixity.value)
            .then_some((kernel[global].span, Problem::NameClash { name, other }))
    };
    declared.iter().filter(|(_, overloads)| *overloads).filter_map(rival).collect_vec()
}

fn has_proper_stem(data: Global, kernel: &Annotated, sink: &Sink) -> bool {
    let Some(Name { value, span }) = &kernel.attributes(data).stem else { return true };
    let hole = value.contains('_').then(|| "a stem has no holes".to_owned());
    let Some(reason) = grammar::flaw(value).or(hole) else { return true };
    sink.report(*span, Problem::InvalidName { name: value.escape_debug().to_string(), reason });
    false
}

fn is_well_spelled(
    global: Global,
    may_be_qualified: bool,
    kernel: &Annotated,
    sink: &Sink,
) -> bool {
    let (name, attributes) = (declared_name(kernel, global), kernel.attributes(global));
    let span = attributes.spelling.as_ref().map_or(kernel[global].span, |spelling| spelling.span);
    let segments: Vec<&str> =
        if may_be_qualified { name.split('.').collect_vec() } else { vec![&name] };
    let strict_universe =
        if kernel.paths == Paths::Cubical { grammar::strict_universe(&name) } else { None };
    let is_operator =
        segments.last().is_some_and(|last| last.starts_with('_') || last.ends_with('_'));
    if let Some(reason) = segments.iter().find_map(|segment| grammar::flaw(segment)) {
        sink.report(span, Problem::InvalidName { name: name.escape_debug().to_string(), reason });
    } else if let Some(word) =
        segments.iter().find_map(|segment| grammar::reserved_part(segment)).or(strict_universe)
    {
        sink.report(span, Problem::ReservedWord { name: word.into() });
    } else if let (Some(fixity), false) = (&attributes.fixity, is_operator) {
        sink.report(fixity.span, Problem::FixityWithoutOperator { name });
    } else {
        return true;
    }
    false
}
