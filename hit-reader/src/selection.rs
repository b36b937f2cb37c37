//! Finds the types of a file that can be read, by asking the checker.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use bumpalo::Bump;
use hit_base::limits;
use hit_base::{Diagnostic, Label, Message, Problem, Span};
use hit_parser::syntax::{Item, Settings, Spanned, Spec};

use super::dependencies::NEEDED;
use super::frame::{Fault, Frame};
use super::imports::Output;
use super::world::World;
use super::{Lessons, Purpose, Shown, Translator};
use hit_agda::options::{AgdaOption, InForce, InSpec};
use hit_model::Backend;

/// How far from a type the definitions of terms unfold, when it does not check without.
const UNFOLDED_DEPTH: usize = 3;

/// The attempts for one set of types. Each learns of at least one declaration that does not check.
const ATTEMPTS: usize = 16;

pub struct Request<'r> {
    pub path: &'r Path,
    pub text: &'r str,
    pub purpose: Purpose,
    pub backend: Option<Backend>,
    pub records: bool,
    /// All the file's types, if it is empty.
    pub types: &'r [String],
    pub folders: Vec<PathBuf>,
    /// Gives the flags of the library that a file is in.
    pub library_flags: &'r (dyn Fn(&Path) -> Vec<String> + Sync),
    pub compile: Compile,
}

/// Runs the compiler on a spec, after what that needs of other modules.
type Compile = fn(&Spec, &Spec) -> Result<Output, Vec<Diagnostic>>;

/// Why a type cannot be read.
#[derive(PartialEq)]
pub struct Refusal {
    pub span: Span,
    pub message: Message,
    /// Whether unfolding more definitions cannot help.
    is_unsupported: bool,
}

impl Refusal {
    /// An error of the checker, in Agda's notation. Its help is about specs, so it goes.
    fn new(diagnostic: &Diagnostic, shown: &[(String, String)]) -> Self {
        let Message { headline, remarks } = diagnostic.message();
        let notes = remarks
            .iter()
            .filter(|(label, _)| *label == Label::Note)
            .map(|(_, note)| in_agda(note, shown));
        let message = notes.fold(Message::new(in_agda(&headline, shown)), Message::note);
        Self {
            span: diagnostic.span,
            message,
            is_unsupported: matches!(*diagnostic.problem, Problem::Unsupported { .. }),
        }
    }
}

/// A spec that checks, and what it needs of other modules.
pub struct Translated {
    pub context: Spec,
    pub spec: Spec,
    /// Whether it only adds eliminators to the types of its file.
    pub is_derived: bool,
}

pub struct Outcome {
    /// Unless no type can be read.
    pub translated: Option<Translated>,
    /// What is wrong with the other types.
    pub faults: Vec<Refusal>,
    /// The names of all the file's types.
    pub names: Vec<String>,
    /// The other files that were opened.
    pub imported: Vec<PathBuf>,
}

pub(crate) struct Reader<'r, 'a> {
    pub request: &'r Request<'r>,
    pub world: World<'a>,
    pub file: usize,
    lessons: Lessons,
}

pub fn read(request: &Request) -> Outcome {
    hit_base::limits::on_large_stack(|| {
        let arena = Bump::new();
        let mut world = World::new(&arena, request.folders.clone());
        let name = request.path.file_name().unwrap_or_default().to_string_lossy();
        let file =
            world.open(name.split('.').next().unwrap_or_default(), request.path, request.text);
        let depth = world.files[file].name.split('.').count();
        world.folders.splice(
            ..0,
            std::path::absolute(request.path)
                .ok()
                .and_then(|path| path.ancestors().nth(depth).map(Path::to_owned)),
        );
        Reader { request, world, file, lessons: Lessons::default() }.outcome()
    })
}

