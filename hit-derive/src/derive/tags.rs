//! A block whose types need each other's constructors, as one family over a type of tags.
//!
//! ```text
//! data Sort′ where Con′ : Sort′; Ty′ : Con → Sort′        Con = El′ Con′
//! data El′ : Sort′ → Set where all the constructors       Ty G = El′ (Ty′ G)
//! ```
//!
//! Each principle is then one function, whose motive and level are computed from the tag.

use super::frame::Frame;
use super::{Clause, Declaration, Deriver, Origin, Scheme, Stage};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Role, Term, Var};
use hit_logic::signature::{Signature, vars};

pub struct Tags {
    sorts: Global,
    elements: Global,
    /// One for each type.
    tags: Vec<Global>,
    /// Chooses among one level for each type.
    level: Global,
}

impl Tags {
    fn tag(&self, signature: &Signature, sort: usize, indices: &[Var]) -> Term {
        let declared = &signature.sorts[sort].indices;
        let args = declared
            .iter()
            .zip(indices)
            .map(|(declared, index)| Arg { implicit: declared.var.implicit, value: index.term() });
        signature.instance(self.tags[sort]).apply(args)
    }

    fn some_tag(&self, signature: &Signature) -> Var {
        Var::suggested("s", Term::from(self.sorts).apply_declared(&signature.declared))
    }

    fn elements_of(&self, signature: &Signature, tag: Term) -> Term {
        Term::from(self.elements).apply_declared(&signature.declared).call([tag])
    }
}

impl Deriver<'_, '_> {
    pub(crate) fn declare_tagged(
        &mut self,
        signature: &Signature,
        points_and_paths: Vec<(Global, Term)>,
    ) -> Tags {
        let (first, declared, universe) =
            (signature.first(), &signature.declared, Term::sort(signature.level.clone()));
        let data = |deriver: &mut Self, name: &str, family: &Term| {
            deriver.generate(
                Origin::new(name, Scheme::Helper, first),
                false,
                deriver.kernel.abstracted(declared, family),
                Role::Data,
            )
        };
        let sorts = data(self, "Sort", &universe);
        let tag = Var::suggested("s", Term::from(sorts).apply_declared(declared));
        let family = Term::pi(std::slice::from_ref(&tag), universe.clone());
        let mut tags = Tags {
            sorts,
            elements: data(self, "El", &family),
            tags: Vec::new(),
            level: Global::LZERO,
        };
        let declaration = |global, stage, family: &Term, constructors| Declaration::Data {
            global,
            stage,
            parameters: declared.clone(),
            family: family.clone(),
            constructors,
        };
        self.emit(declaration(sorts, Stage::Signature, &universe, Vec::new()));
        self.emit(declaration(tags.elements, Stage::Signature, &family, Vec::new()));
        let mut constructors = Vec::new();
        for sort in &signature.sorts {
            self.function(sort.global, Stage::Signature, Vec::new());
            let ty = Term::pi(&vars(&sort.indices), tag.ty.clone());
            let role = Role::Constructor { data: sorts, parameters: declared.len() };
            let global = self.generate(
                Origin::auxiliary(sort.global),
                false,
                Term::pi(&signature.parameters, ty.clone()),
                role,
            );
            tags.tags.push(global);
            constructors.push((global, ty));
        }
        self.emit(declaration(sorts, Stage::Definition, &universe, constructors));
        for (position, sort) in signature.sorts.iter().enumerate() {
            let body =
                tags.elements_of(signature, tags.tag(signature, position, &vars(&sort.indices)));
            let patterns = sort.shape.ty.spine().1.to_vec();
            self.function(
                sort.global,
                Stage::Definition,
                vec![Clause::matching(&[], patterns, body, universe.clone())],
            );
        }
        self.emit(declaration(tags.elements, Stage::Definition, &family, points_and_paths));
        tags.level = self.level_by_tag(signature, &tags);
        tags
    }

    fn level_by_tag(&mut self, signature: &Signature, tags: &Tags) -> Global {
        let levels = signature.sorts.iter().map(|_| Var::suggested("ℓ", Global::LEVEL.into()));
        let context = signature.parameters.iter().cloned().chain(levels).collect_vec();
        let ty = Term::pi(&context, Term::pi(&[tags.some_tag(signature)], Global::LEVEL.into()));
        let global = self.helper(Origin::new("level", Scheme::Helper, signature.first()), ty);
        let clauses = signature.sorts.iter().enumerate().map(|(position, sort)| {
            let tag = Arg::explicit(tags.tag(signature, position, &vars(&sort.indices)));
            Clause::matching(
                &context,
                [tag],
                context[signature.parameters.len() + position].term(),
                Global::LEVEL.into(),
            )
        });
        self.function(global, Stage::Whole, clauses.collect_vec());
        global
    }

    /// States the one function of a principle, and defines each type's eliminator by it.
    pub(crate) fn state_by_tag(&mut self, frame: &Frame, tags: &Tags) -> Global {
        let (signature, context, prefix) =
            (frame.signature, frame.context(), frame.plan.principle.prefix());
        let tag = tags.some_tag(signature);
        let subject = [tag.clone(), Var::suggested("x", tags.elements_of(signature, tag.term()))];
        let over = |result| Term::pi(&context, Term::pi(&subject, result));
        let level =
            signature.instance(tags.level).call(frame.levels.iter().chain([&tag]).map(Var::term));
        let motive = self.helper(
            Origin::new(format!("{prefix}Motive"), Scheme::Helper, signature.first()),
            over(Term::sort(level)),
        );
        let result = Term::from(motive).apply_vars(&context).apply_vars(&subject);
        let function =
            self.helper(Origin::new(prefix, Scheme::Helper, signature.first()), over(result));
        for global in [motive, function] {
            self.function(global, Stage::Signature, Vec::new());
        }
        let at = |sort: usize| {
            let target = &frame.targets[sort];
            [tags.tag(signature, sort, &target.indices), target.element.term()].map(Arg::explicit)
        };
        let targets = || frame.targets.iter().enumerate();
        let clauses = targets().map(|(sort, target)| {
            Clause::matching(&context, at(sort), target.result.clone(), Term::Hole)
        });
        self.function(motive, Stage::Definition, clauses.collect_vec());
        for (sort, target) in targets() {
            let body = Term::from(function).apply_vars(&context).apply(at(sort));
            self.function(
                target.global,
                Stage::Definition,
                vec![Clause::plain(&frame.binders(sort), body, target.result.clone())],
            );
        }
        function
    }
}
