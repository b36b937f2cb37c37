//! The model is constant data that describes the generated Agda.

use hit::model::{Backend, Boundary, Data, Module, Term};
use hit_core::files::Inputs;
use hit_testkit::BACKENDS;

hit::hit! {
    /// The circle.
    pub data Circle {
        base: Circle,
        /// Once around.
        loop: base == base,
    }
}

hit::hit! {
    #![module = "Shapes.Tubes"]
    #![backend = "cubical"]

    #[records]
    #[derive(IndProp, IndSet)]
    data Tube(A: Set): Nat -> Set {
        start: A -> Tube A 0,
        grow {n: Nat} (label: A, rest: Nat -> Tube A n): Tube A (suc n),
        turn(a: A): start a == start a,
        flat(a: A): Square (turn a) (turn a) refl refl,
        trunc {n: Nat}: isSet (Tube A n),
    }
}

#[test]
fn it_is_usable_in_constants() {
    const MODEL: &Data = Circle::MODEL;
    const DIMENSIONS: [usize; MODEL.constructors.len()] =
        [MODEL.constructors[0].dimension, CircleConstructor::Loop.constructor().dimension];
    static MODULE: &Module = Circle::MODULE;
    assert_eq!(DIMENSIONS, [0, 1]);
    assert_eq!(
        (MODULE.name, MODULE.backend, MODULE.agda),
        ("Circle", Backend::Rewrite, Circle::AGDA)
    );
}

#[test]
fn a_constructor_leads_to_its_methods_and_rules() {
    let path = CircleConstructor::Loop;
    assert_eq!((Circle::MODEL.docs, path.constructor().docs), ("The circle.", "Once around."));
    assert_eq!(
        path.constructor().boundary,
        Boundary::Path(&Term::Constant("base"), &Term::Constant("base"))
    );
    assert_eq!(path.recursor_method().to_string(), "cloop : cbase ≡ cbase");
    assert_eq!(path.induction_method().to_string(), "cloop : transport C loop cbase ≡ cbase");
    let rule = path.recursor_rule().unwrap();
    assert_eq!(rule.ty.result().to_string(), "ap (λ x → recCircle x C cbase cloop) loop ≡ cloop");
    assert!(!rule.definitional && CircleConstructor::Base.induction_rule().unwrap().definitional);
}

#[test]
fn it_describes_every_feature() {
    let tube = Tube::MODEL;
    assert_eq!((Tube::MODULE.name, Tube::MODULE.backend), ("Shapes.Tubes", Backend::Cubical));
    assert_eq!([tube.parameters[0].to_string(), tube.indices[0].to_string()], ["(A : Set)", "Nat"]);
    let arguments = TubeConstructor::Grow.constructor().arguments.iter();
    let arguments: Vec<_> = arguments
        .map(|argument| {
            (argument.binder.name.unwrap(), argument.binder.implicit, argument.recursive)
        })
        .collect();
    assert_eq!(arguments, [("n", true, false), ("label", false, false), ("rest", false, true)]);
    assert!(matches!(
        TubeConstructor::Flat.constructor().boundary,
        Boundary::Square([_, _, Term::Constant("refl"), _])
    ));
    assert_eq!(TubeConstructor::Trunc.constructor().boundary, Boundary::Truncation);
    assert_eq!(TubeConstructor::Trunc.recursor_method().to_string(), "ctrunc : isSet C");
    assert_eq!(TubeConstructor::Trunc.recursor_rule(), None);
    assert_eq!(tube.induction.motive.to_string(), "(C : {n : Nat} → Tube A n → Set ℓ)");
    let (prop, set) = (tube.induction_prop.unwrap(), tube.induction_set.unwrap());
    assert_eq!((prop.record, prop.methods.len(), set.methods.len()), (Some("IndPropTube"), 2, 3));
}

#[test]
fn the_constants_equal_what_the_compiler_built() {
    hit::include_hit!("tests/cases/more/Inference.hit");
    let mut inputs = Inputs::default();
    inputs.add("tests/cases/more/Inference.hit".as_ref()).unwrap();
    assert!(inputs.specs[0].inspect(None, |module| module == Evidence::MODULE).unwrap());
}

