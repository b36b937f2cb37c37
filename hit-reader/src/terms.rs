//! Agda's terms become those of a spec.

use hit_base::Message;
use hit_base::limits;
use hit_parser::syntax::Infix;
use hit_parser::syntax::{Argument, ArgumentStyle, Param, Term, TermKind};

use super::Translator;
use super::binders::is_binding;
use super::frame::{Read, apply, call, explicit, fault, function};
use super::layout::{inside, items, position, split};
use super::lexer::Tokens;
use super::operators::{self, Operator, Piece, Tree};

pub(crate) const ARROWS: [&str; 2] = ["→", "->"];

/// The words that start a term which reaches as far right as it can.
const OPEN_ENDED: [&str; 5] = ["λ", "\\", "∀", "forall", "let"];

/// The two `syntax` declarations that are known.
const EXISTS_SYNTAX: Operator = Operator { name: "∃[_]_", fixity: (Infix::Right, 2.0) };
const SIGMA_SYNTAX: Operator = Operator { name: "Σ[_∈_]_", fixity: (Infix::Right, 2.0) };

/// The parts of one declaration, with each use of a `let` counted in full.
const LARGEST: usize = 20_000;

/// A row of words and groups, and how it is to be read.
struct Row<'a> {
    items: Vec<Tokens<'a>>,
    operators: Vec<Operator<'a>>,
    tokens: Tokens<'a>,
}

impl<'a> Row<'a> {
    fn tokens_of(&self, tree: &Tree) -> Tokens<'a> {
        let (first, last) = self.extent(tree);
        let skipped = self.items[..first].iter().map(|item| item.len()).sum();
        &self.tokens[skipped..][..self.items[first..=last].iter().map(|item| item.len()).sum()]
    }

    fn extent(&self, tree: &Tree) -> (usize, usize) {
        match tree {
            Tree::Item(at) => (*at, *at),
            Tree::Application(parts) => {
                (self.extent(&parts[0]).0, self.extent(&parts[parts.len() - 1]).1)
            }
            Tree::Operator(operator, word, holes) => {
                let closes = usize::from(!self.operators[*operator].name.ends_with('_'));
                let extents: Vec<_> = holes.iter().map(|hole| self.extent(hole)).collect();
                (
                    extents.first().map_or(*word, |first| first.0.min(*word)),
                    extents.last().map_or(*word, |last| last.1 + closes),
                )
            }
        }
    }
}

