//! Proofs that a postulated eliminator sends an endpoint `t` to its translation `t′`, written `tˢ`.
//!
//! The rules of higher paths are stated with them, and where points do not compute those of all paths.
//! `None` stands for a proof that is `refl`.

use crate::derive::frame::Style;
use crate::derive::translate::{Hypothesis, Translation, element_of};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Naming, Term, Var};
use hit_logic::signature::{
    Argument, Endpoint, EndpointKind, Line, Operand, Recursion, Shape, ShapeKind,
};

/// The prelude's lemmas for `ap`, or their namesakes for `apd`, which take the same arguments.
struct Lemmas {
    act: Global,
    sym: Global,
    trans: Global,
    plain_ap: Global,
    recursive_ap: Global,
    moved: Moved,
}

/// The same for an action whose endpoints have been moved along their agreements.
struct Moved {
    act: Global,
    refl: Global,
    sym: Global,
    trans: Global,
    recursive_ap: Global,
    /// For a rule with both agreements, with the left one only, and with the right one only.
    rule: [Global; 3],
}

const AP: Lemmas = Lemmas {
    act: Global::AP,
    sym: Global::AP_SYM,
    trans: Global::AP_TRANS,
    plain_ap: Global::AP_AP,
    recursive_ap: Global::AP_AP2,
    moved: Moved {
        act: Global::APS,
        refl: Global::APS_REFL,
        sym: Global::APS_SYM,
        trans: Global::APS_TRANS,
        recursive_ap: Global::APS_AP2,
        rule: [Global::APS_RULE, Global::APS_RULE_LEFT, Global::APS_RULE_RIGHT],
    },
};

const APD: Lemmas = Lemmas {
    act: Global::APD,
    sym: Global::APD_SYM,
    trans: Global::APD_TRANS,
    plain_ap: Global::APD_AP,
    recursive_ap: Global::APD_AP2,
    moved: Moved {
        act: Global::APDS,
        refl: Global::APDS_REFL,
        sym: Global::APDS_SYM,
        trans: Global::APDS_TRANS,
        recursive_ap: Global::APDS_AP2,
        rule: [Global::APDS_RULE, Global::APDS_RULE_LEFT, Global::APDS_RULE_RIGHT],
    },
};

fn or_refl(proof: Option<Term>) -> Term {
    proof.unwrap_or(Global::REFL.into())
}

