//! The types and the terms of a spec that Rust can hold.

use hit_kernel::{Arg, Global, Role, Term, Var};

use super::{Held, Kind, Known, Reader, Unheld};
use crate::values::builtins::BUILTINS;
use crate::values::description::{Data, Expr, Function, Relation, Ty};

impl Reader<'_> {
    /// A parameter whose arguments and result Rust can hold.
    pub(super) fn function(&mut self, name: &str, ty: &Term) -> Option<Function> {
        let (binders, result) = ty.telescope();
        let mut held = |ty| self.ty(ty).ok().filter(|ty| !matches!(ty, Ty::Condition(..)));
        let arguments =
            binders.iter().map(|binder| held(&binder.ty)).collect::<Option<Vec<_>>>()?;
        let result = if let Term::Sort(_) = result { None } else { Some(held(result)?) };
        (!arguments.is_empty()).then(|| Function { name: name.into(), arguments, result })
    }

    /// The name of a parameter that is applied to all its arguments, and those.
    fn call<'t>(
        &self,
        var: &Var,
        args: &'t [Arg],
        is_relation: bool,
    ) -> Option<Held<'t, (String, Vec<Expr>)>> {
        let (_, function) = self.functions.iter().find(|(parameter, _)| parameter == var)?;
        let fits =
            function.arguments.len() == args.len() && function.result.is_none() == is_relation;
        fits.then(|| Ok((function.name.clone(), self.exprs(args.iter().map(|arg| &arg.value))?)))
    }

    /// `left == right`, or what the `relation` makes of that.
    fn equation<'t>(
        &mut self,
        equation: &'t Term,
        relation: fn(Box<Ty>) -> Relation,
    ) -> Option<Held<'t, Ty>> {
        let (Term::Global(Global::PATH), [_, carrier, left, right]) = equation.spine() else {
            return None;
        };
        Some(self.ty(&carrier.value).and_then(|carrier| {
            // Paths in the type itself are more than equal representatives.
            if carrier.is_recursive() {
                return Err(Unheld(equation));
            }
            Ok(Ty::Condition(relation(carrier.into()), self.exprs([&left.value, &right.value])?))
        }))
    }

    pub(super) fn ty<'t>(&mut self, ty: &'t Term) -> Held<'t, Ty> {
        let (head, args) = match ty.spine() {
            (Term::Global(head), args) => (*head, args),
            (Term::Var(var), []) => {
                return self
                    .generics
                    .iter()
                    .position(|generic| generic == var)
                    .map(Ty::Generic)
                    .ok_or(Unheld(ty));
            }
            (Term::Var(var), args) => {
                let (name, args) = self.call(var, args, true).ok_or(Unheld(ty))??;
                return Ok(Ty::Condition(Relation::Parameter(name), args));
            }
            (Term::Pi(equation, result), _) if matches!(**result, Term::Global(Global::EMPTY)) => {
                return self.equation(&equation.ty, Relation::Apart).unwrap_or(Err(Unheld(ty)));
            }
            _ => return Err(Unheld(ty)),
        };
        if let (Some(path), []) = (&self.kernel.attributes(head).rust_type, args) {
            self.foreign.insert(path.value.clone());
            return Ok(Ty::Foreign(path.value.clone()));
        }
        match (head, args) {
            (Global::NAT, []) => Ok(Ty::Nat),
            (Global::STRING, []) => Ok(Ty::Text),
            (Global::PATH, _) => self.equation(ty, Relation::Equal).unwrap_or(Err(Unheld(ty))),
            (Global::LESS | Global::AT_MOST, [m, n]) => {
                let relation = if head == Global::LESS { Relation::Less } else { Relation::AtMost };
                Ok(Ty::Condition(relation, self.exprs([&m.value, &n.value])?))
            }
            _ => {
                let Some(builtin) = BUILTINS.iter().find(|builtin| builtin.global == head) else {
                    return self.data(head, args).unwrap_or(Err(Unheld(ty)));
                };
                let explicit = args.iter().filter(|arg| !arg.implicit).enumerate();
                let types = explicit.map(|(position, arg)| match (head, position) {
                    (Global::SIGMA, 1) => self.family(&arg.value),
                    _ => self.ty(&arg.value),
                });
                Ok(Ty::Builtin(builtin, types.collect::<Held<_>>()?))
            }
        }
    }

    fn family<'t>(&mut self, family: &'t Term) -> Held<'t, Ty> {
        let (var, body) = match family {
            Term::Lambda(var, body) => (var.clone(), (**body).clone()),
            _ => {
                let var = Var::suggested("x", Term::Hole);
                (var.clone(), family.clone().call([var.term()]))
            }
        };
        self.scope.push(var);
        let ty = self
            .ty(&body)
            .map_err(|_| Unheld(if let Term::Lambda(_, body) = family { body } else { family }));
        self.scope.pop();
        ty
    }

    fn data<'t>(&mut self, head: Global, args: &'t [Arg]) -> Option<Held<'t, Ty>> {
        let Known { kinds, foreign, is_filtered, has_functions } = self.types.get(&head)?.clone();
        if has_functions {
            return None;
        }
        self.foreign.extend(foreign);
        let (parameters, indices) = args.split_at_checked(kinds.len())?;
        let of_kind = |wanted| {
            parameters
                .iter()
                .zip(&kinds)
                .filter(move |(_, kind)| **kind == wanted)
                .map(|(arg, _)| &arg.value)
        };
        let mut read = || {
            Ok(Ty::Data(Box::new(Data {
                name: self.kernel[head].name.clone(),
                is_in_block: self.block_types.contains(&head),
                is_filtered,
                types: of_kind(Kind::Generic).map(|ty| self.ty(ty)).collect::<Held<_>>()?,
                parameters: self.exprs(of_kind(Kind::Value))?,
                indices: self.exprs(indices.iter().map(|arg| &arg.value))?,
            })))
        };
        Some(read())
    }

    pub(super) fn exprs<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> Held<'t, Vec<Expr>> {
        terms.into_iter().map(|term| self.expr(term)).collect()
    }

    fn expr<'t>(&self, term: &'t Term) -> Held<'t, Expr> {
        let (head, args) = match term.spine() {
            (Term::Global(head), args) => (*head, args),
            (Term::Var(var), []) => {
                return self
                    .scope
                    .iter()
                    .rposition(|bound| bound == var)
                    .map(Expr::Var)
                    .ok_or(Unheld(term));
            }
            (Term::Var(var), args) => {
                return self
                    .call(var, args, false)
                    .ok_or(Unheld(term))?
                    .map(|(name, args)| Expr::Call(name, args));
            }
            (Term::Number(number), []) => {
                return u64::try_from(*number).map(Expr::Nat).map_err(|_| Unheld(term));
            }
            (Term::Text(text), []) => return Ok(Expr::Text(text.to_string())),
            _ => return Err(Unheld(term)),
        };
        let both =
            |m: &'t Arg, n: &'t Arg| Ok(Box::new([self.expr(&m.value)?, self.expr(&n.value)?]));
        match (head, args) {
            (Global::SUC, [less]) => {
                Ok(Expr::Add(Box::new([self.expr(&less.value)?, Expr::Nat(1)])))
            }
            (Global::ADD, [m, n]) => both(m, n).map(Expr::Add),
            (Global::ADD_INT, [m, n]) => both(m, n).map(Expr::AddIntegers),
            (Global::MULTIPLY, [m, n]) => both(m, n).map(Expr::Multiply),
            (Global::FST | Global::SND, [_, _, _, _, pair]) => {
                Ok(Expr::Part(usize::from(head == Global::SND), Box::new(self.expr(&pair.value)?)))
            }
            (Global::REFL | Global::SYM | Global::TRANS | Global::AP, _) => Ok(Expr::Proof),
            // It changes only indices, which a representative does not show.
            (Global::TRANSPORT, [_, _, _, family, _, _, _, moved])
                if self.is_moved_as_it_is(&family.value) =>
            {
                self.expr(&moved.value)
            }
            _ => self
                .builtin(head, args)
                .or_else(|| self.point(head, args))
                .unwrap_or(Err(Unheld(term))),
        }
    }

    fn builtin<'t>(&self, head: Global, args: &'t [Arg]) -> Option<Held<'t, Expr>> {
        let builtin = BUILTINS.iter().find(|builtin| builtin.constructors.contains(&head))?;
        let number = builtin.constructors.iter().position(|&constructor| constructor == head)?;
        let explicit = self.exprs(args.iter().filter(|arg| !arg.implicit).map(|arg| &arg.value));
        Some(explicit.map(|args| Expr::Builtin(builtin, number, args)))
    }

    /// Whether the values of this family are of one Rust type.
    fn is_moved_as_it_is(&self, family: &Term) -> bool {
        let body = if let Term::Lambda(_, body) = family { body } else { family };
        matches!(body.spine().0, Term::Global(head) if self.types.contains_key(head))
    }

    fn point<'t>(&self, head: Global, args: &'t [Arg]) -> Option<Held<'t, Expr>> {
        let Role::Constructor { data, parameters } = self.kernel[head].role else { return None };
        let (number, held) = self.points.get(&head)?;
        let args = args.get(parameters..)?.iter().zip(held);
        let args: Held<Vec<Expr>> = args
            .map(|(arg, held)| if *held { self.expr(&arg.value) } else { Ok(Expr::Proof) })
            .collect();
        let (data, name) = (self.kernel[data].name.clone(), self.kernel[head].name.clone());
        Some(args.map(|args| Expr::Point { data, number: *number, name, args }))
    }
}
