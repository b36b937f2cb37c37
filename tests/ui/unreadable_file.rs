hit::include_hit!("unreadable_file.hit");

fn main() {}
