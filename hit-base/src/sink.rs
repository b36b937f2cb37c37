//! Where errors collect, and the proof that one has.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use crate::{Diagnostic, Hint, Problem, Span, limits};

/// Proof that the spec is refused. Only a [`Sink`] that holds an error can make one, and every
/// stand-in for a wrong term needs one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reported(());

/// Collects the mistakes of one spec, so that a run reports all of them. Clones share them.
#[derive(Clone, Default)]
pub struct Sink(Rc<RefCell<Collected>>);

#[derive(Default)]
struct Collected {
    diagnostics: Vec<Diagnostic>,
    closed: bool,
    names_lost: bool,
    /// How many errors came before the tokens became a guess.
    trusted: Option<usize>,
}

impl Sink {
    pub fn report(&self, span: Span, problem: Problem) -> Reported {
        self.push(Diagnostic::new(span, problem))
    }

    pub fn push(&self, diagnostic: Diagnostic) -> Reported {
        let mut collected = self.0.borrow_mut();
        if !collected.closed {
            collected.diagnostics.push(diagnostic);
        }
        Reported(())
    }

    /// Reports a problem that ends all work. Errors beyond the first `kept` came from terms that
    /// were cut short, so they are dropped, and so are all later ones.
    pub fn give_up(&self, kept: usize, span: Span, problem: Problem) -> Reported {
        self.take_back(kept);
        let reported = self.report(span, problem);
        self.0.borrow_mut().closed = true;
        reported
    }

    /// A declaration was skipped, so an unknown name may be one of its own.
    pub fn lose_names(&self) {
        self.0.borrow_mut().names_lost = true;
    }

    /// Later errors may come from a wrong guess at the tokens, and will not be shown.
    pub fn distrust_the_rest(&self) {
        let kept = self.count();
        self.0.borrow_mut().trusted.get_or_insert(kept);
    }

    pub fn count(&self) -> usize {
        self.0.borrow().diagnostics.len()
    }

    /// The problem that was reported after this many others.
    pub fn problem(&self, position: usize) -> Option<std::sync::Arc<Problem>> {
        Some(self.0.borrow().diagnostics.get(position)?.problem.clone())
    }

    /// Fails if anything has been reported.
    pub fn clean(&self) -> Result<(), Reported> {
        if self.count() == 0 { Ok(()) } else { Err(Reported(())) }
    }

    /// Drops all but the first `kept` errors. The terms made since then have to be dropped too.
    pub fn take_back(&self, kept: usize) {
        let mut collected = self.0.borrow_mut();
        if !collected.closed {
            collected.diagnostics.truncate(kept);
        }
    }

    /// The mistakes in source order, one for each place.
    pub fn finish(&self, _: Reported) -> Vec<Diagnostic> {
        let Collected { mut diagnostics, names_lost, trusted, .. } = self.0.take();
        let is_unknown_name = |problem: &Problem| matches!(problem, Problem::UnknownName { .. });
        diagnostics.truncate(trusted.unwrap_or(usize::MAX));
        diagnostics.retain(|diagnostic| !(names_lost && is_unknown_name(&diagnostic.problem)));
        let mut places = HashSet::new();
        diagnostics.retain(|diagnostic| places.insert(diagnostic.span));
        diagnostics.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
        let mut said = HashSet::new();
        diagnostics.retain(|diagnostic| {
            !is_one_mistake_for_all_uses(diagnostic) || said.insert(diagnostic.message())
        });
        diagnostics.truncate(limits::ERRORS);
        diagnostics
    }
}

/// A declaration out of place, or a name from another language.
fn is_one_mistake_for_all_uses(diagnostic: &Diagnostic) -> bool {
    matches!(
        (&*diagnostic.problem, &diagnostic.hint),
        (Problem::UsedBeforeDeclared { .. }, _)
            | (Problem::UnknownName { .. }, Some(Hint::Write { .. } | Hint::PathOver))
    )
}
