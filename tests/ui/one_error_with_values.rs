hit::hit! {
    #[derive(Values)]
    data Bag(A: Set, R: A -> A -> Set) {
        empty: Self,
        add(x: A, fresh: R x x, rest: Self): Self,
        swap(x y: A, rest: Self): emtpy == rest,
    }
}

struct Count;

impl BagFold<u8> for Count {
    type Output = usize;

    fn empty(&self) -> usize {
        0
    }

    fn add(&self, _: &u8, rest: usize) -> usize {
        rest + 1
    }
}

impl BagParameters<u8> for Count {
    fn r(&self, x: &u8, y: &u8) -> bool {
        x == y
    }
}

fn main() {
    let bag: BagValue<u8> = BagValue::add(1, BagValue::empty());
    assert!(matches!(bag, BagValue::Add { x: 1, .. }));
    assert_eq!(bag.fold(&Count), 1);
    BagPath::<u8>::check(&Count).unwrap();
}
