//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use hit_core::BACKENDS;
use hit_core::files::{Reading, derivable};
use hit_core::model::Backend;

/// Generate Agda for higher inductive types, and eliminators for the types of Agda files
#[derive(Parser)]
#[command(name = "hit", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  echo 'data Circle { base: Circle, loop: base == base }' | hit gen -
  hit gen specs --out agda

Exit status: 0 on success, 1 if a spec is refused or a check fails, 2 for a wrong call.";

#[derive(Clone, Subcommand)]
pub enum Command {
    /// Generate Agda: one self-contained module on standard output, or files with --out
    #[command(after_help = "Example:\n  hit gen Bag.hit --out agda")]
    Gen {
        #[command(flatten)]
        specs: Specs,
        /// Write the modules and their shared prelude into this folder
        #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
        out: Option<PathBuf>,
        /// Write nothing, and fail if a file is missing, stale or no longer generated
        #[arg(long, requires = "out")]
        check: bool,
        /// Run again whenever an input changes
        #[arg(short, long, requires = "out", conflicts_with = "check")]
        watch: bool,
        /// Also write Hit.Sets, with proofs that common types are sets
        #[arg(long, requires = "out")]
        sets: bool,
        /// Also write NAME.agda-lib, which makes the folder an Agda library without K
        #[arg(long, value_name = "NAME", requires = "out")]
        agda_lib: Option<String>,
        /// Add a library to the `depend:` of that .agda-lib; can be repeated
        #[arg(long, value_name = "LIB", requires = "agda_lib")]
        depend: Vec<String>,
        /// Add flags to that .agda-lib, separated by spaces; can be repeated
        #[arg(long, value_name = "FLAGS", requires = "agda_lib", allow_hyphen_values = true)]
        flags: Vec<String>,
    },
    /// Write the eliminators of the types that Agda files declare, as the module FILE.Eliminators
    #[command(
        after_help = "Example:\n  hit derive Shapes.agda --out .",
        mut_arg("paths", |paths| paths.help("An Agda file, or a folder of them")),
        mut_arg("backend", hidden)
    )]
    Derive {
        #[command(flatten)]
        specs: Specs,
        /// Write the modules and their shared prelude into this folder
        #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
        out: Option<PathBuf>,
        /// Write nothing, and fail if a file is missing, stale or no longer generated
        #[arg(long, requires = "out")]
        check: bool,
        /// Run again whenever an input changes
        #[arg(short, long, requires = "out", conflicts_with = "check")]
        watch: bool,
        /// Print definitions to paste below the type, in place of a module
        #[arg(long, conflicts_with = "out")]
        inline: bool,
    },
    /// Validate specs without writing anything
    #[command(after_help = "Example:\n  hit check Bag.hit --agda")]
    Check {
        #[command(flatten)]
        specs: Specs,
        /// Also have Agda ($AGDA, or `agda`) check the result, and prove its postulates where that is possible
        #[arg(long)]
        agda: bool,
    },
    /// List each type's constructors, methods and rules
    #[command(after_help = "Example:\n  hit show Bag.hit", mut_arg("only", of_any_input))]
    Show(Specs),
    /// Print the Rust that the macro would emit
    #[command(
        after_help = "Example:\n  hit expand Bag.hit",
        mut_arg("paths", |paths| paths.help(SPECS_ONLY)),
        mut_arg("derive", hidden),
        mut_arg("only", hidden),
        mut_arg("stem", hidden),
        mut_arg("records", hidden)
    )]
    Expand(Specs),
    /// Draw the points and the paths of each type, as text for Mermaid or Graphviz
    #[command(
        after_help = "Example:\n  hit graph Bag.hit --format dot | dot -Tsvg > Bag.svg",
        mut_arg("only", of_any_input),
        mut_arg("dec", hidden),
        mut_arg("derive", hidden),
        mut_arg("stem", hidden),
        mut_arg("records", hidden)
    )]
    Graph {
        #[command(flatten)]
        specs: Specs,
        /// The language of the drawing
        #[arg(short, long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print the script that completes `hit` in a shell
    #[command(after_help = "Example:\n  hit completions bash > hit.bash")]
    Completions {
        /// The shell that the script is for
        shell: Shell,
    },
}

