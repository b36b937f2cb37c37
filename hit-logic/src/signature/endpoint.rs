//! Endpoints: the ways to build an element of a shape.

use std::rc::Rc;

use hit_base::{Collect, Problem};

use super::fault::{Checked, Fault, broken};
use super::{Checker, Endpoint, EndpointInfo, EndpointKind, Operand, Shape, ShapeKind};
use hit_kernel::{Arg, Global, Head, Naming, Term, Value, Var};

impl Checker<'_, '_> {
    pub(super) fn endpoint(&mut self, value: &Value, shape: &Shape) -> Checked<Endpoint> {
        self.kernel.descend()?;
        let built = self.build(&self.kernel.whnf(value), shape);
        self.kernel.ascend();
        let (term, kind) = built?;
        let features = self.supports(&kind, shape)?;
        Ok(Rc::new(EndpointInfo { term, shape: shape.clone(), kind, features }))
    }

    fn build(&mut self, value: &Value, shape: &Shape) -> Checked<(Term, EndpointKind)> {
        let Value::Neutral(head, args) = value else { return Err(self.ill_typed(value)) };
        let global = match head {
            Head::Var(var) if self.recursive.contains(var) => {
                let plain = |arg: &Arg<Value>| {
                    Ok(Arg { implicit: arg.implicit, value: self.operand(&arg.value)? })
                };
                let args = args.iter().map(plain).collect::<Checked<Vec<Arg>>>()?;
                return Ok((
                    var.term().apply(args.clone()),
                    EndpointKind::Variable(var.clone(), args),
                ));
            }
            Head::Global(global)
                if self.kernel.owner(*global).is_some_and(|data| self.types.contains(&data)) =>
            {
                return self.constructed(*global, args);
            }
            Head::Global(Global::TRANSPORT) => return self.transport(value),
            Head::Global(global @ (Global::FST | Global::SND)) => {
                return self.part(*global, args, value);
            }
            Head::Global(global) if matches!(shape.kind, ShapeKind::Contained { .. }) => {
                return self.case(*global, args, shape, value);
            }
            Head::Global(global) if shape.point().is_none() => {
                return self.collected(*global, args, shape, value);
            }
            Head::Global(global) => *global,
            _ => return self.unnatural(value),
        };
        let ShapeKind::Path { base, left, right } = &shape.kind else {
            return self.unnatural(value);
        };
        match (global, &args[..]) {
            (Global::REFL, _) => {
                Ok((self.over(global, base, &[left]), EndpointKind::Refl(left.clone())))
            }
            (Global::SYM, [.., path]) => {
                let path = self.endpoint(&path.value, &self.path(right, left))?;
                Ok((
                    self.over(global, base, &[right, left]).call([path.term.clone()]),
                    EndpointKind::Sym(path),
                ))
            }
            (Global::TRANS, [.., middle, _, first, second]) => {
                let middle = self.endpoint(&middle.value, base)?;
                let first = self.endpoint(&first.value, &self.path(left, &middle))?;
                let second = self.endpoint(&second.value, &self.path(&middle, right))?;
                let term = self.over(global, base, &[left, &middle, right]);
                Ok((
                    term.call([first.term.clone(), second.term.clone()]),
                    EndpointKind::Trans(first, second),
                ))
            }
            (Global::AP, [level, _, domain, _, function, from, to, path]) => self
                .congruence(base, [level, domain, function, from, to, path].map(|arg| &arg.value)),
            _ => self.unnatural(value),
        }
    }

    /// `ap function path`, where the path is in the type being declared or has nothing to do with it.
    fn congruence(&mut self, base: &Shape, parts: [&Value; 6]) -> Checked<(Term, EndpointKind)> {
        let [level, domain, function, from, to, path] = parts;
        let (var, [from, to], path) = self.along([domain, function, from, to, path])?;
        let domain = var.ty.clone();
        let body = self.endpoint(&self.kernel.apply_var(function, &var), base)?;
        let types =
            [self.kernel.quote(level), self.signature.level.clone(), domain, base.ty.clone()];
        let term = Term::from(Global::AP)
            .apply(types.map(Arg::implicit))
            .call([self.kernel.contracted(std::slice::from_ref(&var), body.term.clone())])
            .apply([from, to].map(Arg::implicit))
            .call([path.term()]);
        Ok((term, EndpointKind::Ap { var, body, path }))
    }

