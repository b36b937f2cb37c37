//! Agda files as inputs: which of their types are wanted, and where their imports are.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bumpalo::Bump;
use hit_agda::options::InForce;
use hit_base::{Diagnostic, Sink, limits};
use hit_derive::derives::DERIVES;
use hit_files::paths::folder_of;
use hit_files::{Installed, Report};
use hit_model::{Backend, ConstantKind};
use hit_parser::syntax::FoundModule;
use hit_reader::{Output, Purpose, Request, Translated};

use super::survey::Survey;
use super::{AgdaLib, Error, Source};
use crate::pipeline::{Compiled, Job, generate_spec};

/// How Agda files are read.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// Whether their types are imported and get eliminators, or else are declared anew.
    pub derives: bool,
    /// Whether those eliminators are to be pasted into the file.
    pub inline: bool,
    /// The back end for types that are declared anew, if not the file's own.
    pub backend: Option<Backend>,
    /// The host of every input, whatever a spec says.
    pub host: Option<String>,
    /// Likewise, the module whose `Dec` states `Discrete`.
    pub dec: Option<String>,
    /// What is written for their types, or else the usual. Each is one of [`derivable`].
    pub derived: Vec<String>,
    /// The folder that the output goes to, where a host may be too.
    pub out: Option<PathBuf>,
    /// Whether methods are passed as records.
    pub records: bool,
    /// The types that are wanted, or else all.
    pub types: Vec<String>,
    /// Types, each with what stands for it in generated names.
    pub stems: Vec<(String, String)>,
    /// More folders of modules.
    pub include: Vec<PathBuf>,
    /// Installed libraries.
    pub libraries: Vec<String>,
    /// What has been found out about libraries. Clones share it.
    pub survey: Survey,
}

/// What has become of one file.
pub(super) struct Read {
    pub source: Arc<Source>,
    pub translated: Option<Translated>,
    pub unread: Option<Error>,
    pub names: Vec<String>,
    pub lower_case: Vec<String>,
    pub redefined: Option<String>,
    pub lacks_host: bool,
    pub imported: Vec<PathBuf>,
}

pub(super) fn is_agda(path: &Path) -> bool {
    hit_reader::ending(path).is_some()
}

/// A library that cannot be read has no say in the options of a file that we only import.
fn library_flags(file: &Path) -> Vec<String> {
    let libraries = AgdaLib::governing(folder_of(file)).unwrap_or_default();
    libraries.into_iter().flat_map(|library| library.flags).collect()
}

/// What can be written for the types of an Agda file.
pub fn derivable() -> impl Iterator<Item = &'static str> {
    let derives = DERIVES.iter().map(|derive| derive.name).filter(|name| *name != "Values");
    ["Rec", "Ind"].into_iter().chain(derives)
}

impl Reading {
    fn chosen_derives(&self) -> Result<Vec<&'static str>, Error> {
        let known = |name: &String| {
            let help = format!("the names are {}", derivable().collect::<Vec<_>>().join(", "));
            derivable()
                .find(|known| known == name)
                .ok_or_else(|| Error::new(format!("`{name}` cannot be derived")).help(help))
        };
        self.derived.iter().map(known).collect()
    }

    /// Looks beside the `spec`, in the output folder, and in the libraries of both.
    pub(super) fn find_module(&self, host: &str, spec: Option<&Path>) -> Option<FoundModule> {
        let homes =
            [folder_of(spec.unwrap_or(Path::new("")))].into_iter().chain(self.out.as_deref());
        let with_libraries = |home: &Path| {
            let found = AgdaLib::governing(home).and_then(|governing| self.folders(&governing));
            [home.to_owned()].into_iter().chain(found.unwrap_or_default().0)
        };
        hit_reader::find_module(host, homes.flat_map(with_libraries).collect(), &library_flags)
    }

    /// Where modules are, and the libraries that are depended on but not installed.
    fn folders(&self, governing: &[AgdaLib]) -> Result<(Vec<PathBuf>, Vec<String>), Error> {
        if let Some(folder) = self.include.iter().find(|folder| !folder.is_dir()) {
            return Err(Error::new(format!("`{}` is not a folder", folder.display())));
        }
        let installed = Installed::from_settings();
        let mut names = self.libraries.clone();
        names.extend(governing.iter().flat_map(|library| &library.depend).cloned());
        if governing.is_empty() && self.libraries.is_empty() {
            names.clone_from(&installed.defaults);
        }
        names.retain(|name| !governing.iter().any(|library| library.is_named(name)));
        let found = installed.find(names);
        if let Some(name) = found.unknown.iter().find(|name| self.libraries.contains(name)) {
            return Err(Error::new(format!("unknown Agda library `{name}`")));
        }
        let given = governing.iter().flat_map(|library| &library.include).chain(&self.include);
        Ok((given.cloned().chain(found.folders).collect(), found.unknown))
    }

    pub(super) fn read(&self, source: Arc<Source>, path: &Path) -> Result<Read, Error> {
        if !source.text.contains("data") {
            let (translated, unread, names, lower_case, redefined, lacks_host, imported) =
                Default::default();
            return Ok(Read {
                source,
                translated,
                unread,
                names,
                lower_case,
                redefined,
                lacks_host,
                imported,
            });
        }
        let governing = AgdaLib::governing(folder_of(path))?;
        let (mut folders, unknown) = self.folders(&governing)?;
        folders.extend(self.host.as_ref().and(self.out.clone()));
        let outcome = hit_reader::read(&Request {
            path,
            text: &source.text,
            purpose: match (self.derives, self.inline) {
                (false, _) => Purpose::Declare,
                (true, false) => Purpose::Derive,
                (true, true) => Purpose::Paste,
            },
            backend: self.backend,
            host: self.host.as_deref(),
            dec: self.dec.as_deref(),
            derived: self.chosen_derives()?,
            library_binds_equality: &|| self.survey.binds_equality(&governing, folder_of(path)),
            records: self.records,
            types: &self.types,
            stems: &self.stems,
            folders,
            library_flags: &library_flags,
            compile: |translated| compile_translated(translated, false, output),
        });
        let unread = (!outcome.faults.is_empty()).then(|| {
            let reports = outcome
                .faults
                .into_iter()
                .map(|fault| Report::at(&source, fault.span, fault.message));
            let note = |error: Error, name| {
                error.note(format!("the library `{name}` is depended on, but not installed"))
            };
            unknown.iter().fold(reports.collect(), note)
        });
        let hit_reader::Outcome {
            translated,
            names,
            lower_case,
            redefined,
            lacks_host,
            imported,
            ..
        } = outcome;
        Ok(Read { source, translated, unread, names, lower_case, redefined, lacks_host, imported })
    }
}

/// Compiles a spec that was read from Agda. Its `context` declares what it needs of other modules.
pub(super) fn compile_translated<T: Send>(
    Translated { context, spec }: &Translated,
    is_certificate: bool,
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
            backend: is_certificate.then_some(Backend::Proved),
            is_certificate,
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
        names: (model.constants.iter())
            .filter(|constant| constant.kind == ConstantKind::Generated)
            .map(|constant| constant.name.into())
            .collect(),
        imports: imported.map(|constant| constant.module.into()).collect(),
    }
}
