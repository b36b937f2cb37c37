//! The names in `#[derive(…)]`. Each is one file, and one row of the table.

mod elim;
mod fold;
mod tuples;

use crate::derive::{Derive, Principle, Request};

/// What they define stands in the text in this order.
pub static DERIVES: &[Derive] = &[
    Derive {
        eliminators: |_| vec![Request::Offer(Principle::IND_PROP)],
        ..Derive::named("IndProp")
    },
    Derive { eliminators: |_| vec![Request::Offer(Principle::IND_SET)], ..Derive::named("IndSet") },
    fold::DERIVE,
    elim::DERIVE,
    // Only the writer of Rust acts on it.
    Derive::named("Values"),
];
