//! Tells the signs of courses from letters.
//!
//! `+`, `*`, `ε` and their like are always signs. Many others, such as `U`, `Σ` and `{`, could be
//! letters. A declared alphabet tells which, so an expression with one of those is read again when
//! its alphabet is known. Without one, its place in the text decides, and a warning says how.

use super::spellings::{Kind, Spelling, plain, spelling};
use super::textbook::{self, Sign};
use super::tree::{Regex, RegexKind};
use super::warnings;
use crate::automata::{Alphabet, Letter};
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Help, Span, Spanned, ticked};
use crate::syntax::nested::Nested;
use crate::syntax::{Fallible, codes, limited};

/// An alphabet with more letters, such as `ascii`, has a sign without its author choosing so.
const MOST_CHOSEN_LETTERS: usize = 64;

/// An expression whose meaning depends on the alphabet.
#[derive(Clone, Debug)]
pub struct Course {
    /// What it means if none is declared, and what is then said of it.
    pub undeclared: Regex,
    pub warnings: Vec<Diagnostic>,
    chars: Vec<Spanned<char>>,
    end: usize,
}

impl Course {
    pub fn over(
        &self,
        alphabet: &Alphabet,
        warnings: &mut Vec<Diagnostic>,
        budget: &Budget,
    ) -> Fallible<Regex> {
        let (regex, found) = read(&self.chars, self.end, Letters::Declared(alphabet), budget)?;
        warnings.extend(found);
        Ok(regex.tree)
    }
}

/// Which characters are known to be letters.
#[derive(Clone, Copy)]
pub enum Letters<'a> {
    Declared(&'a Alphabet),
    /// All marks, such as `^` and `{`.
    Marks,
    /// No mark.
    NoMarks,
}

/// `letters` holds unless an alphabet is declared. The characters end at the byte `end`.
pub fn parse(
    chars: impl Iterator<Item = Fallible<Spanned<char>>>,
    end: usize,
    letters: Letters,
    budget: &Budget,
) -> Fallible<Nested<RegexKind>> {
    let (mut meter, mut all) = (budget.meter(Growth::Input), Vec::new());
    for next in chars {
        let next = next?;
        limited(meter.spend_holding(8, || 3 * size_of_val(&all[..])), next.span)?;
        all.push(next);
    }
    // `a^+` is no expression if its mark is a letter.
    let (regex, warnings) = read(&all, end, letters, budget)
        .or_else(|error| read(&all, end, Letters::NoMarks, budget).map_err(|_| error))?;
    if warnings.is_empty() && (0..all.len()).all(|at| spelling(&all[at..]).is_none()) {
        return Ok(regex);
    }
    let Nested { tree, depth } = regex;
    let span = tree.span;
    let course = Course { undeclared: tree, warnings, chars: all, end };
    Ok(Nested { tree: Spanned { value: RegexKind::Course(Box::new(course)), span }, depth })
}

fn read(
    chars: &[Spanned<char>],
    end: usize,
    letters: Letters,
    budget: &Budget,
) -> Fallible<(Nested<RegexKind>, Vec<Diagnostic>)> {
    let has = |test: fn(char) -> bool| chars.iter().any(|next| test(next.value));
    let mut reader = Reader {
        chars,
        letters,
        has_other_capitals: has(|c| c.is_ascii_uppercase() && !"ULSP".contains(c)),
        has_other_greek: has(|c| warnings::is_greek(c) && !"εϵλΛΣφϕΦ".contains(c)),
        open_braces: 0,
        at: 0,
        warnings: Vec::new(),
    };
    let regex = textbook::parse(&mut reader, end, None, budget)?;
    Ok((regex, reader.warnings))
}

struct Reader<'a> {
    chars: &'a [Spanned<char>],
    letters: Letters<'a>,
    /// So `U` is likely one of them. Those that start a command of LaTeX do not count.
    has_other_capitals: bool,
    has_other_greek: bool,
    open_braces: usize,
    at: usize,
    warnings: Vec<Diagnostic>,
}

