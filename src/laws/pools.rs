//! The strategies for the types that a schema does not describe, and the values that a case takes from them.

#![allow(missing_docs)]

use std::any::{Any, TypeId, type_name};
use std::marker::PhantomData;
use std::rc::Rc;

use proptest::arbitrary::{Arbitrary, any_with};
use proptest::collection::SizeRange;
use proptest::strategy::{BoxedStrategy, Strategy};
use proptest::string::StringParam;

pub(super) type Item = Rc<dyn Any>;

/// A Rust type, and how to draw its values if that is known.
#[derive(Clone)]
pub struct Items {
    pub(super) id: TypeId,
    pub(super) name: &'static str,
    pub(super) strategy: Option<BoxedStrategy<Item>>,
}

impl Items {
    pub(super) fn of<S: Strategy + 'static>(strategy: S) -> Self
    where
        S::Value: Any,
    {
        let strategy = Some(strategy.prop_map(|item| Rc::new(item) as Item).boxed());
        Self { id: TypeId::of::<S::Value>(), name: type_name::<S::Value>(), strategy }
    }
}

/// The values of a type's `Arbitrary`.
pub fn items<T: Arbitrary + 'static>() -> Items {
    let mut parameters = T::Parameters::default();
    if let Some(sizes) = sizes(&mut parameters) {
        *sizes = (0..100).into();
    }
    Items::of(any_with::<T>(parameters))
}

/// The sizes of a collection of plain values. By default they come from the environment, and a seed
/// would then not give the same cases everywhere.
fn sizes(parameters: &mut dyn Any) -> Option<&mut SizeRange> {
    macro_rules! first_of {
        ($($shape:ty),*) => {$(
            if parameters.is::<$shape>() {
                return parameters.downcast_mut::<$shape>().map(|shape| &mut shape.0);
            }
        )*};
    }
    first_of!(
        (SizeRange, ()),
        (SizeRange, StringParam),
        (SizeRange, ((), ())),
        (SizeRange, (), ()),
        (SizeRange, (), StringParam),
        (SizeRange, StringParam, ()),
        (SizeRange, StringParam, StringParam)
    );
    None
}

/// `(&Probe::<T>::NEW).items()` finds the `Arbitrary` of an `extern`'s Rust type, which need not have one.
pub struct Probe<T>(PhantomData<T>);

impl<T> Probe<T> {
    pub const NEW: Self = Self(PhantomData);
}

pub trait WithArbitrary {
    fn items(&self) -> Items;
}

impl<T: Arbitrary + 'static> WithArbitrary for Probe<T> {
    fn items(&self) -> Items {
        items::<T>()
    }
}

/// Method lookup tries this second, since it takes one more reference.
pub trait WithoutArbitrary {
    fn items(&self) -> Items;
}

impl<T: 'static> WithoutArbitrary for &Probe<T> {
    fn items(&self) -> Items {
        Items { id: TypeId::of::<T>(), name: type_name::<T>(), strategy: None }
    }
}
