hit::include_hit!("foreign_symbol.hit");

fn main() {}
