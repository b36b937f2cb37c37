//! `transport P p t` in an endpoint, where `P` is a family of the block.

use std::rc::Rc;

use hit_base::{Problem, Sink};

use super::fault::{Checked, broken};
use super::{
    Checker, Endpoint, EndpointKind, Hazard, Line, Shape, ShapeInfo, ShapeKind, Signature,
};
use crate::elaborate::Item;
use hit_kernel::{Arg, Global, Kernel, Paths, Role, Term, Value};

pub fn misplaced<T>(place: &str) -> Checked<T> {
    broken(Problem::MisplacedTransport { place: place.into() }, Some("transport".into()))
}

impl Checker<'_, '_> {
    /// The line, what is moved along it, and `head` with the arguments up to that.
    fn moved(&mut self, head: Global, value: &Value) -> Checked<(Line, Endpoint, Term)> {
        let Some((_, [domain_level, _, domain, family, from, to, path, moved])) = value.as_global()
        else {
            return self.unnatural(value);
        };
        let (var, [from, to], path) =
            self.along([domain, family, from, to, path].map(|arg| &arg.value))?;
        let shape = match self.plain(&self.kernel.apply_var(&family.value, &var))? {
            Some(_) => None,
            None => Some(self.recursion(&self.kernel.apply_var(&family.value, &var))?),
        };
        let Some(shape) = shape.filter(|of| {
            of.telescope.is_empty() && matches!(of.shape.kind, ShapeKind::Point { .. })
        }) else {
            return misplaced("over a family that is not one of the block's types");
        };
        let line = Line { var, shape: shape.shape, path };
        let start = self.kernel.substitute(&line.shape.ty, [(&line.var, from.clone())]);
        let start = self.shape(&self.kernel.value(&start))?;
        let moved = self.endpoint(&moved.value, &start)?;
        let types =
            [self.operand(&domain_level.value)?, self.signature.level.clone(), line.var.ty.clone()];
        let term = Term::from(head)
            .apply(types.map(Arg::implicit))
            .call([self.kernel.contracted(std::slice::from_ref(&line.var), line.shape.ty.clone())])
            .apply([from, to].map(Arg::implicit))
            .call([line.path.term(), moved.term.clone()]);
        Ok((line, moved, term))
    }

    pub(super) fn transport(&mut self, value: &Value) -> Checked<(Term, EndpointKind)> {
        self.restrictions.admit(Hazard::Transport)?;
        let (line, moved, term) = self.moved(Global::TRANSPORT, value)?;
        Ok((term, EndpointKind::Transport(line, moved)))
    }

    /// With cubical paths, `transport P p a == b` is `PathP (λ i → P (p i)) a b`.
    pub(super) fn path_over(
        &mut self,
        left: &Value,
        right: &Value,
        base: &Shape,
    ) -> Checked<Option<Shape>> {
        let left = self.kernel.whnf(left);
        if self.kernel.paths != Paths::Cubical || !left.is(Global::TRANSPORT) {
            return Ok(None);
        }
        let (line, left, term) = self.moved(Global::OVER, &left)?;
        let right = self.endpoint(right, base)?;
        let features = self.supports_line(&line, [&left, &right])?;
        let ty = term.call([right.term.clone()]);
        Ok(Some(Rc::new(ShapeInfo { ty, kind: ShapeKind::Over { line, left, right }, features })))
    }
}

/// To Agda, a constructor with a path over a line has another type than the spec gives it. So only
/// its own block, which knows that, may mention it. `sealed` are such constructors so far.
pub(super) fn keep_sealed(
    item: &Item<Signature>,
    sealed: &mut Vec<Global>,
    kernel: &Kernel,
    sink: &Sink,
) {
    let is_sealed = |part: &Term| matches!(part, Term::Global(global) if sealed.contains(global));
    for global in if sealed.is_empty() { Vec::new() } else { item.globals() } {
        let definition = &kernel[global];
        kernel.work_on(&definition.name, definition.span);
        let body = if let Role::Defined(body) = &definition.role { Some(body) } else { None };
        if let Some(Term::Global(constructor)) =
            [&definition.ty].into_iter().chain(body).find_map(|term| kernel.find(term, &is_sealed))
        {
            let what = format!("using `{}` outside its block", kernel[*constructor].name);
            let reason = "the cubical back end has made its `transport` a `PathP`".into();
            sink.report(definition.span, Problem::Unsupported { what, reason });
        }
    }
    if let Item::Data(signature) = item {
        let has_line = |shape: &Shape| matches!(shape.kind, ShapeKind::Over { .. });
        let constructors =
            signature.constructors.iter().filter(|constructor| constructor.shapes().any(has_line));
        sealed.extend(constructors.map(|constructor| constructor.global));
    }
}
