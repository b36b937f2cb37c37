//! The tutorial quotes this crate.

use std::fs;

use hit_testkit::files;

#[test]
fn each_block_is_an_excerpt() {
    let sources = ["rs", "hit", "agda", "stderr"].into_iter().flat_map(|kind| files(".", kind));
    let sources: String = sources.map(|file| fs::read_to_string(file).unwrap()).collect();
    let page = include_str!("../../../docs/replicated-map.md");
    let blocks =
        page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    let quoted: Vec<_> =
        blocks.filter(|(kind, _)| !["sh", "toml", "text"].contains(kind)).collect();
    assert!(!quoted.is_empty());
    for (_, block) in quoted {
        assert!(sources.contains(block), "the crate does not have\n{block}");
    }
}
