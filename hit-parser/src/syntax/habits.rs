//! Habits from Agda and Rust that only their place in the grammar gives away.

use super::cursor::{Cursor, Failure, Parsed};
use crate::tokens::Kind;
use hit_base::{Diagnostic, Hint, Problem};

/// The built-in type for one of Rust's.
pub fn builtin_for(rust: &str) -> Option<&'static str> {
    Some(match rust {
        "u8" | "u16" | "u32" | "u64" | "u128" | "usize" => "Nat",
        "i8" | "i16" | "i32" | "i64" | "i128" | "isize" => "Int",
        "Option" => "Maybe",
        "Result" => "Either",
        _ => return None,
    })
}

fn refuse(diagnostic: Diagnostic, hint: Hint) -> Parsed<()> {
    Err(Failure::New(diagnostic.with_hint(hint)))
}

impl Cursor<'_> {
    /// The colon after the parameters, where Rust has an arrow.
    pub fn expect_colon(&mut self) -> Parsed<()> {
        if self.peek() != Some(&Kind::Arrow) {
            return self.expect(':');
        }
        let problem = Problem::UnexpectedToken { expected: "`:`".into(), found: "`->`".into() };
        refuse(Diagnostic::new(self.span(), problem), Hint::ResultType)
    }

    /// Whether `<A>` or `<A, B>` comes next. A comparison has no `>` before the next binder.
    fn at_angle_brackets(mut self) -> bool {
        let opens = self.eat('<');
        self.take_until(|cursor| {
            cursor.at('>') || cursor.at(':') || cursor.peek() == Some(&Kind::Arrow)
        });
        opens && self.at('>')
    }

    /// Fails at `let x =` and at `Option<`.
    pub fn refuse_foreign_head(&self) -> Parsed<()> {
        let Some(Kind::Name(name)) = self.peek() else { return Ok(()) };
        let mut ahead = self.advanced();
        if name == "let" && ahead.at_name() {
            ahead.take_until(|cursor| !cursor.at_name());
            if ahead.at(':') || ahead.at('=') && !self.before_value {
                let problem = Problem::ForeignKeyword { keyword: name.clone() };
                return refuse(Diagnostic::new(self.span(), problem), Hint::Let);
            }
        } else if name.starts_with(char::is_uppercase) && ahead.at_angle_brackets() {
            let text = match builtin_for(name).unwrap_or(name) {
                "Box" => "A".into(),
                "Vec" => "List A".into(),
                two @ ("Either" | "Pair") => format!("{two} A B"),
                one => format!("{one} A"),
            };
            let problem =
                Problem::UnexpectedToken { expected: "an argument".into(), found: "`<`".into() };
            return refuse(
                Diagnostic::new(self.span().to(ahead.span()), problem),
                Hint::Write { text },
            );
        }
        Ok(())
    }
}
