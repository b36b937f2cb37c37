//! `hit show`: a type laid out for reading. The rules lose the binders that they all share.

use hit_core::model::{Binder, Boundary, Constructor, Data, Eliminator, Method, Term};

pub fn show(data: &Data) -> String {
    let mut out = String::new();
    data.docs.lines().for_each(|line| out += &format!("{}\n", format!("-- {line}").trim_end()));
    out += &format!("{data}\n");
    out.extend(data.assumed_by.map(|record| format!("  a field of {record}\n")));
    if !data.assumes.is_empty() {
        out += &format!("  under {}\n", data.assumes.join(", "));
    }
    section(
        &mut out,
        "constructors",
        data.constructors
            .iter()
            .map(|constructor| format!("{constructor}  -- {}", kind(constructor))),
    );
    data.eliminators().for_each(|each| eliminator(&mut out, each));
    out += if data.theorems.is_empty() { "" } else { "\n" };
    out.extend(data.theorems.iter().map(|theorem| format!("{theorem}\n")));
    out
}

fn kind(constructor: &Constructor) -> String {
    match (constructor.boundary, constructor.dimension) {
        (Boundary::Truncation, _) => "truncation".into(),
        (Boundary::Square(_), _) => "square".into(),
        (_, 0) => "point".into(),
        (_, 1) => "path".into(),
        (_, dimension) => format!("{dimension}-path"),
    }
}

fn eliminator<'a>(out: &mut String, eliminator: &Eliminator<'a>) {
    const METHODS: Binder = Binder::__new(None, false, &Term::Variable("methods"));
    let is_method = |binder: &Binder| {
        eliminator.methods.iter().any(|method| std::ptr::eq(method.ty, binder.ty))
    };
    let shortened = |binder: &Binder<'a>| {
        if eliminator.record.is_none() && is_method(binder) { METHODS } else { *binder }
    };
    let mut front: Vec<Binder> = eliminator.ty.binders().iter().map(shortened).collect();
    front.dedup_by(|next, previous| *next == METHODS && *previous == METHODS);
    *out +=
        &format!("\n{} : {}\n", eliminator.name, Term::Function(&front, eliminator.ty.result()));
    let title = eliminator
        .record
        .map_or("methods".into(), |record| format!("methods, the fields of {record}"));
    // Proofs of h-levels come first, and stay outside a record.
    let place = |method: &&Method| {
        eliminator.ty.binders().iter().position(|binder| std::ptr::eq(method.ty, binder.ty))
    };
    let mut methods: Vec<&Method> = eliminator.methods.iter().collect();
    methods.retain(|method| eliminator.record.is_none() || place(method).is_none());
    methods.sort_by_key(place);
    section(out, &title, methods.iter().map(ToString::to_string));
    let rules = eliminator.rules.iter();
    section(
        out,
        "rules",
        rules.map(|rule| {
            format!(
                "{} : {}{}",
                rule.name,
                rule.ty.result(),
                if rule.definitional { "  -- computes" } else { "" }
            )
        }),
    );
}

fn section(out: &mut String, title: &str, lines: impl Iterator<Item = String>) {
    for (position, line) in lines.enumerate() {
        if position == 0 {
            *out += &format!("  {title}\n");
        }
        *out += &format!("    {line}\n");
    }
}
