//! The notation of courses and of JFLAP, from its signs to the grammar of regexes.

use super::lexer::{Bracket, Token};
use super::tree::RegexKind;
use crate::automata::{CharClass, Letter, Repetition};
use crate::budget::{Budget, Cap, Growth};
use crate::diagnostic::{Code, Span, Spanned};
use crate::syntax::expectation::diagnose;
use crate::syntax::grammar::regex::RegexParser;
use crate::syntax::nested::Nested;
use crate::syntax::{Fallible, codes, limited};

/// What a piece of an expression means, however it is spelt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sign {
    Letter(Letter),
    AnyLetter,
    EmptyWord,
    Nothing,
    Union,
    Repeat(Repetition),
    Open,
    Close,
}

type Placed = (usize, Token, usize);

/// The expression ends at the byte `end`. Its errors have `code`, if a file's format gives one.
pub fn parse(
    signs: impl IntoIterator<Item = Spanned<Sign>>,
    end: usize,
    code: Option<Code>,
    budget: &Budget,
) -> Fallible<Nested<RegexKind>> {
    let misplaced = |message: &str, span| {
        code.unwrap_or(codes::REGEX_SYNTAX).says(message).label(span, "here").with_help(
            "`+` is union, `*` repeats and brackets group; one or more `a` is `aa*`, and the empty word is `ε`",
        )
    };
    let check_last = |tokens: &[Placed]| match tokens.last() {
        Some(&(start, Token::Bar, end)) => {
            Err(misplaced("nothing comes after this union", Span::new(start, end)))
        }
        _ => Ok(()),
    };
    let mut meter = budget.meter(Growth::Input);
    let (mut tokens, mut open) = (Vec::<Placed>::new(), Vec::new());
    for Spanned { value, span } in signs {
        limited(meter.spend_holding(8, || 2 * size_of_val(&tokens[..])), span)?;
        match (&value, tokens.last_mut().map(|(_, last, _)| last)) {
            (&Sign::Repeat(outer), Some(Token::Repeat(inner))) => {
                *inner = merged(*inner, outer)
                    .ok_or_else(|| misplaced("a power and a second repeat need brackets", span))?;
                continue;
            }
            (Sign::Union, None | Some(Token::Bar | Token::Open(_))) => {
                return Err(misplaced("nothing comes before this union", span));
            }
            (Sign::Repeat(_), None | Some(Token::Bar | Token::Open(_))) => {
                return Err(misplaced("nothing comes before this repeat", span));
            }
            (Sign::Open, _) => {
                open.push(span);
                limited(Cap::Nesting.check(open.len()), span)?;
            }
            (Sign::Close, _) => {
                check_last(&tokens)?;
                open.pop().ok_or_else(|| misplaced("this bracket closes nothing", span))?;
            }
            _ => {}
        }
        tokens.push((span.start, token(value), span.end));
    }
    check_last(&tokens)?;
    if let Some(&bracket) = open.last() {
        let error = code.unwrap_or(codes::UNCLOSED).says("this group is never closed");
        return Err(error
            .label(bracket, "opened here")
            .with_help("close it with `)`")
            .with_fix(Span::new(end, end), ")".repeat(open.len())));
    }
    tokens.push((end, Token::End, end));
    let parsed = RegexParser::new().parse("", &mut Vec::new(), tokens.into_iter().map(Ok));
    diagnose(parsed, |_| unreachable!("the brackets match, and each operator has its operands"))
}

/// Two of `*`, `⁺` and `?` in a row are one of them.
fn merged(inner: Repetition, outer: Repetition) -> Option<Repetition> {
    let is_plain =
        |times| [Repetition::ANY, Repetition::SOME, Repetition::OPTIONAL].contains(times);
    let both = if inner == outer { inner } else { Repetition::ANY };
    (is_plain(&inner) && is_plain(&outer)).then_some(both)
}

fn token(sign: Sign) -> Token {
    match sign {
        Sign::Letter(Letter::Char(only)) => Token::Letter(only),
        Sign::Letter(named) => Token::Leaf(RegexKind::Named(named)),
        Sign::AnyLetter => Token::Set(Box::new(CharClass::default().negated().into())),
        Sign::EmptyWord => Token::Leaf(RegexKind::EMPTY_WORD),
        Sign::Nothing => Token::Leaf(RegexKind::Nothing),
        Sign::Union => Token::Bar,
        Sign::Repeat(times) => Token::Repeat(times),
        Sign::Open => Token::Open(Bracket::Plain),
        Sign::Close => Token::Close,
    }
}