impl Translation<'_> {
    fn lemmas(&self) -> &'static Lemmas {
        if self.frame.is_dependent() { &APD } else { &AP }
    }

    /// `λ x → action x`
    pub fn action_function(&mut self, shape: &Shape) -> Term {
        let element = element_of(shape);
        let action = self.action(shape, element.term());
        self.kernel.contracted(&[element], action)
    }

    /// The agreements of these points, or none at all if each is `refl`.
    fn moves(&mut self, points: &[&Endpoint]) -> Vec<Term> {
        let proofs = points.iter().map(|point| self.agreement(point)).collect_vec();
        if proofs.iter().all(Option::is_none) {
            Vec::new()
        } else {
            proofs.into_iter().map(or_refl).collect_vec()
        }
    }

    /// `lemma f before moves after`, where `f` acts on `points`. With moves, it is the second lemma.
    fn lemma(
        &mut self,
        lemmas: [Global; 2],
        points: &[&Endpoint],
        before: Vec<Term>,
        after: &[&Endpoint],
    ) -> Term {
        let (function, moves) = (self.action_function(&points[0].shape), self.moves(points));
        let after = after.iter().map(|path| or_refl(self.agreement(path))).collect_vec();
        let lemma = lemmas[usize::from(!moves.is_empty())];
        self.kernel.call(lemma, [function].into_iter().chain(before).chain(moves).chain(after))
    }

    /// `ap f path : left′ ≡ right′`
    pub fn path_action(&mut self, left: &Endpoint, right: &Endpoint, path: Term) -> Term {
        let lemmas = self.lemmas();
        self.lemma([lemmas.act, lemmas.moved.act], &[left, right], vec![path], &[])
    }

    /// `tˢ`, also if it is `refl`.
    pub fn proof(&mut self, endpoint: &Endpoint) -> Term {
        or_refl(self.agreement(endpoint))
    }

    /// `tˢ : action t ≡ t′`
    fn agreement(&mut self, endpoint: &Endpoint) -> Option<Term> {
        self.kernel.step().ok()?;
        let lemmas = self.lemmas();
        Some(match &endpoint.kind {
            EndpointKind::Variable(var, _) => self.hypotheses.get(var)?.agreement.as_ref()?.term(),
            // The signature lets nothing into a container that the eliminator does not compute on.
            EndpointKind::Collected(..) | EndpointKind::Case(..) | EndpointKind::Part(..) => {
                return None;
            }
            EndpointKind::Transport(line, moved) => self.transport_agreement(line, moved),
            EndpointKind::Constructor(position, operands)
                if endpoint.transports()
                    && endpoint.shape.dimension() == 0
                    && self.frame.points_compute() =>
            {
                return self.corrected_arguments(*position, operands);
            }
            EndpointKind::Constructor(position, operands) => {
                return self.constructor_agreement(*position, operands);
            }
            EndpointKind::Refl(point) => {
                let proof = self.agreement(point)?;
                self.kernel.call(
                    lemmas.moved.refl,
                    [self.action_function(&point.shape), point.term.clone(), proof],
                )
            }
            EndpointKind::Sym(path) => self.lemma(
                [lemmas.sym, lemmas.moved.sym],
                &self.ends(path),
                vec![path.term.clone()],
                &[path],
            ),
            EndpointKind::Trans(first, second) => {
                let ([start, middle], [_, end]) = (self.ends(first), self.ends(second));
                let paths = vec![first.term.clone(), second.term.clone()];
                self.lemma(
                    [lemmas.trans, lemmas.moved.trans],
                    &[start, middle, end],
                    paths,
                    &[first, second],
                )
            }
            EndpointKind::Ap { var, body, path } => self.ap_agreement(var, body, path),
        })
    }

    /// `f (transport P p t) ≡ (transport P p t)′`
    fn transport_agreement(&mut self, line: &Line, moved: &Endpoint) -> Term {
        let element = element_of(&line.shape);
        let action = Term::lambda(
            &[line.var.clone(), element.clone()],
            self.action(&line.shape, element.term()),
        );
        let (family, path, style) = (self.line_family(line), line.path.term(), self.frame.style);
        let (lemma, before) = match (style, line.path.endpoint()) {
            (Style::Constant, _) => (Global::AP_TRANSPORT_CONST, vec![family, action, path]),
            (_, None) => {
                let lemma = if style == Style::Model {
                    Global::AP_TRANSPORT
                } else {
                    Global::APD_TRANSPORT
                };
                (lemma, vec![family, self.line_motive(line), action, path])
            }
            (_, Some(along)) => {
                let lemma = if style == Style::Model {
                    Global::AP_TRANSPORT2
                } else {
                    Global::APD_TRANSPORT2
                };
                let mut before = (style == Style::Dependent)
                    .then(|| self.base_motive(along))
                    .into_iter()
                    .collect_vec();
                before.extend([
                    family,
                    self.line_motive(line),
                    self.action_function(&self.ends(along)[0].shape),
                    action,
                    path,
                    self.proof(along),
                ]);
                (lemma, before)
            }
        };
        let after = [moved.term.clone(), self.proof(moved)];
        self.kernel.call(lemma, before.into_iter().chain(after))
    }

    fn ap_agreement(&mut self, var: &Var, body: &Endpoint, path: &Operand) -> Term {
        let lemmas = self.lemmas();
        let mut args = vec![self.action_function(&body.shape)];
        args.extend(self.functions(var, body, path));
        args.push(path.term());
        let mut binders = vec![var.clone()];
        if let Operand::Recursive(_, path, _) = path
            && !self.moves(&self.ends(path)).is_empty()
        {
            binders.extend(self.assume_agreement(var, &self.ends(path)[0].shape, false));
        }
        args.push(Term::lambda(&binders, or_refl(self.agreement(body))));
        self.hypotheses.remove(var);
        match path {
            Operand::Plain(_) => self.kernel.call(lemmas.plain_ap, args),
            Operand::Recursive(_, path, _) => {
                let lemmas = match self.frame.style {
                    Style::Model => [Global::AP_AP1, Global::APS_AP1],
                    _ => [lemmas.recursive_ap, lemmas.moved.recursive_ap],
                };
                self.lemma(lemmas, &self.ends(path), args, &[path])
            }
        }
    }

    /// `ap (λ h → cc … h …) tˢ`, for each argument `t` of a point that has a correction.
    fn corrected_arguments(&mut self, position: usize, operands: &[Arg<Operand>]) -> Option<Term> {
        let mut parts = Vec::new();
        for Arg { implicit, value } in operands {
            let hypothesis =
                self.hypothesis_of(value).zip(value.endpoint()).map(|(translated, endpoint)| {
                    match self.agreement(endpoint) {
                        None => (translated.clone(), translated, None),
                        proof => {
                            (self.action(&endpoint.shape, endpoint.term.clone()), translated, proof)
                        }
                    }
                });
            parts.extend(
                self.paired((value.term(), value.term(), None), hypothesis)
                    .map(|value| Arg { implicit: *implicit, value }),
            );
        }
        self.method_congruence(position, parts)
    }

    /// `(x′ : family x) (xˢ : action x ≡ x′)`
    fn assume_agreement(&mut self, var: &Var, shape: &Shape, implicit: bool) -> [Var; 2] {
        let hypothesis =
            Var::new(Naming::Hypothesis(var.clone()), self.family(shape, var.term()), implicit);
        let action = self.action(shape, var.term());
        let agreement = Var::suggested("e", self.equation(action, hypothesis.term()));
        self.hypotheses.insert(
            var.clone(),
            Hypothesis { var: hypothesis.clone(), agreement: Some(agreement.clone()) },
        );
        [hypothesis, agreement]
    }

    /// The constructor's rule, generalised by path induction to the agreements of its arguments.
    fn constructor_agreement(
        &mut self,
        position: usize,
        operands: &[Arg<Operand>],
    ) -> Option<Term> {
        let constructor = &self.frame.signature.constructors[position];
        // From the first argument that needs it on, every one is generalised. Then the proof for
        // `c x`, at `x := t` and `xˢ := tˢ`, computes to the proof for `c t`.
        let (mut generalised, mut proofs) = (Vec::new(), Vec::new());
        for (argument, operand) in constructor.arguments.iter().zip(operands) {
            let Operand::Recursive(telescope, body, _) = &operand.value else { continue };
            let proof = self.agreement(body);
            let follows =
                !generalised.is_empty() && !self.frame.signature.can_be_index(&body.shape);
            if telescope.is_empty() && (proof.is_some() || follows) {
                generalised.push(argument);
                proofs.extend([Arg::implicit(self.translate(body)), Arg::explicit(or_refl(proof))]);
            }
        }
        let generic =
            Translation::new(self.kernel, self.frame).generalised_rule(position, &generalised)?;
        let vars = constructor.arguments.iter().map(|argument| &argument.var);
        Some(
            self.kernel
                .substitute(&generic, vars.zip(operands.iter().map(|operand| operand.value.term())))
                .apply(proofs),
        )
    }

    /// `{x′} xˢ … → action (c Δ) ≡ cc Δ′`, with one such pair for each of `arguments`.
    fn generalised_rule(&mut self, position: usize, arguments: &[&Argument]) -> Option<Term> {
        let Some((_, later)) = arguments.split_first() else { return self.solved_rule(position) };
        let mut binders = Vec::new();
        for Argument { var, recursion } in arguments {
            let Some(Recursion { shape, .. }) = recursion else { continue };
            binders.extend(self.assume_agreement(var, shape, !binders.is_empty()));
        }
        let [action, call] = self.rule_sides(position);
        let motive =
            Term::lambda(&binders[..2], Term::pi(&binders[2..], self.equation(action, call)));
        self.hypotheses.clear();
        Some(self.kernel.call(Global::J, [motive, or_refl(self.generalised_rule(position, later))]))
    }

    /// `action (c Δ) ≡ cc Δ′`, from the rule of `c`.
    fn solved_rule(&mut self, position: usize) -> Option<Term> {
        let constructor = &self.frame.signature.constructors[position];
        let arguments =
            constructor.arguments.iter().map(|argument| Arg::implicit(argument.var.term()));
        let rule = Term::from(self.frame.rules[position]?.global)
            .apply_vars(&self.frame.context())
            .apply(arguments);
        let ShapeKind::Path { base, left, right } = &constructor.result.kind else {
            return (!self.frame.points_compute()).then_some(rule);
        };
        let [both, left_only, right_only] = self.lemmas().moved.rule;
        let (lemma, moves) = match (self.agreement(left), self.agreement(right)) {
            (None, None) => return Some(rule),
            (Some(left), Some(right)) => (both, vec![left, right]),
            (Some(left), None) => (left_only, vec![left]),
            (None, Some(right)) => (right_only, vec![right]),
        };
        let before = [self.action_function(base), self.generic(constructor)];
        Some(
            self.kernel.call(
                lemma,
                before.into_iter().chain(moves).chain([self.method_call(position), rule]),
            ),
        )
    }

    /// ```text
    /// βα  : ap f α ∙ rˢ ≡ lˢ ∙ cα Δ′
    /// iβα : apd f α ∙ rˢ ≡ ap (transport P α) lˢ ∙ cα Δ′
    /// ```
    pub fn rule_statement(&mut self, position: usize) -> Term {
        let (kernel, constructor) = (self.kernel, &self.frame.signature.constructors[position]);
        let (element, mut after) = (self.generic(constructor), self.method_call(position));
        let ShapeKind::Path { base, left, right } = &constructor.result.kind else {
            let action = self.action(&constructor.result, element);
            return self.equation(action, after);
        };
        let mut before =
            kernel.call(self.lemmas().act, [self.action_function(base), element.clone()]);
        if let Some(right) = self.agreement(right) {
            before = kernel.call(Global::TRANS, [before, right]);
        }
        if let Some(mut left) = self.agreement(left) {
            if self.frame.is_dependent() {
                left = kernel.call(
                    Global::AP,
                    [kernel.call(Global::TRANSPORT, [self.motive(base), element]), left],
                );
            }
            after = kernel.call(Global::TRANS, [left, after]);
        }
        self.equation(before, after)
    }
}
