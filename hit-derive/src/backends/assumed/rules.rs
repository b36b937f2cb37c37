//! Which rules can be stated when the eliminators compute on nothing.
//!
//! On a constructor, an eliminator gives its method only up to that constructor's rule. A statement can
//! carry that correction through constructors and path operations. It cannot carry it under a `λ`, into a
//! container or into an index: such a place is *sealed*.

use std::collections::HashMap;
use std::ops::BitOr;
use std::rc::Rc;

use hit_base::{Problem, Sink};
use hit_logic::signature::{
    Endpoint, EndpointInfo, EndpointKind, Operand, Shape, ShapeKind, Signature,
};
use hit_parser::syntax::Omit;

/// Whether each constructor has rules. One that should, and cannot, is reported.
pub(super) fn statable(signature: &Signature, sink: &Sink) -> Vec<bool> {
    let omits = signature.syntax.wanted.omitted.contains(&Omit::Rules);
    let mut sets = vec![false; signature.sorts.len()];
    signature.constructors.iter().filter(|it| it.makes_a_set()).for_each(|it| sets[it.sort] = true);
    let mut survey =
        Survey { signature, ruled: Vec::new(), declared: Vec::new(), seen: HashMap::new() };
    for constructor in &signature.constructors {
        let found =
            constructor.shapes().fold(Found::default(), |all, shape| all | survey.shape(shape));
        let is_wanted = constructor.result.dimension() == 0
            || !(omits || sets[constructor.sort] || constructor.named_truncation().is_some());
        if let (Some(obstacle), true, false) = (found.obstacle, is_wanted, omits) {
            let (name, reason) = (&constructor.entry.name, survey.reason(obstacle));
            sink.report(name.span, Problem::UnstatableRule { name: name.value.clone(), reason });
        }
        // One that has been reported does not take those that mention it along.
        survey.ruled.push(is_wanted && (found.obstacle.is_none() || !omits));
        survey.declared.push(found);
    }
    survey.ruled
}

#[derive(Clone, Copy)]
enum Obstacle {
    /// A constructor stands in this sealed place.
    Sealed(&'static str),
    /// The constructor at this position has no rule.
    Unruled(usize),
}

/// What occurs in an endpoint or in a shape.
#[derive(Clone, Copy, Default)]
struct Found {
    has_constructor: bool,
    /// A sealed place, into which a caller might put a constructor.
    seal: Option<&'static str>,
    obstacle: Option<Obstacle>,
}

impl BitOr for Found {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            has_constructor: self.has_constructor || other.has_constructor,
            seal: self.seal.or(other.seal),
            obstacle: self.obstacle.or(other.obstacle),
        }
    }
}

impl Found {
    /// The same, where it stands in a sealed place, if there is one.
    fn within(self, seal: Option<&'static str>) -> Self {
        let obstacle = seal.filter(|_seal| self.has_constructor).map(Obstacle::Sealed);
        self | Self { has_constructor: false, seal, obstacle }
    }

    /// Without the constructors of a boundary, which the action on a path corrects for by itself.
    fn as_boundary(self) -> Self {
        Self { has_constructor: false, ..self }
    }
}

struct Survey<'s> {
    signature: &'s Signature<'s>,
    /// For each constructor so far: whether it has rules, and what is in its type.
    ruled: Vec<bool>,
    declared: Vec<Found>,
    /// Boundaries share their endpoints, exponentially often.
    seen: HashMap<*const EndpointInfo, Found>,
}

impl Survey<'_> {
    fn reason(&self, obstacle: Obstacle) -> String {
        match obstacle {
            Obstacle::Sealed(place) => format!("a constructor stands {place}"),
            Obstacle::Unruled(position) => {
                format!(
                    "it needs that of `{}`, which has none",
                    self.signature.constructors[position].entry.name.value
                )
            }
        }
    }

    fn shape(&mut self, shape: &Shape) -> Found {
        match &shape.kind {
            // No correction is ever made for a variable that can be an index.
            ShapeKind::Point { indices, .. } => {
                let found = self.operands(indices.iter().map(|index| &index.value));
                Found { seal: None, ..found.within(Some("in an index")) }
            }
            ShapeKind::Path { base, left, right } => {
                self.shape(base).as_boundary() | self.endpoint(left) | self.endpoint(right)
            }
            ShapeKind::Collection { element, .. } => self.shape(element),
            ShapeKind::Pair { parts, .. } => {
                parts.iter().flatten().fold(Found::default(), |all, part| all | self.shape(part))
            }
            // A container's indices are not in the block, and the other two are cubical.
            ShapeKind::Square { .. } | ShapeKind::Over { .. } | ShapeKind::Contained { .. } => {
                Found::default()
            }
        }
    }

    fn operands<'o>(&mut self, operands: impl IntoIterator<Item = &'o Operand>) -> Found {
        operands.into_iter().fold(Found::default(), |all, operand| match operand {
            Operand::Plain(_) => all,
            Operand::Recursive(telescope, body, _) => {
                all | self
                    .endpoint(body)
                    .within((!telescope.is_empty()).then_some("inside a function"))
            }
        })
    }

    /// What is at the ends of a path, if that is in the block.
    fn ends(&mut self, path: &Operand) -> Found {
        path.endpoint().map(|path| self.shape(&path.shape)).unwrap_or_default()
    }

    fn endpoint(&mut self, endpoint: &Endpoint) -> Found {
        if let Some(found) = self.seen.get(&Rc::as_ptr(endpoint)) {
            return *found;
        }
        let found = match &endpoint.kind {
            EndpointKind::Variable(..) => Found::default(),
            EndpointKind::Constructor(position, operands) => {
                let obstacle = (!self.ruled[*position]).then_some(Obstacle::Unruled(*position));
                let passed = self.operands(operands.iter().map(|operand| &operand.value));
                passed.within(self.declared[*position].seal)
                    | Found { has_constructor: true, seal: None, obstacle }
            }
            EndpointKind::Refl(inner) | EndpointKind::Sym(inner) | EndpointKind::Part(_, inner) => {
                self.endpoint(inner)
            }
            EndpointKind::Trans(first, second) => self.endpoint(first) | self.endpoint(second),
            EndpointKind::Ap { body, path, .. } => {
                let body = self.endpoint(body);
                body | self.operands([path]) | self.ends(path).within(body.seal)
            }
            EndpointKind::Transport(line, moved) => {
                let ends =
                    self.ends(&line.path).within(Some("at an end of the path of a `transport`"));
                ends | self.shape(&line.shape) | self.operands([&line.path]) | self.endpoint(moved)
            }
            EndpointKind::Collected(_, operands) => {
                self.operands(operands).within(Some("inside a container"))
            }
            EndpointKind::Case(_, operands) => self
                .operands(operands.iter().map(|operand| &operand.value))
                .within(Some("inside a container")),
        };
        let found = found | self.shape(&endpoint.shape).as_boundary();
        *self.seen.entry(Rc::as_ptr(endpoint)).or_insert(found)
    }
}
