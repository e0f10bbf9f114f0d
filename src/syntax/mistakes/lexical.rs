//! Tokens that are wrong wherever they stand.

use crate::diagnostic::{Diagnostic, Source, Span, in_quotes, ticked};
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
    let error = codes::SMART_QUOTES
        .says("typographic quotes cannot stand for straight ones")
        .with_help(format!("write {}", in_quotes(inside, straight)));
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
    let help = match written.trim_end() {
        _ if written.contains('\n') => "end it with `/`".to_owned(),
        "[]" | "[^]" => "a class needs a letter, and a `]` that comes first is one".to_owned(),
        text if text.len() > 1 && text.ends_with(closer) => {
            format!("the last `{closer}` is escaped; a backslash is written `\\\\`")
        }
        _ if closer == '/' => {
            "end it with `/` on the same line, or start it with `(?x)` to give it several"
                .to_owned()
        }
        _ => format!("end it with `{closer}` on the same line"),
    };
    let span = Span::new(span.start, span.start + run_length(written, |c| c != '\n'));
    codes::UNCLOSED
        .says(format!("this {what} is never closed"))
        .label(span, format!("no closing `{closer}`"))
        .with_help(help)
}

fn punctuated(span: Span, source: &Source) -> Diagnostic {
    let written = source.slice(span);
    let (word, rest) = written.split_at(run_length(written, is_word_char));
    let help = if written.len() > 2 && written.starts_with('/') && written.ends_with('/') {
        format!("a word is no regex: write {}", in_quotes(&written[1..written.len() - 1], '"'))
    } else if !word.is_empty() && rest.starts_with(['=', '!', '<', '>', '#']) {
        let spaced = ticked(format!("{word} {rest}"));
        format!("write {spaced}, or {} if all of it is the word", in_quotes(written, '"'))
    } else {
        let computed =
            if rest.starts_with('{') { ", or in brackets if it is computed" } else { "" };
        format!("put the word in quotes: {}{computed}", in_quotes(written, '"'))
    };
    codes::MISSING_QUOTES
        .says("a word without quotes can only have letters, digits and `_`")
        .label(span, "has punctuation")
        .with_help(help)
}
