//! A regex without its slashes, a word without its quotes, and what only looks like a number.

use super::Mistake;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Help, Source, Span, excerpt, in_quotes, show, ticked};
use crate::patterns::union_signs;
use crate::syntax::token::{Token, is_word_char, run_length};
use crate::syntax::{codes, keywords, regex};

/// So many slashes are tried as the end of a regex, so that many errors cost linear time.
const MOST_SLASHES: usize = 32;

fn missing_slashes(span: Span, pattern: &str) -> Diagnostic {
    let help = match union_signs(pattern) {
        signs if signs.is_empty() => {
            Help::new(format!("write `/{}/`", excerpt(pattern))).fix(span, between_slashes(pattern))
        }
        signs => regex::as_union(pattern, &signs, Default::default(), Some(span)),
    };
    codes::MISSING_SLASHES
        .says("a regex goes between slashes")
        .label(span, "this looks like a regex")
        .with_help(help)
}

/// As a literal, in which a bare slash would end it.
pub fn between_slashes(pattern: &str) -> String {
    let (mut literal, mut is_escaped) = (String::from('/'), false);
    for c in pattern.chars() {
        literal.extend((c == '/' && !is_escaped).then_some('\\').into_iter().chain([c]));
        is_escaped = c == '\\' && !is_escaped;
    }
    literal + "/"
}

/// The error for an expression at `span` that means nothing in a script, if it reads as a regex.
pub fn as_regex(source: &Source, span: Span, budget: &Budget) -> Option<Diagnostic> {
    let written = show::snippet(source.slice(span))?;
    let is_postfix = |(at, _)| !written[at + 1..].trim_start().starts_with(is_word_char);
    let is_tight = !written.contains([' ', ',']) && !written.contains(|c: char| c.is_ascii_digit());
    let has_operator = written.contains(['|', '?', '{'])
        || written.match_indices(['*', '+']).any(|sign| is_tight || is_postfix(sign))
        || (written.starts_with('[') && !written.contains([' ', ',']));
    if !has_operator
        || written.contains(['~', '&', '=', '<', '>'])
        || written.contains(", ")
        || written.contains("{ ")
    {
        return None;
    }
    regex::parse(source, span, Default::default(), &mut Vec::new(), budget).ok()?;
    Some(missing_slashes(span, &written.replace(' ', "")))
}

/// If the slash that ends the regex at `literal` was meant as a letter, as in `/usr/bin/`: the span
/// that was meant, and a help that has it with its inner slashes escaped.
pub fn with_escaped_slashes(source: &Source, literal: Span) -> Option<(Span, Help)> {
    let ends_a_word = |text: &str| text.is_empty() || text.starts_with([' ', '\t', '\n', ';']);
    let (mut pattern, mut rest) = (String::from('/'), &source.text[literal.start..]);
    for _ in 0..MOST_SLASHES {
        let extent = regex::literal_extent(rest);
        if !extent.is_closed {
            return None;
        }
        pattern += &rest[1..extent.length - 1];
        rest = &rest[extent.length - 1..];
        let (word, after) = rest[1..].split_at(run_length(&rest[1..], is_word_char));
        let is_last = ends_a_word(after.trim_start_matches(')')) && !after.starts_with(")/");
        if is_last && regex::Flags::after_slash(word).is_some() {
            let meant = Span::new(literal.start, source.text.len() - after.len());
            let fixed = format!("{pattern}/{word}");
            let help = format!(
                r"write `{}`: a slash in a regex is `\/`",
                show::snippet(&fixed).unwrap_or("/…/")
            );
            return (meant.end > literal.end).then(|| (meant, Help::new(help).fix(meant, fixed)));
        }
        pattern += r"\/";
    }
    None
}

