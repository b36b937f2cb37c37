//! Generates the Agda of `specs` into `OUT_DIR`.

fn main() -> Result<(), hit::Error> {
    hit::Build::new().dir("specs").generate()?;
    Ok(())
}
