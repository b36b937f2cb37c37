//! The valid constructors that a back end cannot encode.

use std::ops::BitOr;

use hit_parser::diagnostic::{Hint, Problem};

use super::fault::{Checked, broken, unsupported};
use super::transport::misplaced;
use super::{
    Argument, Checker, Endpoint, EndpointInfo, EndpointKind, Line, Operand, Shape, ShapeInfo,
    ShapeKind,
};
use crate::kernel::{Arg, Global, Term, Value};

/// What occurs in an endpoint or in its boundary.
#[derive(Clone, Copy, Default)]
pub(super) struct Features {
    /// `@`
    composes: bool,
    /// A function as a constructor's recursive argument.
    passes_function: bool,
    /// A path on which a postulated eliminator does not compute.
    needs_rule: bool,
    /// `transport`, on which it does not either.
    transports: bool,
}

impl BitOr for Features {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            composes: self.composes || other.composes,
            passes_function: self.passes_function || other.passes_function,
            needs_rule: self.needs_rule || other.needs_rule,
            transports: self.transports || other.transports,
        }
    }
}

impl ShapeInfo {
    /// Whether `@` occurs in its endpoints.
    pub fn composes(&self) -> bool {
        self.features.composes
    }
}

impl EndpointInfo {
    /// Whether `transport` occurs in it.
    pub fn transports(&self) -> bool {
        self.features.transports
    }
}

fn features_of<'o>(operands: impl IntoIterator<Item = &'o Operand>) -> Features {
    operands
        .into_iter()
        .filter_map(Operand::endpoint)
        .fold(Features::default(), |all, endpoint| all | endpoint.features)
}

impl Checker<'_, '_> {
    /// The eliminator has to compute on what stands in this `place`, or the rules are ill typed.
    fn computes(&self, features: Features, place: &str) -> Checked<()> {
        if features.transports {
            return misplaced(&format!(
                "{place}: the eliminator commutes with it only up to a path"
            ));
        } else if features.needs_rule && !self.is_cubical() {
            return unsupported(
                format!("a constructed path {place}"),
                "the eliminator commutes with it only up to a path; pass a variable",
            );
        }
        self.no_composition(features, place)
    }

    pub(super) fn supports_indices(&self, indices: &[Arg<Operand>]) -> Checked<Features> {
        self.computes(features_of(indices.iter().map(|index| &index.value)), "in an index")
            .map(|()| Features::default())
    }

    pub(super) fn supports_line(&self, line: &Line, ends: [&Endpoint; 2]) -> Checked<Features> {
        let features = features_of([&line.path]) | ends[0].features | ends[1].features;
        self.no_composition(
            features,
            "with `transport`: Agda does not see that it is strictly positive",
        )
        .map(|()| features)
    }

    /// A native eliminator maps over a list by a helper for that very type. A path's clause has to
    /// use the helper that its endpoints do.
    fn supports_mapped(&self, shape: &Shape) -> Checked<()> {
        match &shape.kind {
            ShapeKind::Collection { element, .. } => {
                let indices = element.indices();
                let is_new = |(at, index): (usize, &Term)| {
                    matches!(index, Term::Var(var) if !self.signature.parameters.contains(var)
                        && indices[..at].iter().all(|earlier| !self.kernel.mentions(earlier, var)))
                };
                if !indices.iter().enumerate().all(is_new) {
                    let what = format!(
                        "`{}` as the argument of a cubical path",
                        crate::elaborate::show(self.kernel, &shape.ty)
                    );
                    return unsupported(
                        what,
                        "the indices of its elements have to be distinct variables",
                    );
                }
                self.supports_mapped(element)
            }
            ShapeKind::Pair { parts, .. } => parts
                .iter()
                .flatten()
                .filter(|part| part.is_mapped())
                .try_for_each(|part| self.supports_mapped(part)),
            _ => Ok(()),
        }
    }
    pub(super) fn is_cubical(&self) -> bool {
        self.kernel.is_cubical
    }

    fn no_composition(&self, features: Features, place: &str) -> Checked<()> {
        if self.is_cubical() && features.composes {
            return broken(Problem::CubicalComposition { place: place.into() }, None);
        }
        Ok(())
    }

    fn no_extensionality(&self, needed: bool, name: &str) -> Checked<()> {
        if !self.is_cubical() && needed {
            return broken(Problem::NeedsExtensionality { name: name.into() }, Some(name.into()));
        }
        Ok(())
    }

    pub(super) fn supports_argument(&self, shape: &Shape) -> Checked<()> {
        self.no_composition(
            shape.features,
            "in the type of an argument: Agda does not see that it is strictly positive",
        )
    }

    /// Agda takes such a pair apart when it matches, and cannot do the same under a transport.
    pub(super) fn supports_result(&self, shape: &Shape, arguments: &[Argument]) -> Checked<()> {
        if self.is_cubical() && shape.dimension() > 0 {
            arguments
                .iter()
                .flat_map(|argument| &argument.recursion)
                .try_for_each(|recursion| self.supports_mapped(&recursion.shape))?;
        }
        let (kernel, declared) =
            (&*self.kernel, &super::vars(&self.signature.sorts[self.current].indices));
        for (var, index) in declared.iter().zip(shape.indices()).filter(|_| self.is_cubical()) {
            let (ty, index) = (kernel.value(&var.ty), kernel.value(&index));
            if kernel.whnf(&index).is(Global::COMMA)
                && kernel.whnf(&ty).is(Global::SIGMA)
                && declared.iter().any(|other| kernel.mentions(&kernel.expand(&ty), other))
            {
                return broken(Problem::CubicalPairIndex { index: self.show(&index) }, None);
            }
        }
        Ok(())
    }

