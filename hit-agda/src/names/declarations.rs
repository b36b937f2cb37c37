//! From erased declarations to the tree of the module.

use std::rc::Rc;

use bumpalo::Bump;
use hit_base::Collect;
use hit_derive::derive::{Derived, Stage};
use hit_kernel::{Arg, Global, Head, Var};
use hit_logic::elaborate::Annotated;
use hit_model::{Binder, Term};

use super::globals::{DEFAULT_FIXITY, Notation, Spellings, declared_fixity, declared_name};
use super::imported::Providers;
use super::terms::{Namer, binder};
use crate::implicits::declarations::{Erased, ErasedClause, ErasedWitness, Telescope};
use crate::implicits::restatement;
use crate::implicits::term::Plain;
use crate::syntax::{
    Claim, Clause, Data, Declaration, Declarations, ExternName, Header, Module, PostulatedBlock,
    Provider, Restated, Signature,
};

pub(crate) fn module<'a>(
    header: Header,
    erased: &[(Global, Erased)],
    derived: &Derived,
    providers: &Providers,
    spellings: &Spellings,
    kernel: &Annotated,
    arena: &'a Bump,
) -> Module<'a> {
    let mut namer = Namer::new(kernel, spellings, &derived.scopes, arena);
    namer.is_hosted = header.settings.host.is_some();
    if header.settings.foundation().module().is_some() {
        namer.wrapper_module = Some(arena.alloc_str(&spellings.unused("Pinned".into())));
    }
    for global in providers.keys().copied().chain(derived.externs()) {
        let listed =
            kernel.attributes(global).import.iter().flat_map(|import| &import.constructors);
        namer
            .imported_constructors
            .entry(global)
            .or_default()
            .extend(listed.map(|name| &*arena.alloc_str(name)));
        let Some(owner) = kernel.owner(global) else { continue };
        namer
            .imported_constructors
            .entry(owner)
            .or_default()
            .push(arena.alloc_str(&declared_name(kernel, global)));
    }
    let declarations = namer.declarations(erased);
    let openings = spellings.openings(&header.settings);
    let externs = declarations.iter().filter_map(|(_, declaration)| declaration.opening());
    let mut modules_in_scope = spellings.modules.clone();
    for opening in openings.iter().chain(externs) {
        if let Provider::Module(module) = &opening.provider {
            modules_in_scope.insert(module.clone());
        }
    }
    let wrappers = namer.wrapper_module.zip((!namer.wrapped.is_empty()).then_some(namer.wrapped));
    Module { header, wrappers, openings, modules_in_scope, declarations }
}