impl<'a> Translator<'_, 'a> {
    /// Runs one level of a recursion, within the limits.
    pub(crate) fn nested<T>(
        &mut self,
        tokens: Tokens,
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        self.frame.size += 1;
        if self.depth > limits::NESTING || self.frame.size > LARGEST {
            return fault(tokens, "it is too deep or too large");
        }
        self.depth += 1;
        let read = read(self);
        self.depth -= 1;
        read
    }

    pub(crate) fn term(&mut self, tokens: Tokens<'a>) -> Read<Term> {
        let mark = self.frame.mark();
        let term = self.nested(tokens, |this| this.open_term(tokens));
        self.frame.leave(mark);
        term
    }

    /// It leaves its binders in scope.
    fn open_term(&mut self, tokens: Tokens<'a>) -> Read<Term> {
        let Some((first, rest)) = tokens.split_first() else {
            return fault(tokens, "a term is missing");
        };
        let arrow = position(tokens, &[&ARROWS[..], &OPEN_ENDED].concat())
            .filter(|&at| tokens[at].is(&ARROWS));
        let (params, result) = match (first.text, split(rest, &ARROWS), arrow) {
            ("let", ..) => {
                let Some((block, body)) = split(rest, &["in"]) else {
                    return fault(tokens, "this `let` has no `in`");
                };
                self.definitions(block)?;
                return self.term(body);
            }
            ("λ" | "\\", Some((binders, body)), _)
                if binders.first().is_none_or(|word| word.text != "where") =>
            {
                return self.lambda(binders, body);
            }
            ("λ" | "\\", ..) => return fault(tokens, "a `λ` matches on its argument"),
            ("∀" | "forall", Some((binders, result)), _) => (self.telescope(binders)?, result),
            (_, _, Some(at)) if at > 0 && items(&tokens[..at]).all(is_binding) => {
                (self.telescope(&tokens[..at])?, &tokens[at + 1..])
            }
            (_, _, Some(at)) => {
                let hidden = inside(&tokens[..at], "{", "}");
                let ty = self.term(hidden.unwrap_or(&tokens[..at]))?;
                (
                    vec![Param {
                        names: vec![self.frame.at(&tokens[..at], "_".into())],
                        implicit: hidden.is_some(),
                        ty,
                    }],
                    &tokens[at + 1..],
                )
            }
            ("∀" | "forall", ..) => return fault(tokens, "this `∀` has no `→`"),
            _ => return self.row(tokens),
        };
        self.depth += params.len();
        let result = self.term(result);
        self.depth -= params.len();
        Ok(function(params, result?, self.frame.span(tokens)))
    }

    fn row(&mut self, tokens: Tokens<'a>) -> Read<Term> {
        if let Some(at) = position(tokens, &["record"]) {
            return fault(&tokens[at..], "a record literal has no place in a signature");
        }
        let open_end = position(tokens, &OPEN_ENDED).unwrap_or(tokens.len());
        let mut row = Row { items: Vec::new(), operators: Vec::new(), tokens };
        let mut rest = &tokens[..open_end];
        while let Some(item) = items(rest).next() {
            let is_projection = item[0].text == "." && rest.len() > 1;
            row.items.extend(rest.split_off(..if is_projection { 2 } else { item.len() }));
        }
        row.items.extend(Some(&tokens[open_end..]).filter(|last| !last.is_empty()));
        if row.items.len() > limits::NESTING {
            return fault(tokens, "it is too deep or too large");
        }
        let words: Vec<&str> =
            row.items.iter().map(|item| if let [word] = item { word.text } else { "" }).collect();
        let bare = |word: &'a str| word.rsplit('.').next().unwrap_or(word);
        row.operators = self.operators(&words);
        row.operators.extend([SIGMA_SYNTAX, EXISTS_SYNTAX]);
        row.operators.retain(|operator| {
            operator.words().all(|own| words.iter().any(|word| bare(word) == own))
        });
        let mut pieces = Vec::new();
        for &word in &words {
            let is_part =
                row.operators.iter().any(|operator| operator.words().any(|own| own == bare(word)));
            pieces.push(Piece { word: bare(word), is_term: !is_part || self.is_known(word) });
        }
        match operators::read(&pieces, &mut row.operators) {
            Some(tree) => self.tree(&row, &tree),
            None => fault(
                tokens,
                Message::new("these operators cannot be read together")
                    .help("add brackets, or declare their fixities"),
            ),
        }
    }

    fn tree(&mut self, row: &Row<'a>, tree: &Tree) -> Read<Term> {
        let tokens = row.tokens_of(tree);
        self.nested(tokens, |this| match tree {
            Tree::Item(_) => this.atom(tokens, Vec::new(), tokens),
            Tree::Operator(operator, _, holes)
                if row.operators[*operator].name == SIGMA_SYNTAX.name =>
            {
                let [binder, domain, family] = [0, 1, 2].map(|at| row.tokens_of(&holes[at]));
                Ok(call(
                    "Sigma",
                    [this.term(domain)?, this.lambda(binder, family)?],
                    this.frame.span(tokens),
                ))
            }
            Tree::Operator(operator, _, holes)
                if row.operators[*operator].name == EXISTS_SYNTAX.name =>
            {
                let family = this.lambda(row.tokens_of(&holes[0]), row.tokens_of(&holes[1]))?;
                Ok(call(
                    "Sigma",
                    [this.frame.at(tokens, TermKind::Hole), family],
                    this.frame.span(tokens),
                ))
            }
            Tree::Operator(operator, _, holes) => {
                let operands = holes
                    .iter()
                    .map(|hole| this.tree(row, hole).map(explicit))
                    .collect::<Read<_>>()?;
                this.named(row.operators[*operator].name, tokens, operands, tokens)
            }
            Tree::Application(parts) => this.application(row, parts),
        })
    }

    fn application(&mut self, row: &Row<'a>, parts: &[std::rc::Rc<Tree>]) -> Read<Term> {
        let tokens = row.tokens_of(&Tree::Application(parts.to_vec()));
        let is_projection =
            |part: &std::rc::Rc<Tree>| matches!(row.tokens_of(part), [dot, _] if dot.text == ".");
        let projection = parts.iter().rposition(is_projection).filter(|&at| at > 0);
        let (head, rest) = (&parts[projection.unwrap_or(0)], &parts[projection.unwrap_or(0) + 1..]);
        let mut arguments = Vec::new();
        if let Some(at) = projection {
            arguments
                .push(explicit(self.nested(tokens, |this| this.application(row, &parts[..at]))?));
        }
        // The variable of a line is known only while the line is read.
        if let (Tree::Item(_), [word], [line, ends @ ..]) = (&**head, row.tokens_of(head), rest)
            && self.builtin_of(word.text) == Some("PathP")
        {
            let ends = ends.iter().map(|end| self.tree(row, end)).collect::<Read<_>>()?;
            return self.path_over(row.tokens_of(line), ends, tokens);
        }
        for part in rest {
            arguments.push(self.argument(row, part)?);
        }
        match &**head {
            Tree::Item(_) => self.atom(
                &row.tokens_of(head)[usize::from(projection.is_some())..],
                arguments,
                tokens,
            ),
            _ => Ok(apply(self.tree(row, head)?, arguments, self.frame.span(tokens))),
        }
    }

    fn argument(&mut self, row: &Row<'a>, tree: &Tree) -> Read<Argument> {
        match tree {
            Tree::Item(at) => self.bracketed_argument(row.items[*at]),
            _ => self.tree(row, tree).map(explicit),
        }
    }

    pub(crate) fn bracketed_argument(&mut self, item: Tokens<'a>) -> Read<Argument> {
        Ok(match inside(item, "{", "}") {
            Some([label, equals, value @ ..]) if equals.text == "=" => Argument {
                style: ArgumentStyle::Named(self.frame.at(item, label.text.into())),
                term: self.term(value)?,
            },
            Some(value) => Argument { style: ArgumentStyle::Implicit, term: self.term(value)? },
            None => explicit(self.atom(item, Vec::new(), item)?),
        })
    }

    /// One item, applied to these arguments.
    fn atom(
        &mut self,
        item: Tokens<'a>,
        arguments: Vec<Argument>,
        whole: Tokens<'a>,
    ) -> Read<Term> {
        let head = match (item, inside(item, "(", ")")) {
            ([first, ..], _) if first.is(&OPEN_ENDED) => self.term(item)?,
            ([dot, ..], _) if dot.text == "." => {
                return fault(item, "an irrelevant argument has no place in a signature");
            }
            (_, Some(inner)) if !inner.is_empty() => self.term(inner)?,
            ([word], _) if word.text == "_" => self.frame.at(item, TermKind::Hole),
            ([word], _) if word.text.starts_with('"') && !word.text.contains('\\') => {
                self.frame.at(item, TermKind::Text(word.text.trim_matches('"').into()))
            }
            ([word], _) if word.is_name() => match word.text.parse() {
                Ok(number) if !word.text.starts_with('+') => {
                    self.frame.at(item, TermKind::Number(number))
                }
                _ => return self.named(word.text, item, arguments, whole),
            },
            ([first, ..], _) if first.is(&["{{", "⦃"]) => {
                return fault(item, "an instance argument has no place in a signature");
            }
            _ => {
                return fault(
                    item,
                    format!(
                        "`{}` has no place in a signature",
                        item.first().map_or("", |first| first.text)
                    ),
                );
            }
        };
        Ok(apply(head, arguments, self.frame.span(whole)))
    }
}
