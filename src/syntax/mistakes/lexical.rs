//! Tokens that are wrong wherever they stand.

use crate::diagnostic::{Diagnostic, Help, Source, Span, in_quotes, ticked};
use crate::support::text::literal;
use crate::syntax::token::{Token, is_word_char, run_length};
use crate::syntax::{codes, regex};

const SMART_DOUBLE: [char; 5] = ['“', '”', '„', '«', '»'];
const SMART_SINGLE: [char; 3] = ['‘', '’', '‚'];

pub fn explain((token, span): (Token, Span), source: &Source) -> Option<Diagnostic> {
    let written = source.slice(span);
    match token {
        Token::Invalid | Token::Punctuated if written.starts_with(is_smart) => {
            Some(smart_quotes(span.start, source))
        }
        Token::Unclosed if written.starts_with(['"', '\'']) && written.contains(is_smart) => {
            Some(smart_quotes(span.start, source))
        }
        Token::Unclosed => Some(unclosed(span, source)),
        Token::Punctuated => Some(punctuated(span, source)),
        _ => None,
    }
}

fn is_smart(c: char) -> bool {
    SMART_DOUBLE.contains(&c) || SMART_SINGLE.contains(&c)
}

/// A quote of either kind stands at `start`.
fn smart_quotes(start: usize, source: &Source) -> Diagnostic {
    let is_quote = |c| is_smart(c) || c == '"' || c == '\'';
    let rest = &source.text[start..];
    let line = &rest[..run_length(rest, |c| c != '\n' && c != ';')];
    let quotes: Vec<(usize, &str)> = line.match_indices(is_quote).take(2).collect();
    let inside = &line[quotes[0].1.len()..quotes.get(1).map_or(line.len(), |&(at, _)| at)];
    let straight =
        if line.starts_with(SMART_SINGLE) || line.starts_with('\'') { '\'' } else { '"' };
    let end = start + quotes.get(1).map_or(line.len(), |&(at, quote)| at + quote.len());
    let error = codes::SMART_QUOTES
        .says("typographic quotes cannot stand for straight ones")
        .with_help(format!("write {}", in_quotes(inside, straight)))
        .with_fix(Span::new(start, end), format!("{straight}{inside}{straight}"));
    let smart = quotes.into_iter().filter(|(_, quote)| quote.starts_with(is_smart));
    let spans = smart.map(|(at, quote)| Span::new(start + at, start + at + quote.len()));
    spans
        .fold(error, |error, span| error.label(span, format!("should be `{straight}`")))
        .or_label(Span::new(start, start + line.len()), "opened here")
}

fn unclosed(span: Span, source: &Source) -> Diagnostic {
    let written = source.slice(span);
    let (what, closer) = match &written[..1] {
        "\"" => ("string", '"'),
        "'" => ("named letter", '\''),
        "/" => ("regex", '/'),
        _ => ("class", ']'),
    };
    let open_class = regex::class_with_slash(&source.text[..span.end], span.start + 1);
    if let Some(class) = open_class.filter(|_| closer == '/') {
        let is_empty =
            ["[]", "[^]"].iter().any(|empty| source.text[class.start..].starts_with(empty));
        let help = r"close the class with `]` and the regex with `/`; the letter is `\[`";
        return codes::UNCLOSED
            .says("a class in this regex is not closed before the `/`")
            .label(class, "up to the next `]`, a `/` is a letter")
            .with_help(if is_empty { regex::ANY_LETTER } else { help });
    }
    let before_comment = written.split_once(" # ").filter(|_| !written.contains('\n'));
    let inside =
        without_outer_brackets(before_comment.map_or(written, |(code, _)| code).trim_end());
    let end = Span::new(span.start + inside.len(), span.start + inside.len());
    let closing =
        || (inside.len() > 1 && !inside.ends_with('\\')).then(|| (end, closer.to_string()));
    let help: Help = match written.trim_end() {
        _ if written.contains('\n') => "end it with `/`".into(),
        "[]" | "[^]" => "a class needs a letter, and a `]` that comes first is one".into(),
        text if text.len() > 1 && text.ends_with(closer) => {
            let last = span.start + text.len() - 1;
            Help::new(format!("the last `{closer}` is escaped; a backslash is written `\\\\`"))
                .fixes(
                    text[..text.len() - 1]
                        .ends_with('\\')
                        .then(|| (Span::new(last, last), "\\".into())),
                )
        }
        _ if closer == '/' => Help::new(
            "end it with `/` on the same line, or start it with `(?x)` to give it several",
        )
        .fixes(closing()),
        _ => Help::new(format!("end it with `{closer}` on the same line")).fixes(closing()),
    };
    let span = Span::new(span.start, span.start + run_length(written, |c| c != '\n'));
    codes::UNCLOSED
        .says(format!("this {what} is never closed"))
        .label(span, format!("no closing `{closer}`"))
        .with_help(help)
}

/// In `load("a.jff)`, the bracket is the script's.
fn without_outer_brackets(mut written: &str) -> &str {
    let mut spare = written
        .matches([')', ']', '}'])
        .count()
        .saturating_sub(written.matches(['(', '[', '{']).count());
    while let Some(before) = written.strip_suffix([')', ']', '}']).filter(|_| spare > 0) {
        (written, spare) = (before.trim_end(), spare - 1);
    }
    written
}

fn punctuated(span: Span, source: &Source) -> Diagnostic {
    let written = source.slice(span);
    let (word, rest) = written.split_at(run_length(written, is_word_char));
    let quoted = |text: &str| literal(text.chars(), '"');
    let help = if written.len() > 2 && written.starts_with('/') && written.ends_with('/') {
        let inside = &written[1..written.len() - 1];
        Help::new(format!("a word is no regex: write {}", in_quotes(inside, '"')))
            .fix(span, quoted(inside))
    } else if !word.is_empty() && rest.starts_with(['=', '!', '<', '>', '#']) {
        let spaced = format!("{word} {rest}");
        Help::new(format!(
            "write {}, or {} if all of it is the word",
            ticked(&spaced),
            in_quotes(written, '"')
        ))
        .fix(span, spaced)
        .fix(span, quoted(written))
    } else {
        let computed =
            if rest.starts_with('{') { ", or in brackets if it is computed" } else { "" };
        let inside = without_outer_brackets(written);
        Help::new(format!("put the word in quotes: {}{computed}", in_quotes(written, '"')))
            .fix(Span::new(span.start, span.start + inside.len()), quoted(inside))
            .fixes((!computed.is_empty()).then(|| (span, format!("({written})"))))
    };
    codes::MISSING_QUOTES
        .says("a word without quotes can only have letters, digits and `_`")
        .label(span, "has punctuation")
        .with_help(help)
}
