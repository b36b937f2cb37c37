hit::include_hit!("unclosed.hit");

fn main() {}
