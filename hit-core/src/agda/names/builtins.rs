//! Where each built-in lives in Agda, and what it is called there.

use hit_logic::kernel::Global;

use crate::agda::text::prelude::Part;
use crate::model::{Associativity, Fixity};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Home {
    Primitive,
    Module(&'static str),
    /// The module named by `#![paths]`, or else the prelude.
    Paths,
    Prelude(Part),
}

pub(crate) struct Entry {
    pub home: Home,
    pub name: &'static str,
    pub fixity: Option<Fixity>,
}

const HOMES: &[(Home, &[(Global, &str)])] = &[
    (
        Home::Primitive,
        &[
            (Global::LEVEL, "Level"),
            (Global::LZERO, "lzero"),
            (Global::LSUC, "lsuc"),
            (Global::LMAX, "_⊔_"),
        ],
    ),
    (Home::Module("Agda.Builtin.Equality"), &[(Global::PATH, "_≡_"), (Global::REFL, "refl")]),
    (
        Home::Module("Agda.Builtin.Nat"),
        &[
            (Global::NAT, "Nat"),
            (Global::ZERO, "zero"),
            (Global::SUC, "suc"),
            (Global::ADD, "_+_"),
            (Global::MULTIPLY, "_*_"),
        ],
    ),
    (
        Home::Module("Agda.Builtin.Bool"),
        &[(Global::BOOL, "Bool"), (Global::TRUE, "true"), (Global::FALSE, "false")],
    ),
    (
        Home::Module("Agda.Builtin.List"),
        &[(Global::LIST, "List"), (Global::NIL, "[]"), (Global::CONS, "_∷_")],
    ),
    (
        Home::Module("Agda.Builtin.Maybe"),
        &[(Global::MAYBE, "Maybe"), (Global::NOTHING, "nothing"), (Global::JUST, "just")],
    ),
    (Home::Module("Agda.Builtin.String"), &[(Global::STRING, "String")]),
    (Home::Module("Agda.Builtin.Unit"), &[(Global::UNIT, "⊤"), (Global::TT, "tt")]),
    (
        Home::Module("Agda.Builtin.Sigma"),
        &[(Global::SIGMA, "Σ"), (Global::COMMA, "_,_"), (Global::FST, "fst"), (Global::SND, "snd")],
    ),
    (CUBICAL_PATH, &[(Global::PATH_OVER, "PathP")]),
    (
        Home::Paths,
        &[
            (Global::SYM, "sym"),
            (Global::TRANS, "_∙_"),
            (Global::AP, "ap"),
            (Global::TRANSPORT, "transport"),
        ],
    ),
    (Home::Prelude(Part::Base), PRELUDE),
    (Home::Prelude(Part::Levels), LEVELS),
    (Home::Prelude(Part::Nested), NESTED),
    (Home::Prelude(Part::Transport), TRANSPORT),
    (Home::Prelude(Part::Folds), &[(Global::AP_AP1, "ap-ap₁"), (Global::APS_AP1, "apˢ-ap₁")]),
];

/// The built-in constructors. Imported or not, Agda objects to a pattern variable of such a name.
pub(crate) const CONSTRUCTORS: [&str; 12] =
    ["zero", "suc", "true", "false", "nothing", "just", "tt", "left", "right", "refl", "i0", "i1"];

const CUBICAL_PATH: Home = Home::Module("Agda.Builtin.Cubical.Path");

#[rustfmt::skip]
const PRELUDE: &[(Global, &str)] = &[
    (Global::EMPTY, "Empty"), (Global::EITHER, "Either"), (Global::LEFT, "left"), (Global::RIGHT, "right"),
    (Global::SQUARE, "Square"), (Global::IS_PROP, "isProp"), (Global::IS_SET, "isSet"), (Global::IS_GROUPOID, "isGroupoid"),
    (Global::PROP_IS_SET, "isProp→isSet"), (Global::SET_IS_GROUPOID, "isSet→isGroupoid"),
    (Global::APD, "apd"), (Global::J, "J"), (Global::AP2, "ap₂"),
    (Global::SYM_OVER, "symᵈ"), (Global::TRANS_OVER, "transᵈ"), (Global::AP_OVER, "apᵈ"), (Global::AP2_OVER, "ap₂ᵈ"),
    (Global::AP_SYM, "ap-sym"), (Global::AP_TRANS, "ap-∙"), (Global::AP_AP, "ap-ap"), (Global::AP_AP2, "ap-ap₂"),
    (Global::APD_SYM, "apd-sym"), (Global::APD_TRANS, "apd-∙"), (Global::APD_AP, "apd-ap"), (Global::APD_AP2, "apd-ap₂"),
    (Global::APS, "apˢ"), (Global::APS_REFL, "apˢ-refl"), (Global::APS_SYM, "apˢ-sym"), (Global::APS_TRANS, "apˢ-∙"),
    (Global::APS_AP2, "apˢ-ap₂"), (Global::APS_RULE, "apˢ-β"), (Global::APS_RULE_LEFT, "apˢ-βˡ"), (Global::APS_RULE_RIGHT, "apˢ-βʳ"),
    (Global::APDS, "apdˢ"), (Global::APDS_REFL, "apdˢ-refl"), (Global::APDS_SYM, "apdˢ-sym"), (Global::APDS_TRANS, "apdˢ-∙"),
    (Global::APDS_AP2, "apdˢ-ap₂"), (Global::APDS_RULE, "apdˢ-β"), (Global::APDS_RULE_LEFT, "apdˢ-βˡ"), (Global::APDS_RULE_RIGHT, "apdˢ-βʳ"),
    (Global::INTERVAL, "I"), (Global::I0, "i0"), (Global::REVERSE, "~_"), (Global::EITHER_END, "_∨_"),
    (Global::TRANSP, "transp"), (Global::BLEND, "∙-blend"),
    (Global::PROP_OVER, "isProp→PathP"), (Global::SET_OVER, "isSet→isPropPathP"), (Global::GROUPOID_OVER, "isGroupoid→isSetPathP"),
];

const LEVELS: &[(Global, &str)] = &[
    (Global::IS_2_GROUPOID, "is2Groupoid"),
    (Global::GROUPOID_IS_2_GROUPOID, "isGroupoid→is2Groupoid"),
    (Global::TWO_GROUPOID_OVER, "is2Groupoid→isGroupoidPathP"),
];

#[rustfmt::skip]
const NESTED: &[(Global, &str)] = &[
    (Global::MAP_LIST, "mapList"), (Global::ALL_LIST_TYPE, "AllList"), (Global::ALL_LIST, "allList"),
    (Global::MAP_MAYBE, "mapMaybe"), (Global::ALL_MAYBE_TYPE, "AllMaybe"), (Global::ALL_MAYBE, "allMaybe"),
];

#[rustfmt::skip]
const TRANSPORT: &[(Global, &str)] = &[
    (Global::TRANSPORT_OVER, "transportᵈ"), (Global::TRANSPORT2_OVER, "transport₂ᵈ"),
    (Global::AP_TRANSPORT_CONST, "ap-transport-const"), (Global::AP_TRANSPORT, "ap-transport"), (Global::AP_TRANSPORT2, "ap-transport₂"),
    (Global::APD_TRANSPORT, "apd-transport"), (Global::APD_TRANSPORT2, "apd-transport₂"),
];

pub(crate) fn entry(global: Global, is_cubical: bool) -> Option<Entry> {
    let named = |(home, names): &(Home, &[(Global, &'static str)])| {
        names.iter().find(|(found, _)| *found == global).map(|(_, name)| (*home, *name))
    };
    let (home, name) = HOMES.iter().find_map(named)?;
    let home = match global {
        Global::PATH if is_cubical => CUBICAL_PATH,
        Global::REFL if is_cubical => Home::Prelude(Part::Base),
        _ => home,
    };
    let fixity = match global {
        Global::PATH => Some((Associativity::None, 4)),
        Global::COMMA => Some((Associativity::Right, 4)),
        Global::CONS => Some((Associativity::Right, 5)),
        Global::ADD | Global::LMAX => Some((Associativity::Left, 6)),
        Global::MULTIPLY => Some((Associativity::Left, 7)),
        Global::EITHER_END => Some((Associativity::Right, 20)),
        Global::TRANS => Some((Associativity::Right, 30)),
        Global::REVERSE => Some((Associativity::None, 30)),
        _ => None,
    };
    Some(Entry { home, name, fixity })
}
