//! A random tree is printed in a random layout, and has to be read back as it was.

use bumpalo::Bump;
use fastrand::Rng;
use hit_base::Span;

use super::{
    Binder, Binding, BlockKind, Clause, Declaration, Declarations, Expr, ExprKind, LiteralKind,
    Name, Parser, Telescope, TypeDeclaration, Visibility, literate, parse,
};

const FILES: u64 = 500;

const NAMES: [&str; 10] = ["x", "A", "_∷_", "≡", "a--b", "M.f", "data′", "x:y", "λx", "1+"];

const LITERALS: [(LiteralKind, &str); 5] = [
    (LiteralKind::Integer, "0x1F"),
    (LiteralKind::Float, "1.5e3"),
    (LiteralKind::Character, "'\"'"),
    (LiteralKind::Text, "\"{- where \\\" (\""),
    (LiteralKind::Text, "\"-- ;\""),
];

const BLOCKS: [(BlockKind, &str); 3] = [
    (BlockKind::Private, "private"),
    (BlockKind::Mutual, "mutual"),
    (BlockKind::Abstract, "abstract"),
];

/// Each method gives a tree and its text. No text that continues a line starts left of `column`.
struct Writer<'a> {
    parser: Parser<'a>,
    random: Rng,
    column: usize,
}

