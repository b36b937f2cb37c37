//! Catches the panics of a fold without printing them, since shrinking causes hundreds.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    /// While a fold runs on this thread: where it has panicked, if it has.
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Gives the message of a panic, with its place. Panics anywhere else go to the hook that was there.
pub(super) fn caught<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let place = info.location().map(|place| format!(" (at {place})")).unwrap_or_default();
            let record = |slot: &RefCell<Option<String>>| {
                slot.borrow_mut().as_mut().map(|slot| *slot = place).is_some()
            };
            if !PLACE.try_with(record).unwrap_or(false) {
                earlier(info);
            }
        }));
    });
    let outer = PLACE.replace(Some(String::new()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    let place = PLACE.replace(outer).unwrap_or_default();
    outcome.map_err(|payload| format!("{}{place}", message(&*payload)))
}

fn message(payload: &dyn Any) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("…")
}
