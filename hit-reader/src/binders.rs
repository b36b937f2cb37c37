//! Telescopes, patterns, `let`, and the `variable`s that a signature mentions.

use hit_base::limits;
use hit_parser::syntax::{Name, Param, Reference, Term, TermKind};

use super::Translator;
use super::frame::{Local, Read, call, fault, lambda, variable};
use super::layout::{inside, items, position, separated, split, statements};
use super::lexer::Tokens;
use super::opening::opening;
use super::world::{Exporter, Kind, Layer};

/// Whether an item is `(x : A)`, `{x : A}` or the like.
pub(crate) fn is_binding(item: Tokens) -> bool {
    let [first, inner @ .., _] = item else { return false };
    let names = position(inner, &[":", "λ", "\\", "∀"]).filter(|&at| inner[at].text == ":");
    !first.is_name()
        && (names.is_some()
            || inner.first().is_some_and(|word| word.is(&["let", "open"]))
                && position(inner, &["in"]).is_none())
}

impl<'a> Translator<'_, 'a> {
    /// Brings the binders into scope. One without a type gets `_`.
    pub(crate) fn telescope(&mut self, tokens: Tokens<'a>) -> Read<Vec<Param>> {
        let (mut params, mut rest) = (Vec::new(), tokens);
        while let Some(item) = items(rest).next() {
            self.room_for_binder(params.len(), item)?;
            let implicit = item[0].text == "{";
            let inner = inside(item, "(", ")").or(inside(item, "{", "}"));
            if item[0].is(&["{{", "⦃"]) {
                return fault(item, "an instance argument has no place in a signature");
            } else if let Some([keyword, more @ ..]) =
                inner.filter(|inner| inner.first().is_some_and(|first| first.is(&["let", "open"])))
            {
                self.definitions(if keyword.text == "let" {
                    more
                } else {
                    &item[1..item.len() - 1]
                })?;
            } else if let Some((names, ty)) = inner.and_then(|inner| split(inner, &[":"])) {
                let ty = self.term(ty)?;
                for name in patterns(names) {
                    self.room_for_binder(params.len(), name)?;
                    params.push(Param {
                        names: vec![self.pattern(name)?],
                        implicit,
                        ty: ty.clone(),
                    });
                }
            } else {
                let names = if implicit {
                    patterns(inner.unwrap_or(item))
                } else {
                    patterns(rest)[..1].to_vec()
                };
                for name in &names {
                    self.room_for_binder(params.len(), name)?;
                    params.push(Param {
                        names: vec![self.pattern(name)?],
                        implicit,
                        ty: self.frame.at(name, TermKind::Hole),
                    });
                }
                rest = &rest[if implicit { 0 } else { names[0].len() - item.len() }..];
            }
            rest = &rest[item.len()..];
        }
        Ok(params)
    }

    /// As in a spec, each binder is one step of a term's depth.
    fn room_for_binder(&self, earlier: usize, tokens: Tokens) -> Read<()> {
        if earlier.max(self.frame.bound.len()) > limits::NESTING {
            return fault(tokens, "it has too many binders");
        }
        Ok(())
    }

    /// One binder, whose parts the pattern may name.
    fn pattern(&mut self, tokens: Tokens<'a>) -> Read<Name> {
        let (whole, parts) = match tokens {
            [name] if name.is_name() => return Ok(self.frame.bind(name)),
            [name, at, parts @ ..] if at.text == "@" && name.is_name() && name.text != "_" => {
                (self.frame.bind(name), parts)
            }
            _ => (self.frame.binder("pair", tokens), tokens),
        };
        self.destructure(parts, variable(&whole), 1)?;
        Ok(whole)
    }

    /// Names `value`, or its parts if the pattern is a pair.
    pub(crate) fn destructure(&mut self, tokens: Tokens<'a>, value: Term, size: usize) -> Read<()> {
        self.nested(tokens, |this| {
            match (tokens, split(tokens, &[","]), inside(tokens, "(", ")")) {
                ([name], ..) if name.is_name() && !this.is_constructor(name.text) => {
                    this.frame
                        .locals
                        .extend((name.text != "_").then_some(Local::Name(name.text, value, size)));
                    Ok(())
                }
                (_, Some((first, second)), _) => {
                    let span = value.span;
                    this.destructure(first, call("fst", [value.clone()], span), size + 1)?;
                    this.destructure(second, call("snd", [value], span), size + 1)
                }
                (_, _, Some(inner)) => this.destructure(inner, value, size),
                _ => fault(tokens, "this pattern is neither a variable nor a pair"),
            }
        })
    }

    /// The block of a `let`. Each use of a name is replaced by its definition.
    pub(crate) fn definitions(&mut self, tokens: Tokens<'a>) -> Read<()> {
        for statement in statements(tokens).into_iter().flat_map(separated) {
            let size = self.frame.size;
            match (statement, split(statement, &["="])) {
                ([open, rest @ ..], _) if open.text == "open" => {
                    let opened =
                        opening(self.world, rest, &self.frame.site, Some(self.frame.locals.len()));
                    self.frame.locals.extend(
                        opened.map(|(opening, _)| {
                            Local::Open(Layer::Open(Exporter::Opening(opening)))
                        }),
                    );
                }
                (_, Some((left @ [name, binders @ ..], right)))
                    if name.is_name() && position(left, &[","]).is_none() =>
                {
                    let value = self.lambda(binders, right)?;
                    self.frame.locals.push(Local::Name(name.text, value, self.frame.size - size));
                }
                (_, Some((left, right))) => {
                    let value = self.term(right)?;
                    self.destructure(left, value, self.frame.size - size)?;
                }
                _ if position(statement, &[":"]).is_some() => {}
                _ => return fault(statement, "a `let` can hold only plain definitions and `open`"),
            }
        }
        Ok(())
    }

    pub(crate) fn lambda(&mut self, binders: Tokens<'a>, body: Tokens<'a>) -> Read<Term> {
        let mark = self.frame.mark();
        let params = self.telescope(binders)?;
        let mut term = self.term(body)?;
        self.frame.leave(mark);
        for Param { mut names, implicit, ty } in params.into_iter().rev() {
            let name = names.remove(0);
            match ty.value {
                // The checker binds an implicit argument by itself, but gives it no name.
                _ if implicit && term.find(&name.value, false).is_none() => {}
                _ if implicit => return fault(binders, "a `λ` uses an implicit argument"),
                TermKind::Hole => term = lambda(name, term),
                _ => {
                    term = self
                        .frame
                        .at(body, TermKind::Lambda(name, Some(Box::new(ty)), Box::new(term)))
                }
            }
        }
        Ok(term)
    }

    /// What `read` gives, and the binders of the `variable`s that it is the first to mention.
    pub(crate) fn generalising<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<(Vec<Param>, T)> {
        let outer = std::mem::take(&mut self.frame.fresh);
        let read = read(self);
        let fresh = std::mem::replace(&mut self.frame.fresh, outer);
        Ok((fresh, read?))
    }

    /// A telescope of parameters. Each has a name, so that it can be passed on.
    pub(crate) fn parameters(&mut self, tokens: Tokens<'a>) -> Read<Vec<Param>> {
        let (mut params, written) = self.generalising(|this| this.telescope(tokens))?;
        params.extend(written);
        for name in
            params.iter_mut().flat_map(|param| &mut param.names).filter(|name| name.value == "_")
        {
            *name = self.frame.binder("x", tokens);
        }
        Ok(params)
    }

    /// Agda binds them in the order of first mention. A level in the type of one is that one's own.
    pub(crate) fn generalise(&mut self, declaration: usize, mention: Tokens<'a>) -> Read<Term> {
        let own = self.world.declarations[declaration].clone();
        let Kind::Variable(ty) = own.kind else { return fault(mention, "this is no `variable`") };
        let span = self.frame.span(mention);
        // Agda leaves it to be inferred, and then nearly always finds the parameter of that name.
        let is_needed_by_another =
            self.frame.parent.is_some() && (self.frame.shares_levels || self.needing == 0);
        if is_needed_by_another && self.frame.bound.iter().any(|bound| bound == own.name.text) {
            return Ok(variable(&Name { value: own.name.text.into(), span }));
        }
        let known = |this: &Self, key| {
            this.frame.generalised.iter().find(|(own, _)| *own == key).map(|(_, name)| name.clone())
        };
        let outer = (
            std::mem::take(&mut self.frame.locals),
            self.frame.site.scope,
            self.frame.place.replace(span),
            self.frame.parent.replace(declaration),
        );
        self.frame.site.scope = own.site.scope;
        let ty = self.term(ty).map_err(|inner| self.because(own.name.text, mention, inner));
        (self.frame.locals, self.frame.site.scope, self.frame.place, self.frame.parent) = outer;
        let ty = ty?;
        let is_level = matches!(&ty.value, TermKind::Choice(only) if only[..] == [Reference::Builtin("Level".into())]);
        let key =
            (declaration, self.frame.parent.filter(|_| is_level && !self.frame.shares_levels));
        let name = known(self, key).unwrap_or_else(|| {
            let parent = key.1.map_or("", |parent| self.world.declarations[parent].name.text);
            let name = self.frame.unused(&format!("{}{parent}", own.name.text));
            self.frame.generalised.push((key, name.clone()));
            self.frame.fresh.push(Param {
                names: vec![Name { value: name.clone(), span }],
                implicit: true,
                ty,
            });
            name
        });
        Ok(variable(&Name { value: name, span }))
    }
}

/// The items of a row of binders, with `x@(a , b)` as one.
pub(crate) fn patterns(mut tokens: Tokens<'_>) -> Vec<Tokens<'_>> {
    let mut found = Vec::new();
    while !tokens.is_empty() {
        let count = if tokens.get(1).is_some_and(|second| second.text == "@") && tokens[0].is_name()
        {
            3
        } else {
            1
        };
        found.extend(tokens.split_off(..items(tokens).take(count).map(<[_]>::len).sum()));
    }
    found
}
