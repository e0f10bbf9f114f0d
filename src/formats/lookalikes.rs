//! Texts that no reader takes, and that are still no list of words.
//!
//! Any text can be read as words, and the answers then look plausible. So a format that is known is
//! refused by name, and what has the shape of an automaton or an expression gets a warning.

use super::codes;
use super::content::lines;
use super::text::{is_digits, span_in};
use crate::diagnostic::{Diagnostic, Source};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A text is judged by so many lines, and by so many bytes of each.
const LINES: usize = 200;
const LINE_BYTES: usize = 2_000;

/// The parts of an automaton, as the headings of a description start.
const PARTS: [&[&str]; 5] = [
    &["state", "q"],
    &["alphabet", "sigma", "σ", "symbol", "input"],
    &["start", "init", "q0"],
    &["final", "accept", "f"],
    &["transition", "delta", "δ", "edge"],
];

/// A format that kq knows by sight and does not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Foreign(&'static str);

impl Foreign {
    pub fn of(text: &str) -> Option<Foreign> {
        let first = text.trim_start().lines().next().unwrap_or_default().trim_end();
        let has = |test: fn(&str) -> bool| sample(text).any(test);
        let is_ba = |line: &str| {
            line.split_once(',').is_some_and(|(_, edge)| {
                edge.split_once("->").is_some_and(|(from, to)| {
                    from.trim().ends_with(']') && to.trim().starts_with('[')
                })
            })
        };
        Some(Foreign(if first.starts_with("HOA:") {
            "HOA, the Hanoi format for automata on infinite words"
        } else if first.starts_with("Ops") && has(|line| line.starts_with("Automaton")) {
            "Timbuk's format"
        } else if first.starts_with('#')
            && ["#states", "#transitions"]
                .iter()
                .all(|head| text.lines().any(|line| line.trim() == *head))
        {
            "noam's format"
        } else if has(|line| line.starts_with("(START)") && line.contains("|-")) {
            "Grail's format"
        } else if lines(text).take(2).any(is_ba) {
            "the BA format of RABIT and GOAL"
        } else if first.starts_with("des")
            && first[3..].trim_start().starts_with('(')
            && first.ends_with(')')
        {
            "the Aldebaran format"
        } else if has(|line| line.starts_with(r"\begin{tikzpicture}")) {
            "TikZ"
        } else {
            return None;
        }))
    }

    pub fn refused(self, source: &Arc<Source>) -> Diagnostic {
        let first = source.text.trim_start().lines().next().unwrap_or(&source.text);
        codes::UNSUPPORTED
            .says(format!("this file is in {}, which kq does not read", self.0))
            .label(span_in(&source.text, first), "it starts here")
            .with_help("write the automaton as DOT, a transition table or an `automaton` block; for a list of words, load with `format = \"words\"`")
            .within(source)
    }
}

fn sample(text: &str) -> impl Iterator<Item = &str> {
    lines(text).take(LINES).map(|line| &line[..line.floor_char_boundary(LINE_BYTES)])
}