impl<'a> Writer<'a> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn node(&self, kind: ExprKind<'a>) -> Expr<'a> {
        self.parser.at(Span::default(), kind)
    }

    fn space(&mut self) -> String {
        let continued = format!("\n{}", " ".repeat(self.column + 1));
        match self.random.u8(..12) {
            0 => continued,
            1 => format!(" -- where (\n{continued}"),
            2 => " {- a {- nested -} ) comment -} ".into(),
            _ => " ".into(),
        }
    }

    fn name(&mut self) -> Name<'a> {
        Name { text: self.pick(&["x", "A", "_∷_", "data′", "x:y"]), span: Span::default() }
    }

    fn atom(&mut self, depth: usize) -> (Expr<'a>, String) {
        let (kind, text) = match self.random.u8(..if depth == 0 { 2 } else { 3 }) {
            0 => {
                let name = self.pick(&NAMES);
                (ExprKind::Name(name), name.into())
            }
            1 => {
                let (kind, text) = self.pick(&LITERALS);
                (ExprKind::Literal(kind, text), text.into())
            }
            _ => {
                let (inner, text) = self.expression(depth - 1);
                (ExprKind::Bracketed(inner), format!("({text})"))
            }
        };
        (self.node(kind), text)
    }

    fn argument(&mut self, depth: usize) -> (Expr<'a>, String) {
        if depth == 0 || self.random.bool() {
            return self.atom(depth);
        }
        let (value, text) = self.expression(depth - 1);
        let (visibility, label, text) = match self.random.u8(..3) {
            0 => (Visibility::Implicit, None, format!("{{ {text}}}")),
            1 => (Visibility::Implicit, Some("n"), format!("{{n = {text}}}")),
            _ => (Visibility::Instance, None, format!("⦃ {text} ⦄")),
        };
        (self.node(ExprKind::Hidden { visibility, label, value }), text)
    }

    fn expression(&mut self, depth: usize) -> (Expr<'a>, String) {
        if depth > 0 && self.random.bool() {
            let ((telescope, binders), (body, rest)) =
                (self.telescope(1, depth - 1), self.expression(depth - 1));
            let (keyword, arrow) =
                (self.pick(&["", "∀ ", "forall ", "λ ", "\\ "]), self.pick(&["→", "->"]));
            let bind = if matches!(keyword, "λ " | "\\ ") {
                ExprKind::Lambda
            } else {
                ExprKind::Function
            };
            return (
                self.node(bind(telescope, body)),
                format!("{keyword}{binders}{arrow}{}{rest}", self.space()),
            );
        }
        let (head, mut text) = self.atom(depth);
        let mut parts = vec![head];
        for _ in 0..self.random.u8(..3) {
            let (argument, written) = self.argument(depth);
            parts.push(argument);
            text += &(self.space() + &written);
        }
        (self.parser.row(&parts), text)
    }

    fn telescope(&mut self, fewest: usize, depth: usize) -> (Telescope<'a>, String) {
        let (mut bindings, mut text) = (Vec::new(), String::new());
        for _ in 0..self.random.usize(fewest..3) {
            let (name, (ty, written)) = (self.name().text, self.expression(depth));
            let (visibility, open, close) = self.pick(&[
                (Visibility::Explicit, "(", ")"),
                (Visibility::Implicit, "{", "}"),
                (Visibility::Instance, "⦃ ", " ⦄"),
                (Visibility::Instance, "{{", " }}"),
            ]);
            let (mark, outside, inside) =
                self.pick(&[("", "", ""), ("", "", ""), (".", ".", ""), ("@0", "", "@erased ")]);
            let pattern = self.node(ExprKind::Name(name));
            bindings.push(Binding::Variable(Binder {
                visibility,
                mark,
                label: None,
                pattern,
                ty: Some(ty),
            }));
            text += &format!("{outside}{open}{inside}{name} : {written}{close}{}", self.space());
        }
        (self.parser.list(&bindings), text)
    }

    /// Only the last statement on a line can open a block, since that would take the others.
    fn block(&mut self, depth: usize) -> (Declarations<'a>, String) {
        let outer = self.column;
        self.column += self.random.usize(1..4);
        let (mut declarations, mut text, mut can_continue) = (Vec::new(), String::new(), false);
        for _ in 0..self.random.usize(1..4) {
            let (declaration, written) = self.declaration(depth);
            let is_simple =
                matches!(declaration, Declaration::Signature { .. } | Declaration::Clause(_));
            text += &match can_continue && is_simple && self.random.bool() {
                true => format!(" ; {written}"),
                false => format!("\n{}{written}", " ".repeat(self.column)),
            };
            declarations.push(declaration);
            can_continue = is_simple;
        }
        self.column = outer;
        (self.parser.list(&declarations), text)
    }

    fn declaration(&mut self, depth: usize) -> (Declaration<'a>, String) {
        let (name, (term, written)) = (self.name(), self.expression(2));
        let kind = self.random.u8(..if depth == 0 { 2 } else { 6 });
        if kind == 0 {
            let signature = Declaration::Signature {
                name,
                visibility: Visibility::Explicit,
                mark: "",
                ty: term,
            };
            return (signature, format!("{} :{}{written}", name.text, self.space()));
        } else if kind == 1 {
            let left = self.node(ExprKind::Name(name.text));
            let clause = Clause { left, right: Some(term), has_with: false, span: Span::default() };
            return (Declaration::Clause(clause), format!("{} = {written}", name.text));
        }
        let ((parameters, binders), (body, block)) = (self.telescope(0, 1), self.block(depth - 1));
        let ty = TypeDeclaration { name, parameters, sort: Some(term), body: Some(body) };
        let header = format!("{} {binders}", name.text);
        match kind {
            2 => (Declaration::Data(ty), format!("data {header}: {written} where{block}")),
            3 => (Declaration::Record(ty), format!("record {header}: {written} where{block}")),
            4 => (
                Declaration::Module { name, parameters, body },
                format!("module {header}where{block}"),
            ),
            _ => {
                let (kind, keyword) = self.pick(&BLOCKS);
                (Declaration::Block(kind, body), format!("{keyword}{block}"))
            }
        }
    }
}

fn without_places(declarations: Declarations) -> String {
    let shown = format!("{declarations:?}");
    let mut parts = shown.split("span: Span {");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| text + part.split_once('}').expect("the end of a span").1)
}

#[test]
fn random_files_are_read_back() {
    for seed in 0..FILES {
        let arena = &Bump::new();
        let mut writer =
            Writer { parser: Parser { arena }, random: Rng::with_seed(seed), column: 0 };
        let (tree, code) = writer.block(3);
        let (file, before, after) = writer.pick(&[
            ("M.agda", "", ""),
            ("M.lagda.md", "data Prose (\n```agda", "\n```\n{- prose"),
            ("M.lagda.tex", "data Prose (\n\\begin{code}", "\n\\end{code}\n{- prose"),
            ("M.lagda.org", "data Prose (\n#+begin_src agda2", "\n#+end_src\n{- prose"),
            ("M.lagda.rst", "data Prose (\n::\n", "\n\nprose {-"),
        ]);
        let text = format!("{before}{code}{after}");
        let code = literate::code(file.as_ref(), &text);
        let read = parse(arena, &code, 0).expect("a shallow file");
        assert_eq!(without_places(read), without_places(tree), "seed {seed}:\n{text}");
    }
}