impl Reader<'_, '_> {
    fn outcome(mut self) -> Outcome {
        let (world, request) = (&self.world, self.request);
        let all: Vec<usize> =
            (0..world.declarations.len()).filter(|&at| world.data(at).is_some()).collect();
        let names_of = |at: usize| [world.declarations[at].name.text.into(), world.spelling(at)];
        let is_wanted = |at: &usize| match request.types {
            // The built-in equality takes the place of the file's own.
            [] if request.purpose == Purpose::Declare => !world.is_equality(*at),
            [] => !world.declarations[*at].is_private,
            types => names_of(*at).iter().any(|name| types.contains(name)),
        };
        let mut blocks: Vec<usize> = all
            .iter()
            .copied()
            .filter(is_wanted)
            .filter_map(|at| Some(world.data(at)?.block))
            .collect();
        blocks.dedup();
        let names = all.iter().flat_map(|&at| names_of(at)).collect();
        let (mut translated, mut faults) = (None, Vec::new());
        match Some(&blocks).filter(|blocks| blocks.len() > 1).map(|blocks| self.settled(blocks)) {
            Some(Ok(whole)) => translated = Some(whole),
            _ => {
                let mut accepted = Vec::new();
                for block in blocks {
                    match self.settled(&[&accepted[..], &[block]].concat()) {
                        Ok(more) => {
                            translated = Some(more);
                            accepted.push(block);
                        }
                        Err(found) => faults.extend(
                            found
                                .into_iter()
                                .filter(|new| !faults.contains(new))
                                .collect::<Vec<_>>(),
                        ),
                    }
                }
            }
        }
        if let Some(fault) = self.limit_reached() {
            (translated, faults) = (None, vec![fault]);
        }
        Outcome { translated, faults, names, imported: self.world.read }
    }

    /// What was passed over might have declared a type, or changed the meaning of a name.
    fn limit_reached(&self) -> Option<Refusal> {
        let (what, span) = match self.world.too_deep {
            Some((file, token)) if file == self.file => {
                ("the nesting of this block".into(), Span::new(token.range()))
            }
            Some((file, _)) => {
                let name = self.world.files[file].name;
                (format!("the nesting of blocks in `{name}`"), Span::default())
            }
            None if self.world.search_was_cut => {
                ("a chain of modules that open each other".into(), Span::default())
            }
            None => return None,
        };
        Some(Refusal::new(
            &Diagnostic::new(span, Problem::TooLarge { what, limit: limits::NESTING.to_string() }),
            &[],
        ))
    }

    /// Tries with few definitions unfolded, and then with more.
    fn settled(&mut self, blocks: &[usize]) -> Result<Translated, Vec<Refusal>> {
        let before = self.lessons.unfolded_depth;
        self.learning(blocks).or_else(|faults| {
            if before > 0 || faults.iter().all(|fault| fault.is_unsupported) {
                return Err(faults);
            }
            self.lessons.unfolded_depth = UNFOLDED_DEPTH;
            self.learning(blocks).inspect_err(|_| self.lessons.unfolded_depth = before)
        })
    }

    fn learning(&mut self, blocks: &[usize]) -> Result<Translated, Vec<Refusal>> {
        let mut reason = String::new();
        for _ in 0..ATTEMPTS {
            let (translated, shown) = self.translate(blocks)?;
            let Translated { context, spec, .. } = &translated;
            let mut faults = match (self.request.compile)(context, spec) {
                Ok(output) => {
                    let refusal = |message| Fault { span: Span::default(), message };
                    return match self.import_fault(&output) {
                        Some(fault) => Err(self.refusal(blocks[blocks.len() - 1], refusal(fault))),
                        None => Ok(translated),
                    };
                }
                Err(faults) => {
                    faults.iter().map(|fault| Refusal::new(fault, &shown)).collect::<Vec<_>>()
                }
            };
            if faults.iter().all(|fault| fault.span.file != NEEDED) {
                return Err(faults);
            }
            faults.retain(|fault| fault.span.file == NEEDED);
            faults.dedup_by_key(|fault| fault.span.start);
            for Refusal { span, message, .. } in faults {
                if self.lessons.shares_levels.insert(span.start) {
                    continue;
                }
                let name = self.world.declarations[span.start].name.text;
                reason = format!("in `{name}`: {}", message.headline);
                if span.end == 0 || !self.lessons.opaque.insert(span.start) {
                    self.lessons.unreadable.insert(span.start, reason.clone());
                }
            }
        }
        let span = Span::new(self.world.declarations[blocks[blocks.len() - 1]].name.range());
        Err(self.refusal(
            blocks[blocks.len() - 1],
            Fault {
                span,
                message: Message::new("too much of what it needs does not check").note(reason),
            },
        ))
    }

    fn refusal(&self, block: usize, Fault { span, message }: Fault) -> Vec<Refusal> {
        let name = self.world.declarations[block].name;
        let span = if span.end == 0 { Span::new(name.range()) } else { span };
        let headline = format!("cannot read `{}`: {}", name.text, message.headline);
        vec![Refusal { span, message: Message { headline, ..message }, is_unsupported: true }]
    }

