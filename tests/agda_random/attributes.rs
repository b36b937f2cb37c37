//! The attributes that choose the eliminators of a well-typed type or block.

use std::fmt::{self, Display};

use crate::random::Random;

const DERIVES: [(&str, &str, usize); 4] = [
    ("IndProp", "#[derive(IndProp)]", 15),
    ("IndSet", "#[derive(IndSet)]", 15),
    ("Fold", "#[derive(Fold)]", 30),
    ("Elim", "#[derive(Elim)]", 22),
];

const OMISSIONS: [(&str, &str, usize); 3] =
    [("Rec", "#[omit(Rec)]", 15), ("Ind", "#[omit(Ind)]", 15), ("Rules", "#[omit(Rules)]", 15)];

#[derive(Clone)]
pub struct Attributes {
    records: bool,
    derives: Vec<&'static str>,
    omissions: Vec<&'static str>,
}

impl Attributes {
    pub fn random(random: &mut Random) -> Self {
        let mut some = |choices: &[(&'static str, &str, usize)]| {
            let chosen = choices.iter().filter(|(.., chance)| random.percent(*chance));
            chosen.map(|(word, ..)| *word).collect()
        };
        Self { derives: some(&DERIVES), omissions: some(&OMISSIONS), records: random.percent(25) }
    }

    /// Whether they ask for the eliminator whose name starts so.
    pub fn give(&self, prefix: &str) -> bool {
        match prefix {
            "rec" => !self.omissions.contains(&"Rec"),
            "ind" => !self.omissions.contains(&"Ind"),
            "fold" => self.derives.contains(&"Fold"),
            _ => self.derives.contains(&"Elim"),
        }
    }

    pub fn derive_truncated(&self) -> bool {
        self.derives.iter().any(|word| word.starts_with("Ind"))
    }

    pub fn features(&self) -> impl Iterator<Item = (&'static str, bool)> {
        let derives = DERIVES.map(|(word, feature, _)| (feature, self.derives.contains(&word)));
        let omits = OMISSIONS.map(|(word, feature, _)| (feature, self.omissions.contains(&word)));
        derives.into_iter().chain(omits).chain([("#[records]", self.records)])
    }
}

impl Display for Attributes {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.records {
            writeln!(out, "#[records]")?;
        }
        for (attribute, words) in [("derive", &self.derives), ("omit", &self.omissions)] {
            if !words.is_empty() {
                writeln!(out, "#[{attribute}({})]", words.join(", "))?;
            }
        }
        Ok(())
    }
}
