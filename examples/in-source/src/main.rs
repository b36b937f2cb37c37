//! A spec beside the Rust that it describes. It is written once: the build script reads it here.

hit::hit! {
    /// A door is the same door whether it is shut or locked.
    pub data Door {
        shut: Door,
        locked(key: Nat): Door,
        lock(key: Nat): shut == locked key,
    }
}

/// A new constructor in the spec makes this `match` incomplete.
fn describe(constructor: DoorConstructor) -> &'static str {
    match constructor {
        DoorConstructor::Shut | DoorConstructor::Locked => "a state",
        DoorConstructor::Lock => "a move that can be undone",
    }
}

fn main() {
    for &constructor in DoorConstructor::ALL {
        println!("{} is {}", constructor.constructor().name, describe(constructor));
    }
    println!("The Agda is in {}", concat!(env!("OUT_DIR"), "/Door.agda"));
}

#[test]
fn the_build_script_wrote_the_same_type() {
    let written = include_str!(concat!(env!("OUT_DIR"), "/Door.agda"));
    assert!(written.contains(&DoorConstructor::Lock.constructor().to_string()));
}
