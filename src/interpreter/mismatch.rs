//! The wording of a value that cannot stand where it does. Resolving and running share it.

use super::codes::{DIVISION_BY_ZERO, WRONG_KIND};
use super::value::{Kind, Number, Undefined, Value};
use crate::diagnostic::codes::BAD_NUMBER;
use crate::diagnostic::{Diagnostic, Help, Source, Span, show, ticked};
use crate::queries::{self, Sign};
use crate::syntax::codes::{MISSING_QUOTES, SYNTAX};

/// Each `{}` of the help shows one of the forms, whose `…` is the expression at `span`.
pub fn offering(help: &str, forms: &[&str], span: Span, source: &Source) -> Help {
    let (mut words, mut fixes) = (help.split("{}"), Vec::new());
    let mut help = words.next().unwrap_or_default().to_owned();
    for (form, words) in forms.iter().zip(words) {
        let binds_tightly = form.contains("…[") || form.contains("..…");
        let inner =
            if binds_tightly { source.operand(span) } else { source.slice(span).to_owned() };
        help += &(form.replace('…', show::snippet(&inner).unwrap_or("…")) + words);
        let fixed = form.replace('…', &inner);
        let is_operand = form.ends_with([')', ']', '/', '"']);
        fixes.push(match is_operand {
            true if form.starts_with('(') => (source.with_brackets(span), fixed),
            true => (span, fixed),
            false => source.as_operand(span, fixed),
        });
    }
    Help::new(help).fixes(fixes)
}

/// For what is added to a list, and is none itself.
pub fn not_a_list(found: Kind, span: Span, source: &Source) -> Diagnostic {
    mismatch(found, Kind::List, span, source)
        .with_help("`+` joins two lists, so one more item is `xs + [x]`")
        .with_fix(source.with_brackets(span), format!("[{}]", source.slice(span)))
}

pub fn mismatch(found: Kind, wanted: Kind, span: Span, source: &Source) -> Diagnostic {
    let text = show::snippet(source.slice(span)).unwrap_or("…");
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let is_query = text.split(' ').next().is_some_and(|first| queries::find(first).is_some());
    let offering = |help, forms: &[&str]| offering(help, forms, span, source);
    let help: Help = match (found, wanted) {
        (Kind::None, _) => "test for it first, with `!= none`".into(),
        (Kind::Rate, _) => "it is known by its bounds, so compare it with `<` or `>`".into(),
        (Kind::List, Kind::Language) => match text.split_once("..") {
            Some((low, high)) if !text.contains('[') => {
                let numerals = format!("between({low}, {high})");
                Help::new(format!("the numerals of a range are `{numerals}`")).fix(span, numerals)
            }
            _ if text.starts_with('[') && !text.contains([',', ' ', '"', '/']) => {
                offering("a class goes between slashes: `{}`", &["/…/"])
            }
            _ => offering(
                "join its items, as in `{}`; or take one, as in `{}`",
                &["union(…)", "…[0]"],
            ),
        },
        (Kind::List, Kind::Word) => offering("`{}` joins a list of words", &["concatenation(…)"]),
        (Kind::List, Kind::Truth) => {
            offering("write `{}`, `{}` or `{}`", &["all(…)", "any(…)", "len(…) > 0"])
        }
        (Kind::List, Kind::Number) => {
            offering("write `{}` or `{}`, or take one item", &["len(…)", "sum(…)"])
        }
        (_, Kind::Language) if is_query => {
            "a query reaches as far right as it can, so bracket each: `(count in A) + (count in B)`"
                .into()
        }
        (Kind::Number, Kind::Word | Kind::Language) if is_digits(text) => {
            let error = MISSING_QUOTES.says(format!(
                "{} is a number, and not {}",
                ticked(text),
                wanted.noun()
            ));
            return error
                .label(span, "a word needs quotes")
                .with_help(offering("write `{}`", &["\"…\""]));
        }
        (Kind::Number, Kind::Word | Kind::Language) => offering(
            "`{}` is its numeral; to compute with a query's value, put the query in brackets",
            &["text(…)"],
        ),
        (Kind::Number, Kind::Truth) => offering("compare it, as in `{}`", &["… != 0"]),
        (Kind::Number, Kind::List) => offering("a range has both ends, as in `{}`", &["0..…"]),
        (Kind::Truth, Kind::Number) => offering("write `{}`", &["(1 if … else 0)"]),
        (Kind::Word, Kind::Number) => {
            offering("`{}` reads a numeral, and `{}` counts letters", &["number(…)", "len(…)"])
        }
        (Kind::Word, Kind::List) => offering("`{}` lists its letters", &["letters(…)"]),
        (Kind::Language, Kind::Number) => {
            offering("`{}` is the number of its words", &["count in …"])
        }
        (Kind::Language, Kind::List) => offering("`{}` lists its words", &["list in …"]),
        (Kind::Language, Kind::Word) => {
            offering("take one of its words, as in `{}`", &["(shortest in …)"])
        }
        (Kind::Word | Kind::Language, Kind::Truth) => offering(
            "compare it, as in `{}`; languages are joined by `&` and `|`, and turned round by `~`",
            &["… != empty"],
        ),
        (Kind::Truth, Kind::Language) => "truths are joined by `and` and `or`".into(),
        _ => "`help values` lists the kinds of value".into(),
    };
    let message = match (found, wanted) {
        (_, Kind::Truth) => {
            format!("a condition must be true or false, and this is {}", found.noun())
        }
        (Kind::Language, Kind::Word) => "this language is not one word".to_owned(),
        _ => format!("{} stands where {} belongs", found.noun(), wanted.noun()),
    };
    WRONG_KIND.says(message).label(span, format!("this is {}", found.noun())).with_help(help)
}

