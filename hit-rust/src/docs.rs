//! A spec's doc comments as rustdoc, which would take their Agda for doctests, links and HTML.

/// From this indentation on, Markdown sees code.
const CODE_INDENT: usize = 4;

/// The user's docs, and then Agda.
pub(super) fn documented(users: &str, lead: &str, agda: &str) -> String {
    format!("{}\n\n{lead}{}", markdown(users), fenced("text", agda)).trim_start().to_owned()
}

/// Code in a fence that none of its backticks can close.
fn fenced(tag: &str, code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or_default();
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{tag}\n{code}\n{fence}")
}

/// All code ends up in a tagged fence at the margin, where no list or quote changes its meaning.
fn markdown(docs: &str) -> String {
    let lines: Vec<&str> = docs.lines().collect();
    let (mut out, mut rest, mut in_paragraph) = (Vec::new(), lines.as_slice(), false);
    while let [line, after @ ..] = rest {
        let (markers, text) = split_markers(line);
        let (block, length) = if let Some((fence, tag)) = opening_fence(text) {
            let close = after.iter().position(|line| closes(fence, line));
            let is_rust = close.is_some() && tag.split([',', ' ']).any(|word| word == "rust");
            let inside = &after[..close.unwrap_or(after.len())];
            let code = dedented(inside, line.len() - text.len());
            (fenced(if is_rust { tag } else { "text" }, &code), inside.len() + 2)
        } else if !in_paragraph && indentation(line) >= CODE_INDENT {
            let block = rest.iter().take_while(|l| l.is_empty() || indentation(l) >= CODE_INDENT);
            let length = block.count();
            (fenced("text", dedented(&rest[..length], CODE_INDENT).trim_end()), length)
        } else {
            let indent = " ".repeat(indentation(line).min(CODE_INDENT - 1));
            out.push(format!("{indent}{markers}{}", escaped(text, docs)));
            (rest, in_paragraph) = (after, !line.is_empty());
            continue;
        };
        out.push(block);
        (rest, in_paragraph) = (rest.get(length..).unwrap_or_default(), false);
    }
    out.join("\n")
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn dedented(lines: &[&str], width: usize) -> String {
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '>']).len();
    lines.iter().map(|line| &line[margin(line).min(width)..]).collect::<Vec<_>>().join("\n")
}

/// The markers of quotes and lists, with one space each since more would start code, and the rest.
fn split_markers(line: &str) -> (String, &str) {
    let (mut markers, mut rest) = (String::new(), line.trim_start());
    loop {
        let word = rest.split(' ').next().unwrap_or_default();
        let number = word.strip_suffix(['.', ')']).filter(|number| number.parse::<u32>().is_ok());
        let marker = match word {
            _ if word.starts_with('>') => ">",
            _ if matches!(word, "-" | "+" | "*") || number.is_some() => word,
            _ => return (markers, rest),
        };
        markers += &format!("{marker} ");
        rest = rest[marker.len()..].trim_start();
    }
}

/// The fence and its tag.
fn opening_fence(text: &str) -> Option<(&str, &str)> {
    let mark = text.chars().next().filter(|mark| matches!(mark, '`' | '~'))?;
    let tag = text.trim_start_matches(mark);
    let fence = &text[..text.len() - tag.len()];
    let is_span = mark == '`' && tag.contains('`');
    (fence.len() >= 3 && !is_span)
        .then_some((fence, if tag.contains('`') { "" } else { tag.trim() }))
}

fn closes(fence: &str, line: &str) -> bool {
    let line = line.trim_start_matches([' ', '>']);
    line.starts_with(fence) && line.chars().all(|mark| fence.starts_with(mark))
}

/// Escapes `[` and `<`, except in code spans and where they clearly start a link.
fn escaped(text: &str, docs: &str) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '\\' => rest.chars().take(2).map(char::len_utf8).sum(),
            '`' => code_span(rest),
            _ => first.len_utf8(),
        };
        if (first == '<' && !is_address(&rest[1..])) || (first == '[' && !is_link(rest, docs)) {
            out.push('\\');
        }
        out += &rest[..length];
        rest = &rest[length..];
    }
    out
}

/// The length of the span that starts here, or of its backticks if nothing closes it.
fn code_span(text: &str) -> usize {
    let ticks = text.len() - text.trim_start_matches('`').len();
    text[ticks..].find(&text[..ticks]).map_or(ticks, |inside| inside + 2 * ticks)
}

fn is_address(text: &str) -> bool {
    text.starts_with("http://") || text.starts_with("https://")
}

/// ``[`Item`]``, `[text](address)`, or a label that `docs` give an address.
fn is_link(text: &str, docs: &str) -> bool {
    let Some((label, after)) = text[1..].split_once(']') else { return false };
    let is_defined = |label: &str| {
        docs.split_once(&format!("[{label}]: ")).is_some_and(|(_, target)| is_address(target))
    };
    let reference = after.strip_prefix('[').and_then(|after| after.split_once(']'));
    (label.starts_with('`') && label.ends_with('`'))
        || after.strip_prefix('(').is_some_and(is_address)
        || is_defined(label)
        || reference.is_some_and(|(label, _)| is_defined(label))
}

#[cfg(test)]
mod tests {
    use super::markdown;

    #[test]
    fn only_a_closed_rust_fence_stays_rust() {
        for (docs, expected) in [
            ("```\nx ≡ y\n```\nafter", "```text\nx ≡ y\n```\nafter"),
            ("~~~agda\n``` [x]\n~~~", "````text\n``` [x]\n````"),
            ("```rust\nf : A", "```text\nf : A\n```"),
            ("> ```\n> x ≡ y\n> ```", "```text\nx ≡ y\n```"),
            ("- ```\n  x ≡ y\n  ```", "```text\nx ≡ y\n```"),
            ("```rust,no_run\nlet v = [1];\n```", "```rust,no_run\nlet v = [1];\n```"),
        ] {
            assert_eq!(markdown(docs), expected);
        }
    }

    #[test]
    fn no_indentation_is_left_that_starts_code() {
        for (docs, expected) in [
            ("So:\n\n    p ∙ q\n\n      ≡ r\n\nEnd", "So:\n\n```text\np ∙ q\n\n  ≡ r\n```\nEnd"),
            ("# Law\n     p ≡ q", "# Law\n   p ≡ q"),
            (">      p ≡ q\n1.      r", "> p ≡ q\n1. r"),
            ("- a\n  - b", "- a\n  - b"),
        ] {
            assert_eq!(markdown(docs), expected);
        }
    }

    #[test]
    fn brackets_are_text_unless_they_are_links() {
        assert_eq!(markdown(r"[x] of List<T>, \[y]"), r"\[x] of List\<T>, \[y]");
        let kept = "`[x] <T>` [`Circle`] [a](https://a.org) <https://a.org> [b] [c][b]\n\n[b]: https://b.org";
        assert_eq!(markdown(kept), kept);
    }
}
