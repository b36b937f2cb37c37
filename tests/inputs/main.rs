//! What becomes of specs, of specs that use each other, and of Agda files.

mod agda_files;
mod projects;
mod snapshots;