/// For a sign of order between two values that have none.
pub fn unordered(
    kinds: [Kind; 2],
    sides: [Span; 2],
    sign: Sign,
    at: Span,
    source: &Source,
) -> Diagnostic {
    let [left, right] = sides.map(|side| show::snippet(source.slice(side)).unwrap_or("…"));
    let (smaller, larger) = if sign == Sign::Less { (left, right) } else { (right, left) };
    let [first, second] = sides.map(|side| source.with_brackets(side));
    let inclusion = match sign {
        Sign::Less => (at, "<=".to_owned()),
        _ => (first.to(second), format!("{} <= {}", source.slice(second), source.slice(first))),
    };
    match kinds {
        [Kind::Rate, _] | [_, Kind::Rate] => WRONG_KIND
            .says("an estimate takes only `<` and `>`, with an exact number")
            .label(at, "")
            .with_help("give a bound on each side, as in `1.5 < growth < 1.7`"),
        [Kind::Word, Kind::Word] => SYNTAX
            .says("words are compared with `==` or `!=`")
            .label(at, "only for numbers")
            .with_help("`sorted`, `min` and `max` know the order of words"),
        _ if kinds.iter().all(|kind| kind.is_language()) => SYNTAX
            .says("languages are compared with `==`, `!=` or `<=`")
            .label(at, "only for numbers")
            .with_help(
                Help::new(format!(
                    "`{smaller} <= {larger}` asks whether one is included in the other"
                ))
                .fixes([inclusion]),
            ),
        [Kind::Number, found] => mismatch(found, Kind::Number, sides[1], source),
        [found, _] => mismatch(found, Kind::Number, sides[0], source),
    }
}

/// For a number that is no length, rank or count. It may be negative if `is_signed`.
pub fn not_whole(number: &Number, is_signed: bool, span: Span, source: &Source) -> Diagnostic {
    let (fault, help) = match number {
        Number::Infinite => ("infinite", "a whole number belongs here; all lengths are `any`"),
        _ if number.is_whole() || (number.is_negative() && !is_signed) => {
            ("negative", "numbers start at 0 here; a range is written with two dots, as in `3..10`")
        }
        _ => ("not whole", "a whole number belongs here; `div` divides and rounds down"),
    };
    BAD_NUMBER
        .says(format!("{} is {fault}", ticked(source.slice(span))))
        .label(span, format!("this is {}", Value::Number(number.clone()).shown()))
        .with_help(help)
}

/// `right` is the operand after the sign, and `whole` reaches from the first operand to it.
pub fn undefined(why: Undefined, right: Span, whole: Span) -> Diagnostic {
    match why {
        Undefined::DivisionByZero => DIVISION_BY_ZERO
            .says("division by zero")
            .label(right, "this makes the divisor 0")
            .with_help("test for it first, as in `a / b if b != 0 else none`"),
        Undefined::OfInfinite => BAD_NUMBER
            .says("this has no value, since a number in it is infinite")
            .label(whole, "")
            .with_help("test for it first, with `!= infinite`"),
        Undefined::Root => BAD_NUMBER
            .says("an exponent must be whole, since a root is seldom a fraction")
            .label(right, "not whole")
            .with_help("raise the other side instead, as in `x^2 < 2`"),
        Undefined::Limit(exceeded) => {
            Diagnostic::from(exceeded).label(whole, "the limit is reached here")
        }
    }
}

/// For a value of a program that a script has no place for.
pub fn unfit(what: &str) -> Diagnostic {
    let error = WRONG_KIND.says(format!("{what} cannot be given to a script"));
    error.with_help("a script takes numbers, truths, words, languages, `none` and lists of those")
}