pub fn doubt_of_words(source: &Arc<Source>) -> Option<Diagnostic> {
    let lines: Vec<&str> = sample(&source.text).collect();
    // A title or a name may stand beside one line that tells.
    let telling = |test: &dyn Fn(&str) -> bool| {
        let found: Vec<&str> = lines.iter().copied().filter(|line| test(line)).collect();
        found.first().copied().filter(|_| found.len() >= lines.len() / 4)
    };
    let heads: FxHashSet<&str> = lines.iter().filter_map(|line| names(line).next()).collect();
    let is_lone_expression = matches!(lines[..], [only] if is_expression(only));
    let automaton = telling(&|line| has_arrow(line) || links(line, &heads) && !is_lone_expression)
        .or_else(|| heading(&source.text))
        .or(lines
            .first()
            .copied()
            .filter(|&only| lines.len() == 1 && matches!(only, "true" | "false")));
    let (line, kind, help) = match automaton {
        Some(line) => (
            line,
            "an automaton",
            "kq does not know its format; a transition table needs `->` before its start and `*` before each accepting state",
        ),
        None => (
            telling(&is_expression)?,
            "an expression",
            r#"for an expression, load with `format = "textbook"` or `format = "regex"`"#,
        ),
    };
    let warning = codes::READ_AS_WORDS
        .says(format!("`{}` was read as a list of words, though it looks like {kind}", source.name))
        .label(span_in(&source.text, line), "read as one word")
        .with_help(format!(r#"{help}; `format = "words"` says that it is a list"#));
    Some(warning.within(source))
}

/// Words in quotes are a script too, in which only the last one counts.
pub fn doubt_of_a_script(source: &Arc<Source>) -> Option<Diagnostic> {
    let is_quoted = |line: &str| {
        ['"', '\'']
            .into_iter()
            .any(|it| line.starts_with(it) && line.ends_with(it) && line.matches(it).count() == 2)
    };
    let second = sample(&source.text).nth(1).filter(|_| sample(&source.text).all(is_quoted))?;
    let warning = codes::READ_AS_SCRIPT
        .says(format!("`{}` was read as a script, so only its last line counts", source.name))
        .label(span_in(&source.text, second), "this replaces the word before it")
        .with_help("for a list of words, remove the quotes; end a script's name in `.kq`");
    Some(warning.within(source))
}

fn has_arrow(line: &str) -> bool {
    ["->", "→", "=>", "⇒", "::=", "|-", "↦", "δ(", "delta("]
        .iter()
        .any(|arrow| line.contains(arrow) && line != *arrow)
}

/// The fields of a line. Paths, addresses and dates have no such separators.
fn names(line: &str) -> impl Iterator<Item = &str> {
    let fields = line.split(|c: char| c.is_whitespace() || ",;|(){}[]=>*&\"'".contains(c));
    fields.map(|field| field.trim_matches([':', '-'])).filter(|field| !field.is_empty())
}

/// Whether a line leads to a state that starts a line, as a transition or a row of a table does.
fn links(line: &str, heads: &FxHashSet<&str>) -> bool {
    let fields: Vec<&str> = names(line).collect();
    let is_short = |name: &&str| {
        name.trim_end_matches(|c: char| c.is_numeric()).chars().count() <= 1 && name.len() <= 4
    };
    let is_numbered = |name: &&&str| {
        name.starts_with(['q', 's', 'Q', 'S']) && is_digits(name[1..].trim_start_matches('_'))
    };
    // As `1,234,567` and `555 010 4477` have.
    let is_one_number = fields
        .iter()
        .skip(1)
        .all(|field| field.len() >= 2 && is_digits(field.split('.').next().unwrap_or(field)));
    let is_head = |name: &&str| heads.contains(name);
    let is_row_of_numbers = matches!(fields[..], [first, second] if first.len() <= 2 && second.len() == 1 && is_digits(second) && is_head(&second));
    let is_header = matches!(&fields[..], ["state" | "State" | "δ", letters @ ..] if letters.len() > 1 && letters.iter().all(is_short));
    is_header
        || is_row_of_numbers
        || fields.len() >= 3
            && !is_one_number
            && (fields.iter().filter(is_numbered).count() >= 2
                || fields[1..].iter().any(|name| {
                    is_head(name) && (fields.len() == 3 || fields.iter().all(is_short))
                })
                || fields[1..].iter().all(is_head))
}

/// The first of the lines such as `states: p q` or `#initial`, if they name three parts.
fn heading(text: &str) -> Option<&str> {
    let (mut first, mut parts) = (None, FxHashSet::default());
    let is_short = text.lines().nth(LINES / 4).is_none();
    for line in text.lines().take(LINES).map(str::trim) {
        let rest = line.trim_start_matches(|c: char| !c.is_alphanumeric());
        let (word, after) =
            rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
        let is_marked = rest.len() < line.len() && !line.starts_with(['/', '.'])
            || after.contains([':', '=', ' ']);
        let word = word.to_lowercase();
        let names = |start: &&str| {
            word == *start
                || start.len() > 2 && word.starts_with(start) && word.len() <= start.len() + 6
        };
        if let Some(part) = PARTS.iter().position(|starts| starts.iter().any(names))
            && (is_marked || is_short && text.contains([' ', ',', '\t']) && after.is_empty())
        {
            parts.insert(part);
            first.get_or_insert(line);
        }
    }
    first.filter(|_| parts.len() >= 3)
}

/// `c++`, `a+b@c.org`, `1e+9`, `*.txt` and `(555) 0100` are none.
fn is_expression(line: &str) -> bool {
    let compact: Vec<char> = line.chars().filter(|c| !c.is_whitespace()).collect();
    let ends = |c: char| c.is_alphanumeric() || ")]}*∅.".contains(c);
    let starts = |c: char| c.is_alphanumeric() || "([∅!".contains(c);
    let is_plain = compact.iter().all(|&c| c.is_alphanumeric() || "()+|*∪∅!=".contains(c));
    let letters: FxHashSet<char> =
        compact.iter().copied().filter(|c| c.is_alphanumeric()).collect();
    let has_few_letters = letters.len() <= 8 || line.contains('(');
    let count = |signs: &str| compact.iter().filter(|&&c| signs.contains(c)).count();
    let is_balanced = count("([{") == count(")]}") || line.contains('\\') || is_plain;
    let has_operator = compact.windows(2).enumerate().any(|(at, pair)| match (pair[0], pair[1]) {
        (before, '*' | '∗' | '⁺') => ends(before) || before == '^',
        (')' | ']', '+' | '?' | '{') | ('\\', 'd' | 'w' | 's') if !line.contains(":\\") => true,
        ('(', '?') | (_, '∪' | '∅') => true,
        (before, '+' | '|' | '?') if is_plain && has_few_letters || pair[1] == '|' => {
            ends(before) && compact.get(at + 2).is_some_and(|&after| starts(after))
        }
        _ => false,
    });
    let has_class =
        compact.windows(4).any(|four| four[0] == '[' && four[2] == '-' && four[1] < four[3]);
    let has_count = line.split('{').skip(1).any(|rest| {
        rest.split_once('}').is_some_and(|(count, _)| is_digits(&count.replace(',', "")))
    });
    let is_anchored = line.starts_with('^') && line.ends_with('$');
    let has_command =
        [r"\cup", r"\epsilon", r"\Sigma"].iter().any(|command| line.contains(command));
    let is_sum_of_u = line.contains(" U ")
        && is_plain
        && compact.iter().filter(|c| c.is_uppercase()).all(|&c| c == 'U');
    (has_operator || has_class || has_count || is_anchored || has_command || is_sum_of_u)
        && is_balanced
        && line.parse::<f64>().is_err()
        && !line.contains("://")
}
