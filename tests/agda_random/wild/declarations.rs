//! A whole wild spec: maybe externs and a `def`, then a small type or a block, maybe after another type.

use std::collections::BTreeSet;

use super::constructors::Family;
use super::features::Feature;
use super::types::{Type, highest_level};
use super::writer::{Known, Place, Writer, telescope};

pub struct WildSpec {
    pub text: String,
    /// For each type, in order.
    pub constructor_counts: Vec<usize>,
    pub features: BTreeSet<Feature>,
}

impl WildSpec {
    pub fn new(seed: u64) -> Self {
        let mut writer = Writer::new(seed);
        let (mut text, mut constructor_counts) = (writer.imports(), Vec::new());
        if writer.sometimes(10, Feature::ExistingData) {
            let (existing, count) = writer.existing_data();
            text += &existing;
            constructor_counts.push(count);
        }
        if writer.sometimes(25, Feature::Def) {
            text += &writer.def();
        }
        if writer.sometimes(15, Feature::SeveralTypes) {
            let count = writer.constructor_count().min(2);
            text += &writer.data(count);
            constructor_counts.push(count);
            let constructors = writer.names_taken.iter().filter(|name| name.starts_with('k'));
            writer.shareable.extend(constructors.cloned());
        }
        if writer.sometimes(30, Feature::Block) {
            let counts = writer.random.pick(&[&[2, 2][..], &[3, 2], &[2, 3], &[1, 3], &[2, 2, 2]]);
            text += &writer.block(counts);
            constructor_counts.extend(counts);
        } else {
            let count = writer.constructor_count();
            text += &writer.data(count);
            constructor_counts.push(count);
        }
        Self { text, constructor_counts, features: writer.features }
    }
}

impl Writer {
    fn constructor_count(&mut self) -> usize {
        if self.random.percent(self.temper.empty_types) {
            return 0;
        }
        2 + self.random.below(3) + usize::from(self.temper.operators > 0)
    }

    fn def(&mut self) -> String {
        self.place = Place::Def;
        let outer_scope = self.scope.len();
        if self.random.percent(50) {
            let ty = self.random.pick(&[Type::Nat, Type::Unit, Type::set()]);
            self.bind(&ty, false);
        }
        let chosen = self.choose_type(1);
        let (result, body) = match self.random.percent(60) {
            true => (Type::Universe { level: chosen.level() }, self.write_type(&chosen)),
            false => (chosen.clone(), self.value(&chosen, 2)),
        };
        let written_result = self.write_type(&result);
        let binders = std::mem::take(&mut self.binders);
        self.scope.truncate(outer_scope);
        let ty =
            binders.iter().rfold(result, |to, binder| Type::function(false, binder.ty.clone(), to));
        self.scope.push(Known { name: "defined".into(), ty });
        format!("def defined{}: {written_result} = {body};\n", telescope(&binders))
    }

    fn parameter_type(&mut self) -> Type {
        match self.random.below(10) {
            0 => Type::Level,
            1 => {
                self.note(Feature::LevelFunction);
                Type::function(false, Type::Nat, Type::Level)
            }
            2 | 3 => self.choose_universe(),
            4 => Type::function(false, Type::Unit, self.choose_universe()),
            5 | 6 => {
                Type::function(self.random.percent(20), self.choose_type(0), self.choose_universe())
            }
            _ => self.choose_type(1),
        }
    }

    fn index_type(&mut self) -> Type {
        if self.sometimes(30, Feature::FunctionIndex) {
            let inner = Type::function(false, self.choose_type(0), Type::Nat);
            return if self.random.percent(50) {
                Type::function(true, Type::Nat, inner)
            } else {
                inner
            };
        }
        if self.random.percent(50) { Type::Nat } else { self.choose_type(1) }
    }

    /// Binds as many as one of `counts` says.
    pub fn parameters(&mut self, counts: &[usize]) {
        self.place = Place::Parameter;
        for _ in 0..self.random.pick(counts) {
            let (ty, implicit) = (self.parameter_type(), self.random.percent(15));
            self.bind(&ty, implicit);
        }
    }

    fn data(&mut self, constructor_count: usize) -> String {
        let (name, outer_scope) = (self.type_name(), self.scope.len());
        self.parameters(&[0, 0, 1, 1, 2, 3]);
        self.place = Place::Header;
        let index = self.random.percent(25).then(|| self.index_type());
        let arrow = index.as_ref().map(|index| format!("{} -> ", self.write_type(index)));
        self.own_type = match &index {
            Some(index) => format!("(Self {})", self.plain_value(index, 1)),
            None => "Self".into(),
        };
        let parameters = std::mem::take(&mut self.binders);

        let argument_types = index.iter().cloned().collect();
        let mut family = Family { index, argument_types, ..Family::default() };
        let points = if self.temper.operators > 0 { 3 } else { self.random.pick(&[1, 2, 2, 3]) };
        let constructors: String =
            (0..constructor_count).map(|at| self.constructor(&mut family, at < points)).collect();
        self.scope.truncate(outer_scope);

        self.place = Place::Header;
        let universe = match self.random.below(10) {
            0..3 => Some(
                self.write_type(&Type::Universe { level: highest_level(&family.argument_types) }),
            ),
            3 | 4 => Some("Set".into()),
            _ => arrow.is_some().then(|| "Set _".into()),
        };
        let header = universe.map(|universe| format!(": {}{universe}", arrow.unwrap_or_default()));
        if parameters.is_empty() && family.index.is_none() {
            let ty = Type::Universe { level: highest_level(&family.argument_types) };
            self.scope.push(Known { name: name.clone(), ty });
        }
        let (attributes, parameters) = (self.attributes(&family), telescope(&parameters));
        let stem = self.stem();
        format!(
            "{attributes}{stem}data {name}{parameters}{} {{\n{constructors}}}\n",
            header.unwrap_or_default()
        )
    }

    pub fn attributes(&mut self, family: &Family) -> String {
        let mut attributes = String::new();
        if self.sometimes(25, Feature::Records) {
            attributes += "#[records] ";
        }
        let chance = if family.has_path_argument { 50 } else { 20 };
        let mut derives = vec![Feature::IndProp, Feature::IndSet];
        derives.retain(|derive| self.sometimes(chance, *derive));
        derives.extend([Feature::Fold, Feature::Elim].iter().filter(|it| self.sometimes(40, **it)));
        let mut omissions = vec![
            ("Rec", Feature::OmitRec),
            ("Ind", Feature::OmitInd),
            ("Rules", Feature::OmitRules),
        ];
        omissions.retain(|(_, feature)| self.sometimes(15, *feature));
        if !omissions.is_empty() {
            let names: Vec<&str> = omissions.iter().map(|(name, _)| *name).collect();
            attributes += &format!("#[omit({})] ", names.join(", "));
        }
        if !derives.is_empty() {
            if family.has_path_argument {
                self.note(Feature::DeriveWithPathArgument);
            }
            let names: Vec<String> = derives.iter().map(|derive| format!("{derive:?}")).collect();
            attributes += &format!("#[derive({})] ", names.join(", "));
        }
        attributes
    }
}
