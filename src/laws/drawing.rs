//! The `proptest` strategy for the values or the paths of a type.

#![allow(missing_docs)]

use std::any::Any;
use std::fmt::{self, Debug};
use std::rc::Rc;

use proptest::arbitrary::{Arbitrary, any};
use proptest::strategy::{BoxedStrategy, NewTree, Strategy};
use proptest::test_runner::TestRunner;

use super::Parameters;
use super::schema::{Schema, Ty};
use super::search::{Choices, POOL, Query, search};
use super::shrinking::Shrinking;
use super::tree::Tree;

/// How often a search is started before it is given up.
const ATTEMPTS: u32 = 100;

pub type Items = BoxedStrategy<Rc<dyn Any>>;

/// The values of a type parameter.
pub fn items<T: Arbitrary + 'static>() -> Items {
    any::<T>().prop_map(|item| Rc::new(item) as Rc<dyn Any>).boxed()
}

pub struct Drawing<T> {
    pub(super) query: Query,
    items: Vec<Items>,
    build: fn(&Tree) -> T,
}

impl<T> Drawing<T> {
    /// # Panics
    ///
    /// If `parameters` names something that is no parameter of type `Nat`.
    pub fn points(
        schema: &'static Schema,
        items: &[Items],
        parameters: Parameters,
        build: fn(&Tree) -> T,
    ) -> Self {
        let mut set = vec![None; schema.parameters.len()];
        for (name, value) in parameters.0 {
            let position = schema
                .parameters
                .iter()
                .position(|parameter| parameter.name == name && matches!(parameter.ty, Ty::Nat));
            let position = position
                .unwrap_or_else(|| panic!("`{}` has no parameter `{name}: Nat`", schema.name));
            set[position] = Some(value);
        }
        let query = Query { schema, laws: None, generics: items.len(), parameters: set };
        Self { query, items: items.into(), build }
    }

    pub fn laws(
        schema: &'static Schema,
        items: &[Items],
        parameters: Parameters,
        build: fn(&Tree) -> T,
    ) -> Self {
        let mut drawing = Self::points(schema, items, parameters, build);
        drawing.query.laws = Some((0..schema.laws.len()).collect());
        drawing
    }
}

impl<T> Debug for Drawing<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Drawing({})", self.query.schema.name)
    }
}

impl<T: Debug> Strategy for Drawing<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let drawn = (0..ATTEMPTS).find_map(|_| search(&self.query, Choices::Random(runner)));
        let drawn = drawn.ok_or_else(|| {
            format!("found nothing well indexed for `{}`", self.query.schema.name)
        })?;
        let pool = |items: &Items| (0..POOL).map(|_| items.new_tree(runner)).collect();
        let pools = self.items.iter().map(pool).collect::<Result<_, _>>()?;
        Ok(Shrinking::new(self.query.clone(), drawn, pools, self.build))
    }
}
