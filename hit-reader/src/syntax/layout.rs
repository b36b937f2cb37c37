//! Groups tokens by their brackets, and by the blocks that indentation and semicolons make.

use bumpalo::Bump;
use hit_base::{Span, limits};

use super::lexer::{Token, TokenKind};
use super::{Name, Nodes};

#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    Token(Token<'a>),
    Group(Bracket, Nodes<'a>, Span),
    /// The statements after a keyword of `LAYOUT`.
    Block(&'a [Nodes<'a>], Span),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracket {
    Round,
    Curly,
    Instance,
    /// It is closed by the wrong bracket, or not at all.
    Unbalanced,
}

const LAYOUT: [&str; 14] = [
    "abstract",
    "constructor",
    "do",
    "field",
    "instance",
    "let",
    "macro",
    "mutual",
    "opaque",
    "postulate",
    "primitive",
    "private",
    "variable",
    "where",
];

impl<'a> Node<'a> {
    pub fn span(&self) -> Span {
        match *self {
            Node::Token(Token { span, .. }) | Node::Group(_, _, span) | Node::Block(_, span) => {
                span
            }
        }
    }

    /// Empty if it is none.
    pub fn keyword(&self) -> &'a str {
        match self {
            Node::Token(Token { kind: TokenKind::Keyword, text, .. }) => text,
            _ => "",
        }
    }

    /// A name, or `_`.
    pub fn name(&self) -> Option<Name<'a>> {
        let Node::Token(Token { kind, text, span, .. }) = *self else { return None };
        (kind == TokenKind::Name || text == "_").then_some(Name { text, span })
    }
}

/// The statements of a file. Fails at a place where it nests too deep.
pub(super) fn statements<'a>(
    arena: &'a Bump,
    tokens: &[Token<'a>],
) -> Result<&'a [Nodes<'a>], Span> {
    let mut grouper = Grouper { arena, rest: tokens, depth: 0, pending: Vec::new() };
    let mut statements = Vec::new();
    while let Some(first) = grouper.rest.first() {
        let column = Some(first.column);
        let outermost = Context { column, floor: column, is_in_brackets: false, is_in_let: false };
        statements.extend(grouper.statements(outermost)?);
    }
    Ok(arena.alloc_slice_copy(&statements))
}

#[derive(Clone, Copy)]
struct Context {
    /// That of the innermost block. A line that starts at it, or before it, ends a statement.
    column: Option<u32>,
    /// What a new block has to be to the right of. Keywords that are stacked on one line, as in
    /// `private variable`, do not raise it until that line has ended.
    floor: Option<u32>,
    is_in_brackets: bool,
    is_in_let: bool,
}

struct Grouper<'t, 'a> {
    arena: &'a Bump,
    rest: &'t [Token<'a>],
    depth: usize,
    /// The nodes of the statements and groups that are still open.
    pending: Vec<Node<'a>>,
}

impl<'a> Grouper<'_, 'a> {
    fn keyword(&self) -> &'a str {
        self.rest.first().map_or("", |token| Node::Token(*token).keyword())
    }

    /// Whether the next token closes something around the current block.
    fn is_at_closer(&self, context: Context) -> bool {
        match self.keyword() {
            ")" | "}" | "⦄" | "⦈" => context.is_in_brackets,
            "in" => context.is_in_let,
            _ => self.rest.is_empty(),
        }
    }

    fn statements(&mut self, mut context: Context) -> Result<Vec<Nodes<'a>>, Span> {
        let mut statements = Vec::new();
        while let Some(first) = self.rest.first() {
            if self.is_at_closer(context)
                || first.starts_line && Some(first.column) < context.column
            {
                break;
            }
            if first.starts_line {
                context.floor = context.column;
            }
            if self.keyword() == ";" {
                self.rest = &self.rest[1..];
            } else {
                statements.push(self.nodes(context, true)?);
            }
        }
        Ok(statements)
    }

    /// The nodes of a statement, or else of the inside of brackets.
    fn nodes(&mut self, mut context: Context, is_statement: bool) -> Result<Nodes<'a>, Span> {
        let (start, mut open_lets) = (self.pending.len(), 0);
        while let Some((&token, rest)) = self.rest.split_first() {
            let (keyword, is_first) = (self.keyword(), is_statement && self.pending.len() == start);
            let is_offside = token.starts_line && Some(token.column) <= context.column && !is_first;
            if keyword == "in" && open_lets > 0 && !is_offside {
                open_lets -= 1;
            } else if is_offside || self.is_at_closer(context) || is_statement && keyword == ";" {
                break;
            }
            if token.starts_line {
                context.floor = context.column;
            }
            self.rest = rest;
            let node = match keyword {
                "(" | "{" | "{{" | "⦃" | "⦇" => self.group(token, context)?,
                _ => Node::Token(token),
            };
            self.pending.push(node);
            if is_first && token.kind == TokenKind::Pragma {
                break;
            }
            if LAYOUT.contains(&keyword) {
                open_lets += usize::from(keyword == "let");
                let is_in_let = context.is_in_let || open_lets > 0;
                let block = self.block(token, Context { is_in_let, ..context })?;
                self.pending.push(block);
            }
        }
        let nodes = self.arena.alloc_slice_copy(&self.pending[start..]);
        self.pending.truncate(start);
        Ok(nodes)
    }

    fn nested<T>(
        &mut self,
        opener: Token,
        read: impl FnOnce(&mut Self) -> Result<T, Span>,
    ) -> Result<T, Span> {
        self.depth += 1;
        let inner = if self.depth > limits::NESTING { Err(opener.span) } else { read(self) };
        self.depth -= 1;
        inner
    }

    fn block(&mut self, keyword: Token, outer: Context) -> Result<Node<'a>, Span> {
        let column = self.rest.first().map(|first| first.column);
        let statements = match column > outer.floor {
            true => {
                self.nested(keyword, |grouper| grouper.statements(Context { column, ..outer }))?
            }
            false => Vec::new(),
        };
        let last = statements.last().map_or(keyword.span, |nodes| super::extent(nodes));
        Ok(Node::Block(self.arena.alloc_slice_copy(&statements), keyword.span.to(last)))
    }

    fn group(&mut self, opener: Token, outer: Context) -> Result<Node<'a>, Span> {
        let context = Context { is_in_brackets: true, is_in_let: false, ..outer };
        let inner = self.nested(opener, |grouper| grouper.nodes(context, false))?;
        let (bracket, closers): (_, &[&str]) = match opener.text {
            "(" => (Bracket::Round, &[")"]),
            "{" => (Bracket::Curly, &["}"]),
            "{{" => (Bracket::Instance, &["}", "}"]),
            "⦃" => (Bracket::Instance, &["⦄"]),
            _ => (Bracket::Unbalanced, &["⦈"]),
        };
        let written = self.rest.iter().take(closers.len()).map(|token| token.text);
        if !written.eq(closers.iter().copied()) {
            return Ok(Node::Group(Bracket::Unbalanced, inner, opener.span));
        }
        let span = opener.span.to(self.rest[closers.len() - 1].span);
        self.rest = &self.rest[closers.len()..];
        Ok(Node::Group(bracket, inner, span))
    }
}