impl<'a> Namer<'_, 'a> {
    fn declarations(&mut self, erased: &[(Global, Erased)]) -> Declarations<'a> {
        let name = |(position, (source, declaration)): (usize, &(Global, Erased))| {
            let named = self.declaration(position, *source, declaration);
            self.variables.clear();
            (*source, named)
        };
        erased.iter().enumerate().map(name).collect_vec()
    }

    fn declaration(
        &mut self,
        position: usize,
        source: Global,
        declaration: &Erased,
    ) -> Declaration<'a> {
        match declaration {
            Erased::Heading(title) => Declaration::Heading(self.arena.alloc_str(title)),
            Erased::Comment(lines) => Declaration::Comment(self.lines(lines)),
            Erased::Extern { module, docs, names } => {
                let imports = self.spellings.externs.get(&position).cloned().unwrap_or_default();
                let name = |(global, claims): &(Global, Vec<restatement::Claim>)| ExternName {
                    global: *global,
                    docs: self.lines(&self.kernel.attributes(*global).docs),
                    claims: claims.iter().map(|claim| self.claim(claim)).collect_vec(),
                };
                Declaration::Extern {
                    names: names.iter().map(name).collect_vec(),
                    is_carried: names
                        .iter()
                        .any(|(global, _)| self.kernel.attributes(*global).import.is_some()),
                    docs: self.lines(docs),
                    opening: self.spellings.opening(Provider::Module((*module).into()), imports),
                }
            }
            Erased::Data { global, stage, parameters, family, constructors } => {
                let (signature, parameters) = self.type_former(*global, parameters, family);
                let constructors = constructors
                    .iter()
                    .map(|(global, ty)| self.signature(*global, ty, &parameters))
                    .collect_vec();
                Declaration::Data(Data { stage: *stage, signature, parameters, constructors })
            }
            Erased::Record { global, parameters, sort, fields } => {
                let (signature, parameters) = self.type_former(*global, parameters, sort);
                let fields =
                    fields.iter().map(|field| self.field(signature.name, field)).collect_vec();
                Declaration::Record { signature, parameters, fields }
            }
            Erased::PostulatedBlock { imports, witness, declarations } => {
                Declaration::PostulatedBlock(self.postulated_block(
                    source,
                    imports,
                    witness,
                    declarations,
                ))
            }
            Erased::Postulate(global, ty) => {
                Declaration::Postulate(self.signature(*global, ty, &[]))
            }
            &Erased::Enter { global, scope, included } => Declaration::Enter(
                self.spellings.entrance(self.kernel, self.scopes, global, scope, included),
            ),
            Erased::Leave => Declaration::Leave,
            Erased::Export(module) => Declaration::Export(self.name(*module)),
            Erased::Rewrite(rules) => {
                Declaration::Rewrite(rules.iter().map(|rule| self.name(*rule)).collect_vec())
            }
            Erased::Function { global, ty, clauses, private } => Declaration::Function {
                global: *global,
                signature: ty.as_ref().map(|ty| self.signature(*global, ty, &[])),
                clauses: clauses.iter().map(|clause| self.clause(clause)).collect_vec(),
                private: *private,
            },
        }
    }

    fn name(&self, global: Global) -> &'a str {
        self.arena.alloc_str(self.spellings.name(global))
    }

    fn lines(&self, lines: &[String]) -> &'a [&'a str] {
        self.arena.alloc_slice_fill_iter(lines.iter().map(|line| &*self.arena.alloc_str(line)))
    }

    /// A signature without the docs and the fixity of its name.
    fn bare(&self, global: Global, ty: &'a Term<'a>) -> Signature<'a> {
        Signature {
            global,
            name: self.name(global),
            docs: &[],
            fixity: None,
            mark: "",
            ty,
            exported: ty,
        }
    }

    fn documented(&self, signature: Signature<'a>) -> Signature<'a> {
        let docs = self.lines(&self.kernel.attributes(signature.global).docs);
        let (fixity, mark) = (
            declared_fixity(self.kernel, signature.global),
            self.kernel.attributes(signature.global).mark,
        );
        Signature { docs, fixity, mark, ..signature }
    }

    fn with_export(&mut self, global: Global, ty: &Plain) -> Signature<'a> {
        let written = self.boxed(ty);
        let is_renamed =
            self.spellings.aliases.keys().any(|import| self.locals.contains_key(import));
        Signature {
            exported: if is_renamed { self.exported(ty) } else { written },
            ..self.bare(global, written)
        }
    }

    /// `parameters` are those of the `data` that it stands in.
    fn signature(
        &mut self,
        global: Global,
        ty: &Plain,
        parameters: &[Binder<'a>],
    ) -> Signature<'a> {
        let signature = self.with_export(global, ty);
        self.set_labels(
            Head::Global(global),
            parameters.iter().chain(signature.exported.binders()),
        );
        self.documented(signature)
    }

    fn parameters(&mut self, parameters: &Telescope) -> Vec<Binder<'a>> {
        let bind = |(var, ty): &(Arg<Var>, Rc<Plain>)| {
            let ty = self.boxed(ty);
            binder(Some(self.variables.bind_fixed(&var.value)), &var.value, var.implicit, ty)
        };
        parameters.iter().map(bind).collect_vec()
    }

    /// The head of a `data` or a `record`. It leaves the parameters in scope.
    fn type_former(
        &mut self,
        global: Global,
        parameters: &Telescope,
        ty: &Plain,
    ) -> (Signature<'a>, Vec<Binder<'a>>) {
        let (parameters, ty) = (self.parameters(parameters), self.boxed(ty));
        let binders = &*self.arena.alloc_slice_copy(&[&parameters, ty.binders()].concat());
        let exported = if binders.is_empty() {
            ty
        } else {
            self.arena.alloc(Term::Function(binders, ty.result()))
        };
        self.set_labels(Head::Global(global), binders);
        (self.documented(Signature { exported, ..self.bare(global, ty) }), parameters)
    }

    fn field(
        &mut self,
        record: &str,
        (var, projection, ty): &(Var, Global, Rc<Plain>),
    ) -> Signature<'a> {
        let signature = self.with_export(*projection, ty);
        let (name, ty) = (self.variables.bind_fixed(var), signature.exported);
        self.label_method(var, ty);
        let itself = Binder::__new(None, false, ty);
        self.set_labels(Head::Global(*projection), [&itself].into_iter().chain(ty.binders()));
        self.fields.insert(*projection, (name, self.arena.alloc_str(&format!("{record}.{name}"))));
        Signature { name, ..signature }
    }

    fn claim(&mut self, claim: &restatement::Claim) -> Claim<'a> {
        Claim { statement: self.boxed(&claim.statement), proof: self.boxed(&claim.proof) }
    }

    /// Agda objects to a pattern variable that is named like a constructor, imported or not.
    fn clause(
        &mut self,
        ErasedClause { vars, left, right, catches_all }: &ErasedClause,
    ) -> Clause<'a> {
        let mut surroundings =
            self.variables.surroundings(right.as_ref().unwrap_or(&Plain::Inferred));
        let constructors = Global::builtins().filter(|&global| self.kernel.owner(global).is_some());
        surroundings.avoid(
            constructors.filter_map(|global| Some(global.builtin()?.agda_name)).chain(["i1"]),
        );
        for var in vars {
            let _budget = self.kernel.fresh_budget();
            let ty = self.kernel.whnf(&self.kernel.value(&var.ty));
            if let Some((data, _)) = ty.as_global() {
                surroundings
                    .avoid(self.imported_constructors.get(&data).into_iter().flatten().copied());
            }
            // We cannot see the constructors of such a type.
            surroundings.mark =
                if self.kernel.is_foreign(&ty) || self.spellings.is_carried && ty.is_gap() {
                    "ᵛ"
                } else {
                    ""
                };
            self.variables.bind_if_needed(var, &mut surroundings);
        }
        let clause = Clause {
            left: self.boxed(left),
            right: right.as_ref().map(|right| self.boxed(right)),
            catches_all: *catches_all,
        };
        self.variables.clear();
        clause
    }

    fn postulated_block(
        &mut self,
        first: Global,
        imports: &[restatement::Restated],
        witness: &ErasedWitness,
        declarations: &[(Global, Erased)],
    ) -> PostulatedBlock<'a> {
        let mut restated = imports.iter().map(|import| self.restate(import)).collect_vec();
        for (restated, import) in restated.iter_mut().zip(imports) {
            restated.unfolding = import.unfolding.as_ref().map(|claim| self.claim(claim));
        }
        let block = PostulatedBlock {
            imports: restated,
            witness_module: self.arena.alloc_str(&self.spellings.witness_modules[&first]),
            witness: self.witness(witness),
            declarations: self.declarations(declarations),
        };
        self.locals.clear();
        block
    }

    fn restate(&mut self, restated: &restatement::Restated) -> Restated<'a> {
        let (global, spellings) = (restated.global, self.spellings);
        let (ty, import) = (self.boxed(&restated.ty), self.boxed(&restated.import));
        let (name, notation) = match (spellings.aliases.get(&global), spellings.get(global)) {
            (None, Some(spelling)) => (spelling.name.as_str(), spelling.notation),
            (alias, _) => (alias.map_or("_", String::as_str), Notation::Prefix),
        };
        self.locals.insert(global, (name, notation));
        let fixity = match notation {
            Notation::Mixfix(Some(fixity)) if fixity != DEFAULT_FIXITY => Some(fixity),
            _ => None,
        };
        let signature =
            Signature { name: self.arena.alloc_str(name), fixity, ..self.bare(global, ty) };
        Restated { signature, import, unfolding: None }
    }

    /// It comes before the postulates, so that it can have their names and their text.
    fn witness(&mut self, ErasedWitness { parameters, types }: &ErasedWitness) -> Vec<Data<'a>> {
        let spellings = self.spellings;
        self.locals.extend(
            types.iter().map(|native| {
                (native.global, (spellings.name(native.postulated), Notation::Prefix))
            }),
        );
        let parameters = self.parameters(parameters);
        let mut signature = |global, ty: &Plain| {
            let ty = self.boxed(ty);
            self.bare(global, ty)
        };
        let (mut signatures, mut definitions) = (Vec::new(), Vec::new());
        for native in types {
            let head = signature(native.postulated, &native.family);
            let data = |stage, constructors| Data {
                stage,
                signature: head,
                parameters: parameters.clone(),
                constructors,
            };
            let constructors =
                native.constructors.iter().map(|(global, ty)| signature(*global, ty)).collect_vec();
            if types.len() == 1 {
                definitions.push(data(Stage::Whole, constructors));
            } else {
                signatures.push(data(Stage::Signature, Vec::new()));
                definitions.push(data(Stage::Definition, constructors));
            }
        }
        self.variables.clear();
        signatures.into_iter().chain(definitions).collect_vec()
    }
}
