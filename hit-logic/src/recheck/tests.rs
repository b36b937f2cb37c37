//! Wrong terms, made by hand, that no elaborator has seen.

use std::rc::Rc;

use super::{Checked, Checker, Constructor, Former, Head, Term};
use hit_kernel::builtins::Global;

// Built-in names that these terms do not use stand for declared ones.
const D: Global = Global::EITHER;
const POINT: Global = Global::LEFT;
const C: Global = Global::RIGHT;
const F: Global = Global::MAYBE;

fn call<const N: usize>(name: Global, args: [Term; N]) -> Term {
    Term::Apply(Head::Constant(name), Rc::new(args))
}

fn name(name: Global) -> Term {
    call(name, [])
}

fn bound<const N: usize>(at: usize, args: [Term; N]) -> Term {
    Term::Apply(Head::Bound(at), Rc::new(args))
}

fn var(at: usize) -> Term {
    bound(at, [])
}

fn pi<const N: usize>(domains: [Term; N], result: Term) -> Term {
    domains.into_iter().rfold(result, |rest, domain| Term::Pi(Rc::new(domain), Rc::new(rest)))
}

fn lambda(body: Term) -> Term {
    Term::Lambda(Rc::new(body))
}

fn set(level: u32) -> Term {
    Term::Sort(Rc::new((0..level).fold(name(Global::LZERO), |less, _| call(Global::LSUC, [less]))))
}

fn nat() -> Term {
    name(Global::NAT)
}

fn path(ty: Term, left: Term, right: Term) -> Term {
    call(Global::PATH, [name(Global::LZERO), ty, left, right])
}

fn checker() -> Checker {
    let (mut checker, level) = (Checker::new(true), || name(Global::LEVEL));
    let universe = || Term::Sort(Rc::new(var(0)));
    for (constant, ty) in [
        (Global::LEVEL, set(0)),
        (Global::LZERO, level()),
        (Global::LSUC, pi([level()], level())),
        (Global::LMAX, pi([level(), level()], level())),
        (Global::NAT, set(0)),
        (Global::SUC, pi([nat()], nat())),
        (Global::ADD, pi([nat(), nat()], nat())),
        (Global::UNIT, set(0)),
        (Global::LIST, pi([level(), universe()], universe())),
        (Global::PATH, pi([level(), universe(), var(1), var(1)], universe())),
        (
            Global::REFL,
            pi([level(), universe(), var(1)], call(Global::PATH, [var(0), var(1), var(2), var(2)])),
        ),
        // An `extern` that makes an element of any type from another.
        (F, pi([set(0), var(0)], var(0))),
    ] {
        checker.assume(constant, ty, None).unwrap();
    }
    checker
}

/// `D (A : Set) : Set`, with a point, and then a constructor of type `A → ty`.
fn declare(declared: Term, spelled_out: Term, recursive: &[bool]) -> Checked {
    let mut checker = checker();
    let former = [Former { name: D, ty: pi([set(0)], set(0)), parameters: 1, varies: vec![false] }];
    let constructor = |name, declared, spelled_out, recursive: &[bool]| Constructor {
        name,
        sort: 0,
        declared: pi([set(0)], declared),
        spelled_out: pi([set(0)], spelled_out),
        recursive: recursive.into(),
    };
    checker.former(&former).unwrap();
    checker.constructor(&former, constructor(POINT, data(), data(), &[])).unwrap();
    checker.constructor(&former, constructor(C, declared, spelled_out, recursive))
}

fn constructor(ty: Term, recursive: &[bool]) -> Checked {
    declare(ty.clone(), ty, recursive)
}

fn data() -> Term {
    call(D, [var(0)])
}

fn point() -> Term {
    call(POINT, [var(0)])
}

#[track_caller]
fn assert_rejects(outcome: Checked, reason: &str) {
    assert!(outcome.as_ref().is_err_and(|doubt| doubt.0.contains(reason)), "{outcome:?}");
}

