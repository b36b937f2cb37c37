//! The back end and the options of a module, which follow from its spec and from those that it uses.

use hit_parser::diagnostic::{Problem, Sink, Span};
use hit_parser::syntax::{Entry, Item, Param, Spec, Term, TermKind};

use crate::agda_options::{AgdaOption, InSpec, SILENCEABLE_WARNINGS, UNKNOWN};
use crate::model::Backend;

#[derive(Clone, Default)]
pub(crate) struct Theory {
    pub backend: Backend,
    /// The module named by `#![paths]`.
    pub paths: Option<String>,
    /// Everything after `--without-K` or `--cubical`.
    pub options: Vec<String>,
    /// Whether it goes without `--without-K`, as only a module without paths may.
    pub with_k: bool,
}

impl Theory {
    /// What is known before the spec is checked. Each used theory comes with the place of its `use`.
    pub fn new(
        spec: &Spec,
        forced: Option<Backend>,
        used: &[(&Theory, Span)],
        sink: &Sink,
    ) -> Self {
        let (settings, first) = (&spec.settings, used.first().map(|(theory, _)| *theory));
        let asked = settings
            .is_cubical
            .map(|is_cubical| if is_cubical { Backend::Cubical } else { Backend::Rewrite });
        let backend = forced.or(asked).or(first.map(|first| first.backend)).unwrap_or_default();
        if let (Backend::Cubical, Some(paths)) = (backend, &settings.paths) {
            sink.report(paths.span, Problem::PathsWithCubical);
        }
        let paths = settings.paths.as_ref().map(|paths| paths.value.clone());
        let mut this = Self {
            backend,
            paths: paths.or(first.and_then(|first| first.paths.clone())),
            options: Vec::new(),
            with_k: settings.with_k,
        };
        for (theory, span) in used {
            let differing =
                this.shared().into_iter().zip(theory.shared()).find(|(own, used)| own != used);
            if let Some(((setting, own), (_, used))) = differing {
                sink.report(*span, Problem::MixedSettings { used, setting: setting.into(), own });
            }
            for option in theory.rows().filter(|option| option.infects()) {
                this.add(option.flag);
            }
        }
        settings.inherited_options.iter().for_each(|option| this.add(option));
        if let Some(written) = &settings.options {
            for option in written.value.replace("-W ", "-W").split_whitespace() {
                match this.treatment(option, spec) {
                    InSpec::Written => this.add(option),
                    InSpec::WrittenForImports if this.imports(spec) => this.add(option),
                    InSpec::WrittenForImports | InSpec::Omitted => {}
                    InSpec::Refused(reason) => refuse(option, reason, written.span, sink),
                }
            }
        }
        if settings.rewriting {
            this.add("--rewriting");
        }
        this
    }

    /// The settings that a spec shares with those that it uses, each in words.
    fn shared(&self) -> [(&'static str, String); 2] {
        let backend = if self.backend == Backend::Cubical { "cubical" } else { "rewrite" };
        let paths = self.paths.as_ref().map_or("the prelude".into(), |paths| format!("`{paths}`"));
        [
            ("backend", format!("the {backend} back end")),
            ("paths", format!("the path operations of {paths}")),
        ]
    }

    fn treatment(&self, flag: &str, spec: &Spec) -> InSpec {
        let is_cubical = self.backend == Backend::Cubical;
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

    /// Whether the module imports one that we did not write.
    fn imports(&self, spec: &Spec) -> bool {
        self.paths.is_some()
            || spec.settings.imports
            || spec.items.iter().any(|item| matches!(item, Item::Extern { .. }))
            || spec.blocks().any(|block| block.home.is_some())
    }

    pub fn has(&self, option: &str) -> bool {
        self.options.iter().any(|own| own == option)
    }

    pub fn add(&mut self, option: &str) {
        if !self.has(option) && !matches!(option, "--cubical" | "--without-K") {
            self.options.push(option.into());
        }
    }

    /// Settles `--rewriting` and `--safe`, once it is known whether the spec `postulates` a type.
    pub fn complete(
        &mut self,
        spec: &Spec,
        postulates: bool,
        used: &[(&Theory, Span)],
        sink: &Sink,
    ) {
        if postulates {
            self.add("--rewriting");
        }
        let all_have = |option| used.iter().all(|(theory, _)| theory.has(option));
        let unsafe_option = self.rows().find(|option| option.excludes_safe);
        if let Some(written) = &spec.settings.options {
            if let Some(AgdaOption { flag, .. }) = unsafe_option
                && self.has("--safe")
            {
                let reason = match *flag {
                    "--rewriting" => {
                        "it needs `--rewriting`, unlike with the cubical back end".into()
                    }
                    _ => format!("Agda does not allow it beside `{flag}`"),
                };
                refuse("--safe", &reason, written.span, sink);
            }
            for option in self.rows().filter(|row| row.is_coinfective && !all_have(row.flag)) {
                refuse(option.flag, "a spec that it uses does not have it", written.span, sink);
            }
        }
        if !self.imports(spec) && unsafe_option.is_none() && all_have("--safe") {
            self.add("--safe");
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
