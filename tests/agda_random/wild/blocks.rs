//! `mutual` blocks. While one type's constructor is written, the other types are opaque.

use super::constructors::Family;
use super::features::Feature;
use super::types::Type;
use super::writer::{Binder, Place, Writer, telescope};

/// A type of the block, as the others see it.
#[derive(Clone)]
pub struct Sibling {
    /// Its name with the parameters.
    head: String,
    index: Option<Type>,
}

struct Member {
    name: String,
    family: Family,
    /// At the index that most of its constructors share.
    ty: String,
    constructors: String,
}

fn opaque(text: &str) -> Type {
    Type::Opaque { text: text.into(), level: "lzero".into() }
}

fn passed(parameter: &Binder) -> String {
    match parameter.implicit {
        true => format!(" {{{}}}", parameter.name),
        false => format!(" {}", parameter.name),
    }
}

impl Writer {
    /// A block whose types have so many constructors, each at least one.
    pub fn block(&mut self, counts: &[usize]) -> String {
        let outer_scope = self.scope.len();
        self.parameters(&[0, 0, 0, 1, 1, 2]);
        let parameters = std::mem::take(&mut self.binders);
        let arguments: String = parameters.iter().map(passed).collect();
        let mut members: Vec<Member> = Vec::new();
        for _ in counts {
            let mut member = self.member(&arguments, members.first());
            self.add_constructor(&mut member, true);
            members.push(member);
        }
        let turns = counts.iter().enumerate().flat_map(|(at, count)| vec![at; count - 1]);
        let points = self.random.pick(&[1, 2, 2, 9]);
        for (turn, at) in self.random.shuffled(turns.collect()).into_iter().enumerate() {
            self.add_constructor(&mut members[at], turn < points);
        }
        self.scope.truncate(outer_scope);
        self.siblings.clear();

        let mut text = format!("{}mutual {{\n", self.attributes(&members[0].family));
        for Member { name, family, constructors, .. } in &members {
            let header =
                family.index.as_ref().map(|it| format!(": {} -> Set _", self.plain_type(it)));
            let (stem, parameters) = (self.stem(), telescope(&parameters));
            let header = header.unwrap_or_default();
            text += &format!("{stem}data {name}{parameters}{header} {{\n{constructors}}}\n");
        }
        text + "}\n"
    }

    fn member(&mut self, arguments: &str, first: Option<&Member>) -> Member {
        let name = self.type_name();
        let head = format!("{name}{arguments}");
        let (index, value) = match first {
            Some(first) if self.sometimes(50, Feature::InductiveInductive) => {
                (Some(opaque(&first.ty)), first.family.base.clone().unwrap_or_default())
            }
            _ if self.random.percent(25) => (Some(Type::Nat), "0".into()),
            _ => (None, String::new()),
        };
        let ty = format!("({head} {value})");
        self.siblings.push(Sibling { head, index: index.clone() });
        let family = Family { index, ..Family::default() };
        Member { name, family, ty, constructors: String::new() }
    }

    fn add_constructor(&mut self, member: &mut Member, is_point: bool) {
        if !is_point {
            self.note(Feature::PathInBlock);
        }
        let outside = opaque(&member.ty);
        self.place = Place::Argument;
        self.own_type = member.ty.clone();
        self.scope.iter_mut().for_each(|known| known.ty.replace(&outside, &Type::Own));
        member.constructors += &self.constructor(&mut member.family, is_point);
        self.scope.iter_mut().for_each(|known| known.ty.replace(&Type::Own, &outside));
    }

    /// Any type of the block, at any index.
    pub fn sibling(&mut self) -> Type {
        let Sibling { head, index } = self.random.pick(&self.siblings);
        let value = match index {
            Some(index) if self.random.percent(40) => self.bind(&index, false),
            Some(index) => self.value(&index, 1),
            None => String::new(),
        };
        let text = format!("({head} {value})");
        if text == self.own_type { Type::Own } else { opaque(&text) }
    }
}