#[test]
fn every_part_displays_as_it_was_generated() {
    let mut inputs = Inputs::default();
    for group in ["paper", "records", "higher"] {
        inputs.add(format!("tests/cases/{group}").as_ref()).unwrap();
    }
    for (spec, backend) in
        inputs.specs.iter().flat_map(|spec| BACKENDS.map(|backend| (spec, backend)))
    {
        let check = |module: &hit_core::model::Module| {
            let text = module.agda.split_whitespace().collect::<Vec<_>>().join(" ");
            for data in module.data {
                let mut parts: Vec<String> =
                    data.constructors.iter().map(ToString::to_string).collect();
                for eliminator in [data.recursor, data.induction].iter().chain(&data.induction_prop)
                {
                    parts.push(eliminator.to_string());
                    parts.extend(eliminator.rules.iter().map(ToString::to_string));
                    // Methods of one type share their brackets.
                    parts.extend(
                        eliminator.methods.iter().map(|method| format!(" : {}", method.ty)),
                    );
                }
                parts
                    .iter()
                    .for_each(|part| assert!(text.contains(part), "{part}\n{}", module.agda));
            }
        };
        spec.inspect(Some(backend), check).unwrap();
    }
}

mod names {
    use hit::model::ConstantKind;

    hit::hit! {
        use "examples/spaces/specs/Circle.hit";
        extern "M" { #[agda = "Ring.size"] size: Nat, Twice(n: Nat): Nat = n + n }
        /// One more.
        def next_one(n: Nat): Nat = suc n;
        data Side { left: Self }
        #[agda = "Ω"]
        data Hand { left: Self, at_point(the_point: Circle, e: Twice size == next_one 0): Self }
    }

    #[test]
    fn definitions_and_spec_names() {
        let shown = Hand::MODULE.definitions.iter().map(|each| {
            let unfolding = each.unfolding.map(|(left, right)| format!("{left} = {right}"));
            (each.spec_name, each.to_string(), each.module, unfolding)
        });
        assert_eq!(
            shown.collect::<Vec<_>>(),
            [
                ("size", "Ring.size : Nat".into(), Some("M"), None),
                (
                    "Twice",
                    "Twice : (n : Nat) → Nat".into(),
                    Some("M"),
                    Some("Twice n = n + n".into())
                ),
                (
                    "next_one",
                    "next-one : (n : Nat) → Nat".into(),
                    None,
                    Some("next-one n = suc n".into())
                ),
            ]
        );
        let point = HandConstructor::AtPoint.constructor();
        assert_eq!((Hand::MODEL.name, Hand::MODEL.spec_name), ("Ω", "Hand"));
        assert_eq!((point.name, point.spec_name), ("at-point", "at_point"));
        assert_eq!(point.arguments[0].spec_name, Some("the_point"));
    }

    #[test]
    fn a_constant_can_be_resolved() {
        let meanings = |name| {
            let found = Hand::MODULE.resolve(name);
            found
                .map(|found| (found.kind, found.spec_name, found.module, found.owner))
                .collect::<Vec<_>>()
        };
        assert_eq!(meanings("S¹"), [(ConstantKind::Data, "Circle", "Circle", None)]);
        assert_eq!(meanings("Ring.size"), [(ConstantKind::Extern, "size", "M", None)]);
        assert_eq!(meanings("next-one"), [(ConstantKind::Def, "next_one", "Hand", None)]);
        assert_eq!(meanings("_+_"), [(ConstantKind::Builtin, "+", "Agda.Builtin.Nat", None)]);
        assert_eq!(meanings("recΩ"), [(ConstantKind::Generated, "Hand", "Hand", None)]);
        assert_eq!(
            meanings("Side.left"),
            [(ConstantKind::Constructor, "left", "Hand", Some("Side"))]
        );
        assert_eq!((meanings("left").len(), meanings("nowhere").len()), (2, 0));
    }
}

#[test]
fn theorems_are_listed_with_their_derive() {
    hit::hit! { #[derive(Injective, Discrete, Fold)] data Wrap(A: Set) { wrap: A -> Self } }

    let listed: Vec<_> =
        Wrap::MODEL.theorems.iter().map(|theorem| (theorem.derive, theorem.name)).collect();
    let injective =
        ["CodeWrap", "encodeWrap", "decodeWrap", "wrap-inj₁"].map(|name| ("Injective", name));
    assert_eq!(listed, [&injective[..], &[("Discrete", "discreteWrap")]].concat());
    assert_eq!(
        Wrap::MODEL.theorems[4].to_string(),
        "discreteWrap : {A : Set} (discreteA : Discrete A) → Discrete (Wrap A)"
    );
}
