//! Moves a development from the rewrite back end to the back end `proved`.

use std::fs;
use std::path::Path;

use hit_core::files::agda::Certificate;
use hit_core::files::{Error, Inputs, Output, Spec};

use crate::{Backend, Project, files};

impl Project {
    /// Copies in every `.agda` file below `folder`, with nothing changed but its options.
    pub fn copy_agda_for_proved(&self, folder: impl AsRef<Path>) {
        for file in files(&folder, "agda") {
            let name = file.strip_prefix(&folder).expect("a file below the folder");
            let text = fs::read_to_string(&file).expect("a readable file");
            let text = text.replacen("--without-K", "--cubical -W noUnsupportedIndexedMatch", 1);
            self.write(name, text.replacen(" --rewriting", "", 1));
        }
    }

    /// Generates the proved module of a spec. At its end Agda is asked to confirm each postulate of
    /// the rewrite back end.
    pub fn certify(&self, spec: &Spec) -> Result<(), Error> {
        let proving = spec.unit(Some(Backend::Proved), false)?;
        let postulating = spec.unit(Some(Backend::Rewrite), false)?.module.file.text();
        let path = self.path().join(proving.module.path());
        Output::plan(self.path(), &[proving], None)?.write()?;
        let proving = fs::read_to_string(&path).expect("a generated module");
        let certificate = Certificate::new(&postulating, &proving).map_err(Error::new)?;
        self.write(path, certificate.text);
        Ok(())
    }

    /// Certifies the specs in a folder. Gives the names of those that are proved, and of the others.
    pub fn certify_folder(&self, folder: impl AsRef<Path>) -> (Vec<String>, Vec<String>) {
        let (mut proved, mut unproved) = (Vec::new(), Vec::new());
        for file in files(folder, "hit") {
            let mut inputs = Inputs::default();
            inputs.add(&file).expect("a readable spec");
            match self.certify(&inputs.specs[0]) {
                Ok(()) => proved.push(crate::stem(&file)),
                Err(error) => {
                    assert!(error.diagnostics().any(|found| found.kind() == "unproved"), "{error}");
                    unproved.push(crate::stem(&file));
                }
            }
        }
        (proved, unproved)
    }
}
