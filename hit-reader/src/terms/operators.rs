//! Reads a row of words and terms by Agda's grammar of mixfix operators.
//!
//! Agda refuses a row that can be read in two ways, so the first reading is the only one.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use hit_parser::syntax::Infix;

use crate::syntax::Fixity;

pub(super) const DEFAULT_FIXITY: Fixity = (Infix::Neither, 20.0);

/// That of an application, which binds tighter than any operator.
const TIGHTEST: Fixity = (Infix::Neither, f64::INFINITY);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part<'a> {
    Word(&'a str),
    Hole,
    /// A hole of a `syntax` declaration that binds a variable.
    Binder,
}

pub(super) struct Notation<'a> {
    pub parts: Vec<Part<'a>>,
    /// The modules of its name, which stand before its first word.
    pub qualifier: &'a str,
    pub fixity: Fixity,
}

#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    /// Empty unless it is a name.
    pub word: &'a str,
    pub qualifier: &'a str,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Term,
    /// A hidden argument or a projection, which can only follow a term.
    Argument,
    /// The `_` of a section, which can only fill a hole.
    Gap,
    OnlyWord,
}

pub(super) struct Tree {
    pub range: Range<usize>,
    pub kind: TreeKind,
}

pub(super) enum TreeKind {
    /// One piece, or all that stand in the place of a binder.
    Pieces,
    /// A function and one more argument.
    Application(Rc<Tree>, Rc<Tree>),
    /// The notation at this position, and what is in its holes.
    Operator(usize, Vec<Rc<Tree>>),
}

pub(super) fn read(pieces: &[Piece], notations: &[Notation]) -> Option<Rc<Tree>> {
    let mut reader =
        Reader { pieces, notations, readings: HashMap::new(), applications: HashMap::new() };
    reader.readings(0..pieces.len()).first().map(|(_, tree)| tree.clone())
}

impl Notation<'_> {
    fn is_open_at(edge: Option<&Part>) -> bool {
        !matches!(edge, Some(Part::Word(_)))
    }

    /// A prefix operator nests to the right whatever it declares, and a postfix one to the left.
    fn binding(&self) -> Option<Fixity> {
        let (side, level) = self.fixity;
        match (Self::is_open_at(self.parts.first()), Self::is_open_at(self.parts.last())) {
            (true, true) => Some((side, level)),
            (false, true) => Some((Infix::Right, level)),
            (true, false) => Some((Infix::Left, level)),
            (false, false) => None,
        }
    }
}

/// The ways to read a range, each with how tightly it holds together.
type Readings = Rc<[(Fixity, Rc<Tree>)]>;

struct Reader<'r, 'a> {
    pieces: &'r [Piece<'a>],
    notations: &'r [Notation<'a>],
    readings: HashMap<Range<usize>, Readings>,
    applications: HashMap<Range<usize>, Option<Rc<Tree>>>,
}

impl Reader<'_, '_> {
    fn readings(&mut self, range: Range<usize>) -> Readings {
        if let Some(known) = self.readings.get(&range) {
            return known.clone();
        }
        let mut readings =
            Vec::from_iter(self.application(range.clone()).map(|tree| (TIGHTEST, tree)));
        for (position, notation) in self.notations.iter().enumerate() {
            if let Some(binding) = notation.binding() {
                readings.extend(self.operator(position, range.clone()).map(|tree| (binding, tree)));
            }
        }
        self.readings.entry(range).or_insert(readings.into()).clone()
    }

    fn application(&mut self, range: Range<usize>) -> Option<Rc<Tree>> {
        if let Some(known) = self.applications.get(&range) {
            return known.clone();
        }
        let tree = range.clone().rev().find_map(|start| {
            let last = self.closed(start..range.end, start > range.start)?;
            if start == range.start {
                return Some(last);
            }
            let kind = TreeKind::Application(self.application(range.start..start)?, last);
            Some(Rc::new(Tree { range: range.clone(), kind }))
        });
        self.applications.entry(range).or_insert(tree).clone()
    }

    /// One piece, or an operator that starts and ends with a word.
    fn closed(&mut self, range: Range<usize>, is_argument: bool) -> Option<Rc<Tree>> {
        if let [Piece { role, .. }] = self.pieces[range.clone()]
            && (role == Role::Term || role == Role::Argument && is_argument)
        {
            return Some(Rc::new(Tree { range, kind: TreeKind::Pieces }));
        }
        let notations = self.notations;
        let mut closed =
            (0..notations.len()).filter(|&position| notations[position].binding().is_none());
        closed.find_map(|position| self.operator(position, range.clone()))
    }

    fn operator(&mut self, position: usize, range: Range<usize>) -> Option<Rc<Tree>> {
        if let Some(Part::Word(last)) = self.notations[position].parts.last()
            && self.pieces[range.end - 1].word != *last
        {
            return None;
        }
        let mut holes = self.holes(position, 0, range.clone())?;
        holes.reverse();
        Some(Rc::new(Tree { range, kind: TreeKind::Operator(position, holes) }))
    }

    /// Matches the parts of a notation from `first` on. Gives what is in their holes, the last first.
    fn holes(
        &mut self,
        position: usize,
        first: usize,
        range: Range<usize>,
    ) -> Option<Vec<Rc<Tree>>> {
        let (notation, pieces) = (&self.notations[position], self.pieces);
        let part = match notation.parts.get(first) {
            None => return range.is_empty().then(Vec::new),
            Some(_) if range.is_empty() => return None,
            Some(Part::Word(word)) if pieces[range.start].word != *word => return None,
            Some(Part::Word(_)) => {
                let is_first =
                    !notation.parts[..first].iter().any(|part| matches!(part, Part::Word(_)));
                if is_first && pieces[range.start].qualifier != notation.qualifier {
                    return None;
                }
                return self.holes(position, first + 1, range.start + 1..range.end);
            }
            Some(part) => *part,
        };
        let next = notation.parts.get(first + 1);
        let can_end = |end: &usize| match next {
            None => *end == range.end,
            Some(Part::Word(word)) => *end < range.end && pieces[*end].word == *word,
            Some(_) => *end < range.end,
        };
        let edge =
            if first == 0 { Some(Infix::Left) } else { next.is_none().then_some(Infix::Right) };
        (range.start + 1..=range.end).filter(can_end).find_map(|end| {
            let hole = self.hole(part, edge.zip(notation.binding()), range.start..end)?;
            let mut holes = self.holes(position, first + 1, end..range.end)?;
            holes.push(hole);
            Some(holes)
        })
    }

    /// At an edge of its operator, an operand has to bind tighter, or nest to that side as well.
    fn hole(
        &mut self,
        part: Part,
        edge: Option<(Infix, Fixity)>,
        range: Range<usize>,
    ) -> Option<Rc<Tree>> {
        if part == Part::Binder
            || matches!(self.pieces[range.clone()], [Piece { role: Role::Gap, .. }])
        {
            return Some(Rc::new(Tree { range, kind: TreeKind::Pieces }));
        }
        let fits = |(inner_side, inner_level): Fixity| {
            edge.is_none_or(|(edge, (side, level))| {
                inner_level > level || inner_level == level && side == edge && inner_side == edge
            })
        };
        self.readings(range)
            .iter()
            .find(|(binding, _)| fits(*binding))
            .map(|(_, tree)| tree.clone())
    }
}
