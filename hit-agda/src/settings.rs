//! The back end and the options of a module, which follow from its spec and from those that it uses.

use hit_base::{Collect, Problem, Reported, Sink, Span};
use hit_derive::backends::{BACKENDS, Backend};
use hit_kernel::Paths;
use hit_kernel::builtins::{Global, Home, Shared};
use hit_logic::signature::Encoding;
use hit_parser::syntax::{Entry, FromAgda, Item, Param, Settings, Spec, Term, TermKind};

use crate::options::{AgdaOption, InSpec, SILENCEABLE_WARNINGS, UNKNOWN};
use crate::shared::Foundation;

#[derive(Clone)]
pub struct ModuleSettings {
    pub backend: &'static Backend,
    /// The module named by `#![paths]`.
    pub paths: Option<String>,
    pub host: Option<Host>,
    /// The module named by `#![dec]`.
    pub dec: Option<String>,
    /// Those that follow the option of the back end.
    options: Vec<String>,
    /// What the reader has found out, if the spec comes from an Agda file.
    pub(crate) from_agda: FromAgda,
}

/// The module named by `#![host]`.
#[derive(Clone)]
pub struct Host {
    pub module: String,
    /// Nothing unless its file has been found.
    is_safe: Option<bool>,
    /// Whether it may bind a relation for rewriting. Agda then heeds ours only in the binding module.
    pub(crate) binds_rewriting: bool,
}

impl Host {
    pub fn is_found(&self) -> bool {
        self.is_safe.is_some()
    }

    fn asked_by(settings: &Settings) -> Option<Self> {
        let found = settings.found_host.as_ref();
        Some(Self {
            module: settings.host.as_ref()?.value.clone(),
            is_safe: found.map(|found| found.is_safe),
            binds_rewriting: found.map_or(settings.rewriting, |found| found.binds_rewriting),
        })
    }
}

impl ModuleSettings {
    /// What is known before the spec is checked. Each `used` module comes with the place of its `use`.
    /// Fails if they have other back ends, since their terms would then mean something else.
    pub fn new(
        spec: &Spec,
        forced: Option<hit_model::Backend>,
        used: &[(&Self, Span)],
        sink: &Sink,
    ) -> Result<Self, Reported> {
        let (asked, first) = (&spec.settings, used.first().map(|(first, _)| *first));
        let backend = (forced.map(Backend::with_id))
            .or(asked.backend.and_then(Backend::named))
            .unwrap_or(first.map_or(BACKENDS[0], |first| first.backend));
        match (backend.paths, &asked.paths, &asked.host) {
            (_, Some(paths), Some(_)) => drop(sink.report(paths.span, Problem::PathsWithHost)),
            (Paths::Cubical, Some(module), _) | (Paths::Cubical, _, Some(module)) => {
                let attribute = if asked.host.is_some() { "host" } else { "paths" }.into();
                sink.report(module.span, Problem::PathsWithCubical { attribute });
            }
            (_, Some(module), _) | (_, _, Some(module)) if !backend.dialect.bridge.is_empty() => {
                let what = format!("`{}` in the back end `{}`", module.value, backend.name);
                sink.report(
                    module.span,
                    Problem::Unsupported {
                        what,
                        reason: "its proofs are about the prelude's own path operations".into(),
                    },
                );
            }
            _ => {}
        }
        if let Some((host, _)) =
            asked.host.as_ref().zip(asked.found_host.as_ref().filter(|found| found.has_k))
        {
            let (what, reason) =
                (format!("the host `{}`", host.value), "it does not have `--without-K`".into());
            sink.report(host.span, Problem::Unsupported { what, reason });
        }
        let (paths, host) = match (first, &asked.paths, &asked.host) {
            (Some(first), None, None) => (first.paths.clone(), first.host.clone()),
            _ => (asked.paths.as_ref().map(|paths| paths.value.clone()), Host::asked_by(asked)),
        };
        let from_agda = asked.from_agda.clone();
        let dec = asked.dec.as_ref().map(|dec| dec.value.clone());
        let mut settings = Self { backend, paths, host, dec, options: Vec::new(), from_agda };
        for (other, span) in used {
            let mut pairs = settings.shared().into_iter().zip(other.shared());
            if let Some(((setting, ours), (_, used))) = pairs.find(|(ours, used)| ours != used) {
                sink.report(*span, Problem::MixedSettings { used, setting: setting.into(), ours });
            }
            other
                .rows()
                .filter(|option| option.infects())
                .for_each(|option| settings.add(option.flag));
        }
        settings.add_asked_options(spec, sink);
        if used.iter().any(|(other, _)| other.backend.id != backend.id) {
            sink.clean()?;
        }
        Ok(settings)
    }