    /// The features of a new endpoint, if the back end can encode it.
    pub(super) fn supports(&self, kind: &EndpointKind, shape: &Shape) -> Checked<Features> {
        let path = Features { needs_rule: true, ..shape.features };
        Ok(match kind {
            EndpointKind::Variable(..) => {
                Features { needs_rule: false, transports: false, ..shape.features }
            }
            EndpointKind::Part(_, pair) => pair.features,
            EndpointKind::Collected(_, operands) => {
                self.computes(features_of(operands), "inside a list, a `Maybe` or a pair")?;
                features_of(operands)
            }
            EndpointKind::Transport(line, moved) => {
                let ends =
                    line.path.endpoint().map_or(Features::default(), |path| path.shape.features);
                self.computes(ends, "at an end of the path of a `transport`")?;
                Features {
                    needs_rule: true,
                    transports: true,
                    ..features_of([&line.path]) | moved.features
                }
            }
            EndpointKind::Refl(point) => {
                self.no_composition(
                    point.features,
                    "under `refl`: Agda does not see that it is strictly positive",
                )?;
                point.features
            }
            EndpointKind::Sym(inner) => path | inner.features,
            EndpointKind::Trans(first, second) => {
                let own = Features { composes: true, ..path };
                if shape.dimension() > 1 {
                    self.no_composition(
                        own,
                        "on paths between paths: eliminators do not compute to a composite there",
                    )?;
                }
                if !shape.indices().is_empty() {
                    self.no_composition(
                        own,
                        "in an indexed type: eliminators transport the indices of a composite",
                    )?;
                }
                own | first.features | second.features
            }
            EndpointKind::Ap { body, path: along, .. } => {
                let (inner, ends) = match along {
                    Operand::Recursive(_, inner, _) => (inner.features, inner.shape.features),
                    Operand::Plain(_) => Default::default(),
                };
                self.no_composition(
                    inner | body.features,
                    "under `ap`: Agda does not see that it is strictly positive",
                )?;
                self.no_extensionality(ends.needs_rule && body.features.passes_function, "ap")?;
                if ends.transports || ends.needs_rule && body.features.transports {
                    return misplaced("around the path of an `ap`");
                }
                path | inner | body.features
            }
            EndpointKind::Constructor(position, operands) => {
                let operands = operands.iter().filter_map(|operand| match &operand.value {
                    Operand::Recursive(telescope, endpoint, _) => {
                        Some((!telescope.is_empty(), &**endpoint))
                    }
                    Operand::Plain(_) => None,
                });
                let inner = self.supports_call(*position, operands)?;
                if shape.dimension() > 0 { path | inner } else { inner }
            }
        })
    }

    /// Each operand comes with whether it is a function.
    fn supports_call<'e>(
        &self,
        position: usize,
        operands: impl Iterator<Item = (bool, &'e EndpointInfo)>,
    ) -> Checked<Features> {
        let constructor = &self.signature.constructors[position];
        let name = &self.kernel[constructor.global].name;
        let mut all = Features::default();
        for (is_function, operand) in operands {
            if is_function && operand.features.transports {
                return misplaced(&format!("in a function that is passed to `{name}`"));
            }
            self.no_extensionality(is_function && operand.features.needs_rule, name)?;
            all = all
                | operand.features
                | Features { passes_function: is_function, ..Features::default() };
        }
        let shapes = constructor
            .arguments
            .iter()
            .filter_map(|argument| Some(&argument.recursion.as_ref()?.shape));
        let declared =
            shapes.fold(constructor.result.features, |features, shape| features | shape.features);
        self.no_extensionality(all.needs_rule && declared.passes_function, name)?;
        // Its own rule would correct for these in another way than the rule of this endpoint.
        if all.transports && constructor.involves_paths() || all.needs_rule && declared.transports {
            return misplaced(&format!("in an argument of `{name}`, which is a path or takes one"));
        }
        if constructor.result.dimension() > 0 {
            self.no_composition(
                declared,
                &format!("in `{name}` and then use `{name}` in an endpoint"),
            )?;
        }
        self.no_composition(
            all,
            &format!("in an argument of `{name}`: its method would need a different composite"),
        )?;
        Ok(all)
    }

    /// `c @ b == a @ d` is `Square a b c d`.
    pub(super) fn square_hint(&self, ty: &Value) -> Hint {
        let is_composite = |value: &Value| {
            self.kernel
                .find(&self.kernel.expand(value), &|part| {
                    matches!(part, Term::Global(Global::TRANS))
                })
                .is_some()
        };
        let atom = |value: &Value| {
            let shown = self.show(value);
            (!is_composite(value))
                .then(|| if shown.contains(' ') { format!("({shown})") } else { shown })
        };
        let halves = |side: &Value| match self.kernel.whnf(side).as_global() {
            Some((Global::TRANS, [.., first, second])) => {
                Some((atom(&first.value)?, atom(&second.value)?))
            }
            _ => Some((atom(side)?, "refl".to_owned())),
        };
        let sides = match self.kernel.whnf(ty).as_global() {
            Some((Global::PATH, [.., left, right]))
                if [left, right]
                    .iter()
                    .any(|side| self.kernel.whnf(&side.value).is(Global::TRANS)) =>
            {
                halves(&left.value).zip(halves(&right.value))
            }
            _ => None,
        };
        sides.map_or(Hint::GeneralSquare, |((c, b), (a, d))| Hint::Square {
            square: format!("Square {a} {b} {c} {d}"),
        })
    }
}
