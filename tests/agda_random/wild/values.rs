//! Terms that are meant to have a given type.

use super::features::Feature;
use super::noise::Slot;
use super::types::Type;
use super::writer::{Known, Writer};

impl Writer {
    pub fn value(&mut self, ty: &Type, depth: usize) -> String {
        self.value_in(Slot::Value, ty, depth)
    }

    fn value_in(&mut self, slot: Slot, ty: &Type, depth: usize) -> String {
        let is_atom =
            matches!(ty, Type::Nat | Type::Bool | Type::Unit | Type::Own | Type::Opaque { .. });
        let annotation = is_atom.then(|| self.plain_type(ty));
        self.noisy(slot, annotation.as_deref(), |writer| writer.plain_value(ty, depth))
    }

    pub fn plain_value(&mut self, ty: &Type, depth: usize) -> String {
        if let Some(projection) = self.projection(ty) {
            return projection;
        }
        let known = self.pick_known(|known| known == ty || depth > 0 && known.result() == ty);
        match known.filter(|_| *ty == Type::Own || self.random.percent(70)) {
            Some(known) if known.ty == *ty => known.name,
            Some(known) => self.apply(&known, depth - 1),
            // Where nothing can be built, the declaration takes one more argument.
            None => self.construct(ty, depth).unwrap_or_else(|| self.bind(ty, false)),
        }
    }

    /// Sometimes, a point that is part of a pair in scope.
    fn projection(&mut self, ty: &Type) -> Option<String> {
        let side = |pair: &Type| match pair {
            Type::Former("Pair" | "Sigma", parts) if *ty == Type::Own => {
                parts.iter().position(|part| part == ty)
            }
            _ => None,
        };
        let pair = self.pick_known(|known| side(known).is_some())?;
        let projection = ["fst", "snd"][side(&pair.ty)?];
        self.sometimes(70, Feature::NestedProjection)
            .then(|| format!("({projection} {})", pair.name))
    }

    fn construct(&mut self, ty: &Type, depth: usize) -> Option<String> {
        let below = depth.saturating_sub(1);
        Some(match ty {
            Type::Nat if depth > 0 && self.random.percent(40) => {
                let operator = self.random.pick(&["+", "*"]);
                format!("({} {operator} {})", self.value(ty, below), self.value(ty, below))
            }
            Type::Nat => self.random.pick(&["0", "0", "1", "(suc 1)"]).into(),
            Type::Bool => self.random.pick(&["true", "false"]).into(),
            Type::Unit => "tt".into(),
            Type::Level => "lzero".into(),
            Type::Universe { level } if level == "lzero" => {
                self.random.pick(&["Nat", "Unit"]).into()
            }
            Type::Former(name, parts) if depth > 0 => {
                let first = self.value(&parts[0], below);
                match *name {
                    "List" => format!("(cons {first} nil)"),
                    "Maybe" => format!("(just {first})"),
                    "Either" => format!("(left {first})"),
                    _ => format!("(({first}, {}))", self.value(&parts[1], below)),
                }
            }
            Type::Function { implicit: true, to, .. } => self.value(to, depth),
            Type::Function { to, .. } => format!("(|ignored| {})", self.value(to, below)),
            Type::Path(_, left, right) if left == right && self.random.percent(50) => "refl".into(),
            _ => return None,
        })
    }

    /// Gives it all its arguments.
    pub fn apply(&mut self, known: &Known, depth: usize) -> String {
        let (mut words, mut ty) = (vec![known.name.clone()], &known.ty);
        while let Type::Function { implicit, from, to } = ty {
            if !implicit {
                words.push(self.value(from, depth));
            } else if self.sometimes(4, Feature::WrongImplicit) {
                words.push("{Set}".into());
            } else if self.sometimes(90, Feature::RightImplicit) {
                words.push(format!("{{{}}}", self.value_in(Slot::Implicit, from, depth)));
            }
            ty = to;
        }
        if words.len() == 1 { words.remove(0) } else { format!("({})", words.join(" ")) }
    }

    /// A path from `point` to itself, in the type being declared.
    pub fn own_loop(&mut self, point: &str, depth: usize) -> String {
        let ty = Type::Path(Type::Own.into(), point.into(), point.into());
        self.noisy(Slot::Value, None, |writer| {
            match writer.random.below(if depth > 0 { 9 } else { 4 }) {
                0 => format!(
                    "(refl {{x = {}}})",
                    writer.noisy(Slot::Implicit, None, |_| point.into())
                ),
                1..4 => match writer.pick_known(|known| *known == ty) {
                    Some(known) => known.name,
                    None => {
                        writer.note(Feature::PathArgument);
                        writer.bind(&ty, false)
                    }
                },
                4 | 5 => {
                    writer.note(Feature::Composition);
                    format!(
                        "({} @ {})",
                        writer.own_loop(point, depth - 1),
                        writer.own_loop(point, 0)
                    )
                }
                6 => {
                    writer.note(Feature::Ap);
                    let function = format!("(|same: {}| same)", writer.own_type);
                    format!("(ap {function} {})", writer.own_loop(point, depth - 1))
                }
                _ => format!("(sym {})", writer.own_loop(point, depth - 1)),
            }
        })
    }
}
