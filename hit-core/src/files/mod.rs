//! Specs from files: what `hit::Build` and the command share.

mod agda_input;
mod folders;
mod input;
mod parallel;
mod rust_file;
mod spec;
mod survey;
mod traced;

pub use agda_input::{Reading, derivable};
pub use folders::files_under;
pub use hit_agda::SharedModule;
pub use hit_agda::scan_imports;
pub use hit_base::Message;
pub use hit_files::agda;
pub use hit_files::paths::{SOURCE_EXTENSIONS, belongs_to_a_tool, module_path, resolved};
pub use hit_files::{Access, AgdaLib, Error, InputFiles, Installed, NewLibrary, Output, Unit};
pub use hit_parser::tokens::Source;
pub use input::Inputs;
pub use parallel::map_in_parallel;
pub use spec::Spec;
pub use traced::{Traced, TracedUnit};
