//! The concrete syntax of terms. `Display` and the page layout share it, so they cannot disagree.

use core::fmt::{self, Display, Formatter, Result, Write};

use super::{
    Argument, Associativity, Binder, Constructor, Data, Definition, Eliminator, Fixity, Method,
    Module, Operand, Rule, Term, Theorem,
};

/// Takes text, and may break lines in it.
pub trait Page: Write + Sized {
    /// Writes a space and then the piece, or starts a new line if the piece would not fit.
    fn piece(&mut self, write: impl FnOnce(&mut Self) -> Result) -> Result {
        self.write_char(' ')?;
        write(self)
    }

    /// Indents the lines that start inside.
    fn indented(&mut self, write: impl FnOnce(&mut Self) -> Result) -> Result {
        write(self)
    }
}

impl Page for Formatter<'_> {}

/// `name : type`
pub fn typed(page: &mut impl Page, name: &str, ty: &Term) -> Result {
    write!(page, "{name} :")?;
    page.indented(|page| match ty {
        Term::Function(binders, result) => {
            page.write_char(' ')?;
            function(page, binders, result)
        }
        _ => page.piece(|page| term(page, ty)),
    })
}

pub fn term(page: &mut impl Page, written: &Term) -> Result {
    match *written {
        Term::Variable(name) | Term::Constant(name) => page.write_str(name),
        Term::Apply(function, operands) => {
            atom(page, function)?;
            page.indented(|page| spaced(page, operands))
        }
        Term::Mixfix(name, fixity, operands) => mixfix(page, name, fixity, operands),
        Term::Function(binders, result) => function(page, binders, result),
        Term::Lambda(bound, body) => page.indented(|page| {
            page.write_char('λ')?;
            spaced(page, bound)?;
            page.write_str(" →")?;
            page.piece(|page| term(page, body))
        }),
        Term::Universe(Term::Number(level)) => {
            page.write_str("Set")?;
            if *level == 0 { Ok(()) } else { write!(page, "{}", Subscript(*level)) }
        }
        Term::Universe(level) => {
            page.write_str("Set ")?;
            atom(page, level)
        }
        Term::Record(fields) => record(page, fields),
        Term::Number(number) => write!(page, "{number}"),
        Term::Text(text) => string(page, text),
        Term::Inferred => page.write_char('_'),
    }
}

fn bracketed(page: &mut impl Page, written: &Term, needed: bool) -> Result {
    if !needed {
        return term(page, written);
    }
    page.write_char('(')?;
    term(page, written)?;
    page.write_char(')')
}

fn is_closed(operator: &str) -> bool {
    !operator.starts_with('_') && !operator.ends_with('_')
}

fn atom(page: &mut impl Page, written: &Term) -> Result {
    let compound = match written {
        Term::Mixfix(name, fixity, _) => fixity.is_none() || !is_closed(name),
        Term::Universe(level) => !matches!(level, Term::Number(_)),
        Term::Apply(..) | Term::Function(..) | Term::Lambda(..) | Term::Record(_) => true,
        _ => false,
    };
    bracketed(page, written, compound)
}

fn spaced(page: &mut impl Page, operands: &[Operand]) -> Result {
    operands.iter().try_for_each(|each| page.piece(|page| operand(page, each)))
}

fn operand(page: &mut impl Page, written: &Operand) -> Result {
    let value = match written {
        Operand::Explicit(value) => return atom(page, value),
        Operand::Instance(value) => {
            page.write_str("⦃ ")?;
            term(page, value)?;
            return page.write_str(" ⦄");
        }
        Operand::Implicit(value) => {
            page.write_char('{')?;
            if extends_brace(value) {
                page.write_char(' ')?;
            }
            value
        }
        Operand::Named(label, value) => {
            write!(page, "{{{}{label} = ", brace_guard(label))?;
            value
        }
    };
    term(page, value)?;
    close_brace(page, value)
}

