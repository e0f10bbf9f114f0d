//! What is said where a regex is well formed, but its author likely meant another language.

use super::tree::{Regex, RegexKind, walk};
use super::{Flags, Setting};
use crate::diagnostic::{Diagnostic, Help, Source, Span, in_quotes, ticked};
use crate::patterns::{Direction, union_signs};
use crate::support::text::literal;
use crate::syntax::codes;
use crate::syntax::token::{is_word_char, run_length};

/// Adds a warning, unless the regex has one of its kind.
pub fn once(found: &mut Vec<Diagnostic>, warning: Diagnostic) {
    if found.iter().all(|known| known.code() != warning.code()) {
        found.push(warning);
    }
}

pub fn is_greek(letter: char) -> bool {
    matches!(letter, '\u{370}'..='\u{3ff}' | '\u{1f00}'..='\u{1fff}')
}

/// `regex` is the whole text, whose other spaces beside a `|` the fix removes too.
pub fn loose_space(span: Span, regex: Span, text: &str) -> Diagnostic {
    let mut tight = String::new();
    for (place, branch) in text[regex.start..regex.end].split_inclusive('|').enumerate() {
        let branch = if place > 0 && !tight.ends_with(r"\|") {
            branch.trim_start_matches(' ')
        } else {
            branch
        };
        match branch.strip_suffix('|').map(|before| before.trim_end_matches(' ')) {
            Some(before) if !before.ends_with(['\\', '[']) => tight.extend([before, "|"]),
            _ => tight += branch,
        }
    }
    codes::SPACE_IN_REGEX
        .says("this space is a letter of the regex")
        .label(span, "a letter, and so part of the alphabet")
        .with_help(r"remove the spaces beside `|`; if the letter is meant, write `\ ` or `[ ]`")
        .with_fix(regex, tight)
        .with_fix(span, r"\ ")
}

pub fn ascii_case(span: Span, text: &str) -> Diagnostic {
    let both = format!("(?u:{})", &text[span.start..span.end]);
    let fixed = ticked(&both);
    codes::ASCII_CASE
        .says("the flag `i` ignores the case of ASCII letters only")
        .label(span, "the other case is not matched")
        .with_help(format!("for both cases write {fixed}, or start the regex with `(?u)`; `(?a)` says that ASCII is meant"))
        .with_fix(span, both)
}

pub fn class_intersection(span: Span) -> Diagnostic {
    codes::CLASS_OPERATOR
        .says("`&&` in a class is the letter `&`, and no intersection")
        .label(span, "a letter")
        .with_help("for the letters that two classes share, use look-ahead: `[a-z&&[^e]]` is `(?:(?=[a-z])[^e])`; for the letter, write `&` once")
}

/// For a `[` at `span` of `text` that a spare `]` seems to close.
pub fn nested_class(span: Span, text: &str) -> Diagnostic {
    let help = match text[..span.start].ends_with('-') {
        true => "to take letters out, use look-ahead: `[a-z--[ex]]` is `(?:(?![ex])[a-z])`",
        false => "write one class: `[[a-c][x-z]]` is `[a-cx-z]`",
    };
    codes::CLASS_OPERATOR
        .says("`[` in a class is a letter, and opens no nested class")
        .label(span, "a letter, so the next `]` ends the class")
        .with_help(format!(r"{help}; for the letter, write `\[`"))
        .with_fix(span, r"\[")
}

/// For a class such as `[:alpha:]`, which starts at the byte `start`.
pub fn bare_posix(start: usize, written: &str) -> Diagnostic {
    codes::CLASS_OPERATOR
        .says(format!("`{written}` has only `:` and the letters of its name"))
        .label(Span::new(start, start + written.len()), "no POSIX class")
        .with_help(format!("a POSIX class stands inside a class: `[{written}]`"))
        .with_fix(Span::new(start, start + written.len()), format!("[{written}]"))
}

