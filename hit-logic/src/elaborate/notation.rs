//! Core terms for errors, in the notation of specs or in that of Agda.

use hit_base::Collect;
use hit_kernel::{Arg, Global, Head, Kernel, Term, Value, Var};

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

/// How far a difference between two terms is looked for.
const SEARCHED: usize = 100_000;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Detail {
    Written,
    Implicits,
    /// Different things of one name are also told apart, by primes.
    Homonyms,
}

pub fn show(kernel: &Kernel, term: &Term) -> String {
    shortened(&Notation::new(kernel, Detail::Written, 4 * LONGEST).text(term), 0)
}

/// Shows two types in as little detail as tells them apart, if any does.
pub(super) fn contrast(kernel: &Kernel, types: [&Value; 2]) -> Option<[String; 2]> {
    let terms = types.map(|ty| kernel.quote(ty));
    [Detail::Written, Detail::Implicits, Detail::Homonyms].into_iter().find_map(|detail| {
        let mut notation = Notation::new(kernel, detail, SEARCHED);
        let [first, second] = terms.each_ref().map(|term| notation.text(term));
        let common = first.chars().zip(second.chars()).take_while(|(a, b)| a == b).count();
        let skipped = if common < LONGEST { 0 } else { common - LONGEST / 4 };
        (first != second).then(|| [first, second].map(|text| shortened(&text, skipped)))
    })
}

fn shortened(text: &str, skipped: usize) -> String {
    let mut rest = text.chars().skip(skipped);
    let shown: String = rest.by_ref().take(LONGEST).collect();
    let dots = |cut: bool| if cut { "…" } else { "" };
    format!("{}{shown}{}", dots(skipped > 0), dots(rest.next().is_some()))
}

struct Notation<'k> {
    kernel: &'k Kernel,
    detail: Detail,
    limit: usize,
    text: String,
    /// Everything that has been named, with its name.
    named: Vec<(Head, String)>,
}

impl<'k> Notation<'k> {
    fn new(kernel: &'k Kernel, detail: Detail, limit: usize) -> Self {
        Self { kernel, detail, limit, text: String::new(), named: Vec::new() }
    }

    fn text(&mut self, term: &Term) -> String {
        self.term(term, Tightness::Arrow);
        std::mem::take(&mut self.text)
    }

    fn name(&mut self, head: Head, name: &str) {
        self.text += name;
        if self.detail < Detail::Homonyms {
            return;
        }
        if self.named.iter().all(|(other, _)| *other != head) {
            self.named.push((head.clone(), name.into()));
        }
        let homonyms = self.named.iter().filter(|(_, other)| other == name);
        let earlier = homonyms.take_while(|(other, _)| *other != head).count();
        // The universe is no global, and has the name first.
        self.text += &"′".repeat(earlier + usize::from(name == "Set"));
    }

