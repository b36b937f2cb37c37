hit::hit! {
    pub data Circle { base: Circel, loop: base == base, both: loop @ loop == loop }
    pub data Cover { over: Circle -> Cover, bad: (Cover -> Nat) -> Cover, same: bad (|_| 0) == over base }
}

const SECOND: &str = Circle::MODEL.constructors[1].name;
const _: () = assert!(Cover::MODEL.recursor.methods.len() == 3);

fn main() {
    println!("{} {SECOND} {}", Circle::AGDA, Cover::MODULE.name);
    match CircleConstructor::Loop {
        CircleConstructor::Base | CircleConstructor::Both => {}
        CircleConstructor::Loop => println!("{}", CoverConstructor::Bad.constructor()),
    }
}
