//! Mixfix operators: which way a row of words and bracketed groups is to be read.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use hit_parser::syntax::Infix;

use super::world::Fixity;

pub(crate) const DEFAULT_FIXITY: Fixity = (Infix::Neither, 20.0);

/// The readings that are tried for one row.
const ATTEMPTS: usize = 200_000;

pub(crate) struct Operator<'a> {
    /// With its qualifier, if it has one.
    pub name: &'a str,
    pub fixity: Fixity,
}

impl Operator<'_> {
    fn bare(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or(self.name)
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.bare().split('_').filter(|word| !word.is_empty())
    }

    fn is_closed(&self) -> bool {
        !self.bare().starts_with('_') && !self.bare().ends_with('_')
    }
}

pub(crate) enum Tree {
    Item(usize),
    /// At least two, of which the first is the function.
    Application(Vec<Rc<Tree>>),
    /// The positions of the operator and of its first word, and what fills its holes.
    Operator(usize, usize, Vec<Rc<Tree>>),
}

/// One word or group of a row.
pub(crate) struct Piece<'a> {
    /// Without its qualifier. Empty for a group.
    pub word: &'a str,
    /// Whether it means something on its own.
    pub is_term: bool,
}

struct Row<'r> {
    pieces: &'r [Piece<'r>],
    /// The loosest first.
    operators: &'r [Operator<'r>],
    readings: HashMap<Range<usize>, Option<Rc<Tree>>>,
    attempts: usize,
}

/// Agda accepts a row only if it has one reading, so the first is the right one.
pub(crate) fn read(pieces: &[Piece], operators: &mut [Operator]) -> Option<Rc<Tree>> {
    operators.sort_by(|first, second| first.fixity.1.total_cmp(&second.fixity.1));
    Row { pieces, operators, readings: HashMap::new(), attempts: 0 }.read(0..pieces.len())
}

impl Row<'_> {
    fn read(&mut self, range: Range<usize>) -> Option<Rc<Tree>> {
        self.attempts += 1;
        if range.is_empty() || self.attempts > ATTEMPTS {
            return None;
        } else if !self.readings.contains_key(&range) {
            let reading = self.operator(range.clone(), false).or_else(|| {
                let mut atoms = self.atoms(range.clone())?;
                if atoms.len() == 1 { atoms.pop() } else { Some(Rc::new(Tree::Application(atoms))) }
            });
            self.readings.insert(range.clone(), reading);
        }
        self.readings[&range].clone()
    }

    fn atoms(&mut self, range: Range<usize>) -> Option<Vec<Rc<Tree>>> {
        if range.is_empty() {
            return Some(Vec::new());
        }
        (range.start + 1..=range.end).find_map(|end| {
            self.attempts += 1;
            let first = match end - range.start {
                _ if self.attempts > ATTEMPTS => return None,
                1 => self.pieces[range.start].is_term.then(|| Rc::new(Tree::Item(range.start)))?,
                _ => self.operator(range.start..end, true)?,
            };
            Some([first].into_iter().chain(self.atoms(end..range.end)?).collect())
        })
    }

    fn operator(&mut self, range: Range<usize>, closed: bool) -> Option<Rc<Tree>> {
        let operators = self.operators;
        operators
            .iter()
            .enumerate()
            .filter(|(_, operator)| operator.is_closed() == closed)
            .find_map(|(at, operator)| {
                let mut pattern: Vec<&str> = operator
                    .bare()
                    .split('_')
                    .flat_map(|word| [word, "_"])
                    .filter(|part| !part.is_empty())
                    .collect();
                pattern.pop();
                let (mut holes, first) = self.matched(operator, &pattern, range.clone(), true)?;
                holes.reverse();
                Some(Rc::new(Tree::Operator(at, first, holes)))
            })
    }

    /// The fillings of the holes of `pattern`, the last one first, and where its first word is.
    fn matched(
        &mut self,
        operator: &Operator,
        pattern: &[&str],
        range: Range<usize>,
        is_start: bool,
    ) -> Option<(Vec<Rc<Tree>>, usize)> {
        self.attempts += 1;
        match pattern {
            _ if self.attempts > ATTEMPTS => None,
            [] => range.is_empty().then(|| (Vec::new(), range.start)),
            ["_"] => {
                let last = self.read(range.clone())?;
                self.binds(&last, operator, Infix::Right).then(|| (vec![last], range.start))
            }
            ["_", rest @ ..] => (range.start + 1..range.end).find_map(|end| {
                let (mut holes, first) = self.matched(operator, rest, end..range.end, false)?;
                let own = self.read(range.start..end)?;
                (!is_start || self.binds(&own, operator, Infix::Left)).then_some(())?;
                holes.push(own);
                Some((holes, first))
            }),
            [word, rest @ ..] => {
                (self.pieces[range.clone()].first()?.word == *word).then_some(())?;
                Some((
                    self.matched(operator, rest, range.start + 1..range.end, false)?.0,
                    range.start,
                ))
            }
        }
    }

    /// Whether `operand` can stand without brackets on this side of `outer`.
    fn binds(&self, operand: &Tree, outer: &Operator, side: Infix) -> bool {
        let Tree::Operator(inner, ..) = operand else { return true };
        let inner = &self.operators[*inner];
        let leans = |operator: &Operator| match (
            operator.bare().starts_with('_'),
            operator.bare().ends_with('_'),
        ) {
            (true, false) => Infix::Left,
            (false, true) => Infix::Right,
            _ => operator.fixity.0,
        };
        inner.is_closed()
            || inner.fixity.1 > outer.fixity.1
            || inner.fixity.1 == outer.fixity.1 && leans(outer) == side && leans(inner) == side
    }
}
