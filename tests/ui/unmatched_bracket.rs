hit::include_hit!("unmatched_bracket.hit");

fn main() {}
