//! Names that Agda may read otherwise than the spec does.

use super::externs::MODULES;
use super::features::Feature;
use super::writer::Writer;

/// Constructors of built-in and `extern` types, and what generated code likes to bind.
const LIKE_CONSTRUCTORS: &[&str] = &["x", "y", "n", "left", "right", "zero", "suc", "nothing"];
const LIKE_GENERATED: &[&str] = &["C", "P", "i", "j", "a", "p", "ℓ", "ih"];
/// Keywords once they follow `rec`, `ind` or the `c` of a method.
const TYPE_SUFFIXES: &[&str] = &["ord", "uctive"];
const CONSTRUCTOR_SUFFIXES: &[&str] = &["onstructor", "oinductive", "odata"];
const WORDS: &[&str] = &["*", "!", "!", "!", "+", "/\\\\", "-", "∙", "[", "#", "if", ","];
const ODD_SPELLINGS: &[&str] =
    &["…", "\\\\/", "a\\\\b", "!", "-", "⦃x", "Setω", "Set₁", "SSet", "1st", "x'", "→′", "ℓ"];

impl Writer {
    fn hostile(&mut self, pool: &[&'static str]) -> Option<String> {
        let name = self.random.pick(pool).to_owned();
        let is_chosen =
            self.random.percent(self.temper.hostile_names) && !self.names_taken.contains(&name);
        is_chosen.then(|| self.take(name))
    }

    fn take(&mut self, name: String) -> String {
        self.names_taken.push(name.clone());
        name
    }

    fn numbered(&mut self, prefix: &str) -> String {
        self.take(format!("{prefix}{}", self.names_taken.len()))
    }

    fn hostile_as(&mut self, pool: &[&'static str], feature: Feature) -> Option<String> {
        self.hostile(pool).inspect(|_| self.note(feature))
    }

    pub fn variable_name(&mut self) -> String {
        self.hostile_as(LIKE_CONSTRUCTORS, Feature::VariableLikeConstructor)
            .or_else(|| self.hostile(LIKE_GENERATED))
            .unwrap_or_else(|| self.numbered("v"))
    }

    pub fn constructor_name(&mut self) -> String {
        if !self.shareable.is_empty() && self.sometimes(40, Feature::SharedName) {
            return self.shareable.swap_remove(0);
        }
        let name = match self.random.below(20) {
            0 => self.hostile_as(CONSTRUCTOR_SUFFIXES, Feature::KeywordAfterPrefix),
            1..4 => self.hostile(LIKE_CONSTRUCTORS),
            4..8 => self.hostile(LIKE_GENERATED),
            _ => None,
        };
        name.unwrap_or_else(|| self.numbered("k"))
    }

    pub fn type_name(&mut self) -> String {
        let name = match self.random.below(8) {
            0 => self.hostile_as(TYPE_SUFFIXES, Feature::KeywordAfterPrefix),
            1 | 2 => self.hostile_as(MODULES, Feature::TypeLikeModule),
            3 => self.hostile(&["Agda", "Hit", "C", "P"]),
            _ => None,
        };
        name.unwrap_or_else(|| self.numbered("D"))
    }

    /// The attribute, if any, that stands for a type in generated names.
    pub fn stem(&mut self) -> String {
        match self.sometimes(15, Feature::Stem) {
            true => format!("#[stem = \"{}\"] ", self.type_name()),
            false => String::new(),
        }
    }

    /// The attribute, if any, of a constructor with this many explicit arguments.
    pub fn spelling(&mut self, arity: usize) -> String {
        if !self.random.percent(self.temper.operators) {
            return String::new();
        }
        if arity == 0 {
            return match self.sometimes(20, Feature::OddSpelling) {
                true => format!("#[agda = \"{}\"] ", self.random.pick(ODD_SPELLINGS)),
                false => String::new(),
            };
        }
        self.note(Feature::Operator);
        let earlier = self.operator_words.last().cloned();
        let word = match earlier.filter(|_| self.sometimes(60, Feature::OperatorsSharingAWord)) {
            Some(word) => word,
            None => self.random.pick(WORDS).into(),
        };
        let shapes: &[&str] = if arity == 1 {
            &["W_", "W_", "_W", "_W", "W_W", "_W_"]
        } else {
            &["_W_", "_W_", "W_W_", "_W_W", "_W"]
        };
        let spelling = self.random.pick(shapes).replace('W', &word);
        self.operator_words.push(word);
        let fixity = self.random.pick(&["", "", ", infixl = 6", ", infixr = 5", ", infix = 4"]);
        let is_closed = !spelling.starts_with('_') && !spelling.ends_with('_');
        let fixity = if is_closed { "" } else { fixity };
        format!("#[agda = \"{spelling}\"{fixity}] ")
    }
}
