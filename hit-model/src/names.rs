//! What the names in a module's terms stand for.

use super::{Module, Term, extensible};

extensible! {
    /// A `def`, or a name of an `extern`. It displays as `name : type`.
    Definition {
        /// The name in this module's Agda.
        name: &'a str,
        /// The name in the spec.
        spec_name: &'a str,
        /// The doc comment.
        docs: &'a str,
        /// Its type.
        ty: &'a Term<'a>,
        /// The Agda module of an `extern`.
        module: Option<&'a str>,
        /// If it unfolds: the name applied to variables, and what that is equal to.
        unfolding: Option<(&'a Term<'a>, &'a Term<'a>)>,
    }
}

extensible! {
    /// What a [`Term::Constant`] or a [`Term::Mixfix`] refers to.
    Constant {
        /// The name in this module's Agda.
        name: &'a str,
        /// The name in the spec. For a generated name, that of the type or constructor that it is
        /// for. It is empty for a lemma of the prelude.
        spec_name: &'a str,
        /// What it is.
        kind: ConstantKind,
        /// The Agda module that it is declared in or imported from.
        module: &'a str,
        /// For a constructor, the spec's name for its type.
        owner: Option<&'a str>,
    }
}

/// What kind of thing a [`Constant`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConstantKind {
    /// A `data`.
    Data,
    /// A point or a path.
    Constructor,
    /// A `def`.
    Def,
    /// A name of an `extern`.
    Extern,
    /// A built-in name, or a lemma of the prelude.
    Builtin,
    /// An eliminator, a rule, a record of methods or a helper.
    Generated,
}

impl<'a> Module<'a> {
    /// What a name in one of its terms refers to. Constructors of native types may share a name,
    /// which then has several meanings unless it is qualified. A method's is its record.
    pub fn resolve<'n>(
        &self,
        name: &'n str,
    ) -> impl Iterator<Item = &'a Constant<'a>> + use<'a, 'n> {
        let all = self.constants;
        let find = move |name: &'n str| all.iter().filter(move |constant| constant.name == name);
        let qualified = if find(name).next().is_none() { name.split_once('.') } else { None };
        let qualifier = qualified.and_then(|(qualifier, _)| find(qualifier).next());
        all.iter().filter(move |constant| match (qualified, qualifier) {
            (None, _) => constant.name == name,
            (_, Some(record)) if record.kind == ConstantKind::Generated => *constant == record,
            (Some((_, member)), _) => {
                // An import may have been primed.
                let unprimed = |name: &'a str| name.chars().filter(|&c| c != '′');
                qualifier.map(|data| data.spec_name) == constant.owner
                    && unprimed(constant.name).eq(member.chars().filter(|&c| c != '′'))
            }
        })
    }
}
