//! The names in `#[derive(…)]`. Each is one file, and one row of the table.

mod discrete;
mod elim;
mod fold;
mod injective;
mod is_set;
mod map;
mod tuples;
mod unique;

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
    injective::DERIVE,
    discrete::DERIVE,
    is_set::DERIVE,
    map::DERIVE,
    unique::DERIVE,
    // Only the writer of Rust acts on it.
    Derive::named("Values"),
];