/// `-}` would close a comment.
fn close_brace(page: &mut impl Page, last: &Term) -> Result {
    page.write_str(if ends_with_dash(last) { " }" } else { "}" })
}

fn brace_guard(name: &str) -> &'static str {
    if name.starts_with(['-', '!']) { " " } else { "" }
}

/// `{-` would open a comment, `{!` a hole and `{{` an instance argument.
fn extends_brace(written: &Term) -> bool {
    match written {
        Term::Mixfix(name, _, [first, ..]) if name.starts_with('_') => extends_brace(first),
        Term::Function([first, ..], _) => first.implicit || extends_brace(first.ty),
        Term::Apply(function, _) => extends_brace(function),
        _ => written.head().is_some_and(|name| !brace_guard(name).is_empty()),
    }
}

fn ends_with_dash(written: &Term) -> bool {
    match *written {
        Term::Mixfix(name, _, [.., last]) if name.ends_with('_') => ends_with_dash(last),
        Term::Variable(name) | Term::Constant(name) | Term::Mixfix(name, ..) => name.ends_with('-'),
        Term::Apply(_, [.., Operand::Explicit(last)]) => ends_with_dash(last),
        Term::Function(_, last) | Term::Lambda(_, last) | Term::Universe(last) => {
            ends_with_dash(last)
        }
        _ => false,
    }
}

fn mixfix(page: &mut impl Page, name: &str, fixity: Option<Fixity>, operands: &[Term]) -> Result {
    let needs_brackets = |operand: &Term, edge: Option<Associativity>| match *operand {
        Term::Mixfix(inner, ..) if is_closed(inner) => edge.is_none(),
        Term::Mixfix(inner, inner_fixity, _) => match (edge, fixity, inner_fixity) {
            (Some(edge), Some((side, outer)), Some((_, level))) => {
                level <= outer && !(inner == name && side == edge)
            }
            _ => true,
        },
        Term::Function(..) | Term::Lambda(..) | Term::Record(_) => true,
        _ => false,
    };
    let mut parts = name.split('_').peekable();
    for (position, operand) in operands.iter().enumerate() {
        let before = parts.next().unwrap_or_default();
        if before.is_empty() {
            bracketed(page, operand, needs_brackets(operand, Some(Associativity::Left)))?;
            continue;
        }
        let edge = (parts.peek() == Some(&"")).then_some(Associativity::Right);
        write!(page, "{}{before}", if position == 0 { "" } else { " " })?;
        page.piece(|page| bracketed(page, operand, needs_brackets(operand, edge)))?;
    }
    match parts.next() {
        Some("") | None => Ok(()),
        Some(last) => write!(page, " {last}"),
    }
}

fn is_bare(binder: &Binder) -> bool {
    binder.name.is_none() && !binder.implicit && binder.modality.is_empty()
}

/// Splits a telescope into runs that share one pair of brackets.
pub fn groups<'b, 'a>(binders: &'b [Binder<'a>]) -> impl Iterator<Item = &'b [Binder<'a>]> {
    // Agda may take a `_` that two names share for one type.
    binders.chunk_by(|a, b| {
        !is_bare(a) && !is_bare(b) && *a.ty != Term::Inferred && Binder { name: b.name, ..*a } == *b
    })
}

/// `(x y : A)` or `{x y : A}`
pub fn group(page: &mut impl Page, binders: &[Binder]) -> Result {
    let Some((first, rest)) = binders.split_first() else { return Ok(()) };
    let name = first.name.unwrap_or("_");
    let open = match first {
        Binder { instance: true, .. } => "⦃ ",
        Binder { implicit: true, .. } => "{",
        _ => "(",
    };
    match first.modality {
        attribute if attribute.starts_with('@') => write!(page, "{open}{attribute} {name}")?,
        dots => write!(page, "{dots}{open}{}{name}", brace_guard(name))?,
    }
    page.indented(|page| {
        for binder in rest {
            page.piece(|page| page.write_str(binder.name.unwrap_or("_")))?;
        }
        page.write_str(" : ")?;
        term(page, first.ty)
    })?;
    match open {
        "(" => page.write_char(')'),
        "{" => close_brace(page, first.ty),
        _ => page.write_str(" ⦄"),
    }
}

