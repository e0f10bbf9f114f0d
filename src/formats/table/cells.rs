//! The cells of a line, and the marks beside a state's name.

use crate::formats::text::split_outside_brackets;

const BARS: [char; 4] = ['|', '│', '║', '┃'];

/// The marks of a start, of an accepting state, and of one that is both. One comes before any other
/// that it starts with. `-` and `+` are Cohen's.
const MARKS: [(&str, Marks); 3] = [
    ("<-> <=> ↔ ⇔ ⟷ ± -+ +-", Marks { is_start: true, accepts: true }),
    (
        r"\* * ∗ ★ ⋆ ← ⟵ <- + \star \ast (final) (accept) (accepting) (f)",
        Marks { is_start: false, accepts: true },
    ),
    (
        r"--> -> —> –> => → ⟶ ⇒ ↦ ➔ ➜ ➝ ➞ ➡ ▶ ► > &rarr; -&gt; \rightarrow \to (start) (initial) (s) - −",
        Marks { is_start: true, accepts: false },
    ),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Bar,
    Sign(char),
    /// A bar among them is one more blank.
    Blanks,
}

impl Separator {
    pub const ALL: [Separator; 6] = {
        use Separator::*;
        [Bar, Sign('\t'), Sign('&'), Sign(';'), Sign(','), Blanks]
    };

    pub fn occurs_in(self, text: &str) -> bool {
        match self {
            Separator::Bar => text.contains(BARS),
            Separator::Sign(sign) => text.contains(sign),
            Separator::Blanks => text.contains([' ', '\t', '\u{a0}']),
        }
    }

    /// Slices of the line, without their quotes and emphasis.
    pub fn cells(self, line: &str) -> Vec<&str> {
        let line = line.trim_end_matches(' ').trim_end_matches(r"\hline").trim_end_matches(' ');
        let line = line.trim_end_matches(r"\\");
        match self {
            Separator::Bar => {
                let is_double =
                    |cell: &str| cell.is_empty() && line.contains("|| ") && !line.contains("|||");
                let mut cells = split(line, |c| BARS.contains(&c));
                let last = cells.len() - 1;
                let mut place = 0..;
                cells.retain(|cell| {
                    [0, last].contains(&place.next().unwrap_or(0)) || !is_double(cell)
                });
                cells.into_iter().map(bare).collect()
            }
            Separator::Sign(sign) => split(line, |c| c == sign).into_iter().map(bare).collect(),
            Separator::Blanks => {
                let cells = split(line, |c| c.is_whitespace() || BARS.contains(&c));
                let mut joined: Vec<&str> = Vec::new();
                for cell in cells.into_iter().filter(|cell| !cell.is_empty()) {
                    // `p, q` is one list.
                    match joined.pop_if(|last| last.len() > 1 && last.ends_with(',')) {
                        Some(last) => joined.push(through(line, last, cell)),
                        None => joined.push(cell),
                    }
                }
                joined.into_iter().map(bare).collect()
            }
        }
    }
}

/// The part of `line` from the start of one slice to the end of another.
pub fn through<'a>(line: &'a str, first: &str, last: &str) -> &'a str {
    let offset = |part: &str| part.as_ptr().addr() - line.as_ptr().addr();
    &line[offset(first)..offset(last) + last.len()]
}

/// A separator counts unless it is in brackets or quotes, or after a backslash.
fn split(line: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut cells, mut open): (Vec<&str>, Option<&str>) = (Vec::new(), None);
    let mut quotes = 0;
    for piece in split_outside_brackets(line, is_separator) {
        let cell = open.take().map_or(piece, |first| through(line, first, piece));
        quotes += piece.matches('"').count();
        let is_quoted = cell.trim_start().starts_with('"') && quotes % 2 == 1;
        if is_quoted || piece.ends_with('\\') && piece.trim() != "\\" || piece == " \\" {
            open = Some(cell);
        } else {
            cells.push(cell);
            quotes = 0;
        }
    }
    cells.extend(open);
    cells
}

fn bare(cell: &str) -> &str {
    let mut cell = cell.trim();
    for wrapper in ["\"", "'", "**", "*", "`", "$"] {
        let inner = cell.strip_prefix(wrapper).and_then(|rest| rest.strip_suffix(wrapper));
        cell = match inner {
            // A blank in quotes is a letter.
            Some(" ") => return &cell[wrapper.len()..][..1],
            Some(inner) if !inner.is_empty() || wrapper == "\"" => inner.trim(),
            _ => cell,
        };
    }
    cell
}

/// Without blank lines, comments, rules and the frames of Markdown and LaTeX.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| {
        let line = line.trim();
        let is_frame = |c: char| "-=+:|_,;\" \t".contains(c) || ('─'..='╿').contains(&c);
        let frames = ["# ", "## ", "### ", "//", "```", "sep=", r"\begin", r"\end", r"\hline"];
        let is_rule = line.chars().all(is_frame)
            && (!line.contains(['+', '-'])
                || line.contains("--")
                || line.contains(":-")
                || !line.contains('+'));
        !is_rule && !frames.iter().any(|frame| line.starts_with(frame) && !line.contains('&'))
    })
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Marks {
    pub is_start: bool,
    pub accepts: bool,
}

impl Marks {
    /// The marks at the ends of a cell, and the name between them.
    pub fn of(cell: &str) -> (Marks, &str) {
        // A spreadsheet keeps `->p` from being a formula by an apostrophe.
        let guarded = cell.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '+', '=']));
        let (mut marks, mut name) = (Marks::default(), guarded.unwrap_or(cell));
        if let Some((word, rest)) = name.split_once(' ')
            && let Some(said) = Marks::named(word)
        {
            (marks, name) = (said, bare(rest));
        }
        // No mark starts or ends as a plain name does.
        while !(name.starts_with(char::is_alphanumeric) && name.ends_with(char::is_alphanumeric)) {
            let signs =
                MARKS.iter().flat_map(|&(signs, of)| signs.split(' ').map(move |it| (it, of)));
            let leading = signs.clone().find_map(|(sign, of)| Some((name.strip_prefix(sign)?, of)));
            let trailing = || {
                signs.clone().find_map(|(sign, of)| {
                    Some((name.strip_suffix(sign).filter(|_| sign != ">")?, of))
                })
            };
            let Some((rest, found)) = leading.or_else(trailing) else { break };
            (marks, name) = (marks.and(found), bare(rest));
        }
        match name.strip_prefix("((").and_then(|rest| rest.strip_suffix("))")) {
            Some(ringed) if !ringed.contains(',') => (Marks { accepts: true, ..marks }, ringed),
            _ => (marks, name),
        }
    }

    /// What a word such as `final` says of a state.
    pub fn named(written: &str) -> Option<Marks> {
        let word = written.to_lowercase();
        let word = word.trim_start_matches("is_").trim_start_matches("is ").trim_end_matches('?');
        match word.trim_end_matches("states").trim_end_matches("state").trim_end_matches([' ', '_'])
        {
            "start" | "initial" => Some(Marks { is_start: true, accepts: false }),
            "f" if written != "F" => None,
            "accept" | "accepting" | "final" | "f" => {
                Some(Marks { is_start: false, accepts: true })
            }
            _ => None,
        }
    }

    pub fn and(self, other: Marks) -> Marks {
        Marks { is_start: self.is_start || other.is_start, accepts: self.accepts || other.accepts }
    }

    pub fn any(self) -> bool {
        self != Marks::default()
    }
}
