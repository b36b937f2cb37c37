//! What Agda accepts as a name.

/// The keywords of Agda 2.6.2 to 2.8, and the symbols that it reserves.
const RESERVED: &str = "= | -> → : ? λ ∀ ⦃ ⦄ ⦇ ⦈ ⦇⦈ … \\ abstract codata coinductive constructor data do eta-equality field \
    forall hiding import in inductive infix infixl infixr instance interleaved let macro module mutual \
    no-eta-equality opaque open overlap pattern postulate primitive private public quote quoteContext quoteGoal \
    quoteTerm record renaming rewrite syntax tactic unfolding unquote unquoteDecl unquoteDef using variable where with";

/// The words of a name between its holes.
pub(crate) fn parts(name: &str) -> impl Iterator<Item = &str> {
    name.split('_').filter(|part| !part.is_empty())
}

pub(crate) fn holes(name: &str) -> usize {
    name.matches('_').count()
}

/// Whether the operator `name`, written with its holes, also reads as a section of `other`.
pub(crate) fn is_section_of(name: &str, other: &str) -> bool {
    other.len() > name.len()
        && other.contains(name)
        && other.trim_matches('_') == name.trim_matches('_')
}

/// `swap_front` is `swap-front`, since an underscore would be a hole.
pub(crate) fn from_rust(name: &str) -> String {
    name.replace('_', "-")
}

/// Primes the last word, so that an operator keeps its holes.
pub(crate) fn primed(name: &str) -> String {
    let end = name.trim_end_matches('_').len();
    format!("{}′{}", &name[..end], &name[end..])
}

/// A name without the modules that it is in.
pub(crate) fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// The first reserved word in `name`. Universes such as `Set₁` are in scope in every module.
pub(crate) fn reserved_part(name: &str) -> Option<&str> {
    let is_universe = |part: &str| {
        matches!(
            part.trim_end_matches(is_digit),
            "Set" | "Prop" | "SSet" | "Setω" | "Propω" | "SSetω"
        )
    };
    let is_keyword = |part: &str| KEYWORDS.contains(part);
    parts(name).find(|part| is_universe(part) || is_keyword(part))
}

/// Cubical Agda also has the strict universes in scope.
pub(crate) fn strict_universe(name: &str) -> Option<&str> {
    parts(name).find(|part| part.trim_end_matches(is_digit) == "SSet")
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || ('₀'..='₉').contains(&c)
}

static KEYWORDS: std::sync::LazyLock<std::collections::HashSet<&str>> =
    std::sync::LazyLock::new(|| RESERVED.split(' ').collect());

fn is_numeral(part: &str) -> bool {
    let unsigned = part.strip_prefix('-').unwrap_or(part);
    let digits = |text: &str, radix| !text.is_empty() && text.chars().all(|c| c.is_digit(radix));
    let scaled = |(mantissa, power): (&str, &str)| {
        digits(mantissa, 10) && digits(power.trim_start_matches(['+', '-']), 10)
    };
    digits(unsigned, 10)
        || unsigned.strip_prefix("0x").is_some_and(|rest| digits(rest, 16))
        || unsigned.strip_prefix("0b").is_some_and(|rest| digits(rest, 2))
        || unsigned.split_once(['e', 'E']).is_some_and(scaled)
}

fn is_invisible(c: char) -> bool {
    // After a letter, `escape_debug` leaves alone exactly the characters that print.
    c.is_whitespace()
        || c.is_control()
        || !c.is_ascii() && format!("a{c}").escape_debug().count() > 2
}

/// Why `name` is not exactly one Agda name, apart from being reserved.
pub(crate) fn flaw(name: &str) -> Option<String> {
    if let Some(c) = name.chars().find(|&c| is_invisible(c) || ".;{}()@\"".contains(c)) {
        return Some(format!("it contains {c:?}"));
    }
    if parts(name).next().is_none() {
        return Some("it has no letter or symbol".into());
    }
    if name.contains("__") {
        return Some("it has two holes in a row".into());
    }
    parts(name).find_map(|part| match part {
        _ if is_numeral(part) => Some(format!("`{part}` is a numeral")),
        _ if part.strip_prefix('\\').is_some_and(|rest| rest.starts_with(char::is_alphabetic)) => {
            Some("`\\` before a letter starts a function".into())
        }
        _ if part.starts_with("--") => Some("`--` starts a comment".into()),
        _ if part.starts_with('\'') => Some("`'` starts a character".into()),
        _ => None,
    })
}

/// Why `name` cannot name a module. Its segments become folders, so they are kept plain.
pub(crate) fn module_flaw(name: &str) -> Option<String> {
    name.split('.').find_map(|segment| {
        let is_unsafe =
            |c: &char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"-_'".contains(*c);
        // `Data.Set` is an ordinary module name.
        match (segment.chars().find(is_unsafe), parts(segment).find(|part| KEYWORDS.contains(part)))
        {
            _ if segment.is_empty() => Some("a part between dots is empty".into()),
            _ if segment.len() > 200 => Some("it is too long for a file name".into()),
            (Some(c), _) => Some(format!("it contains {c:?}")),
            (_, Some(word)) => Some(format!("`{word}` is a reserved word")),
            _ => flaw(segment),
        }
    })
}
