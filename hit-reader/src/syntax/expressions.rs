//! Expressions, and the patterns that look like them.

use hit_base::{Span, limits};

use super::layout::{Bracket, Node};
use super::lexer::{Token, TokenKind};
use super::{Expr, ExprKind, LiteralKind, Nodes, Parser, Visibility, extent, split};

/// The keywords that start an expression which reaches as far right as it can.
const OPEN_ENDED: [&str; 4] = ["λ", "∀", "let", "do"];

const UNPARSED: ExprKind = ExprKind::Unread("text that is no term");

/// What stands before the rest of an expression.
enum Prefix<'a> {
    Function(super::Telescope<'a>),
    Lambda(super::Telescope<'a>),
    Let(super::Declarations<'a>),
    /// The expressions that the rest is the last argument of.
    Row(Vec<Expr<'a>>),
}

impl<'a> Parser<'a> {
    pub(super) fn at(self, span: Span, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { kind: self.arena.alloc(kind), span }
    }

    /// `missing` is the place to blame if there are no nodes.
    pub(super) fn expression(self, nodes: Nodes<'a>, missing: Span) -> Expr<'a> {
        let (whole, mut rest, mut prefixes) = (extent(nodes), nodes, Vec::new());
        // A loop, since a type can have any number of arrows without a bracket.
        while let Some((prefix, after)) = self.prefix(rest) {
            prefixes.push((prefix, extent(rest)));
            rest = after;
            if prefixes.len() > limits::NESTING {
                return self.at(whole, ExprKind::Unread("a term that is too deep"));
            }
        }
        let last = match rest {
            [] => self.at(if nodes.is_empty() { missing } else { whole }, UNPARSED),
            _ => self.row(&self.atoms(rest)),
        };
        prefixes.into_iter().rev().fold(last, |body, (prefix, span)| match prefix {
            Prefix::Function(telescope) => self.at(span, ExprKind::Function(telescope, body)),
            Prefix::Lambda(telescope) => self.at(span, ExprKind::Lambda(telescope, body)),
            Prefix::Let(declarations) => self.at(span, ExprKind::Let(declarations, body)),
            Prefix::Row(parts) => self.row(&[parts, vec![body]].concat()),
        })
    }

    fn prefix(self, nodes: Nodes<'a>) -> Option<(Prefix<'a>, Nodes<'a>)> {
        let (first, rest) = nodes.split_first()?;
        match (first.keyword(), rest) {
            ("let", [Node::Block(statements, _), _in, body @ ..]) => {
                return Some((Prefix::Let(self.declarations(statements)), body));
            }
            (keyword @ ("λ" | "∀"), _) => {
                let (binders, body) = split(rest, &["→"])?;
                let telescope = self.telescope(binders)?;
                let prefix = if keyword == "λ" { Prefix::Lambda } else { Prefix::Function };
                return Some((prefix(telescope), body));
            }
            ("let" | "do", _) => return None,
            _ => {}
        }
        let ends_domain =
            |node: &Node| node.keyword() == "→" || OPEN_ENDED.contains(&node.keyword());
        let end = nodes.iter().position(ends_domain).filter(|end| *end > 0)?;
        Some(match nodes[end].keyword() {
            "→" => (Prefix::Function(self.domain(&nodes[..end])), &nodes[end + 1..]),
            _ => (Prefix::Row(self.atoms(&nodes[..end])), &nodes[end..]),
        })
    }

    /// `parts` is not empty.
    pub(super) fn row(self, parts: &[Expr<'a>]) -> Expr<'a> {
        match parts {
            [only] => *only,
            _ => self
                .at(parts[0].span.to(parts[parts.len() - 1].span), ExprKind::Row(self.list(parts))),
        }
    }

    pub(super) fn atoms(self, mut nodes: Nodes<'a>) -> Vec<Expr<'a>> {
        let mut atoms = Vec::new();
        while !nodes.is_empty() {
            let (atom, length) = self.atom(nodes);
            atoms.push(atom);
            nodes = &nodes[length..];
        }
        atoms
    }

    /// The first atom of some nodes, and how many of them it takes.
    pub(super) fn atom(self, nodes: Nodes<'a>) -> (Expr<'a>, usize) {
        let (first, second) = (nodes[0], nodes.get(1));
        let is_attached = second.is_some_and(|second| second.span().start == first.span().end);
        let (kind, length) = match (first.keyword(), &nodes[1..]) {
            (_, [at, Node::Group(Bracket::Round, inner, span), ..])
                if is_attached && at.keyword() == "@" =>
            {
                let name = first.name().map_or("_", |name| name.text);
                (ExprKind::As(name, self.expression(inner, *span)), 3)
            }
            (".", [Node::Token(Token { kind: TokenKind::Name, text, .. }), ..]) => {
                (ExprKind::Projection(text), 2)
            }
            ("record", [Node::Group(Bracket::Curly, fields, _), ..]) => (self.record(fields), 2),
            ("record", _) => (ExprKind::Unread("a record that is updated"), nodes.len()),
            ("λ", [Node::Group(Bracket::Round, [], _)]) => {
                (ExprKind::Literal(LiteralKind::AbsurdFunction, "(λ ())"), 2)
            }
            ("λ", _) => (ExprKind::Unread("a `λ` that matches on its argument"), nodes.len()),
            ("do", _) => (ExprKind::Unread("a `do` block"), nodes.len()),
            ("quote" | "quoteTerm" | "unquote", _) => (ExprKind::Unread("reflection"), 1),
            _ => (self.single(first), 1),
        };
        (self.at(extent(&nodes[..length]), kind), length)
    }

    fn single(self, node: Node<'a>) -> ExprKind<'a> {
        let hidden = |visibility, inner: Nodes<'a>, span| {
            let (label, value) = match inner {
                [label, equals, value @ ..] if equals.keyword() == "=" => (label.name(), value),
                _ => (None, inner),
            };
            let (label, value) = (label.map(|label| label.text), self.expression(value, span));
            ExprKind::Hidden { visibility, label, value }
        };
        match node {
            Node::Token(Token { kind: TokenKind::Literal(kind), text, .. }) => {
                ExprKind::Literal(kind, text)
            }
            Node::Group(Bracket::Round, inner, span) => {
                ExprKind::Bracketed(self.expression(inner, span))
            }
            Node::Group(Bracket::Curly, inner, span) => hidden(Visibility::Implicit, inner, span),
            Node::Group(Bracket::Instance, inner, span) => {
                hidden(Visibility::Instance, inner, span)
            }
            Node::Group(Bracket::Unbalanced, ..) => {
                ExprKind::Unread("a bracket that is not closed, or an idiom bracket")
            }
            _ if node.keyword() == "?" || node.keyword().starts_with("{!") => {
                ExprKind::Unread("a hole")
            }
            _ => node.name().map_or(UNPARSED, |name| ExprKind::Name(name.text)),
        }
    }

    fn record(self, fields: Nodes<'a>) -> ExprKind<'a> {
        let field = |nodes: Nodes<'a>| match nodes {
            [name, equals, value @ ..] if equals.keyword() == "=" => {
                Some((name.name()?.text, self.expression(value, equals.span())))
            }
            _ => None,
        };
        let fields = fields.split(|node| node.keyword() == ";").filter(|nodes| !nodes.is_empty());
        match fields.map(field).collect::<Option<Vec<_>>>() {
            Some(fields) => ExprKind::Record(self.list(&fields)),
            None => ExprKind::Unread("a record whose fields come from a module"),
        }
    }
}
