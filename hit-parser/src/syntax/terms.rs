//! The grammar of terms. `depth` counts the levels of the tree above, which later stages recurse on.

use super::cursor::{Cursor, Parsed, fail};
use super::{Argument, ArgumentStyle, Name, Operator, Param, Term, TermKind};
use crate::tokens::Kind;
use hit_base::limits;
use hit_base::{Problem, Span};

impl Cursor<'_> {
    fn deeper(&self, depth: usize) -> Parsed<usize> {
        if depth >= limits::NESTING {
            return fail(self.span(), Problem::TooDeep { limit: limits::NESTING.to_string() });
        }
        Ok(depth + 1)
    }

    fn node(&self, start: Span, value: TermKind) -> Term {
        Term { value, span: start.to(self.previous) }
    }

    /// Whether `(x y: …` or `{x y: …` comes next.
    pub fn at_param(&self) -> bool {
        let mut ahead = *self;
        let Some(mut inside) = ahead.enter('(').or_else(|| ahead.enter('{')) else { return false };
        let named = inside.at_name();
        inside.take_until(|cursor| !cursor.at_name());
        named && inside.at(':')
    }

    /// `param*`, with the depth below them.
    pub fn params(&mut self, mut depth: usize) -> Parsed<(Vec<Param>, usize)> {
        let mut params = Vec::new();
        loop {
            let implicit = self.at_bracket('{');
            let Some(mut inside) = self.enter(if implicit { '{' } else { '(' }) else {
                return Ok((params, depth));
            };
            loop {
                let mut names = vec![inside.bound_name()?];
                depth = inside.deeper(depth)?;
                while inside.at_name() {
                    depth = inside.deeper(depth)?;
                    names.push(inside.bound_name()?);
                }
                inside.expect(':')?;
                params.push(Param {
                    names,
                    implicit,
                    modality: Default::default(),
                    ty: inside.term(depth)?,
                });
                if !inside.more_in_list()? {
                    break;
                }
            }
        }
    }

    /// Moves past the comma after a term, and says whether the list goes on.
    pub fn more_in_list(&mut self) -> Parsed<bool> {
        match self.peek() {
            Some(Kind::Punct('=')) => fail(self.span(), Problem::SingleEquals),
            Some(Kind::Name(name)) => {
                fail(self.span(), Problem::MissingComma { name: name.clone() })
            }
            _ if self.eat(',') => Ok(!self.is_empty()),
            _ => self.finish("`,`").map(|()| false),
        }
    }

    pub fn term(&mut self, depth: usize) -> Parsed<Term> {
        let (start, depth) = (self.span(), self.deeper(depth)?);
        if self.eat('|') {
            return self.lambda(start, depth);
        }
        if self.at_param() {
            let (params, depth) = self.params(depth - 1)?;
            if !self.eat_kind(&Kind::Arrow) {
                return self.unexpected("`->`");
            }
            let result = Box::new(self.term(depth)?);
            return Ok(self.node(start, TermKind::Function(params, result)));
        }
        let ty = self.comparison(depth)?;
        if !self.eat_kind(&Kind::Arrow) {
            return Ok(ty);
        }
        let param = Param {
            names: vec![Name { value: "_".into(), span: ty.span }],
            implicit: false,
            modality: Default::default(),
            ty,
        };
        let result = Box::new(self.term(depth)?);
        Ok(self.node(start, TermKind::Function(vec![param], result)))
    }

    /// `: term`. With `valued`, `= term` may come after it.
    pub fn annotation(&mut self, depth: usize, valued: bool) -> Parsed<Term> {
        self.expect_colon()?;
        self.before_value = valued;
        let ty = self.term(depth);
        self.before_value = false;
        ty
    }

    /// What follows the first `|`.
    fn lambda(&mut self, start: Span, depth: usize) -> Parsed<Term> {
        let name = self.bound_name()?;
        let ty = if self.eat(':') { Some(Box::new(self.term(depth)?)) } else { None };
        let comma = self.eat(',');
        let body = if self.eat('|') {
            self.term(depth)?
        } else if comma {
            self.lambda(self.span(), self.deeper(depth)?)?
        } else {
            return self.unexpected("`,` or `|`");
        };
        Ok(self.node(start, TermKind::Lambda(name, ty, Box::new(body))))
    }

    /// Moves past `==`, `!=`, `<`, `<=`, `>` or `>=`. Says whether the operands change places.
    fn relation(&mut self) -> Option<(Operator, bool)> {
        let has_equals = self.advanced().at('=');
        let relation = match (self.peek()?, has_equals) {
            (Kind::Equals, _) => {
                return self.eat_kind(&Kind::Equals).then_some((Operator::Path, false));
            }
            (Kind::Punct('!'), true) => (Operator::Apart, false),
            (&Kind::Punct(sign @ ('<' | '>')), true) => (Operator::AtMost, sign == '>'),
            (&Kind::Punct(sign @ ('<' | '>')), false) => (Operator::Less, sign == '>'),
            _ => return None,
        };
        (0..=usize::from(has_equals)).for_each(|_token| self.advance());
        Some(relation)
    }

    fn comparison(&mut self, depth: usize) -> Parsed<Term> {
        let start = self.span();
        let left = self.binary(Operator::Join, depth)?;
        let Some((operator, is_reversed)) = self.relation() else { return Ok(left) };
        let depth = self.deeper(depth)?;
        let right =
            if self.at('|') { self.term(depth)? } else { self.binary(Operator::Join, depth)? };
        if { *self }.relation().is_some() {
            return fail(self.span(), Problem::ChainedEquals);
        }
        let operands = if is_reversed { [right, left] } else { [left, right] };
        Ok(self.node(start, TermKind::Binary(operator, Box::new(operands))))
    }

    /// A chain of `operator`, whose operands are made of the tighter ones.
    fn binary(&mut self, operator: Operator, mut depth: usize) -> Parsed<Term> {
        let (sign, tighter) = match operator {
            Operator::Join => ('@', Some(Operator::Add)),
            Operator::Add => ('+', Some(Operator::Multiply)),
            _ => ('*', None),
        };
        let operand = |cursor: &mut Self, depth| match tighter {
            Some(tighter) => cursor.binary(tighter, depth),
            None => cursor.application(depth),
        };
        let start = self.span();
        let mut left = operand(self, depth)?;
        while self.eat(sign) {
            depth = self.deeper(depth)?;
            let right = if operator == Operator::Join {
                self.binary(operator, depth)?
            } else {
                operand(self, depth)?
            };
            left = self.node(start, TermKind::Binary(operator, Box::new([left, right])));
        }
        Ok(left)
    }

    /// Whether `name:` or `name(x: A):` comes next, which starts an entry and continues no term.
    pub fn at_entry(&self) -> bool {
        let mut ahead = self.advanced();
        ahead.take_until(|cursor| !cursor.at_param());
        self.at_name() && ahead.at(':')
    }

    fn application(&mut self, mut depth: usize) -> Parsed<Term> {
        let start = self.span();
        self.refuse_foreign_head()?;
        let head = self.atom(depth)?;
        let mut arguments = Vec::new();
        while !self.at_entry() && !self.at_param() {
            if let Some(mut inside) = self.enter('{') {
                let style = if inside.advanced().at('=') {
                    let label = inside.name()?;
                    inside.advance();
                    ArgumentStyle::Named(label)
                } else {
                    ArgumentStyle::Implicit
                };
                arguments.push(Argument { style, term: inside.term(depth)? });
                inside.finish("`}`")?;
            } else if let Some(inside) = self.enter('(') {
                let (term, count) = inside.tuple(depth)?;
                let style = match count {
                    1 => ArgumentStyle::Explicit,
                    several => ArgumentStyle::Listed(several),
                };
                arguments.push(Argument { style, term });
            } else if let Some(Kind::Name(_) | Kind::Number(_) | Kind::Text(_) | Kind::Error(_)) =
                self.peek()
            {
                arguments
                    .push(Argument { style: ArgumentStyle::Explicit, term: self.atom(depth)? });
            } else {
                break;
            }
            depth = self.deeper(depth)?;
        }
        if arguments.is_empty() {
            return Ok(head);
        }
        Ok(self.node(start, TermKind::Apply(Box::new(head), arguments)))
    }

    /// `term,+` up to the end of the bracket, and their number. `a, b, c` is `(a, (b, c))`.
    fn tuple(mut self, depth: usize) -> Parsed<(Term, usize)> {
        let first = self.term(depth)?;
        if !self.more_in_list()? {
            return Ok((first, 1));
        }
        let (rest, count) = self.tuple(self.deeper(depth)?)?;
        let span = first.span.to(rest.span);
        Ok((Term { span, value: TermKind::Pair(Box::new([first, rest])) }, count + 1))
    }

    fn atom(&mut self, depth: usize) -> Parsed<Term> {
        let start = self.span();
        if let Some(inside) = self.enter('(') {
            let (whole, _) = inside.tuple(depth)?;
            return Ok(self.node(start, whole.value));
        }
        let kind = match self.peek() {
            Some(Kind::Name(name)) if name == "_" => TermKind::Hole,
            Some(Kind::Name(name)) if name == "Self" => TermKind::SelfType,
            Some(Kind::Name(name)) => TermKind::Name(name.clone()),
            Some(Kind::Number(number)) => TermKind::Number(*number),
            Some(Kind::Text(text)) => TermKind::Text(text.clone()),
            _ => return self.unexpected("a term"),
        };
        Ok(self.take(kind))
    }
}
