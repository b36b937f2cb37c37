//! The types that the writer aims at. They only guide it: noise may replace any part of the text.

use super::features::Feature;
use super::noise::Slot;
use super::writer::Writer;

#[derive(Clone, PartialEq)]
pub enum Type {
    Nat,
    Bool,
    Unit,
    Level,
    Universe {
        level: String,
    },
    /// A type of which only variables are known.
    Opaque {
        text: String,
        level: String,
    },
    /// A family at an element of `Unit`. By η, each mention may choose another.
    OverUnit {
        family: String,
        level: String,
    },
    /// `List`, `Maybe`, `Either`, `Pair` or `Sigma`.
    Former(&'static str, Vec<Type>),
    Function {
        implicit: bool,
        from: Box<Type>,
        to: Box<Type>,
    },
    Path(Box<Type>, String, String),
    /// The type being declared.
    Own,
}

impl Type {
    pub fn set() -> Self {
        Self::Universe { level: "lzero".into() }
    }

    pub fn function(implicit: bool, from: Self, to: Self) -> Self {
        Self::Function { implicit, from: from.into(), to: to.into() }
    }

    pub fn result(&self) -> &Self {
        match self {
            Self::Function { to, .. } => to.result(),
            _ => self,
        }
    }

    pub fn replace(&mut self, old: &Self, new: &Self) {
        match self {
            _ if self == old => *self = new.clone(),
            Self::Former(_, parts) => parts.iter_mut().for_each(|part| part.replace(old, new)),
            Self::Function { from, to, .. } => {
                [from, to].into_iter().for_each(|it| it.replace(old, new))
            }
            Self::Path(ty, ..) => ty.replace(old, new),
            _ => {}
        }
    }

    /// Not counting the type being declared, whose level is settled last.
    pub fn level(&self) -> String {
        match self {
            Self::Universe { level } => format!("(lsuc {level})"),
            Self::Opaque { level, .. } | Self::OverUnit { level, .. } => level.clone(),
            Self::Former(_, parts) => highest_level(parts),
            Self::Function { from, to, .. } => highest_level([&**from, &**to]),
            Self::Path(ty, ..) => ty.level(),
            _ => "lzero".into(),
        }
    }
}

pub fn highest_level<'t>(types: impl IntoIterator<Item = &'t Type>) -> String {
    let levels = types.into_iter().map(Type::level).filter(|level| level != "lzero");
    levels.reduce(|left, right| format!("(lmax {left} {right})")).unwrap_or("lzero".into())
}

impl Writer {
    /// A type that does not mention the one being declared.
    pub fn choose_type(&mut self, depth: usize) -> Type {
        if depth > 0 && self.random.percent(25 + self.temper.written_implicits / 2) {
            let (name, arity) =
                self.random.pick(&[("List", 1), ("Maybe", 1), ("Either", 2), ("Pair", 2)]);
            return Type::Former(name, (0..arity).map(|_| self.choose_type(depth - 1)).collect());
        }
        if self.sometimes(self.temper.large_types, Feature::LargeType) {
            return self.choose_universe();
        }
        if depth > 0 && self.random.percent(20) {
            let (implicit, from) = (self.random.percent(35), self.choose_type(0));
            if self.random.percent(30) {
                return self.choose_loop(from);
            }
            return Type::function(implicit, from, self.choose_type(depth - 1));
        }
        let family = self.pick_known(|ty| matches!(ty.result(), Type::Universe { .. }));
        let Some(family) = family.filter(|_| self.random.percent(70)) else {
            return self.random.pick(&[Type::Nat, Type::Nat, Type::Bool, Type::Unit]);
        };
        let Type::Universe { level } = family.ty.result().clone() else { unreachable!() };
        match &family.ty {
            Type::Function { implicit: false, from, to }
                if **from == Type::Unit && **to == *to.result() =>
            {
                Type::OverUnit { family: family.name, level }
            }
            _ => Type::Opaque { text: self.apply(&family, 1), level },
        }
    }

    pub fn choose_universe(&mut self) -> Type {
        match self.pick_known(|ty| *ty.result() == Type::Level) {
            Some(known) => Type::Universe { level: self.apply(&known, 1) },
            None => Type::set(),
        }
    }

    /// The paths from some element of `ty` to itself.
    pub fn choose_loop(&mut self, ty: Type) -> Type {
        let point = self.plain_value(&ty, 1);
        Type::Path(ty.into(), point.clone(), point)
    }

    pub fn write_type(&mut self, ty: &Type) -> String {
        let sort = (*ty.result() != Type::Own).then(|| format!("Set {}", ty.level()));
        self.noisy(Slot::Type, sort.as_deref(), |writer| writer.plain_type(ty))
    }

    pub fn plain_type(&mut self, ty: &Type) -> String {
        match ty {
            Type::Nat => "Nat".into(),
            Type::Bool => "Bool".into(),
            Type::Unit => "Unit".into(),
            Type::Level => "Level".into(),
            Type::Own => self.own_type.clone(),
            Type::Opaque { text, .. } => text.clone(),
            Type::Universe { level } if level == "lzero" && self.random.percent(80) => "Set".into(),
            Type::Universe { level } => format!("(Set {})", self.write_level(Slot::Value, level)),
            Type::OverUnit { family, .. } => {
                let element = match self.sometimes(50, Feature::UnitEta) {
                    true => self.bind(&Type::Unit, false),
                    false => "tt".into(),
                };
                format!("({family} {element})")
            }
            Type::Former(name, parts) => {
                let mut words = vec![name.to_string()];
                if self.random.percent(self.temper.written_implicits) {
                    words.extend(parts.iter().map(|part| self.implicit_level(part)));
                }
                words.extend(parts.iter().map(|part| self.write_type(part)));
                if let ("Sigma", Some(second)) = (*name, words.last_mut()) {
                    *second = format!("(|ignored| {second})");
                }
                format!("({})", words.join(" "))
            }
            Type::Function { implicit, from, to } => {
                let (from, to) = (self.write_type(from), self.write_type(to));
                match implicit {
                    true => format!("({{n: {from}}} -> {to})"),
                    false => format!("({from} -> {to})"),
                }
            }
            Type::Path(_, left, right) => {
                let [left, right] =
                    [left, right].map(|end| self.noisy(Slot::Value, None, |_| end.clone()));
                format!("({left} == {right})")
            }
        }
    }

    fn write_level(&mut self, slot: Slot, level: &str) -> String {
        self.noisy(slot, Some("Level"), |writer| {
            // The argument of a level-valued function has to be compared up to computation.
            let zero = writer.random.pick(&[" 0)", " (0 + 0))"]);
            level.replace(" 0)", zero)
        })
    }

    pub fn implicit_level(&mut self, ty: &Type) -> String {
        if self.sometimes(4, Feature::WrongImplicit) {
            return self.random.pick(&["{lsuc (lsuc lzero)}", "{Nat}", "{z = lzero}"]).into();
        }
        self.note(Feature::RightImplicit);
        format!("{{{}}}", self.write_level(Slot::Implicit, &ty.level()))
    }
}
