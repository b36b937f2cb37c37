//! One row for each built-in type, and for each group of operations or lemmas.
//!
//! A row has a home in Agda, a declaration as in a spec, and the names that this declares. Operations
//! on paths and pairs are declared in `operations.hit`. Imports are listed in the order of the rows.

use hit_model::Associativity::{Left, None as Neither, Right};

use super::Home::{Module, Nowhere, Paths, Primitive};
use super::{Builtin, Global, Home, Shared, hidden, lemma, visible};

macro_rules! table {
    ($($home:expr $(, $declaration:literal)? => { $($constant:ident = $builtin:expr),* $(,)? })*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($($constant,)*)* }

        impl Global {
            $($(pub const $constant: Global = Global(Position::$constant as usize);)*)*
        }

        pub(super) static BUILTINS: &[Builtin] = &[$($(Builtin { home: $home, ..$builtin },)*)*];
        pub(super) static DECLARATIONS: &[&str] = &[$($($declaration,)?)*];
    };
}

const PRELUDE: Home = Home::Shared(Shared::Prelude);
const LEVELS: Home = Home::Shared(Shared::Levels);

table! {
    Primitive, r#"extern "" { Level: Set, lzero: Level, lsuc: Level -> Level, lmax: Level -> Level -> Level }"# => {
        LEVEL = visible("Level"), LZERO = visible("lzero"), LSUC = visible("lsuc"),
        LMAX = visible("lmax").spelled("_⊔_").infix(Left, 6), SET_OMEGA = lemma("Setω"),
    }
    Module("Agda.Builtin.Nat"), "data Nat: Set { zero: Nat, suc: Nat -> Nat }" => {
        NAT = visible("Nat"), ZERO = visible("zero"), SUC = visible("suc"),
    }
    Module("Agda.Builtin.Bool"), "data Bool: Set { true: Bool, false: Bool }" => {
        BOOL = visible("Bool"), TRUE = visible("true"), FALSE = visible("false"),
    }
    Module("Agda.Builtin.List"), "data List {a: Level} (A: Set a): Set a { nil: Self, cons: A -> Self -> Self }" => {
        LIST = visible("List"), NIL = visible("nil").spelled("[]"), CONS = visible("cons").spelled("_∷_").infix(Right, 5),
    }
    Module("Agda.Builtin.Maybe"), "data Maybe {a: Level} (A: Set a): Set a { nothing: Self, just: A -> Self }" => {
        MAYBE = visible("Maybe"), NOTHING = visible("nothing"), JUST = visible("just"),
    }
    Module("Agda.Builtin.String"), "data String: Set {}" => { STRING = visible("String") }
    Module("Agda.Builtin.Int"), "data Int: Set { pos: Nat -> Self, negsuc: Nat -> Self }" => {
        INT = visible("Int"), POS = visible("pos"), NEGSUC = visible("negsuc"),
    }
    Module("Agda.Builtin.Unit"), "data Unit: Set { tt: Unit }" => { UNIT = visible("Unit").spelled("⊤"), TT = visible("tt") }
    Module("Agda.Builtin.Sigma"),
    "data Sigma {a b: Level} (A: Set a, B: A -> Set b): Set (lmax a b) { comma: (x: A) -> B x -> Self }" => {
        SIGMA = visible("Sigma").spelled("Σ"), FST = visible("fst"), SND = visible("snd"),
    }
    Nowhere => { PAIR = visible("Pair") }
    PRELUDE, "data Empty: Set {}" => { EMPTY = visible("Empty") }
    PRELUDE, "data Either {a b: Level} (A: Set a, B: Set b): Set (lmax a b) { left: A -> Self, right: B -> Self }" => {
        EITHER = visible("Either"), LEFT = visible("left"), RIGHT = visible("right"),
    }

    // Paths.
    Module("Agda.Builtin.Equality") => { REFL = visible("refl") }
    Paths => { SYM = visible("sym"), AP = visible("ap"), TRANSPORT = visible("transport") }
    PRELUDE => { SQUARE = visible("Square"), IS_PROP = visible("isProp"), IS_SET = visible("isSet"), IS_GROUPOID = visible("isGroupoid") }
    LEVELS => { IS_2_GROUPOID = visible("is2Groupoid") }

    // Operators.
    Module("Agda.Builtin.Nat") => {
        ADD = hidden("add").operator("+").spelled("_+_").infix(Left, 6),
        MULTIPLY = hidden("multiply").operator("*").spelled("_*_").infix(Left, 7),
    }
    Home::Shared(Shared::Integers), r#"extern "" { add_int: Int -> Int -> Int }"# => {
        ADD_INT = hidden("add_int").operator("+").spelled("_+ᶻ_").infix(Left, 6),
    }
    Home::Shared(Shared::Order), r#"extern "" { less: Nat -> Nat -> Set, at_most: Nat -> Nat -> Set }"# => {
        LESS = hidden("less").operator("<").spelled("_<_").infix(Neither, 4),
        AT_MOST = hidden("at_most").operator("<=").spelled("_≤_").infix(Neither, 4),
    }
    Module("Agda.Builtin.Sigma") => { COMMA = hidden("comma").operator(",").spelled("_,_").infix(Right, 4) }
    Module("Agda.Builtin.Equality") => { PATH = hidden("Path").operator("==").spelled("_≡_").infix(Neither, 4) }
    Paths => { TRANS = hidden("trans").operator("@").spelled("_∙_").infix(Right, 30) }

    // What only eliminators and their rules are stated with.
    PRELUDE => {
        APD = hidden("apd"), J = hidden("J"), AP2 = hidden("ap2").spelled("ap₂"),
        SYM_OVER = hidden("sym_over").spelled("symᵈ"), TRANS_OVER = hidden("trans_over").spelled("transᵈ"),
        AP_OVER = lemma("apᵈ"), AP2_OVER = lemma("ap₂ᵈ"), INTERVAL = hidden("Interval").spelled("I"), I0 = hidden("i0"),
    }
    Module("Agda.Builtin.Cubical.Path") => { PATH_OVER = hidden("PathP") }
    Nowhere => {
        OVER = hidden("Over"), SYM_REFL = hidden("sym_refl"), TRANS_REFL = hidden("trans_refl"),
        AP_REFL = hidden("ap_refl"), TRANSPORT_REFL = hidden("transport_refl"),
    }
    PRELUDE => {
        PROP_IS_SET = lemma("isProp→isSet"), SET_IS_GROUPOID = lemma("isSet→isGroupoid"),
        AP_SYM = lemma("ap-sym"), AP_TRANS = lemma("ap-∙"), AP_AP = lemma("ap-ap"), AP_AP2 = lemma("ap-ap₂"),
        APD_SYM = lemma("apd-sym"), APD_TRANS = lemma("apd-∙"), APD_AP = lemma("apd-ap"), APD_AP2 = lemma("apd-ap₂"),
        APS = lemma("apˢ"), APS_REFL = lemma("apˢ-refl"), APS_SYM = lemma("apˢ-sym"), APS_TRANS = lemma("apˢ-∙"),
        APS_AP2 = lemma("apˢ-ap₂"), APS_RULE = lemma("apˢ-β"), APS_RULE_LEFT = lemma("apˢ-βˡ"), APS_RULE_RIGHT = lemma("apˢ-βʳ"),
        APDS = lemma("apdˢ"), APDS_REFL = lemma("apdˢ-refl"), APDS_SYM = lemma("apdˢ-sym"), APDS_TRANS = lemma("apdˢ-∙"),
        APDS_AP2 = lemma("apdˢ-ap₂"), APDS_RULE = lemma("apdˢ-β"), APDS_RULE_LEFT = lemma("apdˢ-βˡ"), APDS_RULE_RIGHT = lemma("apdˢ-βʳ"),
        REVERSE = lemma("~_").infix(Neither, 30), EITHER_END = lemma("_∨_").infix(Right, 20), TRANSP = lemma("transp"), BLEND = lemma("∙-blend"),
        PROP_OVER = lemma("isProp→PathP"), SET_OVER = lemma("isSet→isPropPathP"), GROUPOID_OVER = lemma("isGroupoid→isSetPathP"),
    }
    LEVELS => { TWO_GROUPOID_OVER = lemma("is2Groupoid→isGroupoidPathP"), GROUPOID_IS_2_GROUPOID = lemma("isGroupoid→is2Groupoid") }
    Home::Shared(Shared::Nested) => {
        MAP_LIST = lemma("mapList"), ALL_LIST = lemma("allList"), ALL_LIST_TYPE = lemma("AllList"),
        MAP_MAYBE = lemma("mapMaybe"), ALL_MAYBE = lemma("allMaybe"), ALL_MAYBE_TYPE = lemma("AllMaybe"),
    }
    Home::Shared(Shared::Transport) => {
        TRANSPORT_OVER = lemma("transportᵈ"), TRANSPORT2_OVER = lemma("transport₂ᵈ"), AP_TRANSPORT_CONST = lemma("ap-transport-const"),
        AP_TRANSPORT = lemma("ap-transport"), AP_TRANSPORT2 = lemma("ap-transport₂"),
        APD_TRANSPORT = lemma("apd-transport"), APD_TRANSPORT2 = lemma("apd-transport₂"),
    }
    Home::Shared(Shared::Folds) => { AP_AP1 = lemma("ap-ap₁"), APS_AP1 = lemma("apˢ-ap₁") }

    // What derived theorems are stated and proved with.
    Home::Shared(Shared::Induction) => {
        AP_IDENTITY = lemma("ap-identity"), AP_COMPOSITE = lemma("ap-composite"), AGREE_ALONG = lemma("agree-along"),
        BETWEEN_REFLS = lemma("between-refls"), SET_AT_PI = lemma("isSetAtΠ"),
    }
    Home::Shared(Shared::Equality) => {
        DISCRETE = hidden("Discrete"), DECIDABLE = lemma("Decidable"), EQUAL = lemma("Equal"), REFUTE = lemma("refute"),
        DONE_TYPE = lemma("Done"), DONE = lemma("done"), DONE_IS_PROP = lemma("isPropDone"), SECOND_PATH = lemma("secondPath"),
        LIKENESS = lemma("Likeness"), ALIKE_BY = lemma("alikeBy"), UNLIKE = lemma("unlike"), MATCHES = lemma("Matches"),
        MATCHES_ALONG = lemma("matchesAlong"), HEDBERG = lemma("isDiscreteAt→isSetAt"),
        DISCRETE_AT = lemma("isDiscreteAt"), SET_AT = lemma("isSetAt"),
        DISCRETE_AT_PROP = lemma("isDiscreteAtProp"), DISCRETE_AT_PAIR = lemma("isDiscreteAtPair"), DISCRETE_AT_SIGMA = lemma("isDiscreteAtΣ"),
        DISCRETE_AT_SECOND = lemma("isDiscreteAtSecond"), DISCRETE_AT_BY = lemma("isDiscreteAtBy"),
        SET_AT_PROP = lemma("isSetAtProp"), SET_AT_PAIR = lemma("isSetAtPair"), SET_AT_SIGMA = lemma("isSetAtΣ"),
        SET_AT_SECOND = lemma("isSetAtSecond"), SET_AT_BY = lemma("isSetAtBy"),
        CODE_LEVEL = lemma("codeLevel"), CODE = lemma("CodeOf"), TO_CODE = lemma("toCode"), FROM_CODE = lemma("fromCode"),
        SMALL_CODE = lemma("CodeOf₀"), TO_SMALL_CODE = lemma("toCode₀"), FROM_SMALL_CODE = lemma("fromCode₀"),
    }
    Home::Shared(Shared::Decisions) => {
        DISCRETE_NAT = lemma("discreteNat"), DISCRETE_BOOL = lemma("discreteBool"), DISCRETE_STRING = lemma("discreteString"),
        DISCRETE_LIST = lemma("discreteList"), DISCRETE_MAYBE = lemma("discreteMaybe"),
    }
    Home::Shared(Shared::Sets) => {
        SET_NAT = lemma("isSetNat"), SET_BOOL = lemma("isSetBool"), SET_STRING = lemma("isSetString"),
        SET_LIST = lemma("isSetList"), SET_MAYBE = lemma("isSetMaybe"),
    }
    Home::Shared(Shared::Order) => { LESS_IS_PROP = lemma("isProp<") }
    Home::Shared(Shared::Bridge) => {
        COMPUTES = lemma("computes"), TO_ID = lemma("toId"), TO_PATH = lemma("toPath"), TO_PATH_OVER = lemma("toPathOver"),
        AP_TO_ID = lemma("ap-toId"), APD_TO_ID = lemma("apd-toId"), TO_ID_TO_PATH = lemma("toId-toPath"), TO_ID_TO_PATH_OVER = lemma("toId-toPathOver"),
        LOWEST = lemma("lowest"), RAISED = lemma("raised"), HAS_PATH_HEIGHT = lemma("HasPathHeight"), TO_HEIGHT = lemma("toHeight"),
        FILL_PROP = lemma("fillProp"), FILL_SET = lemma("fillSet"), FILL_GROUPOID = lemma("fillGroupoid"), FILL_2_GROUPOID = lemma("fill2Groupoid"),
        PROP_OF_IMAGE = lemma("propOfImage"), ABOVE_HEIGHT = lemma("aboveHeight"),
    }
    Home::Dec => { DEC = lemma("Dec"), YES = lemma("yes"), NO = lemma("no") }
}
