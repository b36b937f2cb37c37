//! Declarations. Each statement gives one, or one for each name that it lists.

use hit_parser::syntax::Infix;

use super::binders::mark;
use super::layout::{Bracket, Node};
use super::lexer::{Token, TokenKind};
use super::{
    Binding, BlockKind, Clause, Declaration, Declarations, ExprKind, Fixity, Listed, Name, Nodes,
    Opening, Parser, Renaming, Space, Syntax, TypeDeclaration, extent, split,
};

fn block_kind(keyword: &str) -> Option<BlockKind> {
    Some(match keyword {
        "abstract" => BlockKind::Abstract,
        "constructor" => BlockKind::Constructors,
        "field" => BlockKind::Field,
        "instance" => BlockKind::Instance,
        "macro" => BlockKind::Macro,
        "mutual" => BlockKind::Mutual,
        "opaque" => BlockKind::Opaque,
        "postulate" | "primitive" => BlockKind::Postulate,
        "private" => BlockKind::Private,
        "variable" => BlockKind::Variable,
        _ => return None,
    })
}

/// `infixl 6`, and the nodes after it.
fn fixity(nodes: Nodes<'_>) -> Option<(Fixity, Nodes<'_>)> {
    let [keyword, Node::Token(level), rest @ ..] = nodes else { return None };
    let side = match keyword.keyword() {
        "infixl" => Infix::Left,
        "infixr" => Infix::Right,
        "infix" => Infix::Neither,
        _ => return None,
    };
    Some(((side, level.text.parse().ok()?), rest))
}

