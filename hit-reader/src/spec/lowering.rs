//! Terms that stay as they are written: binders, applications and literals.

use hit_parser::syntax::{self, ArgumentStyle, Form, Param, Reference, TermKind as Kind};

use super::{Lowered, Translator};
use crate::syntax::{LiteralKind, Visibility, radix};
use crate::terms::{Argument, Binder, Read, Term, TermKind, fault};

/// How the parts of a term are lowered.
pub(super) type Lower<'t, 'a> = fn(&mut Translator<'t, 'a>, &Term<'a>) -> Lowered;

pub(super) fn builtin(name: &str) -> Kind {
    Kind::Choice(vec![Reference::Builtin(name.into())])
}

impl<'t, 'a> Translator<'t, 'a> {
    pub(super) fn plain(&mut self, term: &Term<'a>) -> Lowered {
        self.placed(term, |translator| match &term.kind {
            TermKind::Function(..) => translator.function(term, Self::plain, Self::plain),
            TermKind::Lambda(binder, body) => translator.lambda(binder, body, Self::plain),
            TermKind::Literal(kind, text) => translator.literal(*kind, text, term),
            TermKind::Level(level) if *level > hit_base::limits::NESTING as u128 => {
                fault(term.span, "this level is too high")
            }
            TermKind::Level(level) => {
                let lowest = Term::builtin("lzero", [], term.span);
                let level = (0..*level).fold(lowest, |less, _| {
                    Term::builtin("lsuc", [Argument::explicit(less)], term.span)
                });
                Ok(translator.plain(&level)?.value)
            }
            TermKind::Record(_) if translator.declares() => {
                fault(term.span, "only `hit derive` reads a record literal")
            }
            TermKind::Record(fields) => {
                let form = Form::Record(fields.iter().map(|(name, _)| (*name).into()).collect());
                let values: Vec<_> =
                    fields.iter().map(|(_, value)| Argument::explicit(value.clone())).collect();
                translator.applied(Kind::Form(form), &values, Self::plain)
            }
            TermKind::Hole | TermKind::Meta(_) => Ok(Kind::Hole),
            _ => translator.application(term),
        })
    }

    fn application(&mut self, term: &Term<'a>) -> Read<Kind> {
        let (head, arguments) = term.spine();
        let head = match &head.kind {
            TermKind::Local(local) => {
                match self.frame.locals.iter().rfind(|(bound, _)| bound == local) {
                    Some((_, name)) => Kind::Name(name.clone()),
                    None => self.module_parameter(local, head.span)?,
                }
            }
            TermKind::Builtin("Set") => Kind::Name("Set".into()),
            TermKind::Builtin(name) => builtin(name),
            TermKind::Global { .. } => {
                match self.as_builtin(term)?.or_else(|| self.written_out(term)) {
                    Some(other) => return Ok(self.plain(&other)?.value),
                    None => return self.global(term, Self::plain),
                }
            }
            _ => self.plain(head)?.value,
        };
        match (head, arguments) {
            // As a pair, it need not be told its type.
            (head, [first, second])
                if self.declares()
                    && first.is_explicit()
                    && matches!(&head, Kind::Choice(only) if only[..] == [Reference::Builtin("comma".into())]) =>
            {
                Ok(Kind::Pair(Box::new([self.plain(&first.term)?, self.plain(&second.term)?])))
            }
            (head, _) => self.applied(head, arguments, Self::plain),
        }
    }

    pub(super) fn applied(
        &mut self,
        head: Kind,
        arguments: &[Argument<'a>],
        lower: Lower<'t, 'a>,
    ) -> Read<Kind> {
        if arguments.is_empty() {
            return Ok(head);
        }
        let (head, mut lowered) = (self.here(head), Vec::new());
        for argument in arguments {
            let style = match (argument.visibility, argument.label) {
                (Visibility::Explicit, _) => ArgumentStyle::Explicit,
                (Visibility::Implicit, None) => ArgumentStyle::Implicit,
                (Visibility::Implicit, Some(label)) => {
                    ArgumentStyle::Named(self.here(label.into()))
                }
                (Visibility::Instance, None) => ArgumentStyle::Instance,
                (Visibility::Instance, Some(_)) => {
                    return fault(argument.term.span, "an instance argument is given by its name");
                }
            };
            lowered.push(syntax::Argument { style, term: lower(self, &argument.term)? });
        }
        Ok(Kind::Apply(Box::new(head), lowered))
    }

    pub(super) fn function(
        &mut self,
        term: &Term<'a>,
        domain: Lower<'t, 'a>,
        codomain: Lower<'t, 'a>,
    ) -> Read<Kind> {
        let ((binders, result), outer) = (term.telescope(), self.frame.locals.len());
        let lowered = self
            .parameters(&binders, std::slice::from_ref(&result), domain)
            .and_then(|params| Ok((params, codomain(self, &result)?)));
        self.frame.locals.truncate(outer);
        lowered.map(|(params, result)| Kind::Function(params, Box::new(result)))
    }

    pub(super) fn lambda(
        &mut self,
        binder: &Binder<'a>,
        body: &Term<'a>,
        lower: Lower<'t, 'a>,
    ) -> Read<Kind> {
        let mut param = self.parameter(binder, body.mentions(&binder.local), lower)?;
        let body = lower(self, body);
        self.frame.locals.pop();
        let (body, is_typed) = (Box::new(body?), !matches!(param.ty.value, Kind::Hole));
        Ok(match param.implicit {
            true => Kind::HiddenLambda(Box::new(param), body),
            false => {
                Kind::Lambda(param.names.remove(0), is_typed.then(|| Box::new(param.ty)), body)
            }
        })
    }

    /// Brings the binders into scope. `under` are the terms that may mention them.
    pub(super) fn parameters(
        &mut self,
        binders: &[Binder<'a>],
        under: &[Term<'a>],
        lower: Lower<'t, 'a>,
    ) -> Read<Vec<Param>> {
        let mut params = Vec::new();
        for (position, binder) in binders.iter().enumerate() {
            let mut later = binders[position + 1..].iter().map(Binder::known_type).chain(under);
            let needs_name =
                binder.local.name() != "_" || later.any(|term| term.mentions(&binder.local));
            params.push(self.parameter(binder, needs_name, lower)?);
        }
        Ok(params)
    }

    fn parameter(
        &mut self,
        binder: &Binder<'a>,
        needs_name: bool,
        lower: Lower<'t, 'a>,
    ) -> Read<Param> {
        // Nothing can be computed from an irrelevant argument, so it has no hypothesis.
        let is_irrelevant = binder.mark.starts_with('.') && !self.declares();
        let (lower, paths) = (if is_irrelevant { Self::sealed } else { lower }, self.frame.paths);
        // A method may lack what told Agda the type, and the checker cannot infer it from carried terms.
        let inferred = binder.inferred.as_ref().filter(|_ty| !self.declares());
        let ty = match inferred.map(|ty| lower(self, ty)) {
            Some(Err(fault)) if self.mentions_block(binder.known_type()) => return Err(fault),
            Some(Ok(ty)) => ty,
            _ => lower(self, &binder.ty)?,
        };
        if !is_irrelevant && (self.frame.paths > paths || self.mentions_block(binder.known_type()))
        {
            self.frame.recursive.insert(binder.local.clone());
        }
        let mut name = match binder.local.name() {
            "_" if needs_name => "x",
            name => name,
        }
        .to_owned();
        while name == "Set"
            || name != "_" && self.frame.locals.iter().any(|(_, bound)| *bound == name)
        {
            name.push('′');
        }
        self.frame.locals.push((binder.local.clone(), name.clone()));
        let modality = binder.visibility.with_mark(binder.mark);
        self.frame.has_modalities |= modality != Default::default();
        Ok(Param {
            names: vec![syntax::Name { value: name, span: ty.span }],
            implicit: !binder.is_explicit(),
            modality,
            ty,
        })
    }

    fn literal(&mut self, kind: LiteralKind, text: &str, term: &Term) -> Read<Kind> {
        if !self.declares() {
            self.bring_conversion(kind, text);
            return Ok(Kind::Form(Form::Literal(text.into())));
        }
        let (digits, base) = radix(text);
        let value = match kind {
            LiteralKind::Integer => {
                u128::from_str_radix(&digits.replace('_', ""), base).ok().map(Kind::Number)
            }
            LiteralKind::Text => text
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .and_then(unescaped)
                .map(Kind::Text),
            _ => None,
        };
        value.map_or_else(
            || fault(term.span, format!("only `hit derive` reads the literal `{text}`")),
            Ok,
        )
    }
}

/// Nothing if the string has an escape other than the common ones.
fn unescaped(written: &str) -> Option<String> {
    let (mut text, mut characters) = (String::new(), written.chars());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                quoted @ ('\\' | '"' | '\'') => quoted,
                _ => return None,
            },
            _ => character,
        });
    }
    Some(text)
}
