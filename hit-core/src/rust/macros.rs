//! `hit!` and `include_hit!`. The facade passes its own path first, so it works under any name.

use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::constant::Generated;
use super::expansion::expand;
use crate::diagnostic::{self, Diagnostic};
use crate::pipeline::{Options, compile};
use crate::tokens::{self, Kind, Source, Token};

fn split_facade(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut trees = input.into_iter();
    (trees.next().into_iter().collect(), trees.collect())
}

/// rustc underlines from the first token of the invocation to the last.
fn error(first: Span, last: Span, message: &str) -> TokenStream {
    let (name, argument) =
        (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
    quote!(#name #argument)
}

/// Expands `hit! { spec }`.
pub fn hit(input: TokenStream) -> TokenStream {
    let (facade, spec) = split_facade(input);
    let (tokens, places) = tokens::flatten(spec);
    let place = |at: usize| places.get(at).copied().unwrap_or_else(Span::call_site);
    let start = diagnostic::Span { start: 0, end: 1 };
    let outcome =
        compile(tokens, start, Options { rust: true, ..Options::default() }, |compiled| {
            Generated::new(&compiled.module)
        });
    let report = |found: Diagnostic| {
        error(place(found.span.start), place(found.span.end.saturating_sub(1)), &found.message)
    };
    let generated = outcome.result.map_err(|found| found.into_iter().map(report).collect());
    expand(&facade, &outcome.items, generated, |item| place(item.span.start))
}

/// The path from the folder of `Cargo.toml`, unless it exists only from the calling file's folder.
fn locate(name: &str, caller: Option<&Path>) -> PathBuf {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let beside = caller.and_then(Path::parent).map(|folder| folder.join(name));
    let path = beside.filter(|beside| !package.join(name).exists() && beside.exists());
    let path = path.unwrap_or_else(|| package.join(name));
    std::path::absolute(&path).unwrap_or(path)
}

/// Expands `include_hit!("path")`, which is written in the file `caller`.
pub fn include_hit(input: TokenStream, caller: Option<&Path>) -> TokenStream {
    let (facade, argument) = split_facade(input);
    let (tokens, places) = tokens::flatten(argument);
    let span = places.first().copied().unwrap_or_else(Span::call_site);
    let ([Token { kind: Kind::Text(name), .. }]
    | [Token { kind: Kind::Text(name), .. }, Token { kind: Kind::Punct(','), .. }]) =
        tokens.as_slice()
    else {
        return error(
            span,
            span,
            "expected a string: the path of a spec, from the folder of `Cargo.toml`",
        );
    };
    let path = locate(name, caller);
    let source = match tokens::read(&path, name) {
        Ok(source) => source,
        Err(unreadable) => return error(span, span, &unreadable.message),
    };
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let options = Options { file_stem: Some(&stem), rust: true, ..Options::default() };
    let tokens = tokens::lex(&source.text, 0..source.text.len());
    let outcome = compile(tokens, diagnostic::Span::default(), options, |compiled| {
        Generated::new(&compiled.module)
    });
    let report = |found: Diagnostic| error(span, span, &placed(&source, &found));
    let generated = outcome.result.map_err(|found| found.into_iter().map(report).collect());
    let (items, watched) =
        (expand(&facade, &outcome.items, generated, |_| span), path.to_string_lossy());
    // Including the bytes makes cargo rebuild when they change.
    quote! {
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);
        #items
    }
}

/// rustc cannot point into the file, so the message names the place and quotes the tokens.
fn placed(source: &Source, found: &Diagnostic) -> String {
    let (line, column) = source.position(found.span.start);
    let (headline, rest) =
        found.message.split_at(found.message.find('\n').unwrap_or(found.message.len()));
    let tokens = source.text[found.span.start..found.span.end].lines().next().unwrap_or_default();
    let quoted = if tokens.is_empty() {
        String::new()
    } else {
        format!(", `{}`", tokens.chars().take(80).collect::<String>())
    };
    format!("{headline}\nat {}:{line}:{column}{quoted}{rest}", source.name)
}