impl Mistake<'_> {
    /// A regex that a slash ends too early, so that the error stands in the rest of it.
    pub(super) fn bare_slash(&self) -> Option<Diagnostic> {
        let first = (0..self.at).rev().take_while(|&place| self.touches(place + 1));
        let literal = self.span(first.filter(|&place| self.token(place) == Token::Regex).last()?);
        let (meant, help) = with_escaped_slashes(self.source, literal)?;
        let is_unclosed = self.token(self.at) == Token::Unclosed;
        let code = if is_unclosed { codes::UNCLOSED } else { codes::SYNTAX };
        let error =
            code.says("a slash ends this regex early").label(literal, "only this is the regex");
        (self.span(self.at).start < meant.end).then(|| error.with_help(help))
    }

    pub(super) fn missing_slashes(&self) -> Option<Diagnostic> {
        let is_regex_syntax = match self.token(self.at) {
            Token::Malformed | Token::Colon | Token::Caret => true,
            Token::Dots => self.at == 0 || self.previous() == Token::OpenParen,
            Token::Question => self.previous() == Token::OpenParen,
            Token::Invalid => self.text(self.at).starts_with(['.', '\\', '$', '@']),
            _ => false,
        };
        let is_in_class = self.open_bracket().is_some_and(|open| self.source.slice(open) == "[")
            && self.touches(self.at)
            && !matches!(self.token(self.at), Token::Colon | Token::End)
            && self.previous() != Token::Dots;
        if !(is_regex_syntax || is_in_class)
            || !self.found.allows("REGEX")
            || self.habit().is_some()
        {
            return None;
        }
        let (first, last) = self.pattern_around_error();
        let span = self.span(first).to(self.span(last));
        let written = self.source.slice(span);
        if written.chars().all(is_word_char) {
            return Some(
                codes::MISSING_QUOTES
                    .says(format!("{} is not a language", ticked(written)))
                    .label(span, "a word needs quotes")
                    .with_help(format!("write {}", in_quotes(written, '"')))
                    .with_fix(span, format!("\"{written}\"")),
            );
        }
        if matches!(self.token(self.at), Token::Colon | Token::Caret)
            && (first == last || self.is_head_defined)
        {
            return None;
        }
        regex::parse(self.source, span, Default::default(), &mut Vec::new(), self.budget).ok()?;
        let pattern: String = (first..=last).map(|place| self.text(place)).collect();
        Some(missing_slashes(span, &pattern))
    }

    /// The first and last of the tokens that touch the error or share a bracket that does.
    fn pattern_around_error(&self) -> (usize, usize) {
        use Token::*;
        let can_be_regex = |place: usize| match self.token(place) {
            OpenCall => keywords::find(self.text(place - 1)).is_none(),
            Assign | AtMost | NotEqual if self.token(place.wrapping_sub(1)) == Question => {
                self.touches(place)
            }
            Keyword(_) | Query(_) | OpenBody | String | NamedLetter | Regex | Unclosed | End
            | Tilde | Assign => false,
            Equal | NotEqual | AtMost | Ampersand => false,
            _ => true,
        };
        let mut first = self.at;
        while self.touches(first) && can_be_regex(first - 1) {
            first -= 1;
        }
        let (mut last, mut depth) = (first, usize::from(self.token(first) == OpenParen));
        while can_be_regex(last + 1) && (depth > 0 || self.touches(last + 1)) {
            match self.token(last + 1) {
                OpenParen | OpenCall => depth += 1,
                CloseParen if depth == 0 => break,
                CloseParen => depth -= 1,
                _ => {}
            }
            last += 1;
        }
        // Brackets that are still open belong to the expression around the pattern.
        while depth > 0 && first < self.at && self.token(first) == OpenParen {
            (first, depth) = (first + 1, depth - 1);
            last = (self.at..last).find(|&place| !self.touches(place + 1)).unwrap_or(last);
        }
        (first, last.max(self.at))
    }

    pub(super) fn bad_number(&self) -> Option<Diagnostic> {
        let is_in_number = self.previous() == Token::Number
            && self.touches(self.at)
            && self.touches(self.at + 1)
            && self.token(self.at + 1) == Token::Number;
        let (first, last) = match self.token(self.at) {
            Token::Invalid | Token::Comma if is_in_number => (self.at - 1, self.at + 1),
            _ if !self.found.allows("NUMBER") => return None,
            Token::Malformed => (self.at, self.at),
            Token::Minus if self.token(self.at + 1) == Token::Number => (self.at, self.at + 1),
            _ => return None,
        };
        let span = self.span(first).to(self.span(last));
        // As in `1,000`.
        let is_grouped = is_in_number && self.text(last).len() == 3 && self.text(self.at) == ",";
        let help =
            Help::new("write numbers as `1000`, `1_000`, `10^3` or `0.5`, and a range as `3..10`")
                .fixes(is_grouped.then(|| (self.span(self.at), "_".into())));
        Some(
            codes::BAD_NUMBER
                .says(format!("{} is not a number that kq reads", ticked(self.source.slice(span))))
                .label(
                    span,
                    if first == last { "no number" } else { "expected a whole number from 0 up" },
                )
                .with_help(help),
        )
    }
}