impl Iterator for Reader<'_> {
    type Item = Spanned<Sign>;

    fn next(&mut self) -> Option<Spanned<Sign>> {
        while let [first, ..] = &self.chars[self.at..] {
            let (length, sign) = match spelling(&self.chars[self.at..]) {
                Some(spelling) if self.is_sign(&spelling) => (spelling.length, spelling.sign),
                _ => {
                    self.warn_of_letter(first.value, first.span);
                    (1, plain(first.value))
                }
            };
            let span = first.span.to(self.chars[self.at + length - 1].span);
            match (&sign, first.value) {
                (Some(Sign::Open), '{' | '\\') => self.open_braces += 1,
                (Some(Sign::Close), '}' | '\\') => self.open_braces -= 1,
                _ => {}
            }
            self.at += length;
            if let Some(value) = sign {
                return Some(Spanned { value, span });
            }
        }
        None
    }
}

impl Reader<'_> {
    fn is_sign(&mut self, spelling: &Spelling) -> bool {
        let written = &self.chars[self.at..self.at + spelling.length];
        if written[0].value == ',' || spelling.sign == Some(Sign::Close) {
            return self.open_braces > 0;
        }
        let text: String = written.iter().map(|next| next.value).collect();
        let span = written[0].span.to(written[written.len() - 1].span);
        let is_likely = spelling.kind != Kind::StandIn || self.stands_as_a_sign(&text, spelling);
        match (self.letters, spelling.kind) {
            (Letters::Declared(alphabet), kind) => {
                let is_known = |c| alphabet.find(&Letter::Char(c)).is_some();
                let is_letter = |&c: &char| matches!(plain(c), Some(Sign::Letter(_)));
                if !text.chars().filter(is_letter).all(is_known) {
                    return is_likely || text != "U";
                }
                let is_chosen = spelling.length == 1 && alphabet.len() <= MOST_CHOSEN_LETTERS;
                if is_likely && kind != Kind::Mark && !is_chosen {
                    warnings::once(&mut self.warnings, read_as_letters(&text, spelling, span));
                }
                false
            }
            (_, Kind::Command) => true,
            (letters, Kind::Mark) => matches!(letters, Letters::NoMarks),
            (_, Kind::StandIn) if is_likely => {
                warnings::once(&mut self.warnings, read_as_sign(&text, spelling, span));
                true
            }
            // `U` among capitals and `eps` inside a word are letters like any other.
            _ if spelling.length > 1 || text == "U" && !self.is_between_blanks() => false,
            _ => {
                warnings::once(&mut self.warnings, read_as_letters(&text, spelling, span));
                false
            }
        }
    }

    fn is_between_blanks(&self) -> bool {
        let is_blank = |at| self.chars.get(at).is_some_and(|c: &Spanned<char>| c.value == ' ');
        is_blank(self.at.wrapping_sub(1)) && is_blank(self.at + 1) && self.has_operands(1)
    }

    /// The nearest characters on each side that are no blanks.
    fn neighbours(&self, length: usize) -> [Option<char>; 2] {
        let is_seen = |c: &char| !c.is_whitespace();
        let before = self.chars[..self.at].iter().rev().map(|c| c.value).find(is_seen);
        [before, self.chars[self.at + length..].iter().map(|c| c.value).find(is_seen)]
    }

    fn has_operands(&self, length: usize) -> bool {
        let [before, after] = self.neighbours(length);
        before.is_some_and(|c| !"(+|∪U{,".contains(c))
            && after.is_some_and(|c| !")+|∪U},*∗^⁺".contains(c))
    }

    fn stands_as_a_sign(&self, text: &str, spelling: &Spelling) -> bool {
        let [before, after] = self.neighbours(spelling.length);
        let char_at = |at| self.chars.get(at).map_or(' ', |c: &Spanned<char>| c.value);
        match text {
            "U" => {
                let is_set_off = self.is_between_blanks()
                    || before.is_some_and(|c| ")*".contains(c)) && after == Some('(');
                let is_declared = matches!(self.letters, Letters::Declared(_));
                self.has_operands(1) && (!self.has_other_capitals || is_declared && is_set_off)
            }
            // As an end marker it is joined to something. Round all the text it is LaTeX's.
            "$" => {
                let last = self.chars.len() - 1;
                before.is_none_or(|c| "(+|∪U{,".contains(c))
                    && after.is_none_or(|c| ")+|∪U},".contains(c))
                    && last > 0
                    || last > 0 && [0, last].contains(&self.at) && char_at(0) == char_at(last)
            }
            _ if spelling.length == 1 => !self.has_other_greek,
            _ => [self.at.wrapping_sub(1), self.at + spelling.length]
                .into_iter()
                .all(|at| !char_at(at).is_lowercase()),
        }
    }

    fn warn_of_letter(&mut self, letter: char, span: Span) {
        let is_doubtful = match self.letters {
            Letters::Declared(alphabet) if alphabet.len() <= MOST_CHOSEN_LETTERS => false,
            Letters::NoMarks => r"[^ⁿ=,\".contains(letter),
            _ => "?[{^.ΣØø⁺²³ⁿ".contains(letter),
        };
        if is_doubtful && self.warnings.iter().all(|it| it.code() != codes::TEXTBOOK_LETTER.name) {
            self.warnings.push(foreign_sign(letter, span));
        }
    }
}