const SPECS_ONLY: &str = "A .hit file, a folder of them, a .rs file with `hit!` or `include_hit!`, or - for standard input";

/// The subcommands share their options. One that a subcommand has no use for stays out of its help.
fn hidden(option: Arg) -> Arg {
    option.hide(true)
}

fn of_any_input(option: Arg) -> Arg {
    option.help("Only this type; can be repeated")
}

#[derive(Args, Clone)]
pub struct Specs {
    /// A .hit file, a folder of them, an Agda file, a .rs file with `hit!` or `include_hit!`, or - for standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// Use this back end, whatever the specs say [default: rewrite, or cubical for a --cubical Agda file]
    #[arg(short, long, value_parser = backend_names())]
    pub backend: Option<Backend>,
    /// State everything with the identity type and the path operations of this Agda module
    #[arg(long, value_name = "MODULE", value_parser = module_name)]
    host: Option<String>,
    /// State `Discrete` with the `Dec`, `yes` and `no` of this Agda module
    #[arg(long, value_name = "MODULE", value_parser = module_name)]
    dec: Option<String>,
    /// What to derive for the types of an Agda file: eliminators, or theorems such as Discrete, which is decidable equality [default: Rec,Ind,Fold,Elim]
    #[arg(short, long, value_name = "NAMES", value_delimiter = ',', value_parser = PossibleValuesParser::new(derivable()))]
    derive: Vec<String>,
    /// Only this type of an Agda file; can be repeated
    #[arg(short = 't', long = "type", value_name = "NAME")]
    pub only: Vec<String>,
    /// The word for a type of an Agda file in generated names: even=Even gives foldEven; can be repeated
    #[arg(long, value_name = "TYPE=STEM", value_parser = type_and_stem)]
    stem: Vec<(String, String)>,
    /// Pass the methods for an Agda file's types as records
    #[arg(long)]
    records: bool,
    /// A folder of Agda modules, besides those of the inputs and their .agda-lib
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub include: Vec<PathBuf>,
    /// An installed Agda library that modules come from
    #[arg(short, long, value_name = "NAME")]
    pub library: Vec<String>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    /// A Mermaid flowchart
    #[default]
    Mermaid,
    /// A Graphviz digraph
    Dot,
}

impl Specs {
    /// `purpose` says what is made of Agda files.
    pub fn reading(&self, purpose: &Reading) -> Reading {
        Reading {
            host: self.host.clone(),
            dec: self.dec.clone(),
            derived: self.derive.clone(),
            stems: self.stem.clone(),
            backend: self.backend,
            records: self.records,
            types: self.only.clone(),
            include: self.include.clone(),
            libraries: self.library.clone(),
            ..purpose.clone()
        }
    }
}

fn backend_names() -> impl TypedValueParser<Value = Backend> {
    let names = BACKENDS.map(|backend| PossibleValue::new(backend.name).help(backend.summary));
    PossibleValuesParser::new(names).try_map(|name| {
        BACKENDS
            .iter()
            .find(|backend| backend.name == name)
            .map(|backend| backend.id)
            .ok_or("unknown back end")
    })
}

/// The name of a type may have `=` in it, as `_==_` does.
fn type_and_stem(written: &str) -> Result<(String, String), &'static str> {
    let parts =
        written.rsplit_once('=').filter(|(name, stem)| !name.is_empty() && !stem.is_empty());
    parts
        .map(|(name, stem)| (name.into(), stem.into()))
        .ok_or("write the type and its stem, as in `even=Even`")
}

fn module_name(written: &str) -> Result<String, &'static str> {
    let is_file = written.contains(['/', '\\'])
        || written.split('.').skip(1).any(|part| matches!(part, "agda" | "lagda"));
    if is_file || written.is_empty() {
        Err("write the name of a module, such as `My.Host`, and not its file")
    } else {
        Ok(written.into())
    }
}
