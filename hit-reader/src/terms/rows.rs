//! Finds the operators that a row could use, and makes a plain application of each one that it does.

use std::rc::Rc;

use hit_base::{Message, Span, limits};

use super::operators::{self, DEFAULT_FIXITY, Notation, Part, Piece, Role, Tree, TreeKind};
use super::{Read, Resolver, Scope, fault};
use crate::syntax::{Binder, Binding, Expr, ExprKind, Syntax, Visibility};

/// What stands for the gaps of a section. No name of a file is like these.
const GAPS: [&str; 4] = ["x ", "y ", "z ", "w "];

/// A row with its sections taken apart.
struct Row<'a> {
    items: Vec<Expr<'a>>,
    /// For each notation: the name that it is for, and its `syntax` declaration if it has one.
    operators: Vec<(&'a str, Option<&'a Syntax<'a>>)>,
}

fn parts_of(name: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    for (position, word) in name.split('_').enumerate() {
        parts.extend((position > 0).then_some(Part::Hole));
        parts.extend((!word.is_empty()).then_some(Part::Word(word)));
    }
    parts
}

fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// With its last dot.
fn qualifier(name: &str) -> &str {
    &name[..name.len() - unqualified(name).len()]
}

/// The variables that an argument of a `syntax` declaration binds, and the name of its hole.
fn syntax_argument<'a>(argument: &Expr<'a>) -> (Vec<&'a str>, Option<&'a str>) {
    match *argument.kind {
        ExprKind::Bracketed(inner) | ExprKind::Hidden { value: inner, .. } => {
            syntax_argument(&inner)
        }
        ExprKind::Lambda(binders, body) => {
            let name = |binding: &Binding<'a>| match binding {
                Binding::Variable(binder) => binder.pattern.name(),
                Binding::Let(_) => None,
            };
            (binders.iter().filter_map(name).collect(), body.name())
        }
        _ => (Vec::new(), argument.name()),
    }
}

fn parts_of_syntax<'a>(syntax: &Syntax<'a>) -> Vec<Part<'a>> {
    let arguments: Vec<_> = syntax.arguments.iter().map(syntax_argument).collect();
    let part = |word: &&'a str| match *word {
        word if arguments.iter().any(|(_, hole)| *hole == Some(word)) => Part::Hole,
        word if arguments.iter().any(|(bound, _)| bound.contains(&word)) => Part::Binder,
        word => Part::Word(word),
    };
    syntax.notation.iter().map(part).collect()
}

