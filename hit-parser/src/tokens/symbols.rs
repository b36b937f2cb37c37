//! Agda's symbols and decorated names, and what a spec has for them.

use unicode_ident::is_xid_continue;
use unicode_normalization::UnicodeNormalization;

use super::{Kind, composed};
use hit_base::Hint;

/// What to write for a symbol, and the one token that does its work, if there is one.
pub(super) fn symbol(symbol: char) -> (Option<Hint>, Option<Kind>) {
    let (text, meant) = match symbol {
        '≡' => ("==", Some(Kind::Equals)),
        '→' => ("->", Some(Kind::Arrow)),
        '∙' => ("@", Some(Kind::Punct('@'))),
        '⊥' => ("Empty", None),
        '⊤' => ("Unit", None),
        '∀' => ("(x: A) -> B", None),
        '×' => ("Pair A B", None),
        '⊎' => ("Either A B", None),
        '⊔' => ("lmax a b", None),
        '∷' => ("cons x xs", None),
        // These are the arrows and the mathematical operators.
        '\u{2190}'..='\u{22ff}' => return (Some(Hint::PlainName), None),
        _ => return (None, None),
    };
    (Some(Hint::Write { text: text.into() }), meant)
}

/// What Agda's names often end in and Rust's cannot: primes and raised or lowered digits.
pub(super) fn is_decoration(c: char) -> bool {
    is_prime(c) || (c.is_numeric() && !is_xid_continue(c))
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '″' | '’')
}

/// The same as [`symbol`], for a name with decorations.
pub(super) fn decorated(name: &str) -> (Option<Hint>, Option<Kind>) {
    let plain = name.replace('″', "''").replace(is_prime, "_prime");
    let plain: String = plain.nfkc().filter(|&c| is_xid_continue(c)).take(60).collect();
    let universe = ["Set", "Type"].iter().find_map(|word| plain.strip_prefix(word));
    let hint = match (plain.as_str(), universe.and_then(|level| level.parse::<u8>().ok())) {
        (_, Some(level)) => return (Some(Hint::Write { text: format!("Set {level}") }), None),
        ("proj1", _) => Hint::Write { text: "fst".into() },
        ("proj2", _) => Hint::Write { text: "snd".into() },
        ("inj1", _) => Hint::Write { text: "left".into() },
        ("inj2", _) => Hint::Write { text: "right".into() },
        _ => Hint::Spelling { plain },
    };
    let meant = if let Hint::Write { text } = &hint { text.clone() } else { composed(name) };
    (Some(hint), Some(Kind::Name(meant)))
}
