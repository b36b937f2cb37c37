//! Telescopes: what stands after `λ` or `∀`, before an arrow, or after the name of a type.

use super::layout::{Bracket, Node};
use super::lexer::Token;
use super::{Binder, Binding, ExprKind, Nodes, Parser, Telescope, Visibility, extent, split};

/// The modality at the start of some nodes, and the nodes after it.
pub(super) fn mark(mut nodes: Nodes<'_>) -> (&'static str, Nodes<'_>) {
    let mut mark = "";
    loop {
        (mark, nodes) = match nodes {
            [dot, rest @ ..] if dot.keyword() == "." => (".", rest),
            [dots, rest @ ..] if dots.keyword() == ".." => ("..", rest),
            [at, attribute, rest @ ..] if at.keyword() == "@" => match attribute {
                Node::Token(Token { text: "0" | "erased", .. }) => ("@0", rest),
                Node::Token(Token { text: "irr" | "irrelevant", .. }) => (".", rest),
                Node::Token(Token { text: "shirr" | "shape-irrelevant", .. }) => ("..", rest),
                Node::Token(Token { text: "♭" | "flat", .. }) => ("@♭", rest),
                Node::Token(Token { text: "tick" | "lock", .. }) => ("@tick", rest),
                // The others are defaults, or matter only to the declaration itself.
                _ => (mark, rest),
            },
            _ => return (mark, nodes),
        }
    }
}

fn brackets<'a>(node: &Node<'a>) -> Option<(Visibility, Nodes<'a>)> {
    match *node {
        Node::Group(Bracket::Round, inner, _) => Some((Visibility::Explicit, inner)),
        Node::Group(Bracket::Curly, inner, _) => Some((Visibility::Implicit, inner)),
        Node::Group(Bracket::Instance, inner, _) => Some((Visibility::Instance, inner)),
        _ => None,
    }
}

/// The names and the type of `x y : A`.
fn typed(inner: Nodes<'_>) -> Option<(Nodes<'_>, Nodes<'_>)> {
    split(inner, &[":"]).filter(|(names, _)| split(names, &["λ", "∀", "let", "→"]).is_none())
}

fn is_let(inner: Nodes) -> bool {
    matches!(inner, [keyword, Node::Block(..)] if keyword.keyword() == "let")
        || inner.first().is_some_and(|first| first.keyword() == "open")
}

impl<'a> Parser<'a> {
    /// What stands before an arrow without `∀`: typed binders, or one type.
    pub(super) fn domain(self, nodes: Nodes<'a>) -> Telescope<'a> {
        let is_binding = |node: &Node| {
            matches!(node.keyword(), "." | "..")
                || brackets(node).is_some_and(|(_, inner)| typed(inner).is_some() || is_let(inner))
        };
        let (outer_mark, unmarked) = mark(nodes);
        if unmarked.iter().all(is_binding)
            && let Some(telescope) = self.telescope(nodes)
        {
            return telescope;
        }
        let (visibility, (mark, ty)) = match unmarked {
            [group @ Node::Group(Bracket::Curly | Bracket::Instance, ..)] => {
                brackets(group).map_or_else(Default::default, |(kind, inner)| (kind, mark(inner)))
            }
            _ => (Visibility::Explicit, ("", unmarked)),
        };
        self.list(&[Binding::Variable(Binder {
            visibility,
            mark: if mark.is_empty() { outer_mark } else { mark },
            label: None,
            pattern: self.at(extent(nodes), ExprKind::Name("_")),
            ty: Some(self.expression(ty, extent(nodes))),
        })])
    }

    pub(super) fn telescope(self, mut nodes: Nodes<'a>) -> Option<Telescope<'a>> {
        let mut bindings = Vec::new();
        while !nodes.is_empty() {
            let (mark, rest) = mark(nodes);
            let first = rest.first()?;
            nodes = &rest[1..];
            match brackets(first) {
                Some((_, [_, Node::Block(statements, _)])) => {
                    bindings.push(Binding::Let(self.declarations(statements)))
                }
                Some((_, inner)) if is_let(inner) => {
                    bindings.push(Binding::Let(self.declarations(&[inner])))
                }
                Some((visibility, inner))
                    if visibility != Visibility::Explicit || typed(inner).is_some() =>
                {
                    let (names, ty) = typed(inner).map_or((inner, None), |(names, ty)| {
                        (names, Some(self.expression(ty, first.span())))
                    });
                    let binders = self.binders(names, mark)?.into_iter();
                    bindings.extend(
                        binders
                            .map(|binder| Binding::Variable(Binder { visibility, ty, ..binder })),
                    );
                }
                _ => {
                    let (binder, length) = self.binder(rest)?;
                    bindings.push(Binding::Variable(Binder { mark, ..binder }));
                    nodes = &rest[length..];
                }
            }
        }
        Some(self.list(&bindings))
    }

    /// The names inside one pair of brackets. An attribute before the first one is for all.
    fn binders(self, mut names: Nodes<'a>, mut shared: &'static str) -> Option<Vec<Binder<'a>>> {
        if names.first()?.keyword() == "@" {
            let (attribute, rest) = mark(names);
            (shared, names) = (if attribute.is_empty() { shared } else { attribute }, rest);
        }
        let mut binders = Vec::new();
        while !names.is_empty() {
            let (mark, rest) = mark(names);
            let (label, rest) = match rest {
                [label, equals, rest @ ..] if equals.keyword() == "=" => (label.name(), rest),
                _ => (None, rest),
            };
            let (binder, length) = self.binder(rest)?;
            let mark = if mark.is_empty() { shared } else { mark };
            binders.push(Binder { mark, label: label.map(|label| label.text), ..binder });
            names = &rest[length..];
        }
        Some(binders)
    }

    /// A name or a pattern in brackets, and how many nodes it takes.
    fn binder(self, nodes: Nodes<'a>) -> Option<(Binder<'a>, usize)> {
        let first = nodes.first()?;
        if first.name().is_none() && !matches!(first, Node::Group(Bracket::Round, [_, ..], _)) {
            return None;
        }
        let ((pattern, length), visibility) = (self.atom(nodes), Visibility::Explicit);
        Some((Binder { visibility, mark: "", label: None, pattern, ty: None }, length))
    }
}
