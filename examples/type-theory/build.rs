//! Generates the Agda of `specs`, and `Hit.Sets`, into `OUT_DIR`.

fn main() -> Result<(), hit::Error> {
    hit::Build::new().dir("specs").sets(true).generate()?;
    Ok(())
}
