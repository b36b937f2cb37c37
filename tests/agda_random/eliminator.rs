//! How a client calls the eliminators of one block, and what it expects of them.

use std::fmt::Write;

use crate::client::{Client, passed};
use crate::outline::Signature;
use crate::spec::Data;
use crate::term::{Term, Var, terms};

/// Eliminators of one kind, whose motives and methods are postulated.
pub struct Eliminator<'e> {
    /// `rec`, `ind`, `fold` or `elim`
    prefix: &'static str,
    /// Any type of the block.
    data: &'e Data,
    parameters: &'e [Term],
    /// Whether its methods get a hypothesis in place of an argument, and not after it.
    takes_model: bool,
    motives: Vec<String>,
    /// The motives and methods, as they are passed.
    inputs: String,
    /// By the positions of its type and of its constructor.
    methods: Vec<((usize, usize), String)>,
}

impl Eliminator<'_> {
    fn is_dependent(&self) -> bool {
        matches!(self.prefix, "ind" | "elim")
    }

    fn has_subject_last(&self) -> bool {
        matches!(self.prefix, "fold" | "elim")
    }
}

impl Client<'_> {
    /// Postulates the motives, and whatever the eliminator of `subject` asks for after them.
    pub fn eliminator<'e>(
        &mut self,
        prefix: &'static str,
        data: &'e Data,
        parameters: &'e [Term],
        subject: &Term,
    ) -> Eliminator<'e> {
        let mut it = Eliminator {
            prefix,
            data,
            parameters,
            takes_model: prefix == "fold"
                || prefix == "rec" && self.spec.is_inductive_inductive(data),
            motives: Vec::new(),
            inputs: String::new(),
            methods: Vec::new(),
        };
        let (name, outline) = (self.eliminator_name(prefix, &data.family.name), self.outline);
        let signature = outline.eliminators.iter().find(|signature| signature.name == name);
        let signature = signature.unwrap_or_else(|| panic!("{} has no {name}", outline.name));
        for (family, implicits) in data.block.iter().zip(&signature.motives) {
            let (name, domain) = (self.unused(), self.motive_domain(&it, family));
            writeln!(self.text, "postulate {name} : {domain}Set large").unwrap();
            it.inputs += &passed(&implicits.expand(&name), it.has_subject_last());
            it.motives.push(name);
        }
        self.postulate_methods(&mut it, signature, subject);
        it
    }

    fn postulate_methods(&mut self, it: &mut Eliminator, signature: &Signature, subject: &Term) {
        let (binders, mut values) = (&signature.binders, Vec::new());
        let wanted = match it.has_subject_last() {
            true => &binders[..binders.len() - 1],
            false => &binders[1 + it.motives.len()..],
        };
        for (binder, implicits) in wanted {
            let (name, partial) = (self.unused(), self.call(it, subject, false));
            writeln!(self.text, "postulate {name} : Domain {partial}").unwrap();
            it.inputs += &passed(&implicits.expand(&name), false);
            values.push((binder, name));
        }
        for (position, method) in &signature.methods {
            let value = match (&signature.record, values.last()) {
                (Some(record), Some((_, value))) => Some(format!("M.{record}.{method} {value}")),
                _ => values.iter().find(|(name, _)| *name == method).map(|(_, it)| it.clone()),
            };
            it.methods.extend(value.map(|value| (*position, value)));
        }
    }

    fn eliminator_name(&self, prefix: &str, family: &Var) -> String {
        let data = self.spec.types().find(|data| data.family.name == *family).expect("a type");
        let name = self.names.get(family).expect("a declared name");
        let is_spelled = matches!(prefix, "rec" | "ind");
        let own = if is_spelled { name.agda.clone() } else { name.rust.replace('_', "-") };
        format!("{prefix}{}", data.stem.as_ref().unwrap_or(&own))
    }

    /// What the motive of `family` takes, each with an arrow.
    fn motive_domain(&mut self, it: &Eliminator, family: &Var) -> String {
        let (indices, mut domain) =
            (family.ty().apply(it.parameters.to_vec()).telescope().0, String::new());
        for index in indices.iter().filter(|_| it.is_dependent() || it.takes_model) {
            let (name, ty) = (self.var(index), index.ty());
            let is_recursive = it.data.is_recursive(&ty);
            if it.is_dependent() {
                write!(domain, "{{{name} : {}}} → ", self.term(&ty)).unwrap();
            } else if !is_recursive {
                write!(domain, "{} → ", self.binder(index)).unwrap();
            }
            if is_recursive {
                let mut binder = format!("{name}′ : {}", self.motive_at(it, &ty));
                if it.is_dependent() {
                    binder += &passed(&name, false);
                }
                let (open, close) =
                    if index.implicit() && it.takes_model { ('{', '}') } else { ('(', ')') };
                write!(domain, "{open}{binder}{close} → ").unwrap();
            }
        }
        if it.is_dependent() {
            let element = Term::Apply(family.clone(), [it.parameters, &terms(&indices)].concat());
            write!(domain, "{} → ", self.term(&element)).unwrap();
        }
        domain
    }

    /// The motive of the type of an index, whose own recursive indices are variables.
    fn motive_at(&mut self, it: &Eliminator, ty: &Term) -> String {
        let Term::Apply(family, args) = ty else { unreachable!("a type of the block") };
        let position = it.data.block.iter().position(|other| other == family);
        let mut text = it.motives[position.expect("a type of the block")].clone();
        for (binder, arg) in family.ty().telescope().0.iter().zip(args).skip(it.parameters.len()) {
            let is_recursive = it.data.is_recursive(&binder.ty());
            if it.is_dependent() || !is_recursive {
                text += &passed(&self.term(arg), it.is_dependent() || binder.implicit());
            }
            if let (true, Term::Apply(var, _)) = (is_recursive, arg) {
                text +=
                    &passed(&format!("{}′", self.var(var)), binder.implicit() && it.takes_model);
            }
        }
        text
    }

    /// The eliminator of `subject`'s type with the inputs so far.
    fn call(&mut self, it: &Eliminator, subject: &Term, is_complete: bool) -> String {
        let Term::Apply(family, args) = subject.ty() else { unreachable!("a point") };
        let implicit: Vec<String> = args.iter().map(|arg| passed(&self.term(arg), true)).collect();
        let (parameters, indices) = implicit.split_at(it.parameters.len());
        let head = format!("M.{}{}", self.eliminator_name(it.prefix, &family), parameters.concat());
        let subject = format!("{} {}", indices.concat(), self.term(subject));
        let (levels, inputs) = (" {large}".repeat(it.motives.len()), &it.inputs);
        match (it.has_subject_last(), is_complete) {
            (false, _) => format!("({head}{subject}{inputs})"),
            (true, false) => format!("({head}{levels}{inputs})"),
            (true, true) => format!("({head}{levels}{inputs}{subject})"),
        }
    }

    /// States that the eliminator computes on `point`, whose constructor is at `position`.
    pub fn rule(&mut self, it: &Eliminator, position: (usize, usize), point: &Term) {
        let Term::Apply(constructor, args) = point else { unreachable!("a constructor") };
        let method = it.methods.iter().find(|(other, _)| *other == position);
        let mut right = method.expect("a method for each point").1.clone();
        let binders = constructor.ty().telescope().0;
        for (binder, arg) in binders.iter().zip(args).skip(it.parameters.len()) {
            let is_recursive = it.data.is_recursive(&binder.ty());
            if !(is_recursive && it.takes_model) {
                right += &passed(&self.term(arg), binder.implicit());
            }
            if is_recursive {
                let (bound, _) = arg.ty().substitute(&Vec::new()).telescope();
                let lambdas: String =
                    bound.iter().map(|var| format!("λ {} → ", self.binder(var))).collect();
                let hypothesis = self.hypothesis(it, &arg.apply(terms(&bound)));
                right += &passed(&format!("({lambdas}{hypothesis})"), binder.implicit());
            }
        }
        let left = self.call(it, point, true);
        writeln!(self.text, "_ = fires {left}\n  ({right}) computed").unwrap();
    }

    /// That of a path, or of a container that is a variable, is left to Agda.
    fn hypothesis(&mut self, it: &Eliminator, value: &Term) -> String {
        let (name, parts) = match (value.ty(), value) {
            (Term::Apply(..), _) => return self.call(it, value, true),
            (ty, Term::Operation(name, parts, _)) if ty.is_container() => (*name, parts),
            _ => return "_".into(),
        };
        let mut each = Vec::new();
        for part in parts {
            if it.data.is_recursive(&part.ty()) {
                each.push(self.hypothesis(it, part));
            } else if it.takes_model {
                each.push(self.term(part));
            }
        }
        match (name, it.is_dependent()) {
            ("nil" | "nothing", true) => "_".into(),
            ("nil", false) => "[]".into(),
            ("cons", false) => format!("({})", each.join(" ∷ ")),
            ("just" | "nothing", false) => format!("({name} {})", each.concat()),
            _ => format!("({})", each.join(" , ")),
        }
    }
}
