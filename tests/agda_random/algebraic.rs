//! Random types of the kind that programs have: sums of products over parameters, containers and each other.

use crate::random::Random;

/// A type that has been declared, or is being declared.
#[derive(Clone)]
struct Declared {
    name: String,
    parameters: usize,
    is_indexed: bool,
}

struct Generator {
    random: Random,
    /// Whether the types live at a level `a`, and not in `Set`.
    is_polymorphic: bool,
    has_builtins: bool,
    earlier: Vec<Declared>,
    block: Vec<Declared>,
    /// Whether the constructor has bound a number `n`.
    has_number: bool,
}

const PARAMETERS: [&str; 2] = ["A", "B"];

/// Without `has_builtins`, the spec can stand over a host.
pub fn spec(seed: u64, has_builtins: bool) -> String {
    let mut random = Random::new(seed);
    let is_polymorphic = random.percent(30);
    let mut generator = Generator {
        random,
        is_polymorphic,
        has_builtins,
        earlier: Vec::new(),
        block: Vec::new(),
        has_number: false,
    };
    (0..2 + generator.random.below(2)).map(|_| generator.block()).collect()
}

impl Generator {
    fn block(&mut self) -> String {
        let (size, parameters) =
            (if self.random.percent(25) { 2 } else { 1 }, self.random.below(3));
        let declare = |at| Declared {
            name: format!("T{}", self.earlier.len() + at),
            parameters,
            is_indexed: self.random.percent(30),
        };
        self.block = (0..size).map(declare).collect();
        let is_quotient = self.random.percent(25);
        let types: String =
            self.block.clone().iter().map(|data| self.data(data, is_quotient)).collect();
        self.earlier.append(&mut self.block);
        if size == 1 { types } else { format!("mutual {{\n{types}}}\n") }
    }

    fn data(&mut self, data: &Declared, is_quotient: bool) -> String {
        let Declared { name, parameters, is_indexed } = data;
        let (level, sort) = if self.is_polymorphic && *parameters > 0 {
            (" {a: Level}", "Set a")
        } else {
            ("", "Set")
        };
        let bound: String =
            PARAMETERS[..*parameters].iter().map(|name| format!(" ({name}: {sort})")).collect();
        let mut text = format!(
            "data {name}{level}{bound}: {}{sort} {{\n",
            if *is_indexed { "Nat -> " } else { "" }
        );
        for number in 0..self.random.below(5) {
            self.has_number = self.random.percent(if *is_indexed { 70 } else { 25 });
            let mut binders = String::from(if self.has_number {
                self.random.pick(&[" {n: Nat}", " (n: Nat)"])
            } else {
                ""
            });
            if self.has_number && self.has_builtins && self.random.percent(30) {
                binders += self.random.pick(&[
                    " (small: n < 3)",
                    " (large: 2 <= n + n)",
                    " (other: n != 1)",
                ]);
            }
            for position in 0..self.random.below(4) {
                binders += &format!(" (x{position}: {})", self.ty(2, true));
            }
            text += &format!(
                "    c{number}_{name}{binders}: {},\n",
                self.applied(data, &PARAMETERS[..*parameters])
            );
        }
        if is_quotient {
            let truncation = self.random.pick(&["isSet", "isSet", "isProp"]);
            let (binder, ty) = if *is_indexed { (" {n: Nat}", "(Self n)") } else { ("", "Self") };
            text += &format!("    trunc_{name}{binder}: {truncation} {ty},\n");
        }
        text + "}\n"
    }

    fn applied(&mut self, data: &Declared, parameters: &[impl AsRef<str>]) -> String {
        let indices: &[&str] =
            if self.has_number { &["n", "n", "(suc n)"] } else { &["zero", "(suc zero)"] };
        let index = data.is_indexed.then(|| self.random.pick(indices));
        let arguments = parameters.iter().map(AsRef::as_ref).chain(index);
        format!(
            "({})",
            arguments.fold(data.name.clone(), |applied, argument| format!("{applied} {argument}"))
        )
    }

    fn ty(&mut self, depth: usize, may_recurse: bool) -> String {
        let parameters = &PARAMETERS[..self.block[0].parameters];
        match self.random.below(if depth == 0 { 6 } else { 12 }) {
            0..2 if !parameters.is_empty() => self.random.pick(parameters).into(),
            2..=4 if may_recurse => {
                let data = self.random.pick(&self.block);
                self.applied(&data, parameters)
            }
            6..8 if self.has_builtins => format!(
                "({} {})",
                self.random.pick(&["List", "Maybe"]),
                self.ty(depth - 1, may_recurse)
            ),
            8..10 => {
                let former = if self.has_builtins {
                    self.random.pick(&["Pair", "Pair", "Either"])
                } else {
                    "Either"
                };
                format!(
                    "({former} {} {})",
                    self.ty(depth - 1, may_recurse),
                    self.ty(depth - 1, may_recurse)
                )
            }
            10.. if !self.earlier.is_empty() => {
                let data = self.random.pick(&self.earlier);
                // Both parameters of a type have one level.
                let held =
                    vec![self.ty(depth - 1, may_recurse && data.parameters == 1); data.parameters];
                self.applied(&data, &held)
            }
            _ if self.has_builtins => {
                self.random.pick(&["Nat", "Bool", "Int", "String", "Unit", "Empty"]).into()
            }
            _ => self.random.pick(&["Nat", "Bool"]).into(),
        }
    }
}
