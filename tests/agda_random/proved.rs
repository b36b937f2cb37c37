//! The postulates of a random spec are proved and its point rules compute, or it is refused by name.

use hit::Backend;

use crate::batch::{Batch, finish};
use crate::client::client;
use crate::outline::Outline;
use crate::valid::{Case, cases, stated_limit};
use crate::{Tally, setting};

const SPECS: u64 = 16;

#[test]
#[ignore = "slow"]
fn postulates_are_proved_or_refused_by_name() {
    let count = setting("HIT_SPECS", SPECS) as usize;
    let (mut batch, mut outcomes) = (Batch::new(Backend::Proved), Tally::default());
    let has_paths = |case: &Case| case.spec.types().any(|data| case.spec.is_higher(data));
    for Case { seed, spec, names, text } in cases().filter(has_paths).take(count) {
        let name = format!("Spec{seed}");
        let description = format!("seed {seed} (`scripts/soak 1 {seed}`):\n{text}");
        let outline = batch.compile(&name, &text, Outline::new);
        match outline.and_then(|outline| batch.certify(&name, &text).map(|()| outline)) {
            Ok(outline) => {
                outcomes.add("proved", 1);
                batch.write(&format!("{name}Use"), &client(&spec, &names, &outline, seed).0);
                batch.expect_checks("certificates", &format!("{name}Use"), &description);
            }
            Err(error) => match stated_limit(Backend::Proved, &error) {
                Some(limit) => outcomes.add(format!("refused as {limit}"), 1),
                None => batch.fail(&description, &error.to_string()),
            },
        }
    }
    outcomes.print(&format!("{count} specs with paths:"));
    finish([batch]);
    assert!(count < SPECS as usize || outcomes.0.contains_key("proved"), "nothing was proved");
}
