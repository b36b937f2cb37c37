hit::include_hit!("use_cycle.hit");

fn main() {}
