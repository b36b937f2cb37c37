//! What each of the example applications promises.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Backend, Project, files, stem};

/// A crate with `specs/`, hand-written Agda in `agda/`, and a README.
pub struct Application {
    /// The crate's folder.
    pub root: &'static str,
    /// The folder that its build script wrote.
    pub generated: &'static str,
    /// The generated module.
    pub module: &'static str,
    /// Folders of Agda that other applications use too, from the crate's.
    pub shared: &'static [&'static str],
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).expect("a readable file")
}

fn lines(files: &[PathBuf]) -> usize {
    files.iter().map(|file| read(file).lines().count()).sum()
}

impl Application {
    fn own(&self, path: &str) -> PathBuf {
        Path::new(self.root).join(path)
    }

    fn folders(&self) -> impl Iterator<Item = PathBuf> {
        ["agda"].iter().chain(self.shared).map(|folder| self.own(folder))
    }

    fn sources(&self) -> Vec<PathBuf> {
        self.folders().flat_map(|folder| files(folder, "agda")).collect()
    }

    /// Agda accepts the development, and refuses `Example.agda` with `right` replaced by `wrong`.
    pub fn assert_proved(&self, right: &str, wrong: &str) {
        let project = Project::new();
        project.copy_agda(self.generated);
        self.folders().for_each(|folder| project.copy_agda(folder));
        let modules: Vec<String> = self.sources().iter().map(|file| stem(file)).collect();
        project.assert_checks(&modules, Backend::Rewrite);

        project.write("Example.agda", read(self.own("agda/Example.agda")).replace(right, wrong));
        let said = project.judge("Example", &[]).expect_err("a wrong result");
        assert!(said.contains("!="), "{said}");
    }

    /// Agda accepts the development with the generated postulates proved.
    pub fn assert_certified(&self) {
        let project = Project::new();
        self.folders().for_each(|folder| project.copy_agda_for_proved(folder));
        let (_, unproved) = project.certify_folder(self.own("specs"));
        assert!(unproved.is_empty(), "{unproved:?}");
        let modules: Vec<String> = self.sources().iter().map(|file| stem(file)).collect();
        project.assert_checks(&modules, Backend::Proved);
    }

    /// Nothing is postulated by hand but univalence, and no check of Agda's is turned off.
    pub fn assert_only_univalence_is_assumed(&self) {
        self.assert_assumed(&["Univalence postulate", "Univalence ua", "Univalence ua-β"]);
    }

    /// No check of Agda's is turned off, and only these lines are postulated by hand, each given by
    /// its module and first word.
    pub fn assert_assumed(&self, expected: &[&str]) {
        let pragmas = ["", " --safe", " --rewriting"]
            .map(|more| format!("{{-# OPTIONS --without-K{more} #-}}"));
        let mut postulated = Vec::new();
        for file in self.sources() {
            let (module, text) = (stem(&file), read(&file));
            let code: Vec<&str> = text.lines().filter(|line| !line.starts_with("--")).collect();
            assert!(
                pragmas.iter().any(|pragma| pragma == code[0]),
                "{module} begins with {}",
                code[0]
            );
            assert!(
                !code[1..].iter().any(|line| line.contains("{-#")),
                "{module} has another pragma"
            );
            let assumed = code.iter().skip_while(|line| !line.contains("postulate"));
            let names = assumed.filter_map(|line| line.split_whitespace().next());
            postulated.extend(names.map(|name| format!("{module} {name}")));
        }
        assert_eq!(postulated, expected);
    }

    /// The specs fit in 70 lines, and the README has the current counts.
    pub fn assert_line_counts(&self) {
        let specs = lines(&files(self.own("specs"), "hit"));
        assert!(specs <= 70, "the specs take {specs} lines");
        let generated = lines(&[Path::new(self.generated).join(format!("{}.agda", self.module))]);
        let row = format!("| {specs} | {generated} | {} |", lines(&self.sources()));
        assert!(read(self.own("README.md")).contains(&row), "the README should have the row {row}");
    }
}
