//! Terms that Agda has checked, and that are only carried over into eliminators.
//!
//! The names in them have no types here. So checking them never fails: it only finds what the block's
//! own types and constructors are applied to.

use hit_parser::syntax::{self, ArgumentStyle, Attributes, Form};

use super::Elaborator;
use hit_kernel::{Arg, Arguments, Definition, Kernel, Role, Term, Value};

/// Two applications of a function can be equal although their arguments differ.
pub(super) fn only_where_certain(kernel: &Kernel, left: &Value, _: &Value) -> Arguments {
    if kernel.is_injective(left) { Arguments::Compare } else { Arguments::Ignore }
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn form(&mut self, form: Form) -> Term {
        let name = match &form {
            Form::Literal(text) => text.clone(),
            Form::Record(_) => "record".into(),
            Form::Labelled(_) | Form::Instance => String::new(),
        };
        let global = self
            .kernel
            .declare(Definition { name, ..Definition::generated(Term::Hole, Role::Opaque) });
        self.kernel.annotate(global, Attributes { form: Some(form), ..Attributes::default() });
        global.into()
    }

    pub(super) fn carried_argument(
        &mut self,
        argument: &'s syntax::Term,
        style: &ArgumentStyle,
    ) -> Arg {
        let value = self.check(argument, &Value::Hole);
        let form = match style {
            ArgumentStyle::Implicit => return Arg::implicit(value),
            ArgumentStyle::Named(label) => Form::Labelled(label.value.clone()),
            ArgumentStyle::Instance => Form::Instance,
            ArgumentStyle::Explicit | ArgumentStyle::Listed(_) => return Arg::explicit(value),
        };
        Arg::explicit(self.form(form).call([value]))
    }
}
