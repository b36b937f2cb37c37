//! The manual quotes this crate.

use std::fs;

use hit_testkit::files;

#[test]
fn the_tutorial_quotes_it() {
    assert_excerpts(include_str!("../../../docs/tutorials/replicated-map.md"));
}

#[test]
fn the_guide_to_testing_refusals_quotes_it() {
    assert_excerpts(include_str!("../../../docs/how-to/test-refusals.md"));
}

fn assert_excerpts(page: &str) {
    let sources = ["rs", "hit", "agda", "stderr"].into_iter().flat_map(|kind| files(".", kind));
    let sources: String = sources.map(|file| fs::read_to_string(file).unwrap()).collect();
    let blocks =
        page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    let quoted: Vec<_> =
        blocks.filter(|(kind, _)| !["sh", "toml", "text"].contains(kind)).collect();
    assert!(!quoted.is_empty());
    for (_, block) in quoted {
        assert!(sources.contains(block), "the crate does not have\n{block}");
    }
}