/// What a sign is, and how it is written beyond doubt.
fn described(spelling: &Spelling) -> (&'static str, &'static str) {
    match spelling.sign {
        Some(Sign::Union) => ("a union", "`+`"),
        Some(Sign::EmptyWord) => ("the empty word", "`ε`"),
        Some(Sign::Nothing) => ("no word", "`∅`"),
        _ => ("an operator", "one of `+`, `*`, `(` and `)`"),
    }
}

/// The sign that is beyond doubt, in the place of the spelling.
fn plainly(spelling: &Spelling, span: Span) -> Option<(Span, String)> {
    let sign = match spelling.sign {
        Some(Sign::Union) => "+",
        Some(Sign::EmptyWord) => "ε",
        Some(Sign::Nothing) => "∅",
        _ => return None,
    };
    Some((span, sign.to_owned()))
}

fn read_as_sign(text: &str, spelling: &Spelling, span: Span) -> Diagnostic {
    let (meaning, sign) = described(spelling);
    let other = match spelling.length {
        1 => "for the letter, declare an alphabet that has it with `over`",
        _ => "for the letters, put blanks between them",
    };
    codes::TEXTBOOK_SIGN
        .says(format!("{} was read as {meaning}", ticked(text)))
        .label(span, "no letter")
        .with_help(
            Help::new(format!("write {sign} to say so; {other}")).fixes(plainly(spelling, span)),
        )
}

fn read_as_letters(text: &str, spelling: &Spelling, span: Span) -> Diagnostic {
    let (meaning, sign) = described(spelling);
    let letters = if spelling.length == 1 { "a letter" } else { "letters" };
    codes::TEXTBOOK_LETTER
        .says(format!("{} was read as {letters}", ticked(text)))
        .label(span, format!("not {meaning}"))
        .with_help(
            Help::new(format!(
                "for {meaning}, write {sign}; an `over` with just the letters says which they are"
            ))
            .fixes(plainly(spelling, span)),
        )
}

fn foreign_sign(sign: char, span: Span) -> Diagnostic {
    let help = match sign {
        'Σ' => "for any letter, list them, as in `(0+1)`",
        'Ø' | 'ø' => "the sign for no word is `∅`",
        '⁺' => "one or more `a` is `aa*`",
        '?' => "an optional `a` is `(a+ε)`",
        '.' => "a concatenation needs no sign",
        '=' => "write the expression alone",
        '^' | '²' | '³' | 'ⁿ' => {
            "a star stands on the line, as in `a*`, and a power is written out"
        }
        _ => "a choice of letters is `(a+b)`; classes and counts belong in a regex between slashes",
    };
    let or_over = match r"[ⁿ=,\".contains(sign) {
        true => "",
        false => "; under an `over` that lacks it, it means what it does in courses",
    };
    let ours = match sign {
        'Ø' | 'ø' => Some("∅"),
        '.' => Some(""),
        _ => None,
    };
    codes::TEXTBOOK_LETTER
        .says(format!("{} is a letter in a textbook's expression", ticked(sign.to_string())))
        .label(span, "a letter, and no operator")
        .with_help(
            Help::new(format!("{help}{or_over}")).fixes(ours.map(|ours| (span, ours.into()))),
        )
}
