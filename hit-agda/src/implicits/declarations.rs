//! Declarations, with their terms erased.

use std::collections::HashSet;
use std::rc::Rc;

use hit_base::Collect;
use hit_derive::derive::{Clause, Declaration, Right, Stage, Witness, WitnessType};
use hit_kernel::{Arg, Global, Role, Term, Var};
use hit_logic::elaborate::Foreign;

use super::prediction::Eraser;
use super::restatement::{Claim, Restated};
use super::term::{Context, Plain};

pub(crate) type Telescope = Vec<(Arg<Var>, Rc<Plain>)>;

pub(crate) enum Erased<'d> {
    /// Each name with what the spec claims of it: types, and terms of those types.
    Extern {
        module: &'d str,
        docs: &'d [String],
        names: Vec<(Global, Vec<Claim>)>,
    },
    Data {
        global: Global,
        stage: Stage,
        parameters: Telescope,
        family: Plain,
        constructors: Vec<(Global, Plain)>,
    },
    Record {
        global: Global,
        parameters: Telescope,
        sort: Plain,
        fields: Vec<(Var, Global, Rc<Plain>)>,
    },
    PostulatedBlock {
        imports: Vec<Restated>,
        witness: ErasedWitness,
        declarations: Vec<(Global, Erased<'d>)>,
    },
    Enter {
        global: Global,
        scope: usize,
        included: Option<Global>,
    },
    Leave,
    Export(Global),
    Postulate(Global, Plain),
    Rewrite(&'d [Global]),
    Function {
        global: Global,
        /// Unless it has been stated.
        ty: Option<Plain>,
        clauses: Vec<ErasedClause>,
        private: bool,
    },
    Heading(&'d str),
    Comment(&'d [String]),
}

pub(crate) struct ErasedWitness {
    pub parameters: Telescope,
    pub types: Vec<ErasedWitnessType>,
}

pub(crate) struct ErasedWitnessType {
    pub global: Global,
    pub postulated: Global,
    pub family: Plain,
    pub constructors: Vec<(Global, Plain)>,
}

pub(crate) struct ErasedClause {
    /// The variables that the patterns bind.
    pub vars: Vec<Var>,
    pub left: Plain,
    pub right: Option<Plain>,
    pub catches_all: bool,
}

impl Eraser<'_> {
    /// Each has a budget of its own, and its source is blamed if that runs out.
    pub fn declarations<'d>(
        &mut self,
        declarations: &'d [(Global, Declaration)],
    ) -> Vec<(Global, Erased<'d>)> {
        let erase = |(source, declaration): &'d (Global, Declaration)| {
            self.kernel.within_limits().ok()?;
            self.kernel.work_on(&self.kernel[*source].name, self.kernel[*source].span);
            Some((*source, self.declaration(declaration)))
        };
        declarations.iter().map_while(erase).collect_vec()
    }

    fn witness(&mut self, Witness { parameters, types }: &Witness) -> ErasedWitness {
        let parameters = self.telescope(parameters);
        let erase = |native: &WitnessType| ErasedWitnessType {
            global: native.global,
            postulated: native.postulated,
            family: self.ty(&native.family),
            constructors: native.constructors.iter().map(|(c, ty)| (*c, self.ty(ty))).collect_vec(),
        };
        ErasedWitness { parameters, types: types.iter().map(erase).collect_vec() }
    }

    fn declaration<'d>(&mut self, declaration: &'d Declaration) -> Erased<'d> {
        match declaration {
            Declaration::Extern { module, docs, names } => {
                let stated = |&Foreign { global, unfolds }: &Foreign| {
                    let claims =
                        [Some(self.typing(global)), unfolds.then(|| self.unfolding(global))];
                    (global, claims.into_iter().flatten().collect_vec())
                };
                Erased::Extern {
                    module: &module.value,
                    docs,
                    names: names.iter().map(stated).collect_vec(),
                }
            }
            Declaration::Data { global, stage, parameters, family, constructors } => Erased::Data {
                stage: *stage,
                global: *global,
                parameters: self.telescope(parameters),
                family: self.ty(family),
                constructors: constructors
                    .iter()
                    .map(|(global, ty)| (*global, self.ty(ty)))
                    .collect_vec(),
            },
            Declaration::Record { global, parameters, sort, fields } => Erased::Record {
                global: *global,
                parameters: self.telescope(parameters),
                sort: self.ty(sort),
                fields: fields
                    .iter()
                    .map(|(var, projection)| (var.clone(), *projection, self.domain(var)))
                    .collect_vec(),
            },
            Declaration::PostulatedBlock { witness, declarations } => {
                let written_before = std::mem::take(&mut self.used);
                let witness = self.witness(witness);
                let declarations = self.declarations(declarations);
                let imports = self.restate_used_imports();
                let written_here = std::mem::replace(&mut self.used, written_before);
                self.used.extend(written_here);
                Erased::PostulatedBlock { imports, witness, declarations }
            }
            Declaration::Postulate(global) => {
                Erased::Postulate(*global, self.declared_type(*global))
            }
            &Declaration::Enter { global, scope, included } => {
                self.used.insert(Global::SET_OMEGA);
                Erased::Enter { global, scope, included }
            }
            Declaration::Leave => Erased::Leave,
            Declaration::Export(module) => Erased::Export(*module),
            Declaration::Rewrite(rules) => Erased::Rewrite(rules),
            Declaration::Function { global, stage, clauses, private } => Erased::Function {
                global: *global,
                ty: (*stage != Stage::Definition).then(|| self.declared_type(*global)),
                clauses: clauses.iter().map(|clause| self.clause(*global, clause)).collect_vec(),
                private: *private,
            },
            Declaration::Heading(title) => Erased::Heading(title),
            Declaration::Comment(lines) => Erased::Comment(lines),
        }
    }

    pub(super) fn declared_type(&mut self, global: Global) -> Plain {
        self.ty(&self.kernel[global].ty.clone())
    }

    fn telescope(&mut self, vars: &[Arg<Var>]) -> Telescope {
        vars.iter().map(|var| (var.clone(), self.domain(&var.value))).collect_vec()
    }

    fn clause(&mut self, global: Global, clause: &Clause) -> ErasedClause {
        let right = match &clause.right {
            Right::Body(body, ty) | Right::Otherwise(body, ty) => Some(self.term(body, ty)),
            Right::Absurd(_) => None,
        };
        let (mut referenced, mut vars) = (HashSet::new(), Vec::new());
        right.iter().for_each(|right| right.references(&mut referenced));
        let mut patterns = self.patterns(&clause.patterns, &referenced, &mut vars);
        if let Right::Absurd(position) = clause.right {
            patterns[position].value = Plain::Absurd;
        }
        ErasedClause {
            vars,
            left: Plain::Apply(Box::new(Plain::Global(global, Context::Expected)), patterns),
            right,
            catches_all: matches!(clause.right, Right::Otherwise(..)),
        }
    }

    /// An implicit pattern is written only if the body needs its variable.
    fn patterns(
        &mut self,
        patterns: &[Arg],
        referenced: &HashSet<&Var>,
        vars: &mut Vec<Var>,
    ) -> Vec<Arg<Plain>> {
        let mut pattern = |Arg { implicit, value }: &Arg| match value.spine() {
            (Term::Var(var), _) if !implicit || referenced.contains(var) => {
                vars.push(var.clone());
                let pattern = Plain::Var(var.clone());
                if *implicit && var.modality.is_instance {
                    Plain::Instance(Box::new(pattern))
                } else {
                    pattern
                }
            }
            _ if *implicit => Plain::omitted(),
            (&Term::Global(global), args) => {
                let parameters =
                    if let Role::Constructor { parameters, .. } = self.kernel[global].role {
                        parameters
                    } else {
                        0
                    };
                self.used.insert(global);
                let args = self.patterns(&args[parameters..], referenced, vars);
                Plain::Apply(Box::new(Plain::Global(global, Context::Pattern)), args)
            }
            _ => Plain::Inferred,
        };
        patterns.iter().map(|arg| Arg { implicit: arg.implicit, value: pattern(arg) }).collect_vec()
    }
}
