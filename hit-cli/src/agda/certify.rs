//! Has Agda check that the postulates of a spec can be defined, and says which types are thereby proved.

use std::fs;
use std::path::{Path, PathBuf};

use hit_core::files::agda::{Certificate, Sources, Workspace, place, write};
use hit_core::files::{Error, Message, Traced, TracedUnit, Unit};

use super::verdict::is_too_old_to_prove;
use super::{Findings, scratch};

/// Why the types of a module are not proved.
enum NotProved {
    /// Nothing is known.
    Unchecked(String),
    /// A postulate is not what the proof gives.
    Refuted(Message),
}

pub(super) fn certify(
    traced: &TracedUnit,
    sources: &Sources,
    findings: &mut Findings,
) -> Result<(), Error> {
    let Some(implementation) = &traced.implementation else { return Ok(()) };
    let obstacle = match implementation {
        Ok(implementation) => why_not_proved(traced, implementation, sources)?,
        Err(error) => error
            .diagnostics()
            .next()
            .map(|first| first.message().headline)
            .or(Some(error.to_string()))
            .map(NotProved::Unchecked),
    };
    let general = match obstacle {
        Some(NotProved::Refuted(message)) => {
            findings.errors.push(message.into());
            return Ok(());
        }
        Some(NotProved::Unchecked(reason)) => Some(reason),
        None => None,
    };
    for module in &traced.modules {
        for (data, reason) in module.postulated_types() {
            let verdict = reason
                .as_ref()
                .or(general.as_ref())
                .map_or("proved".into(), |reason| format!("not proved: {reason}"));
            let line = format!("{}.{data}: {verdict}", module.name());
            findings.certified.extend((!findings.certified.contains(&line)).then_some(line));
        }
    }
    Ok(())
}

fn why_not_proved(
    traced: &TracedUnit,
    implementation: &Unit,
    sources: &Sources,
) -> Result<Option<NotProved>, Error> {
    if traced.modules.iter().flat_map(Traced::postulated_types).all(|(_, reason)| reason.is_some())
    {
        return Ok(None);
    }
    let scratch = scratch()?;
    let sources =
        Sources { units: std::slice::from_ref(implementation), as_cubical: true, ..*sources };
    let workspace = Workspace::new(scratch.path(), &sources)?;
    let mut certificates: Vec<(PathBuf, Certificate)> = Vec::new();
    for module in traced.unit.modules() {
        let file = workspace.folder.join(module.path());
        let mut proving = fs::read_to_string(&file)
            .map_err(|error| Error::new(format!("cannot read `{}`: {error}", file.display())))?;
        // A module of the user's that it imports may rewrite, which infects its importers.
        if module.file.flags().any(|flag| flag == "--rewriting") && !proving.contains(" --safe") {
            proving = proving.replacen("{-# OPTIONS", "{-# OPTIONS --rewriting", 1);
        }
        match Certificate::new(&module.file.text(), &proving) {
            Ok(certificate) => {
                write(&file, &certificate.text)?;
                certificates.push((module.path(), certificate));
            }
            Err(reason) => {
                return Ok(Some(NotProved::Refuted(refutation(module.name(), None).note(reason))));
            }
        }
    }
    let mut verdict = workspace.run(None, &traced.unit.module.path())?;
    if verdict.accepted {
        return Ok(None);
    }
    let said = verdict.messages.pop().unwrap_or_default();
    let claim = |(file, line): (&Path, usize)| {
        let (module, (_, certificate)) =
            traced.unit.modules().zip(&certificates).find(|(_, (path, _))| path == file)?;
        Some(refutation(module.name(), Some(certificate.claim_at(line)?)))
    };
    // Agda may fail to infer an argument in a claim that is true.
    let is_undecided = said.contains("Unsolved") || said.contains("Failed to solve");
    Ok(Some(match place(&said).and_then(claim).filter(|_| !is_undecided) {
        Some(message) => NotProved::Refuted(message.note(&said)),
        None if is_too_old_to_prove(&said) => {
            NotProved::Unchecked("the proof needs Agda 2.6.4 or later".into())
        }
        None => {
            let words: Vec<&str> = said
                .lines()
                .filter(|line| place(line).is_none())
                .flat_map(str::split_whitespace)
                .take(30)
                .collect();
            NotProved::Unchecked(format!("Agda does not accept the proof: {}", words.join(" ")))
        }
    }))
}

fn refutation(module: &str, postulate: Option<&str>) -> Message {
    let what = postulate.map_or("a postulate".into(), |name| format!("the postulate `{name}`"));
    Message::new(format!("{what} of the module `{module}` is not what its proof gives"))
        .help("this is a fault in `hit`; do not rely on the module")
}
