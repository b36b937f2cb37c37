//! Finds the valid constructions that some back end cannot encode, and asks this one about each.

use std::ops::BitOr;

use hit_base::{Hint, Problem, Sink};

use super::fault::Checked;
use super::transport::misplaced;
use super::{
    Argument, Checker, Encoding, Endpoint, EndpointInfo, EndpointKind, Line, Operand, Shape,
    ShapeInfo, Signature,
};
use hit_kernel::{Arg, Value};

/// What a back end tells this stage.
pub trait Restrictions: Sync {
    /// Fails if it cannot encode this.
    fn admit(&self, hazard: Hazard) -> Checked<()>;

    /// The same for a whole constructor.
    fn admit_constructor(
        &self,
        _: &Checker,
        _arguments: &[Argument],
        _result: &Shape,
    ) -> Checked<()> {
        Ok(())
    }

    /// The way around a problem that it has with the type `ty`.
    fn hint(&self, _: &Checker, _: &Problem, _ty: &Value) -> Option<Hint> {
        None
    }

    /// How it declares a block.
    fn encoding(&self, signature: &Signature, sink: &Sink) -> Encoding;
}

/// A construction that not every back end can encode.
pub enum Hazard<'p> {
    /// `@`, in this place.
    Composition(&'p str),
    /// A path that is no variable, in a place where the eliminator has to compute.
    ConstructedPath(&'p str),
    /// A function that returns such paths, as an argument of this name.
    FunctionOfPaths(&'p str),
    /// `transport`, other than as the whole left end of a path.
    Transport,
}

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

    /// Whether `transport` does.
    pub fn transports(&self) -> bool {
        self.features.transports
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
    fn admit_if(&self, occurs: bool, hazard: Hazard) -> Checked<()> {
        if occurs { self.restrictions.admit(hazard) } else { Ok(()) }
    }

    fn no_composition(&self, features: Features, place: &str) -> Checked<()> {
        self.admit_if(features.composes, Hazard::Composition(place))
    }

    /// The eliminator has to compute on what stands in this `place`, or the rules are ill typed.
    fn computes(&self, features: Features, place: &str) -> Checked<()> {
        if features.transports {
            return misplaced(&format!(
                "{place}: the eliminator commutes with it only up to a path"
            ));
        }
        self.admit_if(features.needs_rule, Hazard::ConstructedPath(place))?;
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

    pub(super) fn supports_argument(&self, shape: &Shape) -> Checked<()> {
        self.no_composition(
            shape.features,
            "in the type of an argument: Agda does not see that it is strictly positive",
        )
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
            EndpointKind::Case(_, operands) => {
                let features = features_of(operands.iter().map(|operand| &operand.value));
                self.computes(features, "inside a container").map(|()| features)?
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
                let composite = Features { composes: true, ..path };
                if shape.dimension() > 1 {
                    self.no_composition(
                        composite,
                        "on paths between paths: eliminators do not compute to a composite there",
                    )?;
                }
                if !shape.indices().is_empty() {
                    self.no_composition(
                        composite,
                        "in an indexed type: eliminators transport the indices of a composite",
                    )?;
                }
                composite | first.features | second.features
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
                self.admit_if(
                    ends.needs_rule && body.features.passes_function,
                    Hazard::FunctionOfPaths("ap"),
                )?;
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
            self.admit_if(
                is_function && operand.features.needs_rule,
                Hazard::FunctionOfPaths(name),
            )?;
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
        self.admit_if(all.needs_rule && declared.passes_function, Hazard::FunctionOfPaths(name))?;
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
}
