//! What a build script gets from `hit::Build`.

mod builder;
mod reruns;
