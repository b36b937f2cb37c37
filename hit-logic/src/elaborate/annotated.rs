//! A kernel, with what the spec wrote on each name. Typing depends on none of that.

use std::collections::HashMap;
use std::ops::{Deref, DerefMut};

use hit_parser::syntax::Attributes;

use hit_kernel::{Global, Kernel};

pub struct Annotated {
    kernel: Kernel,
    attributes: HashMap<Global, Attributes>,
    /// What a generated name has.
    none: Attributes,
    /// Whether the module cannot import Agda's own modules, because it has a host.
    pub lacks_builtins: bool,
}

impl Annotated {
    pub fn new(kernel: Kernel) -> Self {
        Self {
            kernel,
            attributes: HashMap::new(),
            none: Attributes::default(),
            lacks_builtins: false,
        }
    }

    pub fn attributes(&self, global: Global) -> &Attributes {
        self.attributes.get(&global).unwrap_or(&self.none)
    }

    pub fn annotate(&mut self, global: Global, attributes: Attributes) {
        self.attributes.insert(global, attributes);
    }
}

impl Deref for Annotated {
    type Target = Kernel;

    fn deref(&self) -> &Kernel {
        &self.kernel
    }
}

impl DerefMut for Annotated {
    fn deref_mut(&mut self) -> &mut Kernel {
        &mut self.kernel
    }
}
