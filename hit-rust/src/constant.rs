//! The model as the source of Rust constants.
//!
//! It is text and not tokens, because it is made on the compiler's thread, and because rustc lexes
//! one string faster than a debug build of `quote` can assemble it.

use std::collections::HashMap;
use std::fmt::Write;

use crate::docs::documented;
use crate::values::Values;
use hit_base::Collect;
use hit_model::{
    Argument, Binder, Boundary, Constant as Named, Constructor, Data, Definition, Eliminator,
    Method, Module, Operand, Rule, Term, Theorem,
};

/// What the expansion needs of a module.
pub struct Generated {
    /// Items that end in `pub const MODULE`. They expect the model's types in scope, and `Term` as `T`.
    pub constants: String,
    pub docs: Vec<Docs>,
    pub values: Vec<Values>,
}

/// The rustdoc of one type and of its constructors.
pub struct Docs {
    pub data: String,
    pub constructors: Vec<String>,
    pub agda_names: Vec<String>,
}

impl Generated {
    pub fn new(module: &Module, values: Vec<Values>) -> Self {
        let mut writer = Writer::default();
        let whole = writer.text(module);
        let constants = format!("{}pub const MODULE: &Module = &{whole};", writer.shared);
        Self { constants, docs: module.data.iter().map(docs).collect_vec(), values }
    }
}

fn docs(data: &Data) -> Docs {
    let mut lines = [data.to_string()]
        .into_iter()
        .chain(data.constructors.iter().map(ToString::to_string))
        .collect_vec();
    for eliminator in data.eliminators() {
        lines.extend([String::new(), eliminator.to_string()]);
        if let Some(record) = eliminator.record {
            lines.push(format!("record {record}"));
            lines.extend(eliminator.methods.iter().map(|method| format!("  {method}")));
        }
    }
    lines.extend(data.theorems.iter().flat_map(|theorem| [String::new(), theorem.to_string()]));
    let constructor =
        |constructor: &Constructor| documented(constructor.docs, "", &constructor.to_string());
    Docs {
        data: documented(data.docs, "A type in Agda, with its eliminators:\n\n", &lines.join("\n")),
        constructors: data.constructors.iter().map(constructor).collect_vec(),
        agda_names: data
            .constructors
            .iter()
            .map(|constructor| constructor.name.into())
            .collect_vec(),
    }
}

#[derive(Default)]
struct Writer {
    out: String,
    /// The declarations of the constants that are referred to by name.
    shared: String,
    names: HashMap<String, usize>,
    modules: HashMap<String, usize>,
    /// Whether a shared constant is being written. What it holds is written in place.
    inside: bool,
    /// How many lists with one item on each line are open.
    indentation: usize,
}

impl Writer {
    fn text(&mut self, value: &impl Constant) -> String {
        let before = std::mem::take(&mut self.out);
        let indentation = std::mem::take(&mut self.indentation);
        value.write(self);
        self.indentation = indentation;
        std::mem::replace(&mut self.out, before)
    }

    /// Every rule repeats the methods. Each is written once, as a constant of type `ty`.
    fn share(&mut self, ty: &str, write: impl FnOnce(&mut Self)) {
        let start = self.out.len();
        write(self);
        if self.inside {
            return;
        }
        let (text, next) = (self.out.split_off(start), self.names.len());
        let number = *self.names.entry(text).or_insert_with_key(|text| {
            let _ = writeln!(self.shared, "const C{next}: {ty} = {text};");
            next
        });
        let _ = write!(self.out, "C{number}");
    }

    fn call(&mut self, function: &str, args: &[&dyn Constant]) {
        self.out += function;
        self.list(['(', ')'], args.iter().copied());
    }

    fn list<'c>(
        &mut self,
        [open, close]: [char; 2],
        items: impl Iterator<Item = &'c dyn Constant>,
    ) {
        self.out.push(open);
        for (position, item) in items.enumerate() {
            self.out += if position == 0 { "" } else { ", " };
            item.write(self);
        }
        self.out.push(close);
    }

    /// Like [`Writer::list`], with each item on a line of its own.
    fn column<'c>(
        &mut self,
        [open, close]: [char; 2],
        items: impl Iterator<Item = &'c dyn Constant>,
    ) {
        self.out.push(open);
        self.indentation += 1;
        for item in items {
            self.new_line();
            item.write(self);
            self.out.push(',');
        }
        self.indentation -= 1;
        self.new_line();
        self.out.push(close);
    }

    fn new_line(&mut self) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n("    ", self.indentation));
    }
}

trait Constant {
    /// Whether it is too long to share a line with its neighbours in a list.
    fn takes_a_line(&self) -> bool {
        false
    }

    fn write(&self, writer: &mut Writer);
}

/// For types whose `Debug` is their Rust source, after a prefix.
macro_rules! by_debug {
    ($($ty:ty => $prefix:literal,)*) => {$(
        impl Constant for $ty {
            fn write(&self, writer: &mut Writer) {
                let _ = write!(writer.out, "{}{self:?}", $prefix);
            }
        }
    )*};
}

by_debug! {
    &str => "",
    bool => "",
    u16 => "",
    usize => "",
    u128 => "",
    hit_model::Backend => "Backend::",
    hit_model::ConstantKind => "ConstantKind::",
    hit_model::Associativity => "Associativity::",
}

