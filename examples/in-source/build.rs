//! Finds the `hit!` blocks in the source, and writes their Agda to `OUT_DIR`.

fn main() -> Result<(), hit::Error> {
    hit::Build::new().file("src/main.rs").generate()?;
    Ok(())
}
