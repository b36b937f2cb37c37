//! The manual's examples are true. The test kit runs its Rust; `refusals` checks its list of errors.
//!
//! A `hit` block is accepted, and Agda checks the result. An `agda generated` block is an excerpt of
//! the spec before it, a plain `agda` block is a client, and a `text` block with an error is the
//! refusal of the spec before it. An `agda input` block goes through `hit derive`, and an `agda client`
//! block uses the result.

use std::fs;
use std::path::{Path, PathBuf};

use hit_testkit::{Backend, Project, files};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths =
        files("docs", "md").into_iter().chain(["README.md".into(), "examples/README.md".into()]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// Each fenced block with its language.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

fn module_name(agda: &str) -> &str {
    agda.split_once("\nmodule ").unwrap().1.split(' ').next().unwrap()
}

#[test]
fn specs_and_their_output() {
    let modules = check_pages(|path| !path.ends_with("proved.md"));
    assert!(modules.iter().any(|module| module == "Append"));
}

/// It is apart since it needs a later Agda.
#[test]
fn the_example_of_the_back_end_proved() {
    assert_eq!(check_pages(|path| path.ends_with("proved.md")).len(), 1);
}

/// Gives the modules that Agda has checked.
fn check_pages(is_wanted: fn(&Path) -> bool) -> Vec<String> {
    let (project, mut rewrite, mut cubical) = (Project::new(), Vec::new(), Vec::new());
    project.write(
        "Host.agda",
        "{-# OPTIONS --without-K #-}\nmodule Host where\nopen import Hit.Prelude public\n",
    );
    for (path, page) in pages().filter(|(path, _)| is_wanted(path)) {
        let (mut spec, mut outcome) = ("", String::new());
        for (language, block) in blocks(&page) {
            match language {
                "hit" => {
                    (spec, outcome) = (block, hit::to_agda(block).unwrap());
                    let name = format!("Example{}", rewrite.len() + cubical.len());
                    let header = |name: &str| format!("\nmodule {name} where");
                    project.write(
                        format!("{name}.agda"),
                        outcome.replacen(&header(module_name(&outcome)), &header(&name), 1),
                    );
                    if outcome.contains("--cubical") { &mut cubical } else { &mut rewrite }
                        .push(name);
                }
                "hit,refused" => {
                    outcome =
                        hit::to_agda(block).err().map(|error| error.to_string()).unwrap_or_default()
                }
                "agda input" => {
                    let input = project.write(format!("{}.agda", module_name(block)), block);
                    let mut build = hit::Build::new();
                    build
                        .derive(input)
                        .out_dir(project.path())
                        .rerun_if_changed(false)
                        .generate()
                        .unwrap();
                }
                "agda client" => {
                    project.write(format!("{}.agda", module_name(block)), block);
                    rewrite.push(module_name(block).to_owned());
                }
                "agda generated" => {
                    for excerpt in block.split("\n\n") {
                        assert!(
                            outcome.contains(excerpt),
                            "{}:\n{excerpt}\nis not in\n{outcome}",
                            path.display()
                        );
                    }
                }
                "text" if block.starts_with("error") => {
                    assert_eq!(block, outcome.replace("<spec>", "Wrong.hit"))
                }
                "agda" => {
                    let imported = format!("{}.hit", module_name(&outcome));
                    hit::Build::new()
                        .file(project.write(imported, spec))
                        .sets(true)
                        .out_dir(project.path())
                        .rerun_if_changed(false)
                        .generate()
                        .unwrap();
                    project.write(format!("{}.agda", module_name(block)), block);
                    rewrite.push(module_name(block).to_owned());
                }
                _ => {}
            }
        }
    }
    for (modules, backend) in [(&rewrite, Backend::Rewrite), (&cubical, Backend::Cubical)] {
        if !modules.is_empty() {
            project.assert_checks(modules, backend);
        }
    }
    [rewrite, cubical].concat()
}

#[test]
fn the_contents_list_every_page() {
    let contents = fs::read_to_string("docs/SUMMARY.md").unwrap();
    for page in files("docs", "md").iter().filter(|page| !page.ends_with("SUMMARY.md")) {
        let link = format!("({})", page.strip_prefix("docs").unwrap().display());
        assert!(contents.contains(&link), "{link}");
    }
}

#[test]
fn the_readme_shows_the_example_spec() {
    let readme = fs::read_to_string("README.md").unwrap();
    let (_, spec) = blocks(&readme).find(|(language, _)| *language == "hit").unwrap();
    assert_eq!(spec.trim(), fs::read_to_string("examples/Bag.hit").unwrap().trim());
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        for link in page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            if link.starts_with("https://") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            let is_heading = |line: &str| {
                line.replace(['#', '`', ',', '\''], "").trim().to_lowercase().replace(' ', "-")
                    == anchor
            };
            assert!(
                anchor.is_empty() || fs::read_to_string(target).unwrap().lines().any(is_heading),
                "{link}"
            );
        }
    }
}