#[test]
fn valid_constructors_pass() {
    let branching = pi([var(0), pi([nat()], data())], data());
    assert_eq!(constructor(branching, &[false, true]), Ok(()));
    let spoke = pi([pi([nat()], data())], path(data(), bound(1, [Term::Number(0)]), point()));
    assert_eq!(constructor(spoke, &[true]), Ok(()));
}

#[test]
fn ill_typed_terms() {
    assert_rejects(constructor(path(data(), point(), Term::Number(0)), &[]), "expected");
    assert_rejects(constructor(pi([Term::Number(3)], data()), &[false]), "where a type has to");
    assert_rejects(constructor(pi([lambda(nat())], data()), &[false]), "where a type has to");
    assert_rejects(constructor(pi([call(Global::NAT, [nat()])], data()), &[false]), "no function");
    assert_rejects(constructor(pi([var(1)], data()), &[false]), "out of scope");
    assert_rejects(
        constructor(path(data(), call(C, [var(0)]), point()), &[]),
        "not declared above",
    );
    assert_rejects(checker().define(C, set(0), Some(set(0))), "expected");
    assert_rejects(checker().define(F, set(0), None), "twice");
}

#[test]
fn arguments_that_are_too_large() {
    let list = |level| call(Global::LIST, [level, set(0)]);
    let one = call(Global::LSUC, [name(Global::LZERO)]);
    assert_rejects(constructor(pi([list(one)], data()), &[false]), "too small");
    // Russell's paradox, by a lie about the level.
    assert_rejects(constructor(pi([list(name(Global::LZERO))], data()), &[false]), "expected");
    let every_level = pi([name(Global::LEVEL)], Term::Sort(Rc::new(var(1))));
    assert_rejects(constructor(pi([every_level], data()), &[false]), "too small");
    assert_rejects(constructor(pi([pi([set(0)], data())], data()), &[true]), "too small");
}

#[test]
fn formers_that_are_too_small() {
    let former = |ty| checker().former(&[Former { name: D, ty, parameters: 0, varies: vec![] }]);
    assert_eq!(former(pi([set(0)], set(1))), Ok(()));
    assert_rejects(former(pi([set(0)], set(0))), "too small");
    assert_rejects(
        former(pi([name(Global::LEVEL)], Term::Sort(Rc::new(var(0))))),
        "depends on an index",
    );
    assert_rejects(former(nat()), "universe");
}

#[test]
fn occurrences_outside_the_schema() {
    assert_rejects(constructor(pi([pi([data()], data())], data()), &[true]), "strictly positive");
    let under_path = pi([path(data(), point(), point())], data());
    assert_rejects(constructor(pi([under_path], data()), &[true]), "strictly positive");
    assert_rejects(constructor(pi([call(F, [set(0), data()])], data()), &[true]), "expected");
    assert_rejects(constructor(pi([call(D, [nat()])], data()), &[true]), "parameter is changed");
    assert_rejects(constructor(call(D, [nat()]), &[]), "parameter is changed");
    assert_rejects(constructor(nat(), &[]), "neither");
    assert_rejects(constructor(path(nat(), Term::Number(0), Term::Number(1)), &[]), "neither");
    assert_rejects(
        constructor(path(data(), call(F, [data(), point()]), point()), &[]),
        "do not respect",
    );
}

#[test]
fn blocks_and_containers() {
    const T: Global = Global::BOOL;
    // `D : Set` and `T : D → Set`, with one constructor of `D`.
    let declare = |ty: Term| {
        let (mut checker, former) =
            (checker(), |name, ty| Former { name, ty, parameters: 0, varies: vec![] });
        let block = [former(D, set(0)), former(T, pi([name(D)], set(0)))];
        checker.former(&block[..1])?;
        checker.former(&block)?;
        let recursive = vec![true; ty.telescope().0.len()];
        checker.constructor(
            &block,
            Constructor { name: C, sort: 0, declared: ty.clone(), spelled_out: ty, recursive },
        )
    };
    let list = |element| call(Global::LIST, [name(Global::LZERO), element]);
    assert_eq!(declare(pi([name(D), list(call(T, [var(0)]))], name(D))), Ok(()));
    assert_rejects(
        declare(pi([name(D), pi([call(T, [var(0)])], nat())], name(D))),
        "strictly positive",
    );
    assert_rejects(declare(pi([list(pi([name(D)], nat()))], name(D))), "neither");
    assert_rejects(declare(pi([name(D)], call(T, [var(0)]))), "its own type");
    assert_rejects(declare(list(name(D))), "its own type");
    assert_rejects(
        declare(pi([name(D), call(T, [call(F, [name(D), var(0)])])], name(D))),
        "do not respect",
    );
}