    pub(crate) fn options_of(&self, file: usize) -> InForce {
        let file = &self.world.files[file];
        let library = (self.request.library_flags)(&file.path);
        InForce::after(library.iter().map(String::as_str).chain(file.options.iter().copied()))
    }

    fn translate(&mut self, blocks: &[usize]) -> Result<(Translated, Shown), Vec<Refusal>> {
        let is_cubical = self.options_of(self.file).is_cubical();
        let mut translator = Translator {
            world: &mut self.world,
            file: self.file,
            purpose: self.request.purpose,
            is_cubical,
            records: self.request.records,
            lessons: &self.lessons,
            frame: Frame::default(),
            depth: 0,
            declaring: Vec::new(),
            needing: 0,
            required: HashMap::new(),
            blocks: HashMap::new(),
            context: Vec::new(),
            own: Vec::new(),
            shown: Vec::new(),
        };
        let outcome = blocks
            .iter()
            .try_for_each(|&block| translator.block(block).map_err(|fault| (block, fault)));
        let Translator { context, own, shown, .. } = translator;
        outcome.map_err(|(block, fault)| self.refusal(block, fault))?;
        let imports = context.iter().any(|item| matches!(item, Item::Extern { .. }));
        let spec = Spec { settings: self.settings(is_cubical, imports, blocks[0]), items: own };
        let context = Spec { items: context, ..Spec::default() };
        let is_derived = self.request.purpose == Purpose::Derive;
        Ok((Translated { context, spec, is_derived }, shown))
    }

    /// The generated module has the options that importing the file, or what that imports, takes.
    fn settings(&self, is_cubical: bool, imports: bool, first: usize) -> Settings {
        let (file, span) =
            (&self.world.files[self.file], Span::new(self.world.declarations[first].name.range()));
        let derives = self.request.purpose == Purpose::Derive;
        let chosen = if derives { None } else { self.request.backend };
        let is_native = chosen.map_or(is_cubical, |backend| backend == Backend::Cubical);
        let options = self.options_of(self.file);
        let is_kept = |option: &&AgdaOption| match option.flag {
            "--cubical" | "--erased-cubical" => false,
            "--cubical-compatible" => derives && !is_cubical,
            "--safe" => derives || is_native,
            "--with-K" => derives,
            // Nothing is postulated for a type that is imported, so any option will do.
            _ if derives => option.infects(),
            _ => option.infects() && imports && !matches!(option.in_spec, InSpec::Refused(_)),
        };
        let mut inherited_options: Vec<String> =
            options.iter().filter(is_kept).map(|option| option.flag.into()).collect();
        if self.world.files.iter().any(|file| file.warns_on_usage) && (derives || imports) {
            inherited_options.push("-WnoUserWarning".into());
        }
        Settings {
            module: Some(Spanned {
                value: format!("{}{}", file.name, if derives { ".Eliminators" } else { "" }),
                span,
            }),
            backend: Some(if is_native { "cubical" } else { "rewrite" }),
            inherited_options,
            with_k: derives && !options.has("--without-K"),
            imports,
            ..Settings::default()
        }
    }
}

fn in_agda(words: &str, shown: &[(String, String)]) -> String {
    let mut text = words.to_owned();
    for (own, agda) in shown {
        text = text.replace(own, agda);
    }
    let symbols = [
        (" == ", " ≡ "),
        (" -> ", " → "),
        (" @ ", " ∙ "),
        ("`@`", "`∙`"),
        ("lmax", "_⊔_"),
        ("Sigma", "Σ"),
    ];
    let text = symbols.iter().fold(text, |text, (own, agda)| text.replace(own, agda));
    let quoted = text.split('`').enumerate().map(|(at, part)| {
        if at % 2 == 1 { with_lambdas(&part.replace(": ", " : ")) } else { part.into() }
    });
    quoted.collect::<Vec<_>>().join("`")
}

/// `|x| t` is `λ x → t`.
fn with_lambdas(term: &str) -> String {
    let word = |word: &str| match word
        .split_once('|')
        .and_then(|(before, rest)| Some((before, rest.strip_suffix('|')?)))
    {
        Some((before, name)) if !name.is_empty() => format!("{before}λ {name} →"),
        _ => word.into(),
    };
    term.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
