//! Notes the lexemes of a regex that other dialects read otherwise.

use super::dialects::{Dispute, Doubt, PROPERTIES, differs};
use super::lexer::Token;
use super::scanner::{Escape, Inside, Lexeme, Outside};
use super::{Flags, warnings};
use crate::automata::CharClass;
use crate::diagnostic::{Diagnostic, Span};
use crate::patterns::{BricsOperator, Direction};
use std::ops::RangeInclusive;

/// What the lexer has just read.
pub struct Read<'a> {
    pub lexeme: Lexeme,
    pub token: &'a Token,
    pub written: &'a str,
    /// The rest of the regex, on each side.
    pub before: &'a str,
    pub after: &'a str,
    pub span: Span,
    pub flags: Flags,
}

#[derive(Default)]
pub struct Notes {
    pub doubts: Vec<Doubt>,
    /// The differences that show over any alphabet.
    pub warnings: Vec<Diagnostic>,
    class: Option<OpenClass>,
    /// The sign of dk.brics that was seen first, and whether the regex has what that dialect lacks.
    brics: Option<Diagnostic>,
    is_not_brics: bool,
    epsilon: Option<Span>,
    has_greek: bool,
}

#[derive(Default)]
struct OpenClass {
    first_doubt: usize,
    settled: Vec<RangeInclusive<char>>,
    disputed: Vec<CharClass>,
    /// The last letter starts a range.
    is_in_range: bool,
}

impl Notes {
    pub fn add(&mut self, read: &Read) {
        let dispute = dispute(read);
        let is_negated = read.written.starts_with(r"\P") != read.written.contains("{^");
        self.doubts.extend(dispute.map(|it| Doubt { is_negated, ..Doubt::new(it, read.span) }));
        self.follow_class(read.token, dispute);
        if self.warnings.is_empty() {
            self.warnings.extend(difference(read));
        }
        match read.lexeme {
            Lexeme::Outside(Outside::Letter) if self.brics.is_none() && !self.is_not_brics => {
                self.brics = of_brics(read);
            }
            Lexeme::Outside(Outside::Anchor(_) | Outside::Open | Outside::OpenLook(_))
            | Lexeme::Escape(Escape::Anchor(_) | Escape::Boundary) => self.is_not_brics = true,
            Lexeme::Outside(Outside::Epsilon) => {
                self.epsilon.get_or_insert(read.span);
                // A lone `λ` is the other sign for the empty word.
                self.has_greek |= read.before.ends_with('λ') || read.after.starts_with('λ');
            }
            _ => {}
        }
        self.has_greek |=
            matches!(*read.token, Token::Letter(c) if warnings::is_greek(c) && !"λΣ".contains(c));
    }

    pub fn finish(mut self) -> (Vec<Doubt>, Vec<Diagnostic>) {
        self.warnings.extend(self.brics.filter(|_| !self.is_not_brics));
        self.warnings.extend(self.epsilon.filter(|_| self.has_greek).map(|span| {
            let help = r"write `\ε` for the letter; for the empty word, write `()`";
            differs("`ε` is a letter in other dialects", span, "here it is the empty word", help)
                .with_fix(span, r"\ε")
                .with_fix(span, "()")
        }));
        (self.doubts, self.warnings)
    }

    fn follow_class(&mut self, token: &Token, dispute: Option<Dispute>) {
        match (token, &mut self.class) {
            (Token::OpenClass(_), _) => {
                self.class =
                    Some(OpenClass { first_doubt: self.doubts.len(), ..Default::default() });
            }
            (&Token::Letter(letter), Some(class)) => {
                let is_end = std::mem::take(&mut class.is_in_range);
                let start = class.settled.last().filter(|_| is_end).map(|last| *last.end());
                class.settled.push(start.unwrap_or(letter).min(letter)..=letter);
            }
            (Token::Through, Some(class)) => class.is_in_range = true,
            (Token::Set(set), Some(class)) if dispute.is_some() => {
                class.disputed.push(set.letters.clone());
            }
            (Token::Set(set), Some(class)) => class.settled.extend(set.letters.runs()),
            (Token::CloseClass, _) => {
                let Some(class) = self.class.take() else { return };
                if class.first_doubt == self.doubts.len() {
                    return;
                }
                // `[\s\S]` is any letter in every dialect.
                if CharClass::union(&class.disputed).negated().is_empty() {
                    return self.doubts.truncate(class.first_doubt);
                }
                let (settled, mut seen) = (CharClass::new(class.settled), Vec::new());
                for doubt in self.doubts.split_off(class.first_doubt) {
                    if !seen.contains(&doubt.dispute) {
                        seen.push(doubt.dispute);
                        self.doubts.push(Doubt {
                            settled: settled.clone(),
                            is_in_class: true,
                            ..doubt
                        });
                    }
                }
            }
            _ => {}
        }
    }
}