    fn spelling(&self, global: Global) -> &'k str {
        match global.builtin() {
            Some(builtin) if self.kernel.shows_agda => builtin.agda_name,
            _ => &self.kernel[global].name,
        }
    }

    /// The symbol of a spec, or that of Agda.
    fn either(&self, in_spec: &'static str, in_agda: &'static str) -> &'static str {
        if self.kernel.shows_agda { in_agda } else { in_spec }
    }

    fn variable(&mut self, var: &Var) {
        self.name(Head::Var(var.clone()), var.given_name().unwrap_or("_"));
    }

    fn bracketed(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.text += if needed { "(" } else { "" };
        write(self);
        self.text += if needed { ")" } else { "" };
    }

    fn term(&mut self, term: &Term, context: Tightness) {
        if self.text.len() > self.limit {
            return;
        }
        match term {
            Term::Var(var) => self.variable(var),
            Term::Global(global) => self.name(Head::Global(*global), self.spelling(*global)),
            Term::Meta(_) | Term::Error(_) | Term::Hole => self.text += "_",
            Term::Omega => self.text += "Setω",
            Term::Stuck => self.text += "<ill typed>",
            Term::Number(number) => self.text += &number.to_string(),
            Term::Text(text) => self.text += &format!("{text:?}"),
            Term::Sort(level) => match self.kernel.level(&self.kernel.value(level)).closed() {
                Some(0) => self.text += "Set",
                closed => self.bracketed(context > Tightness::Application, |notation| {
                    notation.text += "Set ";
                    notation.term(
                        &closed.map_or((**level).clone(), |level| Term::Number(level.into())),
                        Tightness::Atom,
                    );
                }),
            },
            Term::Pi(var, body)
                if matches!(**body, Term::Global(Global::EMPTY))
                    && matches!(var.ty.spine(), (Term::Global(Global::PATH), [_, _, _, _]))
                    && !self.kernel.shows_agda =>
            {
                self.bracketed(context > Tightness::Path, |notation| {
                    notation.term(&var.ty.spine().1[2].value, Tightness::Join);
                    notation.text += " != ";
                    notation.term(&var.ty.spine().1[3].value, Tightness::Join);
                })
            }
            Term::Pi(var, body) => {
                self.bracketed(context > Tightness::Arrow, |notation| notation.function(var, body))
            }
            Term::Lambda(var, body) if var.implicit => self.term(body, context),
            Term::Lambda(var, body) => self.bracketed(context > Tightness::Arrow, |notation| {
                notation.text += notation.either("|", "λ ");
                notation.variable(var);
                notation.text += notation.either("| ", " → ");
                notation.term(body, Tightness::Arrow);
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
            self.variable(var);
            self.text += self.either(": ", " : ");
            self.term(&var.ty, Tightness::Arrow);
            self.text += if var.implicit { "}" } else { ")" };
        } else {
            self.term(&var.ty, Tightness::Path);
        }
        self.text += self.either(" -> ", " → ");
        self.term(body, Tightness::Arrow);
    }

    /// There is an operand between each two words.
    fn mixfix(&mut self, words: &[&str], operands: &[&Arg]) {
        self.text += words[0];
        for (operand, pair) in operands.iter().zip(words.windows(2)) {
            self.text += if pair[0].is_empty() { "" } else { " " };
            self.term(&operand.value, Tightness::Application);
            self.text += if pair[1].is_empty() { "" } else { " " };
            self.text += pair[1];
        }
    }

    fn application(&mut self, head: &Term, args: &[Arg], context: Tightness) {
        use Tightness::{Application, Arrow, Atom, Join, Path, Product, Sum};
        let explicit = args.iter().filter(|arg| !arg.implicit).collect_vec();
        if let (Term::Global(Global::SIGMA), [first, family]) = (head, explicit.as_slice())
            && let Term::Lambda(var, second) = &family.value
            && !self.kernel.mentions(second, var)
            && !self.kernel.shows_agda
        {
            let parts = [first.value.clone(), (**second).clone()].map(Arg::explicit);
            return self.application(&Global::PAIR.into(), &parts, context);
        }
        let operator = match head {
            Term::Global(Global::PATH) => Some((self.either(" == ", " ≡ "), Path, Join, Join)),
            Term::Global(Global::TRANS) => Some((self.either(" @ ", " ∙ "), Join, Sum, Join)),
            Term::Global(Global::LESS) => Some((" < ", Path, Join, Join)),
            Term::Global(Global::AT_MOST) => Some((" <= ", Path, Join, Join)),
            Term::Global(Global::ADD | Global::ADD_INT) => Some((" + ", Sum, Sum, Product)),
            Term::Global(Global::MULTIPLY) => Some((" * ", Product, Product, Application)),
            Term::Global(Global::COMMA) => Some((self.either(", ", " , "), Arrow, Arrow, Arrow)),
            _ => None,
        };
        if let (Some((symbol, tightness, left, right)), [first, second]) =
            (operator, explicit.as_slice())
        {
            return self.bracketed(context > tightness || tightness == Arrow, |notation| {
                notation.term(&first.value, left);
                notation.text += symbol;
                notation.term(&second.value, right);
            });
        }
        if let (Term::Global(global), true) =
            (head, self.kernel.shows_agda && self.detail == Detail::Written)
            && self.spelling(*global).matches('_').count() == explicit.len()
            && !explicit.is_empty()
        {
            let words = self.spelling(*global).split('_').collect_vec();
            return self.bracketed(context > Arrow, |notation| notation.mixfix(&words, &explicit));
        }
        let shown =
            if self.detail > Detail::Written { args.iter().collect_vec() } else { explicit };
        self.bracketed(context > Application && !shown.is_empty(), |notation| {
            notation.term(head, Atom);
            for arg in shown {
                notation.text += if arg.implicit { " {" } else { " " };
                notation.term(&arg.value, if arg.implicit { Arrow } else { Atom });
                notation.text += if arg.implicit { "}" } else { "" };
            }
        });
    }
}