    /// For a function that is applied along a path: its variable, the path's ends, and the path.
    pub(super) fn along(&mut self, parts: [&Value; 5]) -> Checked<(Var, [Term; 2], Operand)> {
        let [domain, function, from, to, path] = parts;
        let (domain, ends, path) = match self.plain(domain)? {
            Some(domain) => (
                domain,
                [self.operand(from)?, self.operand(to)?],
                Operand::Plain(self.operand(path)?),
            ),
            None => {
                let shape = match self.shape(domain) {
                    Ok(shape) if shape.point().is_some() => shape,
                    Ok(_) | Err(Fault::Foreign { .. }) => return self.nested(domain),
                    Err(fault) => return Err(fault),
                };
                let (from, to) = (self.endpoint(from, &shape)?, self.endpoint(to, &shape)?);
                let path = self.endpoint(path, &self.path(&from, &to))?;
                (shape.ty.clone(), [from.term.clone(), to.term.clone()], Operand::of(path))
            }
        };
        let var = Var::new(self.bound_naming(function).unwrap_or(Naming::Anonymous), domain, false);
        if let Operand::Recursive(..) = path {
            self.recursive.insert(var.clone());
        }
        Ok((var, ends, path))
    }

    pub(super) fn bound_naming(&self, function: &Value) -> Option<Naming> {
        let Value::Lambda(closure) = self.kernel.whnf(function) else { return None };
        Some(closure.var.naming.clone())
    }

    fn constructed(
        &mut self,
        global: Global,
        args: &[Arg<Value>],
    ) -> Checked<(Term, EndpointKind)> {
        let position = (*self.positions.get(&global).ok_or(Fault::IllTyped)?)?;
        let constructor = &self.signature.constructors[position];
        if constructor.truncation.is_some() {
            let name = self.kernel[global].name.clone();
            return broken(Problem::TruncationInEndpoint { name: name.clone() }, Some(name));
        }
        let recursive =
            constructor.arguments.iter().map(|argument| argument.recursion.is_some()).collect_vec();
        let ty = constructor.ty.clone();
        let args =
            self.apart(args).map(|[_, rest]| rest).filter(|args| args.len() == recursive.len());
        let operands = self.operands(&ty, &args.ok_or(Fault::IllTyped)?, &recursive)?;
        let term = self.signature.in_agdas_order(
            global,
            true,
            operands.iter().map(|arg| arg.map(Operand::term)).collect_vec(),
        );
        Ok((term, EndpointKind::Constructor(position, operands)))
    }

    /// The arguments for a function of type `ty`, of which these are recursive.
    pub(super) fn operands(
        &mut self,
        ty: &Term,
        args: &[Arg<Value>],
        recursive: &[bool],
    ) -> Checked<Vec<Arg<Operand>>> {
        let (mut ty, mut operands) = (self.kernel.value(ty), Vec::new());
        for (arg, recursive) in args.iter().zip(recursive) {
            let Value::Pi(closure) = self.kernel.whnf(&ty) else { return Err(self.ill_typed(&ty)) };
            let value = match recursive {
                true => self.recursive_operand(&arg.value, &self.kernel.domain(&closure))?,
                false => Operand::Plain(self.operand(&arg.value)?),
            };
            ty = self.kernel.instantiate(&closure, self.kernel.value(&value.term()));
            operands.push(Arg { implicit: arg.implicit, value });
        }
        Ok(operands)
    }

    /// A recursive argument, η-expanded so that its values are endpoints.
    pub(super) fn recursive_operand(&mut self, value: &Value, ty: &Value) -> Checked<Operand> {
        let recursion = self.recursion(ty)?;
        let applied = recursion
            .telescope
            .iter()
            .fold(value.clone(), |function, var| self.kernel.apply_var(&function, var));
        let body = self.endpoint(&applied, &recursion.shape)?;
        let term = self.kernel.contracted(&recursion.telescope, body.term.clone());
        Ok(Operand::Recursive(recursion.telescope, body, term))
    }

    /// An argument that the eliminator passes on unchanged.
    pub(super) fn operand(&self, value: &Value) -> Checked<Term> {
        self.plain(value)?.map_or_else(|| self.unnatural(&self.kernel.whnf(value)), Ok)
    }

    pub(super) fn unnatural<T>(&self, value: &Value) -> Checked<T> {
        self.is_whole(value)?;
        // The first function that we know nothing of.
        let is_foreign = |part: &Term| match part {
            Term::Apply(head, _)
                if self.plain(&self.kernel.value(part)).is_ok_and(|plain| plain.is_none()) =>
            {
                match **head {
                    Term::Global(global) => {
                        self.kernel.owner(global).is_none() && !self.types.contains(&global)
                    }
                    _ => true,
                }
            }
            _ => false,
        };
        let term = self.kernel.quote(value);
        let head = self.kernel.find(&term, &is_foreign).unwrap_or(&term).spine().0;
        let culprit = self.show(&self.kernel.value(head));
        broken(
            Problem::UnnaturalEndpoint { data: self.name(), culprit: culprit.clone() },
            Some(culprit),
        )
    }
}
