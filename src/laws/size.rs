//! How large the drawn values are. Their depth and their variety follow from one number.

/// How many levels of recursion a value has at most, unless an index forces more.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size(u32);

impl Size {
    pub const USUAL: Self = Self(12);
    const LARGEST: u32 = 100;

    #[track_caller]
    pub fn new(levels: u32) -> Self {
        assert!(levels <= Self::LARGEST, "the size is at most {}", Self::LARGEST);
        Self(levels)
    }

    pub fn levels(self) -> u64 {
        self.0.into()
    }

    /// The same for an argument of another recursive type.
    pub fn levels_of_arguments(self) -> u64 {
        self.levels() / 3
    }

    /// A recursion that may go on ends at one level in so many.
    pub fn odds_of_ending(self) -> u64 {
        self.pool() as u64
    }

    /// How many values a case takes from each strategy. They are few, so that some repeat.
    pub fn pool(self) -> usize {
        (self.0.max(Self::USUAL.0) * 2 / 3) as usize
    }
}
