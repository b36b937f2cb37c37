//! Histories, replayed on a real file.

use crate::{FinFold, FinValue, HistoryFold};

/// Replays a `History m n` on a file of `m` lines. It panics if a position is outside the file.
#[derive(Clone, Debug, Default)]
pub struct Editor {
    /// The file before the first edit.
    pub original: Vec<String>,
}

impl HistoryFold for Editor {
    type Output = Vec<String>;

    fn start(&self) -> Vec<String> {
        self.original.clone()
    }

    fn added(&self, _: &u64, line: &String, at: &FinValue, mut file: Vec<String>) -> Vec<String> {
        file.insert(at.position(), line.clone());
        file
    }

    fn removed(&self, _: &u64, at: &FinValue, mut file: Vec<String>) -> Vec<String> {
        file.remove(at.position());
        file
    }
}

impl FinValue {
    /// The line that it stands for, counted from 0.
    pub fn position(&self) -> usize {
        self.fold(&Position)
    }
}

struct Position;

impl FinFold for Position {
    type Output = usize;

    fn zero(&self, _: &u64) -> usize {
        0
    }

    fn suc(&self, _: &u64, above: usize) -> usize {
        above + 1
    }
}
