//! Agda files as inputs: which of their types are wanted, and where their imports are.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{AgdaLib, Error, Source};
use crate::pipeline::{Compiled, Job, generate_spec};
use bumpalo::Bump;
use hit_agda::options::InForce;
use hit_base::{Diagnostic, Sink, limits};
use hit_files::Report;
use hit_files::paths::folder_of;
use hit_model::{Backend, ConstantKind};
use hit_parser::syntax::Spec;
use hit_reader::{Output, Purpose, Request, Translated};

/// How Agda files are read.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// Whether their types are imported and get eliminators, or else are declared anew.
    pub derives: bool,
    /// The back end for types that are declared anew, if not the file's own.
    pub backend: Option<Backend>,
    /// Whether methods are passed as records.
    pub records: bool,
    /// The types that are wanted, or else all.
    pub types: Vec<String>,
    /// More folders of modules.
    pub include: Vec<PathBuf>,
    /// Installed libraries.
    pub libraries: Vec<String>,
}

/// What has become of one file.
pub(super) struct Read {
    pub translated: Option<Translated>,
    pub unread: Option<Error>,
    pub names: Vec<String>,
    pub imported: Vec<PathBuf>,
}

pub(super) fn is_agda(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    hit_reader::ENDINGS.iter().any(|ending| name.ends_with(ending))
}

fn text_of(file: &Path) -> Option<String> {
    hit_parser::tokens::read(file, "").ok().map(|source| source.text)
}

/// The libraries that Agda's `libraries` file lists.
fn installed() -> Vec<AgdaLib> {
    let folder = |variable: &str, below: &str| {
        env::var_os(variable).map(|value| Path::new(&value).join(below))
    };
    let homes = [
        folder("AGDA_DIR", ""),
        folder("HOME", ".agda"),
        folder("XDG_CONFIG_HOME", "agda"),
        folder("HOME", ".config/agda"),
        folder("APPDATA", "agda"),
    ];
    let list = homes
        .into_iter()
        .flatten()
        .find_map(|home| text_of(&home.join("libraries")))
        .unwrap_or_default();
    let library = |line: &str| {
        let in_home =
            ["~/", "$HOME/"].iter().find_map(|start| folder("HOME", line.strip_prefix(start)?));
        let file = in_home.unwrap_or(line.into());
        AgdaLib::parse(&file, &text_of(&file)?).ok()
    };
    list.lines().map(str::trim).filter_map(library).collect()
}

impl Reading {
    fn folders(&self, governing: &[AgdaLib]) -> Result<Vec<PathBuf>, Error> {
        if let Some(folder) = self.include.iter().find(|folder| !folder.is_dir()) {
            return Err(Error::new(format!("`{}` is not a folder", folder.display())));
        }
        let mut names: Vec<String> = self
            .libraries
            .iter()
            .chain(governing.iter().flat_map(|library| &library.depend))
            .cloned()
            .collect();
        let mut folders: Vec<PathBuf> = governing
            .iter()
            .flat_map(|library| &library.include)
            .chain(&self.include)
            .cloned()
            .collect();
        let (mut installed, mut at) = (if names.is_empty() { Vec::new() } else { installed() }, 0);
        if let Some(name) = self
            .libraries
            .iter()
            .find(|name| !installed.iter().chain(governing).any(|library| library.is_named(name)))
        {
            return Err(Error::new(format!("unknown Agda library `{name}`")));
        }
        while let Some(name) = names.get(at) {
            if let Some(position) = installed.iter().position(|library| library.is_named(name)) {
                let library = installed.remove(position);
                folders.extend(library.include);
                names.extend(library.depend);
            }
            at += 1;
        }
        Ok(folders)
    }

    pub(super) fn read(&self, source: &Arc<Source>, path: &Path) -> Result<Read, Error> {
        let governing = AgdaLib::governing(folder_of(path))?;
        // A library that cannot be read has no say in the options of a file that we only import.
        let library_flags = |file: &Path| {
            let libraries = AgdaLib::governing(folder_of(file)).unwrap_or_default();
            libraries.into_iter().flat_map(|library| library.flags).collect()
        };
        let outcome = hit_reader::read(&Request {
            path,
            text: &source.text,
            purpose: if self.derives { Purpose::Derive } else { Purpose::Declare },
            backend: self.backend,
            records: self.records,
            types: &self.types,
            folders: self.folders(&governing)?,
            library_flags: &library_flags,
            compile: |context, spec| compile_translated(context, spec, output),
        });
        if outcome.translated.is_none() && outcome.faults.is_empty() && self.types.is_empty() {
            return Err(Error::new(format!(
                "`{}` has no `data` to generate anything for",
                source.name
            )));
        }
        let unread = (!outcome.faults.is_empty()).then(|| {
            outcome
                .faults
                .into_iter()
                .map(|fault| Report::at(source, fault.span, fault.message))
                .collect()
        });
        Ok(Read {
            translated: outcome.translated,
            unread,
            names: outcome.names,
            imported: outcome.imported,
        })
    }
}

/// Compiles a spec that was read from Agda. Its `context` declares what it needs of other modules.
pub(super) fn compile_translated<T: Send>(
    context: &Spec,
    spec: &Spec,
    finish: impl FnOnce(Compiled) -> T + Send,
) -> Result<T, Vec<Diagnostic>> {
    let builtins = hit_logic::elaborate::builtins();
    limits::on_large_stack(|| {
        let (sink, arena) = (&Sink::default(), &Bump::new());
        let name = spec.settings.module.as_ref().expect("the reader names its module");
        hit_agda::check_modules(name, None, false, spec, sink);
        let specs = vec![(context, Vec::new()), (spec, vec![0])];
        let job = Job {
            name: Ok(name.value.clone()),
            specs,
            modules: vec![None],
            used_settings: Vec::new(),
            backend: None,
        };
        generate_spec(job, &builtins, arena, sink)
            .map(finish)
            .map_err(|reported| sink.finish(reported))
    })
}

fn output(Compiled { text, model, .. }: Compiled) -> Output {
    let imported = model.constants.iter().filter(|constant| {
        constant.kind != ConstantKind::Builtin
            && constant.module != model.name
            && !constant.module.starts_with("Agda.")
    });
    Output {
        options: InForce::after(text.header.settings.flags().iter().map(String::as_str)),
        postulates: text.postulates,
        imports: imported.map(|constant| constant.module.into()).collect(),
    }
}
