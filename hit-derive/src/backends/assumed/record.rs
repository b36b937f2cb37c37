//! The record of a block: its fields first, and then what is proved from them.
//!
//! Agda lets no record, `data` or function by clauses stand above a field. So a block that needs one there
//! is built in layers: each is a record that includes the one before it.

use std::cell::RefCell;
use std::collections::HashSet;

use hit_kernel::{Global, Role, Term};
use hit_logic::signature::Signature;

use crate::derive::frame::Frame;
use crate::derive::translate::Translation;
use crate::derive::{Declaration, Deriver, Origin, Scheme, ruled};

type Declarations<'s> = Vec<(Global, Declaration<'s>)>;

/// What the layers before the last one are called.
const LAYERS: [&str; 2] = ["ConstructorsOf", "EliminatorsOf"];

/// The types that methods need; the eliminators; the helpers that rules are stated with; those rules; and
/// the definitions. A heading stays with what it stands above.
fn by_place<'s>(
    declarations: Declarations<'s>,
    helpers: &HashSet<Global>,
    rules: &HashSet<Global>,
) -> [Declarations<'s>; 5] {
    let (mut places, mut heading) = (<[Declarations; 5]>::default(), None);
    for declaration in declarations {
        let place = match &declaration.1 {
            Declaration::Heading(_) => {
                heading = Some(declaration);
                continue;
            }
            Declaration::Record { .. } | Declaration::Data { .. } => 0,
            Declaration::Postulate(rule) if rules.contains(rule) && !helpers.is_empty() => 3,
            Declaration::Postulate(_) => 1,
            Declaration::Function { global, .. } if helpers.contains(global) => 2,
            _ => 4,
        };
        places[place]
            .extend(heading.take_if(|_heading| place > 0).into_iter().chain([declaration]));
    }
    places
}

impl<'s> Deriver<'_, 's> {
    pub(super) fn assume_block(&mut self, signature: &Signature<'s>) {
        let start = self.derived.declarations.len();
        let (helpers, rules) = <(RefCell<HashSet<Global>>, RefCell<HashSet<Global>>)>::default();
        self.derive_items(signature, &|deriver, frame| {
            deriver.assume_eliminators(frame);
            helpers.borrow_mut().extend(&frame.container_maps);
            rules.borrow_mut().extend(frame.rules.iter().flatten().map(|rule| rule.global));
        });
        let derived = self.derived.declarations.split_off(start);
        let [types, eliminators, helpers, rules, definitions] =
            by_place(derived, &helpers.take(), &rules.take());
        let constructors = signature
            .globals()
            .into_iter()
            .map(|global| (signature.first(), Declaration::Postulate(global)));
        self.emit_docs(signature);
        let (mut layer, mut included) = (Vec::from_iter(constructors), None);
        for (name, (ending, fields)) in
            LAYERS.into_iter().zip([(types, eliminators), (helpers, rules)])
        {
            if !ending.is_empty() {
                let record = self.generate(
                    Origin::new(name, Scheme::Helper, signature.first()),
                    false,
                    Term::Hole,
                    Role::Data,
                );
                self.emit_layer(
                    Some(record),
                    included.replace(record),
                    std::mem::take(&mut layer),
                    ending,
                );
            }
            layer.extend(fields);
        }
        self.emit_layer(None, included, layer, definitions);
    }

    fn emit_layer(
        &mut self,
        name: Option<Global>,
        included: Option<Global>,
        fields: Declarations<'s>,
        rest: Declarations<'s>,
    ) {
        self.enter(name, included);
        self.derived.declarations.extend(fields.into_iter().chain(rest));
        self.emit(Declaration::Leave);
    }

    /// Each rule comes after those that it is stated with, since its constructor does.
    fn assume_eliminators(&mut self, frame: &mut Frame) {
        frame.targets.iter().for_each(|target| self.emit(Declaration::Postulate(target.global)));
        self.define_on_containers(frame);
        if !frame.plan.has_rules {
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
