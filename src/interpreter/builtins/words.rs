//! The functions between words, numbers and files.

use super::Builtin;
use crate::diagnostic::{Source, show};
use crate::interpreter::code::Code;
use crate::interpreter::codes::BAD_ARGUMENT;
use crate::interpreter::eval::Evaluator;
use crate::interpreter::files::matching;
use crate::interpreter::mismatch::undefined;
use crate::interpreter::value::{Arithmetic, Kind, Number, Value};
use crate::language::{Result, Word};
use crate::support::numeral::Numeral;

const WORD: &[(&str, Kind)] = &[("WORD", Kind::Word)];

pub const ROWS: &[Builtin] = &[
    Builtin { name: "number", parameters: WORD, result: Kind::Number, run: number },
    Builtin {
        name: "text",
        parameters: &[("X", Kind::Any)],
        result: Kind::Word,
        run: |evaluator, of| {
            Ok(Word::of_text(&evaluator.value(&of[0])?.text(evaluator.budget)?).into())
        },
    },
    Builtin {
        name: "letters",
        parameters: WORD,
        result: Kind::List,
        run: |evaluator, of| {
            let word = evaluator.word(&of[0])?;
            Value::list(
                word.ids.iter().map(|&id| Ok(word.respelt(vec![id]).into())),
                evaluator.budget,
            )
        },
    },
    Builtin { name: "lines", parameters: &[("PATH", Kind::Word)], result: Kind::List, run: lines },
    Builtin {
        name: "files",
        parameters: &[("PATTERN", Kind::Word)],
        result: Kind::List,
        run: files,
    },
    Builtin {
        name: "fail",
        parameters: &[("MESSAGE", Kind::Word)],
        result: Kind::Any,
        run: |evaluator, of| Err(BAD_ARGUMENT.says(evaluator.word(&of[0])?.to_string())),
    },
];

/// Reads what `text` writes, and any numeral of a script.
fn number(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (word, budget, span) = (evaluator.word(&of[0])?, evaluator.budget, of[0].span);
    if let [only] = word.ids[..]
        && let Some(digit) = word.alphabet.letter(only).as_char().and_then(|only| only.to_digit(10))
    {
        return Ok(Number::Small(digit.into()).into());
    }
    let text = word.to_string();
    let text = text.trim();
    let (sign, size) =
        text.strip_prefix('-').map_or((1, text.trim_start_matches('+')), |size| (-1, size));
    let (above, below) = size.split_once('/').unwrap_or((size, "1"));
    let Some((above, below)) = Numeral::of(above).zip(Numeral::of(below)) else {
        return match text {
            "infinite" => Ok(Number::Infinite.into()),
            _ => Err(BAD_ARGUMENT
                .says(format!("{} is no numeral", show::word(&word)))
                .label(span, "")
                .with_help("numerals are as in \"042\", \"-1/2\", \"0.25\" and \"0xff\"; `try` gives `none` for another word")),
        };
    };
    let (above, below) = (Number::of_numeral(&above, budget)?, Number::of_numeral(&below, budget)?);
    let size = above.apply(Arithmetic::Divide, &below, budget);
    let signed =
        size.and_then(|size| size.apply(Arithmetic::Multiply, &Number::Small(sign), budget));
    Ok(signed.map_err(|why| undefined(why, span, span))?.into())
}

fn lines(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (source, encoding) = Source::read(&evaluator.path(&of[0])?, evaluator.budget)?;
    evaluator.warnings.extend(encoding);
    Value::list(source.text.lines().map(|line| Ok(Word::of_text(line).into())), evaluator.budget)
}

fn files(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let pattern = evaluator.word(&of[0])?.to_string();
    let paths = matching(&evaluator.script, &pattern, evaluator.budget);
    let paths = paths.map_err(|error| error.or_label(of[0].span, ""))?;
    Value::list(paths.iter().map(|path| Ok(Word::of_text(path).into())), evaluator.budget)
}
