//! The rows about one word.

use super::Modifier::Of;
use super::{Answer, Block, Call, Kind, Operands, Query, Value};
use crate::diagnostic::foreign_word;
use crate::language::queries::Arches;
use crate::language::{Error, Result, Word};

pub const ROWS: &[Query] = &[
    Query {
        name: "accepts",
        operands: Operands::Word,
        modifiers: &[],
        kind: Kind::Truth,
        answer: accepts,
        help: "\
Whether a word is in the language. `help words` says how to write one.
kq> accepts abb in /(a|b)*abb/
true",
    },
    Query {
        name: "arches",
        operands: Operands::LoneWord,
        modifiers: &[Of],
        kind: Kind::Number,
        answer: arches,
        help: "\
The index of a word, its arches, and a shortest word that is no subsequence of
it. The alphabet is the language's or, before there is one, the word's own.
kq> arches bacabcca
2
  arches  (bac)(abc)ca
  absent  ccb",
    },
];

fn accepts(call: &mut Call) -> Result<Answer> {
    Ok(Answer::of(call.language.accepts(checked_word(call))?))
}

/// The word of the call, with a warning if the alphabet lacks one of its letters.
pub(super) fn checked_word(call: &mut Call) -> Word {
    let word = call.word();
    if let Err(outside) = word.ids_in(call.language.alphabet())
        && let Some(Error::UnknownLetter { alphabet, letter, place: Some(place) }) = outside.cause()
        && let Some(span) = call.span_of_letter(*place)
    {
        call.warnings
            .push(foreign_word(alphabet, letter).label(span, "no word of the language has this"));
    }
    word
}

fn arches(call: &mut Call) -> Result<Answer> {
    let Arches { arches, rest, absent } = call.language.arches(call.word())?;
    let ends =
        arches.iter().scan(0, |end, arch| Some(*end + arch.len()).inspect(|&next| *end = next));
    let ids = arches.iter().chain([&rest]).flat_map(|part| part.ids.iter().copied());
    let whole = Value::Arched(ends.collect(), Word::spelt(ids.collect(), &rest.alphabet));
    let block = Block::of(arches.len()).line("arches", whole);
    let arches = Value::List(arches.into_iter().map(Value::Word).collect());
    Ok(block.field("arches", arches).field("rest", rest).detail("absent", absent).into())
}
