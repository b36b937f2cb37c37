//! `hit show`: a type laid out for reading. The rules lose the binders that they all share.

use hit_core::model::{Binder, Boundary, Constructor, Data, Eliminator, Term};

pub fn show(data: &Data) -> String {
    let mut out = String::new();
    data.docs.lines().for_each(|line| out += &format!("{}\n", format!("-- {line}").trim_end()));
    out += &format!("{data}\n");
    section(
        &mut out,
        "constructors",
        data.constructors
            .iter()
            .map(|constructor| format!("{constructor}  -- {}", kind(constructor))),
    );
    let corollaries = data.induction_prop.iter().chain(&data.induction_set);
    for each in [&data.recursor, &data.induction].into_iter().chain(corollaries) {
        eliminator(&mut out, each);
    }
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

fn eliminator(out: &mut String, eliminator: &Eliminator) {
    let binders = eliminator.ty.binders();
    let curried = if eliminator.record.is_some() { 0 } else { eliminator.methods.len() };
    let mut front = binders[..binders.len() - curried].to_vec();
    front.extend((curried > 0).then_some(Binder::__new(None, false, &Term::Variable("methods"))));
    *out +=
        &format!("\n{} : {}\n", eliminator.name, Term::Function(&front, eliminator.ty.result()));
    let title = eliminator
        .record
        .map_or("methods".into(), |record| format!("methods, the fields of {record}"));
    section(out, &title, eliminator.methods.iter().map(ToString::to_string));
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
