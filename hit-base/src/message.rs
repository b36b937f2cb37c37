//! The words of an error, in their parts.

use std::fmt::{self, Display};

/// It displays as its headline, and then a line for each remark.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Message {
    pub headline: String,
    pub remarks: Vec<(Label, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Note,
    Help,
}

impl Message {
    pub fn new(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), remarks: Vec::new() }
    }

    pub fn note(mut self, text: impl Display) -> Self {
        self.remarks.push((Label::Note, text.to_string()));
        self
    }

    pub fn help(mut self, text: impl Display) -> Self {
        self.remarks.push((Label::Help, text.to_string()));
        self
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(headline: T) -> Self {
        Self::new(headline)
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.headline)?;
        self.remarks.iter().try_for_each(|(label, text)| match label {
            Label::Note => write!(f, "\nnote: {text}"),
            Label::Help => write!(f, "\nhelp: {text}"),
        })
    }
}