/// For a `^` straight after a letter, or a `$` straight before one.
pub fn dead_anchor(regex: &Regex, source: &Source) -> Option<Diagnostic> {
    let looks = |part: &Regex, to| matches!(part.value, RegexKind::Anchor { side, is_multiline: false } if side == to);
    let sequences =
        walk(regex, |_| true).filter(|part| matches!(part.value, RegexKind::Concatenation(_)));
    let mut pairs = sequences.flat_map(|sequence| sequence.value.parts().windows(2));
    let (anchor, end) = pairs.find_map(|pair| match pair {
        [before, anchor] if looks(anchor, Direction::Behind) && reads(before) => {
            Some((anchor, "start"))
        }
        [anchor, after] if looks(anchor, Direction::Ahead) && reads(after) => Some((anchor, "end")),
        _ => None,
    })?;
    let help = match source.slice(anchor.span) {
        sign @ ("^" | "$") => {
            Help::new(format!(r"the letter is `\{sign}`, and the {end} of a line is `(?m:{sign})`"))
                .fix(anchor.span, format!(r"\{sign}"))
                .fix(anchor.span, format!("(?m:{sign})"))
        }
        _ => format!("move it to the {end} of the regex").into(),
    };
    let warning = codes::DEAD_ANCHOR.says("this anchor never holds");
    Some(
        warning
            .label(anchor.span, format!("a letter keeps it from the {end} of the word"))
            .with_help(help),
    )
}

/// Whether each match has a letter, as far as that is plain to see.
fn reads(regex: &Regex) -> bool {
    match &regex.value {
        RegexKind::Char(_) | RegexKind::Class(_) => true,
        RegexKind::Repeat(body, times) => times.least > 0 && reads(body),
        RegexKind::Concatenation(parts) => parts.iter().any(reads),
        RegexKind::Union(parts) => parts.iter().all(reads),
        _ => false,
    }
}

/// For a `+` in the regex at `span` that looks like union.
pub fn plus_as_union(source: &Source, span: Span, setting: Setting) -> Option<Diagnostic> {
    let text = source.slice(span);
    let signs = if text.contains('+') { union_signs(text) } else { Vec::new() };
    let first = span.start + signs.first()?;
    let (mut repeating, mut literal) = (text.to_owned(), None);
    signs.iter().rev().for_each(|&sign| repeating.replace_range(sign..=sign, "{1,}"));
    if setting.is_between_slashes {
        let (before, after) = (&source.text[..span.start - 1], &source.text[span.end + 1..]);
        // A call in its place would run into a name before it, and takes no flags.
        let is_apart = !before.ends_with(is_word_char) && run_length(after, is_word_char) == 0;
        literal = (is_apart || setting.flags != Flags::default())
            .then(|| Span::new(span.start - 1, span.end + 1));
    }
    let help = as_union(text, &signs, setting.flags, literal)
        .and("; to repeat, write `{1,}`")
        .fix(span, repeating);
    let warning = codes::PLUS_AS_UNION.says("in a regex, `+` repeats and is no union");
    Some(
        warning
            .label(Span::new(first, first + 1), "one or more of what comes before")
            .with_help(help),
    )
}

/// How to get the language that `text` has if the `+` at `signs` are unions. `flags` follow
/// its slash, where a textbook's expression has no place for them. `whole` is what the fix replaces.
pub fn as_union(text: &str, signs: &[usize], flags: Flags, whole: Option<Span>) -> Help {
    let is_textbook = text.chars().all(|c| c.is_alphanumeric() || "()*+ ∅".contains(c));
    if is_textbook && flags == Flags::default() && text.matches('+').count() == signs.len() {
        let help =
            format!("for union, write `textbook({})`", in_quotes(text, '"').trim_matches('`'));
        return Help::new(help)
            .fixes(whole.map(|it| (it, format!("textbook({})", literal(text.chars(), '"')))));
    }
    let (mut fixed, mut from) = (String::new(), 0);
    for &sign in signs {
        fixed += text[from..sign].trim_end_matches(' ');
        fixed += "|";
        from = text.len() - text[sign + 1..].trim_start_matches(' ').len();
    }
    let fixed = format!("/{fixed}{}/", &text[from..]).replace('λ', "ε");
    Help::new(format!("for union, write {}", ticked(&fixed)))
        .fixes(whole.map(|whole| (whole, fixed)))
}
