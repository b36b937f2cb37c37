//! Generates the Agda of every spec, once for each back end.

use std::path::PathBuf;

use hit::Backend;

fn main() -> Result<(), hit::Error> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets `OUT_DIR`"));
    for (backend, folder) in [(Backend::Rewrite, "rewrite"), (Backend::Cubical, "cubical")] {
        hit::Build::new()
            .dir("specs")
            .backend(backend)
            .sets(true)
            .out_dir(out.join(folder))
            .generate()?;
    }
    Ok(())
}