/// Adds a whole block of one type with one constructor, whose arguments are all or none recursive.
fn block(
    checker: &mut Checker,
    [name, constructor]: [Global; 2],
    varies: Vec<bool>,
    ty: Term,
    is_recursive: bool,
) -> Checked {
    let parameters = varies.len();
    let header = (0..parameters).fold(set(0), |rest, _| pi([set(0)], rest));
    let block = vec![Former { name, ty: header, parameters, varies }];
    let recursive = vec![is_recursive; ty.telescope().0.len() - parameters];
    checker.former(&block)?;
    checker.constructor(
        &block,
        Constructor {
            name: constructor,
            sort: 0,
            declared: ty.clone(),
            spelled_out: ty,
            recursive,
        },
    )?;
    checker.close(block)
}

#[test]
fn a_parameter_varies_only_in_arguments_and_without_paths() {
    let declare = |ty| block(&mut checker(), [D, C], vec![true], pi([set(0)], ty), true);
    let changed = || call(D, [nat()]);
    assert_eq!(declare(pi([changed()], data())), Ok(()));
    assert_rejects(declare(changed()), "its result changes");
    assert_rejects(declare(pi([call(D, [data()])], data())), "parameter is changed");
    assert_rejects(declare(pi([data(), path(data(), var(1), var(1))], data())), "with paths");
}

#[test]
fn only_a_positive_container_holds_a_later_type() {
    const T: Global = Global::BOOL;
    let nests = |held: Term| {
        let mut checker = checker();
        block(&mut checker, [D, C], vec![false], pi([set(0), held], data()), false).unwrap();
        block(&mut checker, [T, POINT], vec![], pi([call(D, [name(T)])], name(T)), true).is_ok()
    };
    assert!(nests(var(0)) && nests(pi([nat()], var(0))));
    assert!(!nests(pi([var(0)], nat())) && !nests(pi([pi([var(0)], nat())], nat())));
}

#[test]
fn the_derivation_sees_what_agda_is_told() {
    assert_rejects(declare(path(data(), point(), point()), data(), &[]), "another type");
    assert_rejects(constructor(pi([data()], data()), &[false]), "hypotheses");
}

#[test]
fn equality_computes_and_no_more() {
    // `λ x → refl : (x : domain) → left ≡ right`
    let proves = |domain: Term, left: Term, right| {
        let proof = lambda(call(Global::REFL, [name(Global::LZERO), domain.clone(), left.clone()]));
        checker().define(C, pi([domain.clone()], path(domain, left, right)), Some(proof)).is_ok()
    };
    let successor = || call(Global::SUC, [var(0)]);
    assert!(proves(nat(), call(Global::ADD, [Term::Number(1), var(0)]), successor()));
    assert!(!proves(nat(), call(Global::ADD, [var(0), Term::Number(1)]), successor()));
    let other = |ty| call(F, [ty, var(0)]);
    assert!(proves(name(Global::UNIT), var(0), other(name(Global::UNIT))));
    assert!(!proves(nat(), var(0), other(nat())));
    let raised = call(Global::LSUC, [var(0)]);
    assert!(proves(
        name(Global::LEVEL),
        call(Global::LMAX, [var(0), raised.clone()]),
        raised.clone()
    ));
    assert!(!proves(name(Global::LEVEL), var(0), raised));
}
