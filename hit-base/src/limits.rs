//! Bounds that turn runaway input into an error. `docs/reference/language.md` lists them for users.

/// Bytes in a spec file.
pub const FILE_BYTES: usize = 4 << 20;
/// Tokens in a spec.
pub const TOKENS: usize = 1_000_000;
/// Specs that one spec uses, directly or not.
pub const USED_SPECS: usize = 200;
/// Depth of a term: each bracket, arrow, binder, operator and argument is one step.
pub const NESTING: usize = 256;
/// `List`s and `Maybe`s of a native type inside each other. Each has a helper that repeats the inner ones.
pub const CONTAINERS: usize = 64;
/// Constructors of one type with `#[records]`.
pub const CONSTRUCTORS: usize = 10_000;
/// Constructors of one type without it. Every rule and clause then repeats every method.
pub const CURRIED_CONSTRUCTORS: usize = 500;
/// Bytes of Agda from one spec.
pub const OUTPUT_BYTES: usize = 32 << 20;
/// Evaluation steps for one declaration.
pub const DECLARATION_STEPS: u64 = 1_000_000;
/// Evaluation steps for one generated declaration, and again for each 8 constructors whose methods it has.
pub const GENERATED_STEPS: u64 = 5_000_000;
/// Evaluation steps for one spec.
pub const SPEC_STEPS: u64 = 50_000_000;
/// Steps of the second checker for one declaration.
pub const RECHECK_STEPS: u64 = 20_000_000;
/// Depth of recursion during evaluation.
pub const EVALUATION_DEPTH: u32 = 4_000;
/// Stack of the compiler's thread. It holds the depths above in a debug build, and is mostly untouched.
pub const STACK_BYTES: usize = 256 << 20;
/// Errors reported for one spec.
pub const ERRORS: usize = 100;

/// The stages recurse on terms, so they get a thread with a stack that the limits are known to fit.
pub fn on_large_stack<T: Send>(run: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, run);
        worker
            .expect("the system can start a thread")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