fn function<P: Page>(page: &mut P, binders: &[Binder], result: &Term) -> Result {
    let mut groups = groups(binders).enumerate().peekable();
    while let Some((position, run)) = groups.next() {
        let bare = is_bare(&run[0]);
        let arrow = bare || groups.peek().is_none_or(|(_, next)| is_bare(&next[0]));
        let write = |page: &mut P| {
            if bare {
                let ty = run[0].ty;
                page.indented(|page| bracketed(page, ty, matches!(ty, Term::Function(..))))?;
            } else {
                group(page, run)?;
            }
            if arrow { page.write_str(" →") } else { Ok(()) }
        };
        if position == 0 { write(page)? } else { page.piece(write)? }
    }
    if binders.is_empty() { term(page, result) } else { page.piece(|page| term(page, result)) }
}

fn record(page: &mut impl Page, fields: &[(&str, Term)]) -> Result {
    page.write_str("record")?;
    if fields.is_empty() {
        return page.write_str(" {}");
    }
    page.indented(|page| {
        for (position, (name, value)) in fields.iter().enumerate() {
            page.piece(|page| {
                write!(page, "{} {name} =", if position == 0 { '{' } else { ';' })?;
                page.indented(|page| page.piece(|page| term(page, value)))
            })?;
        }
        page.write_str(" }")
    })
}

/// Anything but letters, digits and printable ASCII is escaped, so that a string stays a string.
fn string(page: &mut impl Page, text: &str) -> Result {
    page.write_char('"')?;
    let mut after_code = false;
    for character in text.chars() {
        let plain = matches!(character, ' '..='~') || character.is_alphanumeric();
        match character {
            '"' | '\\' => write!(page, "\\{character}")?,
            '\n' => page.write_str("\\n")?,
            // A digit would extend the code before it.
            '0'..='9' if after_code => {
                write!(page, "\\{}", u32::from(character))?;
                continue;
            }
            _ if plain => page.write_char(character)?,
            _ => write!(page, "\\{}", u32::from(character))?,
        }
        after_code = !plain && character != '\n';
    }
    page.write_char('"')
}

/// A number in subscript digits.
pub struct Subscript(pub u128);

impl Display for Subscript {
    fn fmt(&self, f: &mut Formatter) -> Result {
        if self.0 >= 10 {
            Subscript(self.0 / 10).fmt(f)?;
        }
        f.write_char(['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'][(self.0 % 10) as usize])
    }
}

macro_rules! display {
    ($($ty:ident: |$value:ident, $f:ident| $body:expr;)*) => {$(
        impl Display for $ty<'_> {
            fn fmt(&self, $f: &mut Formatter) -> fmt::Result {
                let $value = self;
                $body
            }
        }
    )*};
}

display! {
    Term: |value, f| term(f, value);
    Operand: |value, f| operand(f, value);
    Binder: |value, f| if is_bare(value) { term(f, value.ty) } else { group(f, &[*value]) };
    Argument: |value, f| value.binder.fmt(f);
    Constructor: |value, f| typed(f, value.name, value.ty);
    Eliminator: |value, f| typed(f, value.name, value.ty);
    Method: |value, f| typed(f, value.name, value.ty);
    Definition: |value, f| typed(f, value.name, value.ty);
    Theorem: |value, f| typed(f, value.name, value.ty);
    Rule: |value, f| typed(f, value.name, value.ty);
    Data: |value, f| typed(f, value.name, value.ty);
    Module: |value, f| f.write_str(value.agda);
}
