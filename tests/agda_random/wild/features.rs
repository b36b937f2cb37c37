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
    Fold Elim OmitRec OmitInd OmitRules Stem TwoGroupoid
    Block InductiveInductive PathInBlock Transport TransportInArgument ExistingData SharedName
    NestedList NestedMaybe NestedPair NestedSigma NestedProjection
    ComputedIndex FunctionIndex
}

impl Feature {
    /// The forms of the language that each back end has to accept in some spec.
    #[rustfmt::skip]
    pub const FORMS: &[Self] = &[
        Self::IndProp, Self::IndSet, Self::Fold, Self::Elim, Self::OmitRec, Self::OmitInd,
        Self::OmitRules, Self::Stem, Self::TwoGroupoid, Self::Block, Self::InductiveInductive,
        Self::PathInBlock, Self::Transport, Self::TransportInArgument, Self::ExistingData,
        Self::SharedName, Self::NestedList, Self::NestedMaybe, Self::NestedPair, Self::NestedSigma,
        Self::NestedProjection,
    ];
}