impl<'a> Resolver<'a> {
    /// The head and the arguments that a row comes to. In a pattern, any name can be a variable.
    pub(super) fn read_row(
        &mut self,
        scope: &Scope<'a>,
        whole: Expr<'a>,
        is_pattern: bool,
    ) -> Read<Expr<'a>> {
        let (mut row, mut pieces) = (Row { items: Vec::new(), operators: Vec::new() }, Vec::new());
        for part in whole.parts() {
            self.add_pieces(scope, *part, is_pattern, &mut row, &mut pieces);
        }
        if pieces.len() > limits::NESTING {
            return fault(whole.span, "it is too large");
        }
        let notations = self.notations(scope, &pieces, &mut row);
        for (piece, item) in pieces.iter_mut().zip(&row.items) {
            let is_part =
                notations.iter().any(|notation| notation.parts.contains(&Part::Word(piece.word)));
            if is_part && !item.name().is_some_and(|name| self.is_in_scope(scope, name)) {
                piece.role = Role::OnlyWord;
            }
        }
        if let Some(tree) = operators::read(&pieces, &notations) {
            return Ok(self.spelled_out(&row, &tree));
        }
        let is_unknown = |(piece, item): &(&Piece, &Expr<'a>)| {
            piece.role == Role::Term
                && item.name().is_some_and(|name| !self.is_in_scope(scope, name))
        };
        if let (false, Some((_, unknown))) =
            (is_pattern, pieces.iter().zip(&row.items).find(is_unknown))
        {
            return self.not_found(unknown.name().unwrap_or_default(), unknown.span);
        }
        let message = Message::new("these operators cannot be read together");
        fault(whole.span, message.help("add brackets, or declare their fixities"))
    }

    /// A name with holes that is not in scope is a part of a section, such as the `+_` of `n +_`.
    fn add_pieces(
        &mut self,
        scope: &Scope<'a>,
        item: Expr<'a>,
        is_pattern: bool,
        row: &mut Row<'a>,
        pieces: &mut Vec<Piece<'a>>,
    ) {
        let mut add = |item: Expr<'a>, word, role| {
            row.items.push(item);
            pieces.push(Piece { word, qualifier: item.name().map_or("", qualifier), role });
        };
        match *item.kind {
            ExprKind::Name(name)
                if name.contains('_') && !is_pattern && !self.is_in_scope(scope, name) =>
            {
                let (qualifier, arena) = (qualifier(name), self.world.arena);
                for part in parts_of(unqualified(name)) {
                    let Part::Word(word) = part else {
                        add(self.named(GAPS[0], item.span), "", Role::Gap);
                        continue;
                    };
                    add(
                        self.named(arena.alloc_str(&[qualifier, word].concat()), item.span),
                        word,
                        Role::OnlyWord,
                    );
                }
            }
            ExprKind::Name(name) => add(item, unqualified(name), Role::Term),
            ExprKind::Hidden { .. } | ExprKind::Projection(_) => add(item, "", Role::Argument),
            _ => add(item, "", Role::Term),
        }
    }

    /// Those in scope whose words are all in the row.
    fn notations(
        &mut self,
        scope: &Scope<'a>,
        pieces: &[Piece<'a>],
        row: &mut Row<'a>,
    ) -> Vec<Notation<'a>> {
        let mut names: Vec<&str> =
            scope.locals.iter().map(|(name, _)| *name).filter(|name| name.contains('_')).collect();
        for word in row.items.iter().filter_map(Expr::name).filter(|word| !word.contains('_')) {
            for site in [scope.site].iter().chain(&scope.opened) {
                names.extend(self.world.operators_with(*site, word));
            }
        }
        names.sort_unstable();
        names.dedup();
        let is_in_row = |parts: &[Part]| {
            let mut words = parts
                .iter()
                .filter_map(|part| if let Part::Word(word) = part { Some(word) } else { None })
                .peekable();
            words.peek().is_some()
                && words.all(|word| pieces.iter().any(|piece| piece.word == *word))
        };
        let mut notations = Vec::new();
        for name in names {
            let local_fixity =
                scope.fixities.iter().rfind(|(local, _)| *local == name).map(|(_, fixity)| *fixity);
            let meanings =
                if scope.local(name).is_some() { Vec::new() } else { self.meanings(scope, name) };
            if meanings.is_empty() && scope.local(name).is_none() {
                continue;
            }
            let fixity = local_fixity
                .or(meanings.iter().find_map(|meaning| meaning.fixity))
                .unwrap_or(DEFAULT_FIXITY);
            let syntax = meanings
                .iter()
                .find_map(|meaning| self.world.definitions[meaning.definition].syntax);
            let by_name = name.contains('_').then(|| (parts_of(unqualified(name)), None));
            for (parts, syntax) in by_name
                .into_iter()
                .chain(syntax.map(|syntax| (parts_of_syntax(syntax), Some(syntax))))
            {
                if is_in_row(&parts) {
                    notations.push(Notation { parts, qualifier: qualifier(name), fixity });
                    row.operators.push((name, syntax));
                }
            }
        }
        notations
    }

    fn written(&self, span: Span, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { kind: self.world.arena.alloc(kind), span }
    }

    fn named(&self, name: &'a str, span: Span) -> Expr<'a> {
        self.written(span, ExprKind::Name(name))
    }

    fn lambda(&self, patterns: &[Expr<'a>], body: Expr<'a>) -> Expr<'a> {
        let bind = |&pattern| {
            Binding::Variable(Binder {
                visibility: Visibility::Explicit,
                mark: "",
                label: None,
                pattern,
                ty: None,
            })
        };
        match patterns {
            [] => body,
            _ => self.written(
                body.span,
                ExprKind::Lambda(
                    self.world.arena.alloc_slice_fill_iter(patterns.iter().map(bind)),
                    body,
                ),
            ),
        }
    }

    fn spelled_out(&self, row: &Row<'a>, tree: &Rc<Tree>) -> Expr<'a> {
        let (items, arena) = (&row.items[tree.range.clone()], self.world.arena);
        let span = items[0].span.to(items[items.len() - 1].span);
        let (position, holes) = match &tree.kind {
            TreeKind::Pieces if items.len() == 1 => return items[0],
            TreeKind::Pieces => {
                return self.written(span, ExprKind::Row(arena.alloc_slice_copy(items)));
            }
            TreeKind::Application(function, argument) => {
                let [function, argument] =
                    [function, argument].map(|part| self.spelled_out(row, part));
                return self
                    .written(span, ExprKind::Apply(function, arena.alloc_slice_copy(&[argument])));
            }
            TreeKind::Operator(position, holes) => (*position, holes),
        };
        let (mut operands, mut gaps) = (Vec::new(), Vec::new());
        for hole in holes {
            let mut operand = self.spelled_out(row, hole);
            if operand.name() == Some(GAPS[0]) {
                operand = self.named(GAPS[gaps.len().min(GAPS.len() - 1)], operand.span);
                gaps.push(operand);
            }
            operands.push(operand);
        }
        let (name, syntax) = row.operators[position];
        if let Some(syntax) = syntax {
            operands = self.syntax_arguments(syntax, &operands, span);
        }
        let applied = ExprKind::Apply(self.named(name, span), arena.alloc_slice_copy(&operands));
        self.lambda(&gaps, self.written(span, applied))
    }

    /// The arguments of the name that a notation stands for.
    fn syntax_arguments(
        &self,
        syntax: &Syntax<'a>,
        operands: &[Expr<'a>],
        span: Span,
    ) -> Vec<Expr<'a>> {
        let parts = syntax.notation.iter().zip(parts_of_syntax(syntax));
        let holes: Vec<&str> = parts
            .filter(|(_, part)| !matches!(part, Part::Word(_)))
            .map(|(name, _)| *name)
            .collect();
        let operand = |name: &str| {
            holes
                .iter()
                .position(|hole| *hole == name)
                .map_or(self.named("_", span), |at| operands[at])
        };
        let argument = |declared: &Expr<'a>| {
            let (bound, hole) = syntax_argument(declared);
            let patterns: Vec<Expr> = bound.into_iter().map(operand).collect();
            let value = self.lambda(&patterns, operand(hole.unwrap_or("_")));
            match *declared.kind {
                ExprKind::Hidden { visibility, label, .. } => {
                    self.written(span, ExprKind::Hidden { visibility, label, value })
                }
                _ => value,
            }
        };
        syntax.arguments.iter().map(argument).collect()
    }
}
