//! The options and the imports of the generated module, which follow from those of the file.

use hit_agda::options::{AgdaOption, InForce, InSpec};
use hit_base::Message;
use hit_model::Backend;
use hit_parser::syntax::{FromAgda, Item, Route, Settings, Spanned, Spec};

use crate::scope::{DefinitionId, FileId, INPUT, World};
use crate::selection::Reader;
use crate::spec::{Translation, pasting};
use crate::{Output, Purpose, Request, Translated, hosts};

/// What a library without Agda's own modules binds in their place, and the name that it has there.
const PRIMITIVES: [(&str, &str); 16] = [
    ("TYPE", "Set"),
    ("LEVEL", "Level"),
    ("LEVELZERO", "lzero"),
    ("LEVELSUC", "lsuc"),
    ("LEVELMAX", "_⊔_"),
    ("PATHP", "PathP"),
    ("PATH", "_≡_"),
    ("INTERVAL", "I"),
    ("IZERO", "i0"),
    ("IONE", "i1"),
    ("primINeg", "primINeg"),
    ("primIMin", "primIMin"),
    ("primIMax", "primIMax"),
    ("primTransp", "primTransp"),
    ("primHComp", "primHComp"),
    ("primComp", "primComp"),
];

/// The options that do not infect, but without which a type of the file may not check again.
const NEEDED_AGAIN: [&str; 8] = [
    "--type-in-type",
    "--omega-in-omega",
    "--irrelevant-projections",
    "--experimental-irrelevance",
    "--no-load-primitives",
    "--overlapping-instances",
    "--backtracking-instance-search",
    "--injective-type-constructors",
];

impl Request<'_> {
    pub(crate) fn options_of(&self, world: &World, file: FileId) -> InForce {
        let file = &world.files[file];
        let library = (self.library_flags)(&file.path);
        InForce::after(library.iter().map(String::as_str).chain(file.options.iter().copied()))
    }

    /// Whether the output is Cubical Agda.
    pub(crate) fn is_cubical(&self, world: &mut World) -> bool {
        match (self.purpose, self.backend) {
            (Purpose::Declare, Some(backend)) => backend == Backend::Cubical,
            // There is a fork of Agda that is cubical without an option.
            _ => self.options_of(world, INPUT).is_cubical() || world.has_own_builtin("PATHP"),
        }
    }
}

