//! The translation of `transport P p t`.
//!
//! `R` is the hypothesis of `P z`.

use super::frame::Style;
use super::translate::{Translation, element_of, interval};
use hit_base::Collect;
use hit_kernel::{Global, Term, Var};
use hit_logic::signature::{Endpoint, Line, Shape, ShapeKind};

impl Translation<'_> {
    /// `P`
    pub fn line_family(&self, line: &Line) -> Term {
        self.kernel.contracted(std::slice::from_ref(&line.var), line.shape.ty.clone())
    }

    /// `R`
    pub fn line_motive(&mut self, line: &Line) -> Term {
        let element = element_of(&line.shape);
        let (mut binders, family) = self.under(&line.var, &line.path, |translation| {
            translation.family(&line.shape, element.term())
        });
        binders.extend(self.frame.is_dependent().then_some(element));
        self.kernel.contracted(&binders, family)
    }

    pub fn transported(&mut self, line: &Line, moved: &Endpoint) -> Term {
        let (kernel, translated) = (self.kernel, self.translate(moved));
        if self.frame.style == Style::Constant {
            return translated;
        }
        let (family, motive, over) =
            (self.line_family(line), self.line_motive(line), self.hypothesis_of(&line.path));
        let (path, element) = (line.path.term(), moved.term.clone());
        match (self.frame.is_dependent(), line.path.endpoint().zip(over)) {
            (false, None) => kernel.call(Global::TRANSPORT, [motive, path, translated]),
            (false, Some((_, over))) => kernel.call(Global::TRANSPORT, [motive, over, translated]),
            (true, None) => {
                kernel.call(Global::TRANSPORT_OVER, [family, motive, path, element, translated])
            }
            (true, Some((along, over))) => kernel.call(
                Global::TRANSPORT2_OVER,
                [self.base_motive(along), family, motive, path, over, element, translated],
            ),
        }
    }

    /// Cubical: `λ i → R (p i) (p′ i) (element i)`
    pub fn line_over(&mut self, line: &Line, element: Term) -> Term {
        let along = interval("i");
        let at = |path: Term| path.call([along.term()]);
        let (binders, family) = self.under(&line.var, &line.path, |translation| {
            translation.family(&line.shape, at(element))
        });
        let over = self.hypothesis_of(&line.path);
        let family = self
            .kernel
            .substitute(&family, binders.iter().zip(self.paired(line.path.term(), over).map(at)));
        Term::lambda(&[along], family)
    }

    /// The indices of a cell's point in these directions.
    pub fn indices_at(&self, shape: &Shape, directions: &[Var]) -> Vec<Term> {
        let ShapeKind::Over { line, .. } = &shape.kind else { return shape.indices() };
        let point = line.path.term().apply_vars(directions);
        shape
            .indices()
            .iter()
            .map(|index| self.kernel.substitute(index, [(&line.var, point.clone())]))
            .collect_vec()
    }
}
