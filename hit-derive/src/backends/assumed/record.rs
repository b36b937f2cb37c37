//! The record of a block: its fields first, and then what is proved from them.

use hit_kernel::{Global, Role, Term};
use hit_logic::signature::Signature;

use crate::derive::frame::Frame;
use crate::derive::translate::Translation;
use crate::derive::{Declaration, Deriver, Origin, Scheme, ruled};

type Declarations<'s> = Vec<(Global, Declaration<'s>)>;

/// The records of methods, the fields, and the definitions. A heading stays with what it stands above.
fn by_place(declarations: Declarations) -> [Declarations; 3] {
    let (mut places, mut heading) = (<[Declarations; 3]>::default(), None);
    for declaration in declarations {
        match declaration.1 {
            Declaration::Heading(_) => heading = Some(declaration),
            Declaration::Record { .. } => places[0].push(declaration),
            Declaration::Postulate(_) => {
                places[1].extend(heading.take().into_iter().chain([declaration]))
            }
            _ => places[2].extend(heading.take().into_iter().chain([declaration])),
        }
    }
    places
}

impl<'s> Deriver<'_, 's> {
    /// Agda lets no record be declared above a field. So if the methods come as records, those and the
    /// constructors are in a record of their own, which the block's includes.
    pub(super) fn assume_block(&mut self, signature: &Signature<'s>) {
        let start = self.derived.declarations.len();
        self.derive_items(signature, &Self::assume_eliminators);
        let [records, fields, definitions] = by_place(self.derived.declarations.split_off(start));
        let inner = (!records.is_empty()).then(|| {
            let origin = Origin::new("ConstructorsOf", Scheme::Helper, signature.first());
            self.generate(origin, false, Term::Hole, Role::Data)
        });
        self.emit_docs(signature);
        self.enter(inner, None);
        signature
            .globals()
            .into_iter()
            .for_each(|global| self.emit(Declaration::Postulate(global)));
        if inner.is_some() {
            self.derived.declarations.extend(records);
            self.emit(Declaration::Leave);
            self.enter(None, inner);
        }
        self.derived.declarations.extend(fields.into_iter().chain(definitions));
        self.emit(Declaration::Leave);
    }

    /// Each rule comes after those that it is stated with, since its constructor does.
    fn assume_eliminators(&mut self, frame: &mut Frame) {
        frame.targets.iter().for_each(|target| self.emit(Declaration::Postulate(target.global)));
        if !frame.plan.is_promised {
            return;
        }
        for position in ruled(frame.signature, frame.plan.principle) {
            let _budget = self.kernel.fresh_budget();
            let statement = Translation::new(self.kernel, frame).rule_statement(position);
            let rule = self.rule(frame, position, &statement, false);
            self.emit(Declaration::Postulate(rule));
        }
    }
}
