//! What Agda said, in terms of the specs.

use std::path::{Path, PathBuf};

use hit_core::files::agda::{Verdict, place};
use hit_core::files::{Error, Message, SharedModule, Traced, module_path};

#[derive(Default)]
pub struct Findings {
    pub errors: Vec<Error>,
    /// Warnings about modules that we did not write.
    pub warnings: Vec<String>,
    /// For each postulated type, a line that says whether it is proved.
    pub certified: Vec<String>,
    seen: Vec<String>,
}

impl Findings {
    /// Takes in the verdict on `checked`. Any complaint about one of the `generated` files is an
    /// error, since Agda only warns when it drops a rewrite rule.
    pub fn add(
        &mut self,
        verdict: Verdict,
        checked: &Traced,
        modules: &[&Traced],
        shared: &[SharedModule],
        generated: &[PathBuf],
    ) {
        let is_generated = |(file, _): &(&Path, usize)| generated.iter().any(|path| path == file);
        let mut messages = verdict.messages;
        if !verdict.accepted && messages.is_empty() {
            messages.push("Agda failed without a word".into());
        }
        // That warning stands at an import of several names, and the error after it at the missing one.
        if !verdict.accepted
            && let [.., warning, error] = &mut messages[..]
            && warning.contains("doesn't export")
        {
            *error = format!("{error}\n{warning}");
            messages.remove(messages.len() - 2);
        }
        for message in messages {
            if self.seen.contains(&message) {
                continue;
            }
            let place = message.lines().filter_map(place).find(is_generated);
            let module =
                place.and_then(|(file, _)| modules.iter().find(|module| module.path() == file));
            let verb = if verdict.accepted
                || message.lines().take(2).any(|line| line.contains("warning: -W"))
            {
                "warns about"
            } else {
                "refuses"
            };
            let traced = module.unwrap_or(&checked);
            let headline = |name: Option<&str>| {
                let part = name.map(|name| format!("`{name}` in ")).unwrap_or_default();
                let whole = format!("the module `{}`", traced.name());
                if let Some((_, rest)) = message.split_once("Failed to find source of module") {
                    let help = match rest.split_whitespace().next() {
                        Some(name) if name.ends_with(".agda") => "name the module without `.agda`",
                        _ => "say where it is, with `--include DIR` or `--library NAME`",
                    };
                    return Message::new(format!("Agda cannot find a module that {whole} imports"))
                        .note(&message)
                        .help(help);
                } else if is_too_old_to_prove(&message) {
                    return Message::new(format!("{whole} needs Agda 2.6.4 or later"))
                        .note(&message);
                }
                Message::new(format!("Agda {verb} {part}{whole}")).note(&message)
            };
            let of_host = place.and_then(|(file, line)| {
                shared
                    .iter()
                    .find(|shared| module_path(&shared.name(), "agda") == file)?
                    .checked_at(line)
            });
            match (place, module) {
                // It is the cause of any other complaint, so it comes first.
                _ if of_host.is_some() => drop(self.errors.splice(..0, of_host.map(|(host, name)| {
                    Error::new(format!("Agda refuses `{name}` of the host `{host}`"))
                        .note(&message)
                        .help("a host exports it at the type that the manual gives, and it computes on `refl`")
                }))),
                (Some((_, line)), Some(module)) => self.errors.push(module.error(line, headline)),
                (None, _) if verb != "refuses" => self.warnings.push(message.clone()),
                _ => self.errors.push(headline(None).into()),
            }
            self.seen.push(message);
        }
        if !verdict.accepted && self.errors.is_empty() {
            self.errors.push(Error::new(format!("Agda refuses the module `{}`", checked.name())));
        }
    }
}

/// Whether Agda has stumbled over the option of the back end `proved`.
pub(super) fn is_too_old_to_prove(message: &str) -> bool {
    message.contains("--cubical-compatible") && message.contains("nrecognized")
}
