//! Core terms in the notation of specs, for errors.

use crate::kernel::{Arg, Global, Kernel, Term, Value, Var};

/// Longer terms are cut off.
const LONGEST: usize = 200;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Arrow,
    Path,
    Join,
    Sum,
    Product,
    Application,
    Atom,
}

pub(crate) fn show(kernel: &Kernel, term: &Term) -> String {
    Notation { kernel, implicits: false, text: String::new() }.finish(term)
}

/// Shows two types that differ, with their implicit arguments if only those tell them apart.
pub(super) fn contrast(kernel: &Kernel, types: [&Value; 2]) -> [String; 2] {
    let terms = types.map(|ty| kernel.quote(ty));
    let shown = |implicits| {
        terms
            .each_ref()
            .map(|term| Notation { kernel, implicits, text: String::new() }.finish(term))
    };
    Some(shown(false)).filter(|[first, second]| first != second).unwrap_or_else(|| shown(true))
}

struct Notation<'k> {
    kernel: &'k Kernel,
    implicits: bool,
    text: String,
}

impl Notation<'_> {
    fn finish(mut self, term: &Term) -> String {
        self.term(term, Tightness::Arrow);
        match self.text.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("{}…", &self.text[..end]),
            None => self.text,
        }
    }

    fn bracketed(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.text += if needed { "(" } else { "" };
        write(self);
        self.text += if needed { ")" } else { "" };
    }

    fn term(&mut self, term: &Term, context: Tightness) {
        if self.text.len() > 4 * LONGEST {
            return;
        }
        match term {
            Term::Var(var) => self.text += var.given_name().unwrap_or("_"),
            Term::Global(global) => self.text += &self.kernel[*global].name,
            Term::Meta(_) | Term::Unknown => self.text += "_",
            Term::Number(number) => self.text += &number.to_string(),
            Term::Text(text) => self.text += &format!("{text:?}"),
            Term::Sort(level) => match self.kernel.level(&self.kernel.value(level)).closed() {
                Some(0) => self.text += "Set",
                closed => self.bracketed(context > Tightness::Application, |this| {
                    this.text += "Set ";
                    this.term(
                        &closed.map_or((**level).clone(), |level| Term::Number(level.into())),
                        Tightness::Atom,
                    );
                }),
            },
            Term::Pi(var, body) => {
                self.bracketed(context > Tightness::Arrow, |this| this.function(var, body))
            }
            Term::Lambda(var, body) if var.implicit => self.term(body, context),
            Term::Lambda(var, body) => self.bracketed(context > Tightness::Arrow, |this| {
                this.text += &format!("|{}| ", var.given_name().unwrap_or("_"));
                this.term(body, Tightness::Arrow);
            }),
            Term::Apply(head, args) => match **head {
                Term::Meta(_) if self.kernel.resolve(&self.kernel.value(term)).is_flexible() => {
                    self.text += "_"
                }
                Term::Meta(_) => self.term(&self.kernel.quote(&self.kernel.value(term)), context),
                _ => self.application(head, args, context),
            },
        }
    }

    fn function(&mut self, var: &Var, body: &Term) {
        if var.implicit || self.kernel.mentions(body, var) {
            self.text += if var.implicit { "{" } else { "(" };
            self.text += &format!("{}: ", var.given_name().unwrap_or("_"));
            self.term(&var.ty, Tightness::Arrow);
            self.text += if var.implicit { "}" } else { ")" };
        } else {
            self.term(&var.ty, Tightness::Path);
        }
        self.text += " -> ";
        self.term(body, Tightness::Arrow);
    }

    fn application(&mut self, head: &Term, args: &[Arg], context: Tightness) {
        use Tightness::{Application, Arrow, Atom, Join, Path, Product, Sum};
        let explicit: Vec<&Arg> = args.iter().filter(|arg| !arg.implicit).collect();
        if let (Term::Global(Global::SIGMA), [first, family]) = (head, explicit.as_slice())
            && let Term::Lambda(var, second) = &family.value
            && !self.kernel.mentions(second, var)
        {
            let parts = [first.value.clone(), (**second).clone()].map(Arg::explicit);
            return self.application(&Global::PAIR.into(), &parts, context);
        }
        let operator = match head {
            Term::Global(Global::PATH) => Some((" == ", Path, Join, Join)),
            Term::Global(Global::TRANS) => Some((" @ ", Join, Sum, Join)),
            Term::Global(Global::ADD) => Some((" + ", Sum, Sum, Product)),
            Term::Global(Global::MULTIPLY) => Some((" * ", Product, Product, Application)),
            Term::Global(Global::COMMA) => Some((", ", Arrow, Arrow, Arrow)),
            _ => None,
        };
        if let (Some((symbol, own, left, right)), [first, second]) = (operator, explicit.as_slice())
        {
            return self.bracketed(context > own || own == Arrow, |this| {
                this.term(&first.value, left);
                this.text += symbol;
                this.term(&second.value, right);
            });
        }
        let shown = if self.implicits { args.iter().collect() } else { explicit };
        self.bracketed(context > Application && !shown.is_empty(), |this| {
            this.term(head, Atom);
            for arg in shown {
                this.text += if arg.implicit { " {" } else { " " };
                this.term(&arg.value, if arg.implicit { Arrow } else { Atom });
                this.text += if arg.implicit { "}" } else { "" };
            }
        });
    }
}
