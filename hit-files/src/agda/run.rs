//! One run of Agda, and its output taken apart into messages.

use std::env;
use std::path::{self, Path};
use std::process::{Command, Stdio};

use crate::Error;

pub struct Verdict {
    pub accepted: bool,
    /// Warnings, and last the error if there is one. Paths are relative to the folder of the run.
    pub messages: Vec<String>,
}

/// Runs the `command`, or else `$AGDA`, or else `agda`, on a file of `folder`.
pub(super) fn run(
    command: Option<&str>,
    folder: &Path,
    file: &Path,
    options: &[String],
) -> Result<Verdict, Error> {
    let command = (command.map(Into::into).or_else(|| env::var("AGDA").ok()))
        .filter(|command| !command.is_empty())
        .unwrap_or_else(|| "agda".into());
    let missing = |reason: String| {
        Error::new(format!("cannot run `{command}`: {reason}"))
            .help("install Agda, or set `AGDA` to its command")
            .note("`pip install agda` installs it, and so does `apt install agda-bin`; any from 2.6.2 on will do")
    };
    let words = if Path::new(&command).is_file() {
        Some(vec![command.clone()])
    } else {
        shlex::split(&command)
    };
    let Some([program, arguments @ ..]) = words.as_deref() else {
        return Err(missing("it is not a command".into()));
    };
    // Agda runs in another folder, where a relative path would not lead to it.
    let program = match path::absolute(program) {
        Ok(absolute) if program.contains(path::is_separator) => absolute,
        _ => program.into(),
    };
    let mut agda = Command::new(program);
    agda.args(arguments).args(options).arg("--include-path=.").arg(Path::new(".").join(file));
    let run = agda.current_dir(folder).env("LC_ALL", "C.UTF-8").stdin(Stdio::null()).output();
    let run = run.map_err(|error| missing(error.to_string()))?;
    let said = String::from_utf8_lossy(&run.stdout) + String::from_utf8_lossy(&run.stderr);
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
    let said = said.replace(&format!("{}{}", folder.display(), path::MAIN_SEPARATOR), "");
    Ok(Verdict { accepted: run.status.success(), messages: messages(&said) })
}

/// The file and the line of a place such as `Circle.agda:3,1-7`, or `Circle.agda:3.1-7` in Agda 2.8.
pub fn place(line: &str) -> Option<(&Path, usize)> {
    line.match_indices(':').find_map(|(at, _)| {
        let (file, position) = (line[..at].trim_start(), &line[at + 1..]);
        let number = position.split([',', '.']).next()?.parse().ok()?;
        file.contains("agda").then_some((Path::new(file), number))
    })
}

fn messages(said: &str) -> Vec<String> {
    let mut messages = vec![String::new()];
    for line in said.lines() {
        let is_progress = line.trim_start().starts_with("Checking ") || line.starts_with("———");
        // Older versions give the place of a parse error twice.
        let starts = !line.starts_with(' ')
            && place(line).is_some()
            && messages.last().is_some_and(|last| last.lines().count() > 1);
        if is_progress || starts || line.is_empty() {
            messages.push(String::new());
        }
        if let (Some(last), false) = (messages.last_mut(), is_progress || line.is_empty()) {
            *last += &format!("{}{line}", if last.is_empty() { "" } else { "\n" });
        }
    }
    // Agda repeats its warnings at the end.
    let mut seen = std::collections::HashSet::new();
    messages.retain(|message| !message.is_empty() && seen.insert(message.clone()));
    messages
}