fn names(nodes: Nodes<'_>) -> Option<Vec<Name<'_>>> {
    nodes.iter().map(Node::name).collect()
}

/// `x` or `module M`, and the nodes after it.
fn listed(nodes: Nodes<'_>) -> Option<(Listed<'_>, Nodes<'_>)> {
    match nodes {
        [keyword, name, rest @ ..] if keyword.keyword() == "module" => {
            Some(((Space::Modules, name.name()?.text), rest))
        }
        [name, rest @ ..] => Some(((Space::Names, name.name()?.text), rest)),
        [] => None,
    }
}

fn renaming(nodes: Nodes<'_>) -> Option<Renaming<'_>> {
    let (old, [_to, rest @ .., new]) = listed(nodes)? else { return None };
    Some(Renaming { old, new: new.name()?.text, fixity: fixity(rest).map(|(fixity, _)| fixity) })
}

/// The nodes before a final `where`, and the statements after it.
fn with_body<'a>(nodes: Nodes<'a>) -> (Nodes<'a>, Option<&'a [Nodes<'a>]>) {
    match nodes {
        [head @ .., keyword, Node::Block(body, _)] if keyword.keyword() == "where" => {
            (head, Some(body))
        }
        _ => (nodes, None),
    }
}

impl<'a> Parser<'a> {
    pub(super) fn declarations(self, statements: &[Nodes<'a>]) -> Declarations<'a> {
        let mut declarations = Vec::new();
        for nodes in statements {
            let parsed = self.statement(nodes);
            declarations.extend(parsed.unwrap_or(vec![Declaration::Unparsed(extent(nodes))]));
        }
        self.list(&declarations)
    }

    fn statement(self, nodes: Nodes<'a>) -> Option<Vec<Declaration<'a>>> {
        let (first, rest) = nodes.split_first()?;
        if let Node::Token(Token { kind: TokenKind::Pragma, text, .. }) = first {
            let inner = text.trim_start_matches("{-#").trim_end_matches("#-}");
            return Some(vec![Declaration::Pragma(
                self.list(&Vec::from_iter(inner.split_whitespace())),
            )]);
        }
        let one = match (first.keyword(), rest) {
            ("constructor", [Node::Block([[name]], _)]) => Declaration::Constructor(name.name()?),
            ("interleaved", [keyword, Node::Block(body, _)]) if keyword.keyword() == "mutual" => {
                Declaration::Block(BlockKind::Mutual, self.declarations(body))
            }
            (keyword, [Node::Block(body, _)]) => {
                Declaration::Block(block_kind(keyword)?, self.declarations(body))
            }
            ("data", _) => {
                Declaration::Data(self.type_declaration(rest).or_else(|| self.unparsed_type(rest))?)
            }
            ("record", _) if split(rest, &["="]).is_none() => {
                Declaration::Record(self.type_declaration(rest)?)
            }
            ("module", [.., Node::Block(body, _)]) => {
                let (head, _) = with_body(mark(rest).1);
                let (name, parameters) = head.split_first()?;
                let (name, parameters) = (name.name()?, self.telescope(parameters)?);
                Declaration::Module { name, parameters, body: self.declarations(body) }
            }
            ("open" | "import" | "module", _) => {
                Declaration::Opening(self.arena.alloc(self.opening(nodes)?))
            }
            ("infix" | "infixl" | "infixr", _) => {
                let (fixity, operators) = fixity(nodes)?;
                let declare = |name| Declaration::Fixity(fixity, name);
                return Some(names(operators)?.into_iter().map(declare).collect());
            }
            ("coinductive", _) => Declaration::Coinductive,
            ("inductive" | "eta-equality" | "no-eta-equality" | "unfolding" | "unquoteDef", _)
            | ("pattern", []) => return Some(Vec::new()),
            ("pattern", _) => self.pattern_synonym(rest)?,
            ("syntax", _) => Declaration::Syntax(self.arena.alloc(self.syntax(rest)?)),
            ("unquoteDecl", _) => {
                let declared = split(rest, &["="]).map_or(rest, |(names, _)| names);
                return Some(
                    declared.iter().filter_map(Node::name).map(Declaration::Unquoted).collect(),
                );
            }
            ("overlap", _) => return self.signatures(rest),
            _ => match nodes.iter().find(|node| matches!(node.keyword(), ":" | "=" | "with")) {
                Some(colon) if colon.keyword() == ":" => return self.signatures(nodes),
                _ => Declaration::Clause(self.clause(nodes)?),
            },
        };
        Some(vec![one])
    }

    /// `x y : A`. Fields and variables may be hidden, as in `{x} : A`.
    fn signatures(self, nodes: Nodes<'a>) -> Option<Vec<Declaration<'a>>> {
        let (declared, ty) = split(nodes, &[":"])?;
        let (ty, body) = split(ty, &["="]).map_or((ty, None), |(ty, body)| (ty, Some(body)));
        let (shared, declared) = mark(declared);
        let ty = self.expression(ty, extent(nodes));
        let mut declarations = Vec::new();
        for binding in self.telescope(declared)? {
            let Binding::Variable(binder) = binding else { return None };
            let name = Name { text: binder.pattern.name()?, span: binder.pattern.span };
            let mark = if binder.mark.is_empty() { shared } else { binder.mark };
            declarations.push(Declaration::Signature {
                name,
                visibility: binder.visibility,
                mark,
                ty,
            });
            // `x : A = a`
            declarations.extend(body.map(|body| {
                let (span, right) = (extent(nodes), Some(self.expression(body, ty.span)));
                Declaration::Clause(Clause { left: binder.pattern, right, has_with: false, span })
            }));
        }
        Some(declarations)
    }

    fn clause(self, nodes: Nodes<'a>) -> Option<Clause<'a>> {
        let (equation, definitions) = with_body(nodes);
        let ends_left =
            |node: &Node| matches!(node.keyword(), "=" | "with" | "rewrite" | "using" | "|");
        let (left, rest) =
            equation.split_at(equation.iter().position(ends_left).unwrap_or(equation.len()));
        let right = match rest {
            [equals, right @ ..] if equals.keyword() == "=" => {
                // A `where` may have a name, as in `module M where`.
                let right = split(right, &["module"]).map_or(right, |(right, _)| right);
                let right = self.expression(right, equals.span());
                Some(definitions.map_or(right, |definitions| {
                    self.at(right.span, ExprKind::Let(self.declarations(definitions), right))
                }))
            }
            _ => None,
        };
        (!left.is_empty()).then(|| Clause {
            left: self.row(&self.atoms(left)),
            right,
            has_with: right.is_none() && !rest.is_empty(),
            span: extent(nodes),
        })
    }

    fn type_declaration(self, nodes: Nodes<'a>) -> Option<TypeDeclaration<'a>> {
        let (head, body) = with_body(mark(nodes).1);
        let (name, rest) =
            head.split_first().filter(|_parts| split(head, &["where", "="]).is_none())?;
        let (parameters, sort) = match split(rest, &[":"]) {
            Some((parameters, sort)) => (parameters, Some(self.expression(sort, name.span()))),
            None => (rest, None),
        };
        let body = body.map(|body| self.declarations(body));
        Some(TypeDeclaration {
            name: name.name()?,
            parameters: self.telescope(parameters)?,
            sort,
            body,
        })
    }

    /// What stands after its block, or else after its name, is at fault.
    fn unparsed_type(self, nodes: Nodes<'a>) -> Option<TypeDeclaration<'a>> {
        let (name, rest) = nodes.split_first()?;
        let stray = split(rest, &["where"])
            .and_then(|(_, body)| body.get(1..))
            .filter(|stray| !stray.is_empty());
        let (span, missing) =
            (extent(stray.unwrap_or(rest)), self.at(name.span(), ExprKind::Name("_")));
        Some(TypeDeclaration {
            name: name.name()?,
            parameters: &[],
            sort: Some(missing),
            body: Some(self.list(&[Declaration::Unparsed(span)])),
        })
    }

    fn pattern_synonym(self, nodes: Nodes<'a>) -> Option<Declaration<'a>> {
        let ([name, parameters @ ..], body) = split(nodes, &["="])? else { return None };
        let (name, parameters) = (name.name()?, self.telescope(parameters)?);
        Some(Declaration::Pattern { name, parameters, body: self.expression(body, name.span) })
    }

    fn syntax(self, nodes: Nodes<'a>) -> Option<Syntax<'a>> {
        let ([name, arguments @ ..], notation) = split(nodes, &["="])? else { return None };
        let words: Vec<&str> = names(notation)?.iter().map(|word| word.text).collect();
        let arguments = self.list(&self.atoms(arguments));
        Some(Syntax { name: name.name()?.text, arguments, notation: self.list(&words) })
    }

    fn opening(self, nodes: Nodes<'a>) -> Option<Opening<'a>> {
        let is_opened = nodes.first()?.keyword() == "open";
        let (keyword, after_keyword) = nodes[usize::from(is_opened)..].split_first()?;
        let is_import = keyword.keyword() == "import";
        let (mut alias, parameters, target) = match keyword.keyword() {
            "module" => {
                let (head, target) = split(mark(after_keyword).1, &["="])?;
                (head.first()?.name(), self.telescope(&head[1..])?, target)
            }
            "import" => (None, &[][..], after_keyword),
            _ => (None, &[][..], &nodes[1..]),
        };
        let is_directive =
            |node: &Node| matches!(node.keyword(), "using" | "hiding" | "renaming" | "public");
        let (applied, directives) =
            target.split_at(target.iter().position(is_directive).unwrap_or(target.len()));
        let (module, mut arguments) = applied.split_first()?;
        // Anywhere else, `as` is a name like any other.
        if let [given @ .., word, name] = arguments
            && is_import
            && word.name().is_some_and(|word| word.text == "as")
        {
            (alias, arguments) = (name.name(), given);
        }
        let takes_instance = matches!(arguments, [Node::Group(Bracket::Instance, [dots], _)] if dots.keyword() == "...");
        let entries = |keyword: &'static str| {
            let lists = directives.windows(2).filter_map(move |pair| match pair {
                [word, Node::Group(_, list, _)] if word.keyword() == keyword => Some(*list),
                _ => None,
            });
            lists.flat_map(|list| list.split(|node| node.keyword() == ";"))
        };
        let named = |keyword| {
            self.list(&Vec::from_iter(entries(keyword).filter_map(|entry| Some(listed(entry)?.0))))
        };
        let has = |keyword| directives.iter().any(|node| node.keyword() == keyword);
        Some(Opening {
            module: module.name()?,
            is_import,
            is_opened,
            is_public: has("public"),
            alias: alias.map(|alias| alias.text),
            parameters,
            arguments: if takes_instance { &[] } else { self.list(&self.atoms(arguments)) },
            takes_instance,
            using: has("using").then(|| named("using")),
            hiding: named("hiding"),
            renaming: self.list(&Vec::from_iter(entries("renaming").filter_map(renaming))),
        })
    }
}
