//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use hit_core::BACKENDS;
use hit_core::files::{Reading, derivable};
use hit_core::model::Backend;

/// Generate the Agda encoding of higher inductive types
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
    Gen {
        #[command(flatten)]
        specs: Specs,
        /// Write the modules and their shared prelude into this folder
        #[arg(short, long, value_name = "DIR")]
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
        /// A library for that one to depend on; can be repeated
        #[arg(long, value_name = "LIB", requires = "agda_lib")]
        depend: Vec<String>,
        /// More flags for that library, apart by spaces; can be repeated
        #[arg(long, value_name = "FLAGS", requires = "agda_lib", allow_hyphen_values = true)]
        flags: Vec<String>,
    },
    /// Write the eliminators of the types that Agda files declare, as the module FILE.Eliminators
    Derive {
        #[command(flatten)]
        specs: Specs,
        /// Write the modules and their shared prelude into this folder
        #[arg(short, long, value_name = "DIR")]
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
    Check {
        #[command(flatten)]
        specs: Specs,
        /// Also have Agda ($AGDA, or `agda`) check the result, and prove its postulates where that is possible
        #[arg(long)]
        agda: bool,
    },
    /// List each type's constructors, methods and rules
    Show(Specs),
    /// Print the Rust that the macro would emit
    Expand(Specs),
    /// Draw points and paths
    Graph {
        #[command(flatten)]
        specs: Specs,
        /// The language of the drawing
        #[arg(short, long, value_enum, default_value_t)]
        format: Format,
    },
}

#[derive(Args, Clone)]
pub struct Specs {
    /// A .hit file, an Agda file, a .rs file with `hit!` or `include_hit!`, - for standard input, or a folder of .hit files (for `derive`: of Agda files)
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,
    /// Use this back end, whatever the specs say [default: rewrite]
    #[arg(short, long, value_parser = backend_names())]
    pub backend: Option<Backend>,
    /// State everything with the identity type and the path operations of this Agda module
    #[arg(long, value_name = "MODULE", value_parser = module_name)]
    host: Option<String>,
    /// State `Discrete` with the `Dec`, `yes` and `no` of this Agda module
    #[arg(long, value_name = "MODULE", value_parser = module_name)]
    dec: Option<String>,
    /// Write just these for the types of an Agda file [default: Rec,Ind,Fold,Elim]
    #[arg(short, long, value_name = "NAMES", value_delimiter = ',', value_parser = PossibleValuesParser::new(derivable()))]
    derive: Vec<String>,
    /// Only this type of an Agda file, or for `show` and `graph` of any input; can be repeated
    #[arg(short = 't', long = "type", value_name = "NAME")]
    pub only: Vec<String>,
    /// What stands for a type of an Agda file in generated names, as in even=Even; can be repeated
    #[arg(long, value_name = "TYPE=STEM", value_parser = type_and_stem)]
    stem: Vec<(String, String)>,
    /// Pass the methods for an Agda file's types as records
    #[arg(long)]
    records: bool,
    /// A folder of Agda modules, besides those of the inputs and their .agda-lib
    #[arg(short, long, value_name = "DIR")]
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