impl<'a> Reader<'_, 'a> {
    /// `first` is a type to blame for the name of the module.
    pub(crate) fn with_settings(
        &mut self,
        translation: Translation<'a>,
        first: DefinitionId,
    ) -> Result<Translated, Message> {
        let Translation { context, own, ambient, has_modalities, paste_site, .. } = translation;
        let (request, derives) = (self.request, self.request.purpose != Purpose::Declare);
        let imports = context.iter().any(|item| !matches!(item, Item::Def { .. }));
        let world = &mut self.resolver.world;
        let (options, is_cubical) = (request.options_of(world, INPUT), request.is_cubical(world));
        let is_kept = |option: &&AgdaOption| match option.flag {
            "--cubical" | "--erased-cubical" => false,
            "--cubical-compatible" => derives && !is_cubical,
            "--safe" => derives || is_cubical,
            "--with-K" => derives,
            // Nothing is postulated for a type that is imported, so any option will do.
            flag if derives => option.infects() || NEEDED_AGAIN.contains(&flag),
            _ => {
                option.infects()
                    && (imports || has_modalities)
                    && !matches!(option.in_spec, InSpec::Refused(_))
            }
        };
        let mut inherited_options: Vec<String> =
            options.iter().filter(is_kept).map(|option| option.flag.into()).collect();
        if (derives || imports) && world.files.iter().any(|file| file.has_warnings) {
            inherited_options.push("-WnoUserWarning".into());
        }
        let from_agda = FromAgda {
            is_read: true,
            is_carried: derives,
            with_k: derives && !options.has("--without-K"),
            imports,
            inherited_options,
            ambient,
            primitives: if derives { own_primitives(world) } else { Vec::new() },
            pasted: paste_site
                .map(|site| pasting::surroundings(world, site, request.text))
                .transpose()?,
            has_builtin_containers: world.surroundings(INPUT).imports_containers,
        };
        let span = world.definitions[first].name.span;
        let found_host =
            request.host.and_then(|host| hosts::described(world, host, request.library_flags));
        let found_dec =
            request.dec.and_then(|dec| hosts::described(world, dec, request.library_flags));
        let backend = match (request.backend, derives) {
            (Some(backend), false) => backend,
            _ if is_cubical => Backend::Cubical,
            _ => Backend::Rewrite,
        };
        let name =
            format!("{}{}", world.files[INPUT].name, if derives { ".Eliminators" } else { "" });
        let settings = Settings {
            module: Some(Spanned { value: name, span }),
            host: request.host.map(|host| Spanned { value: host.into(), span }),
            found_host,
            dec: request.dec.map(|dec| Spanned { value: dec.into(), span }),
            found_externs: found_dec.map(|found| vec![found]),
            docs: self.recipe(),
            backend: Some(hit_agda::backend_name(backend)),
            from_agda,
            ..Settings::default()
        };
        let of_context = Settings {
            from_agda: FromAgda { is_carried: derives, ..FromAgda::default() },
            ..Settings::default()
        };
        Ok(Translated {
            context: Spec { settings: of_context, items: context },
            spec: Spec { settings, items: own },
        })
    }

    /// The call that makes the module again. It has no path of this run, so that every run agrees on it.
    fn recipe(&self) -> Vec<String> {
        let (request, world) = (self.request, &self.resolver.world);
        let is_here = |name: &String| {
            (0..world.definitions.len()).any(|data| {
                world.definitions[data].site.file == INPUT
                    && world.data(data).is_some()
                    && world.names_of(data).contains(name)
            })
        };
        let file = format!(
            "{}{}",
            world.files[INPUT].name.replace('.', "/"),
            crate::ending(request.path).unwrap_or_default()
        );
        let mut words =
            vec![if request.purpose == Purpose::Declare { "gen" } else { "derive" }.into(), file];
        words.extend(
            request.types.iter().filter(|name| is_here(name)).map(|name| format!("--type={name}")),
        );
        words.extend(
            request
                .stems
                .iter()
                .filter(|(name, _)| is_here(name))
                .map(|(name, stem)| format!("--stem={name}={stem}")),
        );
        words.extend(request.records.then(|| "--records".into()));
        if let (Purpose::Declare, Some(backend)) = (request.purpose, request.backend) {
            words.push(format!("--backend={}", hit_agda::backend_name(backend)));
        }
        words.extend(request.host.map(|host| format!("--host={host}")));
        words.extend(request.dec.map(|dec| format!("--dec={dec}")));
        words.extend(
            (!request.derived.is_empty())
                .then(|| format!("--derive={}", request.derived.join(","))),
        );
        words.push(match request.purpose {
            Purpose::Declare => "--out=DIR".into(),
            Purpose::Derive => "--out=.".into(),
            Purpose::Paste => "--inline".into(),
        });
        let words: Vec<String> = words.into_iter().map(quoted).collect();
        vec![format!("To make it again: hit {}", words.join(" "))]
    }

    /// Why the output cannot be written. Eliminators have the options of their file, so they can.
    pub(crate) fn import_fault(&mut self, output: &Output) -> Option<Message> {
        let world = &mut self.resolver.world;
        if self.request.purpose != Purpose::Declare {
            return None;
        }
        output.imports.iter().find_map(|name| {
            let file = world.files.iter().position(|file| file.name == name)?;
            if let Some(reason) = mismatch(&output.options, &self.request.options_of(world, file)) {
                return Some(
                    format!("its module would have to import `{name}`, which {reason}").into(),
                );
            }
            let surroundings = world.surroundings(file);
            let mut bound =
                surroundings.builtins.iter().filter_map(|&bound| world.definitions[bound].builtin);
            let clashes = |builtin: &&str| {
                *builtin == "TYPE" || *builtin == "EQUALITY" && self.request.host.is_none()
            };
            if let Some(builtin) = bound.find(clashes) {
                let message = Message::new(format!(
                    "it needs `{name}`, which has its own `BUILTIN {builtin}`"
                ));
                let message = message.note("the prelude cannot be imported beside that");
                return Some(if builtin == "TYPE" {
                    message
                } else {
                    message.help("name a host with `--host`")
                });
            }
            let missing = surroundings.missing.filter(|_module| output.postulates)?;
            let message = Message::new(format!(
                "it needs `{name}`, which depends on `{missing}`, and that was not found"
            ));
            let message = message.note("nothing is postulated on a guess at what a name means");
            Some(message.help(format!("name the folder of `{missing}` with `--include`")))
        })
    }
}

/// A word as a shell takes it.
fn quoted(word: String) -> String {
    let is_plain = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "-_=./+,".contains(c);
    if word.chars().all(is_plain) { word } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// Empty if the library has Agda's own sorts.
fn own_primitives(world: &mut World) -> Vec<(&'static str, Route)> {
    let bound = world.surroundings(INPUT).builtins;
    let mut routes = Vec::new();
    for (builtin, name) in PRIMITIVES {
        let definition = bound
            .iter()
            .find(|&&definition| world.definitions[definition].builtin == Some(builtin));
        match definition.and_then(|&definition| world.export_route(definition)) {
            Some(route) => routes.push((name, route.owned())),
            None if builtin == "TYPE" => break,
            None => {}
        }
    }
    routes
}

/// Why a module with the `importer`'s options cannot import one with the `imported` ones.
fn mismatch(importer: &InForce, imported: &InForce) -> Option<String> {
    let is_shared =
        |flag| importer.has(flag) || flag == "--erased-cubical" && importer.is_cubical();
    if let Some(option) = imported.iter().find(|row| row.is_infective && !is_shared(row.flag)) {
        return Some(format!("has `{}`", option.flag));
    }
    let lacking = ["--without-K", "--cubical-compatible", "--safe"]
        .into_iter()
        .find(|flag| importer.has(flag) && !imported.has(flag))?;
    Some(format!("does not have `{lacking}`"))
}