/// A difference that shows only on some letters.
fn dispute(&Read { lexeme, token, written, flags, .. }: &Read) -> Option<Dispute> {
    let is_unsaid = flags.is_unicode.is_none();
    Some(match (lexeme, written) {
        (Lexeme::Escape(_), r"\s" | r"\S") if is_unsaid => Dispute::Space,
        (Lexeme::Escape(_), r"\d" | r"\D") if is_unsaid => Dispute::Digit,
        (Lexeme::Escape(_), r"\b") if matches!(token, Token::Letter(_)) => return None,
        (Lexeme::Escape(_), r"\w" | r"\W" | r"\b" | r"\B") if is_unsaid => Dispute::Word,
        (Lexeme::Escape(_), r"\v") => Dispute::VerticalTab,
        (Lexeme::Escape(_), r"\Z") => Dispute::End,
        (Lexeme::Escape(Escape::Property), _) => {
            let name = written[2..].trim_matches(['{', '^', '}']);
            let [name, ..] = PROPERTIES.into_iter().find(|row| row[0] == name)?;
            Dispute::Property(name, flags.has_javascript_u || flags.is_unicode())
        }
        (Lexeme::Outside(Outside::Dot), _) if flags.dot_has_newline.is_none() => Dispute::Dot,
        (Lexeme::Outside(Outside::Anchor(side)), _) if flags.is_multiline => Dispute::Line(side),
        (Lexeme::Outside(Outside::Anchor(Direction::Ahead)), _) => Dispute::End,
        _ => return None,
    })
}

/// A difference that shows over any alphabet.
fn difference(&Read { lexeme, written, after, span, flags, .. }: &Read) -> Option<Diagnostic> {
    Some(match lexeme {
        Lexeme::Inside(Inside::Letter) if written == "]" => differs(
            "in JavaScript this `]` closes the class",
            span,
            "here it is a letter, and the class goes on to the next `]`",
            r"write `\]` for the letter; JavaScript's `[^]` is `(?s:.)`, and its `[]` is `∅`",
        )
        .with_fix(span, r"\]"),
        Lexeme::Inside(Inside::Letter) if flags.is_extended && " \t#".contains(written) => differs(
            "under the flag `x`, Java skips blanks and comments in a class too",
            span,
            "here it is a letter",
            format!(r"write `\x{:02x}` for the letter, or take it out", written.as_bytes()[0]),
        )
        .with_fix(span, format!(r"\x{:02x}", written.as_bytes()[0]))
        .with_fix(span, ""),
        Lexeme::Escape(Escape::Octal)
            if matches!(written.as_bytes(), [_, b'0', b'0'..=b'3', _])
                && after.starts_with(|c: char| c.is_digit(8)) =>
        {
            let (digits, last, span) =
                (&written[2..], &after[..1], Span { end: span.end + 1, ..span });
            let (ours, javas) =
                (format!(r"\o{{{digits}}}{last}"), format!(r"\o{{{digits}{last}}}"));
            differs(
                r"Java reads three octal digits after `\0`",
                span,
                "here the last digit is a letter of its own",
                format!("write `{ours}` for that, or `{javas}` for Java's one letter"),
            )
            .with_fix(span, ours)
            .with_fix(span, javas)
        }
        Lexeme::Outside(Outside::Repeat) if written.starts_with("{,") => differs(
            "JavaScript and Go read a count with no lower end as letters",
            span,
            "here it repeats",
            format!(r"write `{{0{}` for that, or `\{written}` for the letters", &written[1..]),
        )
        .with_fix(span, format!("{{0{}", &written[1..]))
        .with_fix(span, format!(r"\{written}")),
        _ => return None,
    })
}

fn of_brics(read: &Read) -> Option<Diagnostic> {
    let (operator, help) = match BricsOperator::of(
        read.before,
        read.written.chars().next()?,
        read.after,
    )? {
        BricsOperator::Intersection => (
            "an intersection",
            r"write `\&` for the letter; an intersection joins two regexes, as in `/a.*/ & /.*b/`",
        ),
        BricsOperator::Complement => (
            "a complement",
            r"write `\~` for the letter; a complement stands before a regex, as in `~/ab/ over [ab]`",
        ),
        BricsOperator::Numbers => (
            "a range of numbers",
            r"write `\<` for the letter; for the numbers, spell out their digits: `<1-12>` is `0*(?:[1-9]|1[0-2])`",
        ),
    };
    let message = format!("in dk.brics and Lucene this is {operator}");
    Some(
        differs(&message, read.span, "here it is a letter", help)
            .with_fix(read.span, format!(r"\{}", read.written)),
    )
}