    fn add_asked_options(&mut self, spec: &Spec, sink: &Sink) {
        let settings = &spec.settings;
        settings.from_agda.inherited_options.iter().for_each(|option| self.add(option));
        settings
            .found_host
            .iter()
            .chain(settings.found_externs.iter().flatten())
            .flat_map(|module| &module.infective_options)
            .for_each(|option| self.add(option));
        if let Some(written) = &settings.options {
            for option in written.value.replace("-W ", "-W").split_whitespace() {
                match self.treatment(option, spec) {
                    InSpec::Written => self.add(option),
                    InSpec::WrittenForImports if self.imports(spec) => self.add(option),
                    InSpec::WrittenForImports | InSpec::Omitted => {}
                    InSpec::Refused(reason) => refuse(option, reason, written.span, sink),
                }
            }
        }
        if settings.rewriting {
            self.add("--rewriting");
        }
    }

    /// Where its paths and their operations come from.
    pub fn foundation(&self) -> Foundation<'_> {
        Foundation::new(self.paths.as_deref(), self.host.as_ref().map(|host| host.module.as_str()))
    }

    /// The settings that a spec shares with those that it uses, each in words.
    fn shared(&self) -> [(&'static str, String); 2] {
        let foundation = match self.foundation() {
            Foundation::Prelude => ("paths", "the path operations of the prelude".into()),
            Foundation::Paths(paths) => ("paths", format!("the path operations of `{paths}`")),
            Foundation::Host(host) => ("host", format!("the host `{host}`")),
        };
        [("backend", format!("the {} back end", self.backend.name)), foundation]
    }

    fn treatment(&self, flag: &str, spec: &Spec) -> InSpec {
        let is_cubical = self.backend.paths == Paths::Cubical;
        let silenced = flag.strip_prefix("-Wno").or(flag.strip_prefix("--warning=no"));
        match AgdaOption::named(flag) {
            Some(_) if flag == "--cubical" && is_cubical => InSpec::Omitted,
            Some(option) if option.excludes_cubical && is_cubical => {
                InSpec::Refused("Agda's own cubical modules do not have it")
            }
            Some(_) if flag == "--level-universe" && needs_small_levels(spec) => {
                InSpec::Refused("under it, `Level` can only be the type of a parameter")
            }
            Some(option) => option.in_spec,
            None if silenced.is_some_and(|name| SILENCEABLE_WARNINGS.contains(&name)) => {
                InSpec::Written
            }
            None => InSpec::Refused(UNKNOWN),
        }
    }

    fn rows(&self) -> impl Iterator<Item = &'static AgdaOption> {
        self.options.iter().filter_map(|flag| AgdaOption::named(flag))
    }

    /// Whether the module imports one that we did not write, and that is not known to be safe.
    fn imports(&self, spec: &Spec) -> bool {
        let found = spec.settings.found_externs.as_ref();
        let has_safe_externs =
            found.is_some_and(|externs| externs.iter().all(|module| module.is_safe));
        self.paths.is_some()
            || self.host.as_ref().is_some_and(|host| host.is_safe != Some(true))
            || self.dec.is_some() && !has_safe_externs
            || spec.settings.from_agda.imports
            || spec.extern_modules().next().is_some()
                && (self.from_agda.is_read || !has_safe_externs)
    }

    fn has(&self, option: &str) -> bool {
        self.options.iter().any(|flag| flag == option)
    }

    fn add(&mut self, option: &str) {
        if !self.has(option) && !matches!(option, "--cubical" | "--without-K") {
            self.options.push(option.into());
        }
    }

    /// All its options, in the order that they are written.
    pub fn flags(&self) -> Vec<String> {
        let is_cubical =
            self.backend.paths == Paths::Cubical && self.from_agda.primitives.is_empty();
        let first = if self.from_agda.with_k && !is_cubical {
            &[]
        } else {
            self.backend.dialect.module_options
        };
        let rest = self.options.iter().filter(|option| !first.contains(&option.as_str()));
        first.iter().map(|option| option.to_string()).chain(rest.cloned()).collect_vec()
    }

    /// Whether the library around it may have bound Agda's pairs itself.
    pub(crate) fn has_own_pairs(&self) -> bool {
        (self.host.is_some() || !self.from_agda.primitives.is_empty())
            && !self.from_agda.has_builtin_containers
    }

    /// Where a module with these settings finds a built-in.
    pub(crate) fn home(&self, global: Global) -> Home {
        let moved = self.backend.dialect.homes.iter().find(|(builtin, _)| *builtin == global);
        match moved.map(|(_, home)| *home).or(global.builtin().map(|builtin| builtin.home)) {
            Some(Home::Paths) if self.paths.is_none() => Home::Shared(Shared::Prelude),
            Some(Home::Module("Agda.Builtin.Equality")) if self.host.is_some() => {
                Home::Shared(Shared::Prelude)
            }
            Some(Home::Module("Agda.Builtin.Sigma" | "Agda.Builtin.Unit"))
                if self.has_own_pairs() =>
            {
                Home::Shared(Shared::Pairs)
            }
            Some(Home::Shared(Shared::Equality))
                if self.host.is_some() && !self.has_own_pairs() =>
            {
                Home::Shared(Shared::EqualityOfBuiltins)
            }
            home => home.unwrap_or(Home::Nowhere),
        }
    }

    /// Settles the options that depend on the `encodings` of the spec's blocks.
    pub fn complete(
        &mut self,
        spec: &Spec,
        encodings: &[&Encoding],
        used: &[(&Self, Span)],
        sink: &Sink,
    ) {
        if encodings.contains(&&Encoding::Postulated) {
            self.add("--rewriting");
        }
        let all_have = |option| used.iter().all(|(settings, _)| settings.has(option));
        let unsafe_option = self.rows().find(|option| option.excludes_safe);
        if let Some(written) = &spec.settings.options {
            if let Some(AgdaOption { flag, .. }) = unsafe_option
                && self.has("--safe")
            {
                let reason = match *flag {
                    "--rewriting" => {
                        "it needs `--rewriting`, unlike with the back ends `proved`, `cubical` and `assumed`"
                            .into()
                    }
                    _ => format!("Agda does not allow it beside `{flag}`"),
                };
                refuse("--safe", &reason, written.span, sink);
            }
            for option in self.rows().filter(|row| row.is_coinfective && !all_have(row.flag)) {
                refuse(option.flag, "a spec that it uses does not have it", written.span, sink);
            }
        }
        if self.host.as_ref().is_some_and(|host| host.is_safe == Some(false)) {
            match &spec.settings.options {
                Some(written) if self.has("--safe") => {
                    refuse("--safe", "the host does not have it", written.span, sink)
                }
                _ => self.options.retain(|option| option != "--safe"),
            }
        }
        if !self.imports(spec) && unsafe_option.is_none() && all_have("--safe") {
            self.add("--safe");
        }
        if encodings.iter().any(|encoding| encoding.is_tagged()) {
            // Before Agda 2.7.0, a clause may otherwise fail to reduce in a later one.
            self.add("--no-forcing");
        }
    }
}

