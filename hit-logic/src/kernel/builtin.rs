//! The names that exist before any spec. `elaborate/builtins.hit` gives their types.

use super::{Definition, Global, Role, Term};

macro_rules! builtins {
    (visible { $($visible:ident $visible_name:literal)* } hidden { $($hidden:ident $hidden_name:literal)* }) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($visible,)* $($hidden,)* }

        impl Global {
            $(pub const $visible: Global = Global(Position::$visible as usize);)*
            $(pub const $hidden: Global = Global(Position::$hidden as usize);)*
        }

        const NAMES: &[&str] = &[$($visible_name,)* $($hidden_name,)*];
        const VISIBLE: usize = [$($visible_name),*].len();
    };
}

builtins! {
    visible {
        LEVEL "Level"  LZERO "lzero"  LSUC "lsuc"  LMAX "lmax"
        NAT "Nat"  ZERO "zero"  SUC "suc"
        BOOL "Bool"  TRUE "true"  FALSE "false"
        LIST "List"  NIL "nil"  CONS "cons"
        MAYBE "Maybe"  NOTHING "nothing"  JUST "just"
        STRING "String"  UNIT "Unit"  TT "tt"
        SIGMA "Sigma"  FST "fst"  SND "snd"  PAIR "Pair"
        EMPTY "Empty"  EITHER "Either"  LEFT "left"  RIGHT "right"
        REFL "refl"  SYM "sym"  AP "ap"  TRANSPORT "transport"  SQUARE "Square"
        IS_PROP "isProp"  IS_SET "isSet"  IS_GROUPOID "isGroupoid"  IS_2_GROUPOID "is2Groupoid"
    }
    hidden {
        ADD "add"  MULTIPLY "multiply"  COMMA "comma"  PATH "Path"  TRANS "trans"
        APD "apd"  J "J"  AP2 "ap2"
        SYM_OVER "sym_over"  TRANS_OVER "trans_over"  AP_OVER "ap_over"  AP2_OVER "ap2_over"
        INTERVAL "Interval"  I0 "i0"  PATH_OVER "PathP"  OVER "Over"
        SYM_REFL "sym_refl"  TRANS_REFL "trans_refl"  AP_REFL "ap_refl"  TRANSPORT_REFL "transport_refl"

        // These have no type here, so each argument of theirs is written to stand on its own.
        PROP_IS_SET ""  SET_IS_GROUPOID ""
        AP_SYM ""  AP_TRANS ""  AP_AP ""  AP_AP2 ""
        APD_SYM ""  APD_TRANS ""  APD_AP ""  APD_AP2 ""
        APS ""  APS_REFL ""  APS_SYM ""  APS_TRANS ""  APS_AP2 ""  APS_RULE ""  APS_RULE_LEFT ""  APS_RULE_RIGHT ""
        APDS ""  APDS_REFL ""  APDS_SYM ""  APDS_TRANS ""  APDS_AP2 ""  APDS_RULE ""  APDS_RULE_LEFT ""  APDS_RULE_RIGHT ""
        REVERSE ""  EITHER_END ""  TRANSP ""  BLEND ""
        PROP_OVER ""  SET_OVER ""  GROUPOID_OVER ""  TWO_GROUPOID_OVER ""  GROUPOID_IS_2_GROUPOID ""
        MAP_LIST ""  ALL_LIST ""  ALL_LIST_TYPE ""  MAP_MAYBE ""  ALL_MAYBE ""  ALL_MAYBE_TYPE ""
        TRANSPORT_OVER ""  TRANSPORT2_OVER ""  AP_TRANSPORT_CONST ""  AP_TRANSPORT ""  AP_TRANSPORT2 ""
        APD_TRANSPORT ""  APD_TRANSPORT2 ""  AP_AP1 ""  APS_AP1 ""
    }
}

impl Global {
    pub fn builtin(name: &str) -> Option<Global> {
        NAMES.iter().position(|found| *found == name).map(Global)
    }

    /// How a spec writes a built-in that it has no name for.
    pub fn operator(self) -> Option<&'static str> {
        let operators = [
            (Self::PATH, "=="),
            (Self::TRANS, "@"),
            (Self::ADD, "+"),
            (Self::MULTIPLY, "*"),
            (Self::COMMA, ","),
        ];
        let symbol = operators
            .into_iter()
            .find(|(global, _)| *global == self)
            .map_or("", |(_, symbol)| symbol);
        (self.is_builtin() && !self.is_visible_builtin()).then_some(symbol)
    }

    pub fn is_builtin(self) -> bool {
        self.0 < NAMES.len()
    }

    /// The built-ins that a spec can use, by their names or as operators.
    pub fn spec_builtins() -> impl Iterator<Item = Global> {
        (0..VISIBLE).map(Global).chain([
            Self::ADD,
            Self::MULTIPLY,
            Self::COMMA,
            Self::PATH,
            Self::TRANS,
            Self::OVER,
        ])
    }

    /// Whether it is a built-in that a spec can name.
    pub fn is_visible_builtin(self) -> bool {
        self.0 < VISIBLE
    }
}

pub(super) fn placeholders() -> Vec<Definition> {
    NAMES.iter().map(|_| Definition::generated(Term::Hole, Role::Opaque)).collect()
}
