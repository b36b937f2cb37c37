//! Specs in files of their own, and the two ways to get their Rust items.

include!(concat!(env!("OUT_DIR"), "/Shapes/Circle.rs"));
hit::include_hit!("specs/Interval.hit");

fn main() {
    println!("The Agda library is {}", concat!(env!("OUT_DIR"), "/shapes.agda-lib"));
    for module in [Circle::MODULE, Interval::MODULE] {
        println!("It has the module {}", module.name);
    }
}

#[test]
fn the_written_rust_is_what_the_macro_emits() {
    mod from_macro {
        hit::include_hit!("specs/Circle.hit");
    }
    assert_eq!(Circle::MODULE, from_macro::Circle::MODULE);
}