/// Whether `Level` may have to be in `Set`: it stands elsewhere than as the type of a parameter.
fn needs_small_levels(spec: &Spec) -> bool {
    let mentions = |term: &Term| term.find("Level", false).is_some();
    let nests = |param: &Param| !matches!(param.ty.value, TermKind::Name(_)) && mentions(&param.ty);
    let in_definition = |entry: &Entry, body: Option<&Term>| {
        let (binders, result) = entry.ty.telescope();
        entry.params.iter().chain(binders).any(nests)
            || body.into_iter().chain([result]).any(mentions)
    };
    spec.items.iter().any(|item| match item {
        Item::Def { entry, body } => in_definition(entry, Some(body)),
        Item::Extern { entries, .. } => {
            entries.iter().any(|name| in_definition(&name.entry, name.body.as_ref()))
        }
        Item::Data(block) => block.types.iter().any(|data| {
            data.header.params.iter().any(nests)
                || data.header.ty.iter().any(mentions)
                || data.constructors.iter().any(|entry| entry.free_names().contains(&"Level"))
        }),
    })
}

fn refuse(option: &str, reason: &str, span: Span, sink: &Sink) {
    let option = option.escape_debug().to_string();
    sink.report(span, Problem::RefusedOption { option, reason: reason.into() });
}

/// As in `#![backend = "…"]`.
pub fn backend_name(backend: hit_model::Backend) -> &'static str {
    Backend::with_id(backend).name
}
