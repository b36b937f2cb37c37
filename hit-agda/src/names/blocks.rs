//! The names that are local to a postulated block: its witness's module, and its restated imports.

use std::collections::{BTreeSet, HashMap, HashSet};

use hit_kernel::Global;

use super::globals::Spellings;
use super::grammar;
use crate::implicits::declarations::Erased;
use crate::syntax::{Header, Provider};
use hit_model::write::Subscript;

impl Spellings {
    pub fn name_blocks(&mut self, declarations: &[(Global, Erased)], header: &Header) {
        let mut modules: HashSet<String> =
            header.settings.foundation().module().map(String::from).into_iter().collect();
        modules.insert(header.name.clone());
        for provider in self.borrowed.keys() {
            if let Provider::Module(module) | Provider::Spec(module) = provider {
                modules.insert(module.clone());
            }
        }
        let (mut blocks, mut restated) = (Vec::new(), BTreeSet::new());
        for (source, declaration) in declarations {
            match declaration {
                Erased::Extern { module, .. } => drop(modules.insert((*module).into())),
                Erased::PostulatedBlock { imports, .. } => {
                    blocks.push(*source);
                    restated.extend(imports.iter().map(|import| import.global));
                }
                _ => {}
            }
        }
        self.name_aliases(&restated);
        for (number, block) in (1..).zip(blocks) {
            let mut name = match number {
                1 => "Witness′".to_owned(),
                _ => format!("Witness{}′", Subscript(number)),
            };
            while self.is_taken(&name) || modules.contains(&name) {
                name.push('′');
            }
            self.modules.insert(name.clone());
            self.witness_modules.insert(block, name);
        }
    }

    /// A `let` can bind neither a qualified name nor two constructors of one name.
    fn name_aliases(&mut self, restated: &BTreeSet<Global>) {
        let mut namesakes: HashMap<String, usize> = HashMap::new();
        for global in restated {
            *namesakes.entry(self.name(*global).into()).or_default() += 1;
        }
        for &global in restated {
            let name = self.name(global);
            if name.contains('.') || namesakes[name] > 1 {
                let words: String = grammar::parts(grammar::unqualified(name)).collect();
                let alias = self.unused(grammar::primed(&words));
                self.reserve(&alias);
                self.aliases.insert(global, alias);
            }
        }
    }
}
