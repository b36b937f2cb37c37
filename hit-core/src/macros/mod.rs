//! `hit!` and `include_hit!`. The facade passes its own path first, so it works under any name.

mod stream;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use hit_base::{Diagnostic, Message};
use hit_parser::load::Site;
use hit_parser::tokens::{self, Kind, Source, Token};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::project::{Options, Outcome, compile};
use hit_rust::{Generated, expand};

fn split_facade(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut trees = input.into_iter();
    (trees.next().into_iter().collect(), trees.collect())
}

/// rustc underlines from the first token of the invocation to the last.
fn error(first: Span, last: Span, message: &dyn Display) -> TokenStream {
    let message = message.to_string();
    let name = quote_spanned!(first=> ::core::compile_error!);
    let argument = quote_spanned!(last=> { #message });
    quote!(#name #argument)
}

/// Expands `hit! { spec }`, which is written in the file `caller`.
pub fn hit(input: TokenStream, caller: Option<&Path>) -> TokenStream {
    let (facade, spec) = split_facade(input);
    let (tokens, places) = stream::flatten(spec);
    let place = |at: usize| places.get(at).copied().unwrap_or_else(Span::call_site);
    let outcome = generate(tokens, hit_base::Span::new(0..1), &site(caller));
    let report = |diagnostic: Diagnostic| match diagnostic.span.file.checked_sub(1) {
        None => error(
            place(diagnostic.span.start),
            place(diagnostic.span.end.saturating_sub(1)),
            &diagnostic.message(),
        ),
        Some(used) => error(place(0), place(0), &placed(&outcome.used[used].source, &diagnostic)),
    };
    let generated =
        outcome.result.map_err(|diagnostics| diagnostics.into_iter().map(report).collect());
    let items = expand(
        &hit_rust::Site { facade: &facade, place: Some(&|item| place(item.span.start)) },
        &outcome.items,
        generated,
    );
    watching(outcome.used.iter().map(|used| &used.path), items)
}

fn site(caller: Option<&Path>) -> Site {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    Site::Rust { package, caller: caller.map(Into::into) }
}

fn generate(tokens: Vec<Token>, start: hit_base::Span, site: &Site) -> Outcome<Generated> {
    let options = Options { rust: true, ..Options::default() };
    compile(tokens, start, site, options, |compiled, _| {
        Generated::new(&compiled.model, compiled.values)
    })
}

/// Including the bytes of a file makes cargo rebuild when they change.
fn watching<'p>(files: impl Iterator<Item = &'p PathBuf>, items: TokenStream) -> TokenStream {
    let files = files.map(|file| {
        std::path::absolute(file).unwrap_or(file.clone()).to_string_lossy().into_owned()
    });
    quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #items
    }
}

/// Expands `include_hit!("path")`, which is written in the file `caller`.
pub fn include_hit(input: TokenStream, caller: Option<&Path>) -> TokenStream {
    let (facade, argument) = split_facade(input);
    let (tokens, places) = stream::flatten(argument);
    let span = places.first().copied().unwrap_or_else(Span::call_site);
    let ([Token { kind: Kind::Text(name), .. }]
    | [Token { kind: Kind::Text(name), .. }, Token { kind: Kind::Punct(','), .. }]) =
        tokens.as_slice()
    else {
        return error(
            span,
            span,
            &"expected a string: the path of a spec, from the folder of `Cargo.toml`",
        );
    };
    let (path, source) = match site(caller).read(name) {
        Ok(file) => file,
        Err(unreadable) => return error(span, span, &unreadable.message()),
    };
    let outcome = generate(
        tokens::lex_file(&source.text, 0),
        hit_base::Span::default(),
        &Site::File(path.clone()),
    );
    let report = |diagnostic: Diagnostic| {
        let source =
            diagnostic.span.file.checked_sub(1).map_or(&source, |used| &outcome.used[used].source);
        error(span, span, &placed(source, &diagnostic))
    };
    let generated =
        outcome.result.map_err(|diagnostics| diagnostics.into_iter().map(report).collect());
    let items = expand(
        &hit_rust::Site { facade: &facade, place: Some(&|_| span) },
        &outcome.items,
        generated,
    );
    watching(outcome.used.iter().map(|used| &used.path).chain([&path]), items)
}

/// rustc cannot point into the file, so the message names the place and shows the line.
fn placed(source: &Source, diagnostic: &Diagnostic) -> Message {
    const AROUND: usize = 60;
    let (line, column) = source.position(diagnostic.span.start);
    let skipped = (column - 1).saturating_sub(AROUND);
    let text = source.text.lines().nth(line - 1).unwrap_or_default().replace('\t', " ");
    let shown: String = text.chars().skip(skipped).take(2 * AROUND).collect();
    let marked =
        source.text[diagnostic.span.start..diagnostic.span.end].chars().take_while(|&c| c != '\n');
    let marks = " ".repeat(column - 1 - skipped) + &"^".repeat(marked.count().clamp(1, AROUND));
    let mut message = diagnostic.message();
    message.headline += &format!("\nat {}:{line}:{column}\n| {shown}\n| {marks}", source.name);
    message
}
