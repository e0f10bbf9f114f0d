//! What the readers and writers need to know about users' text.

use crate::diagnostic::Span;
use crate::support::text::{is_inert, only_char};
use unicode_normalization::is_nfc;

/// Where `part`, a slice of `text`, stands in it.
pub fn span_in(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + part.len())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The ways in which people write the label of an ε-move.
pub fn is_epsilon_name(label: &str) -> bool {
    let name = label.strip_prefix('\\').unwrap_or(label);
    matches!(name, "ε" | "ϵ" | "ɛ" | "λ" | "Λ" | "eps" | "epsilon" | "varepsilon" | "lambda")
}

/// Cuts at each separator outside brackets, so `(0,1),{p,q}` has two parts. A bracket counts only
/// if a name follows it and it is closed, since `(,)` lists two letters.
pub fn split_outside_brackets(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    // Once a bracket is found not to close, none is followed again, which keeps this linear.
    let mut may_close = true;
    std::iter::from_fn(move || {
        let (text, mut from) = (rest?, 0);
        while let Some((offset, c)) =
            text[from..].char_indices().find(|&(_, c)| is_separator(c) || "([{".contains(c))
        {
            let at = from + offset;
            if is_separator(c) {
                rest = Some(&text[at + c.len_utf8()..]);
                return Some(&text[..at]);
            }
            let is_name = |c: char| c.is_alphanumeric() || "([{-_".contains(c);
            let opens = may_close && text[at + 1..].trim_start_matches(' ').starts_with(is_name);
            let length = opens.then(|| bracketed_length(&text[at..])).flatten();
            may_close &= !opens || length.is_some();
            from = at + length.unwrap_or(1);
        }
        rest.take()
    })
}

/// Up to and with the bracket that closes the one at the start.
fn bracketed_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let last = text.bytes().position(|byte| {
        depth += i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte));
        depth == 0
    });
    last.map(|at| at + 1)
}

/// Why a format with no escapes cannot hold a letter as a field of a line.
pub fn fits_in_a_line(text: &str) -> Result<(), &'static str> {
    if text.contains(['\n', '\r', '\0']) {
        Err("the format has no escape for a line end or a zero byte")
    } else if is_nfc(text) {
        Ok(())
    } else {
        Err("it would change when loading normalises the Unicode text")
    }
}

/// Whether a label of several characters has the signs of a regex, a range or a phrase.
pub fn looks_like_a_pattern(label: &str) -> bool {
    let is_range = matches!(label.as_bytes(), [low, b'-', high] if low < high);
    let is_sign = |c: char| c.is_whitespace() || "+*|[]".contains(c);
    only_char(label).is_none() && (is_range || label.contains(is_sign) || label.contains(".."))
}

/// For the text and the attribute values of XML. The caller keeps out what XML cannot hold.
pub fn xml_escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            _ if is_inert(c) => escaped.push(c),
            _ => escaped.push_str(&char_reference(c)),
        }
    }
    escaped
}

/// As XML and Graphviz write a character by its number.
fn char_reference(c: char) -> String {
    format!("&#{};", u32::from(c))
}

/// For a quoted label of Graphviz, which shows a reference as its character. `signs` become
/// references too.
pub fn dot_escaped(text: &str, signs: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            '&' => escaped.push_str("&amp;"),
            _ if signs.contains(c) || !is_inert(c) || (c.is_whitespace() && c != ' ') => {
                escaped.push_str(&char_reference(c));
            }
            _ => escaped.push(c),
        }
    }
    escaped
}
