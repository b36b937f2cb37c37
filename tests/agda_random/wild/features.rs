//! What a wild spec exercises. The writer notes each feature as it writes it.

macro_rules! features {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature { $($name),* }

        impl Feature {
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

features! {
    Redex IllTypedRedex OmegaRedex Tower Hole Projection UnitEta
    NonsenseInHeader NonsenseInParameter NonsenseInDef NonsenseInArgument NonsenseInImplicit
    NonsenseInEndpoint
    LevelBinder LevelFunction LargeType RightImplicit WrongImplicit
    ExternPostulate ExternData ExternUnitRecord ExternRecordOfUnits ExternImplicitAlias
    ExternFamily ExternFunction OwnPathOperations
    Operator OperatorsSharingAWord OddSpelling KeywordAfterPrefix VariableLikeConstructor
    TypeLikeModule
    Def SeveralTypes Records IndProp IndSet PathArgument DeriveWithPathArgument
    Path HigherPath Truncation Composition Square Ap
    ComputedIndex FunctionIndex
}
