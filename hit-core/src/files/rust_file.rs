//! The macro's expansion, formatted as a file.

use hit_base::limits::on_large_stack;
use quote::quote;

use hit_rust::{Generated, Item};

/// Stands in for the constants of the model. Nothing of the user's comes after it.
const PLACEHOLDER: &str = "        struct __Constants;\n    }\n";

/// The constants keep the layout that they were written with, since their syntax tree would take
/// forty times their size in memory.
pub(super) fn rust_file(items: &[Item], mut generated: Generated) -> Result<String, syn::Error> {
    let constants = std::mem::replace(&mut generated.constants, "struct __Constants;".into());
    let formatted = on_large_stack(|| {
        let tokens = hit_rust::expand(
            &hit_rust::Site { facade: &quote!(::hit), place: None },
            items,
            Ok(generated),
        );
        syn::parse2(tokens).map(|file| prettyplease::unparse(&file))
    })?;
    let Some((before, after)) = formatted.rsplit_once(PLACEHOLDER) else {
        return Err(syn::Error::new(proc_macro2::Span::call_site(), "the constants have no place"));
    };
    let mut file = before.to_owned();
    constants.lines().for_each(|line| file.extend(["        ", line, "\n"]));
    Ok(file + "    }\n" + after)
}
