//! Turns a folder of specs into an Agda library, and into Rust for `include!`.

fn main() -> Result<(), hit::Error> {
    hit::Build::new().dir("specs").agda_lib("shapes").rust(true).generate()?;
    Ok(())
}