macro_rules! by_fields {
    ($($ty:ident { $($field:ident),* $(; $setter:ident: $($later:ident),*)* })*) => {$(
        impl Constant for $ty<'_> {
            fn takes_a_line(&self) -> bool {
                true
            }

            fn write(&self, writer: &mut Writer) {
                let Self { $($field,)* $($($later,)*)* .. } = self;
                writer.call(concat!(stringify!($ty), "::__new"), &[$($field),*]);
                $(writer.call(concat!(".", stringify!($setter)), &[$($later),*]);)*
            }
        }
    )*};
}

by_fields! {
    Module { name, backend, data, agda, linked, paths; __later: uses, definitions, constants; __hosted: host }
    Definition { name, spec_name, docs, ty, module, unfolding }
    Named { name, spec_name, kind, module, owner }
    Data { name, docs, parameters, indices, ty, constructors, recursor, induction, induction_prop, induction_set; __later: spec_name, derived, block; __assumed: assumed_by, assumes; __proved: theorems }
    Theorem { name, ty, derive }
    Constructor { name, docs, ty, arguments, dimension, boundary; __later: spec_name }
    Argument { binder, recursive; __later: spec_name }
    Eliminator { name, ty, motive, record, methods, rules; __later: motives, data }
    Method { name, ty, constructor; __later: data }
    Rule { name, ty, constructor, definitional; __later: data }
}

impl<T: Constant> Constant for &[T] {
    fn write(&self, writer: &mut Writer) {
        writer.out.push('&');
        let items = self.iter().map(|item| item as &dyn Constant);
        if self.first().is_some_and(T::takes_a_line) {
            writer.column(['[', ']'], items);
        } else {
            writer.list(['[', ']'], items);
        }
    }
}

impl<T: Constant> Constant for Option<T> {
    fn write(&self, writer: &mut Writer) {
        match self {
            Some(value) => writer.call("Some", &[value]),
            None => writer.out += "None",
        }
    }
}

impl<A: Constant, B: Constant> Constant for (A, B) {
    fn write(&self, writer: &mut Writer) {
        writer.call("", &[&self.0, &self.1]);
    }
}

impl Constant for [&Term<'_>; 4] {
    fn write(&self, writer: &mut Writer) {
        writer.list(['[', ']'], self.iter().map(|item| item as &dyn Constant));
    }
}

/// Several modules may use this one. It is written once.
impl Constant for &Module<'_> {
    fn write(&self, writer: &mut Writer) {
        if !writer.modules.contains_key(self.name) {
            let (text, number) = (writer.text(*self), writer.modules.len());
            let _ = writeln!(writer.shared, "const M{number}: &Module = &{text};");
            writer.modules.insert(self.name.into(), number);
        }
        let _ = write!(writer.out, "M{}", writer.modules[self.name]);
    }
}

impl Constant for Binder<'_> {
    fn write(&self, writer: &mut Writer) {
        writer.share("Binder", |writer| {
            writer.call("Binder::__new", &[&self.name, &self.implicit, &self.ty])
        });
    }
}

impl Constant for &Term<'_> {
    fn write(&self, writer: &mut Writer) {
        writer.share("&T", |writer| {
            let outer = writer.inside;
            writer.inside |= !matches!(self, Term::Function(..));
            writer.out.push('&');
            Term::write(self, writer);
            writer.inside = outer;
        });
    }
}

impl Constant for Term<'_> {
    fn write(&self, writer: &mut Writer) {
        match self {
            Term::Variable(name) => writer.call("T::Variable", &[name]),
            Term::Constant(name) => writer.call("T::Constant", &[name]),
            Term::Apply(function, operands) => writer.call("T::Apply", &[function, operands]),
            Term::Mixfix(name, fixity, operands) => {
                writer.call("T::Mixfix", &[name, fixity, operands])
            }
            Term::Function(binders, result) => writer.call("T::Function", &[binders, result]),
            Term::Lambda(bound, body) => writer.call("T::Lambda", &[bound, body]),
            Term::Universe(level) => writer.call("T::Universe", &[level]),
            Term::Record(fields) => writer.call("T::Record", &[fields]),
            Term::Number(number) => writer.call("T::Number", &[number]),
            Term::Text(text) => writer.call("T::Text", &[text]),
            Term::Inferred => writer.out += "T::Inferred",
            _ => unreachable!("the model has no other term"),
        }
    }
}

impl Constant for Operand<'_> {
    fn write(&self, writer: &mut Writer) {
        match self {
            Operand::Explicit(value) => writer.call("Operand::Explicit", &[value]),
            Operand::Implicit(value) => writer.call("Operand::Implicit", &[value]),
            Operand::Instance(value) => writer.call("Operand::Instance", &[value]),
            Operand::Named(label, value) => writer.call("Operand::Named", &[label, value]),
            _ => unreachable!("the model has no other operand"),
        }
    }
}

impl Constant for Boundary<'_> {
    fn write(&self, writer: &mut Writer) {
        match self {
            Boundary::Point => writer.out += "Boundary::Point",
            Boundary::Path(left, right) => writer.call("Boundary::Path", &[left, right]),
            Boundary::Square(sides) => writer.call("Boundary::Square", &[sides]),
            Boundary::Truncation => writer.out += "Boundary::Truncation",
            _ => unreachable!("the model has no other boundary"),
        }
    }
}
