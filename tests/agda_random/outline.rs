//! What a client needs of a model, which lives only as long as its compilation.

use hit::Backend;
use hit_core::model;

use crate::client::passed;

pub struct Outline {
    pub name: String,
    pub backend: Backend,
    pub eliminators: Vec<Signature>,
}

pub struct Signature {
    pub name: String,
    pub record: Option<String>,
    pub motives: Vec<Implicits>,
    /// The explicit binders, by name.
    pub binders: Vec<(String, Implicits)>,
    /// The name of each, by the positions of its type and of its constructor.
    pub methods: Vec<((usize, usize), String)>,
}

/// The implicit binders that a type starts with, each with those of its own type.
#[derive(Clone, Default)]
pub struct Implicits(Vec<Implicits>);

impl Implicits {
    fn of(ty: &model::Term) -> Self {
        let leading = ty.binders().iter().take_while(|binder| binder.implicit);
        Self(leading.map(|binder| Self::of(binder.ty)).collect())
    }

    pub fn flat(count: usize) -> Self {
        Self(vec![Self::default(); count])
    }

    /// Passes them on to `function`, because Agda would try to infer them.
    pub fn expand(&self, function: &str) -> String {
        if self.0.is_empty() {
            return format!("({function})");
        }
        let (mut bound, mut args) = (String::new(), String::new());
        for (at, inner) in self.0.iter().enumerate() {
            let name = format!("h{at}{}", function.replace(|c: char| !c.is_alphanumeric(), ""));
            bound += &passed(&name, true);
            args += &passed(&inner.expand(&name), true);
        }
        format!("(λ{bound} → {function}{args})")
    }
}

impl Outline {
    pub fn new(module: &model::Module) -> Self {
        let binder = |it: &model::Binder| (it.name.unwrap_or("_").into(), Implicits::of(it.ty));
        let method = |it: &model::Method| ((it.data, it.constructor), it.name.into());
        let signature = |it: &model::Eliminator| Signature {
            name: it.name.into(),
            record: it.record.map(Into::into),
            motives: it.motives.iter().map(|motive| Implicits::of(motive.ty)).collect(),
            binders: it.ty.binders().iter().filter(|it| !it.implicit).map(binder).collect(),
            methods: it.methods.iter().map(method).collect(),
        };
        let eliminators = module.data.iter().flat_map(|data| data.eliminators()).map(signature);
        Self {
            name: module.name.into(),
            backend: module.backend,
            eliminators: eliminators.collect(),
        }
    }
}
