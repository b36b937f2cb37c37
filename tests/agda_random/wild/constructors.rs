//! Points, paths and truncations.

use super::features::Feature;
use super::types::Type;
use super::writer::{Binder, Known, Place, Writer, telescope};

/// What the constructors of one type share.
#[derive(Default)]
pub struct Family {
    pub index: Option<Type>,
    /// The first point without arguments, where loops are based.
    pub base: Option<String>,
    /// The universe has to hold them all.
    pub argument_types: Vec<Type>,
    pub has_path_argument: bool,
}

/// The text after the colon, and its type if later endpoints can use the constructor.
type Target = (String, Option<Type>);

fn is_dependent(binders: &[Binder], text: &str) -> bool {
    let texts = binders.iter().map(|binder| binder.written_type.as_str()).chain([text]);
    let mut words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    words.any(|word| binders.iter().any(|binder| binder.name == word))
}

impl Writer {
    pub fn constructor(&mut self, family: &mut Family, is_point: bool) -> String {
        let (outer_scope, outer_names) = (self.scope.len(), self.names_taken.len());
        self.place = Place::Argument;
        let is_first = family.base.is_none();
        for _ in 0..if is_first { 0 } else { self.argument_count(is_point) } {
            let (ty, implicit) =
                (self.argument_type(family), self.random.percent(15 + self.temper.operators / 7));
            self.bind(&ty, implicit);
        }
        self.place = Place::Endpoint;
        let (target, result) = match family.base.clone() {
            None => (self.own_type.clone(), Some(Type::Own)),
            Some(_) if is_point => self.point(family),
            Some(base) => self.path(&base, family),
        };
        let binders = std::mem::take(&mut self.binders);
        self.scope.truncate(outer_scope);
        self.names_taken.truncate(outer_names);

        let name = self.constructor_name();
        family.base.get_or_insert(name.clone());
        family.argument_types.extend(binders.iter().map(|binder| binder.ty.clone()));
        let is_own_path = |ty: &Type| matches!(ty, Type::Path(of, ..) if **of == Type::Own);
        family.has_path_argument |= binders.iter().any(|binder| is_own_path(&binder.ty));
        if let Some(result) = result.filter(|_| !is_dependent(&binders, &target)) {
            let ty = binders
                .iter()
                .rfold(result, |to, binder| Type::function(binder.implicit, binder.ty.clone(), to));
            self.scope.push(Known { name: name.clone(), ty });
        }
        let spelling = self.spelling(binders.iter().filter(|binder| !binder.implicit).count());
        format!("    {spelling}{name}{}: {target},\n", telescope(&binders))
    }

    fn argument_count(&mut self, is_point: bool) -> usize {
        self.random.pick(if is_point { &[1, 1, 2, 2] } else { &[0, 1, 1, 2] })
    }

    fn argument_type(&mut self, family: &Family) -> Type {
        // Operators meet each other only where they nest.
        if self.temper.operators > 0 && self.random.percent(65) {
            return Type::Own;
        }
        if !self.siblings.is_empty() && self.random.percent(55) {
            return self.sibling();
        }
        match (self.random.below(20), &family.base) {
            (7..11, _) => self.container(),
            (11, _) if self.sometimes(50, Feature::TransportInArgument) => {
                Type::Opaque { text: format!("({})", self.over(family)), level: "lzero".into() }
            }
            (0..3, _) => Type::Own,
            (3 | 4, _) => Type::function(self.random.percent(40), self.choose_type(0), Type::Own),
            (5, Some(base)) => {
                self.note(Feature::PathArgument);
                let path = match self.random.below(3) {
                    0 => return Type::Path(Type::Own.into(), base.clone(), base.clone()),
                    _ => self.two_dimensional(base),
                };
                Type::Opaque { text: format!("({path})"), level: "lzero".into() }
            }
            (6, _) if self.random.percent(30) => Type::Level,
            _ => self.choose_type(1),
        }
    }

    fn container(&mut self) -> Type {
        let element = match self.random.below(10) {
            0 | 1 => self.container(),
            2..6 if !self.siblings.is_empty() => self.sibling(),
            _ => Type::Own,
        };
        let other = if self.random.percent(30) { Type::Own } else { self.choose_type(0) };
        let (feature, former, parts) = match self.random.below(4) {
            0 => (Feature::NestedList, "List", vec![element]),
            1 => (Feature::NestedMaybe, "Maybe", vec![element]),
            2 => (Feature::NestedPair, "Pair", self.random.shuffled(vec![other, element])),
            _ => (Feature::NestedSigma, "Sigma", vec![other, element]),
        };
        self.note(feature);
        Type::Former(former, parts)
    }

    /// An equation with a `transport` at one end.
    fn over(&mut self, family: &Family) -> String {
        let (domain, line, moved, other) = match family.index.clone() {
            Some(index) => {
                let ends = [(); 2].map(|()| self.value(&index, 1));
                let [moved, other] = ends.clone().map(|end| {
                    let ty = Type::Opaque { text: format!("(Self {end})"), level: "lzero".into() };
                    self.value(&ty, 0)
                });
                let [from, to] = ends;
                (Type::Path(index.into(), from, to), "Self".into(), moved, other)
            }
            None => {
                let ty = if self.random.percent(40) { Type::Own } else { self.choose_type(0) };
                let line = format!("(|ignored: {}| Self)", self.write_type(&ty));
                (self.choose_loop(ty), line, self.value(&Type::Own, 1), self.value(&Type::Own, 1))
            }
        };
        let moved = format!("transport {line} {} {moved}", self.value(&domain, 0));
        match self.random.percent(80) {
            true => format!("{moved} == {other}"),
            false => format!("{other} == {moved}"),
        }
    }

    fn point(&mut self, family: &Family) -> Target {
        match &family.index {
            Some(index) if self.random.percent(60) => {
                let index = self.value(index, 2);
                if index.contains(['+', '*']) {
                    self.note(Feature::ComputedIndex);
                }
                (format!("Self {index}"), None)
            }
            _ => (self.own_type.clone(), Some(Type::Own)),
        }
    }

    fn path(&mut self, base: &str, family: &Family) -> Target {
        match self.random.below(10) {
            0 if family.index.is_none() => {
                self.note(Feature::Truncation);
                let predicate = match self.sometimes(15, Feature::TwoGroupoid) {
                    true => "is2Groupoid",
                    false => self.random.pick(&["isProp", "isSet", "isSet", "isGroupoid"]),
                };
                (format!("{predicate} Self"), None)
            }
            1 | 2 => {
                self.note(Feature::HigherPath);
                (self.two_dimensional(base), None)
            }
            5 => {
                self.note(Feature::Transport);
                (self.over(family), None)
            }
            3 | 4 => {
                self.note(Feature::Path);
                let ty = Type::Path(Type::Own.into(), base.into(), base.into());
                (self.plain_type(&ty), Some(ty))
            }
            _ => {
                self.note(Feature::Path);
                (format!("{} == {}", self.value(&Type::Own, 2), self.value(&Type::Own, 1)), None)
            }
        }
    }

    fn two_dimensional(&mut self, base: &str) -> String {
        if self.sometimes(40, Feature::Square) {
            let sides = [0, 0, 0, 1].map(|depth| self.own_loop(base, depth));
            return format!("Square {}", self.random.shuffled(sides.into()).join(" "));
        }
        format!("{} == {}", self.own_loop(base, 1), self.own_loop(base, 0))
    }
}
