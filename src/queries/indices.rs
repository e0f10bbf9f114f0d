//! The rows about the indices that a language's words have.

use super::Modifier::Of;
use super::{Answer, Block, Call, Kind, Operands, Query, Value};
use crate::counting::Count;
use crate::language::Result;
use crate::language::queries::{Extreme, Witness};
use num_traits::Zero;

pub const ROWS: &[Query] = &[
    Query {
        name: "univ",
        operands: Operands::Extreme,
        modifiers: &[Of],
        kind: Kind::List,
        answer: univ,
        help: "\
The least and the greatest index of a word of the language, with words that
have them. The greatest is `infinite` if there is no bound. `univ min` is always
quick; the greatest can take long if the alphabet is large.
kq> /(a|b)*ca(b|c)*/
infinite language over {a, b, c}
kq> univ
min 0, max 2
  least  ca
  most   (abc)(abc)",
    },
    Query {
        name: "univ min",
        operands: Operands::None,
        modifiers: &[Of],
        kind: Kind::NumberOrNone,
        answer: |call| Ok(extreme(call, call.language.least_index()?)?.into()),
        help: "\
The least index of a word, with a word that has it. This is always quick.
kq> univ min in /(ab)+/
1
  witness  (ab)",
    },
    Query {
        name: "univ max",
        operands: Operands::None,
        modifiers: &[Of],
        kind: Kind::NumberOrNone,
        answer: |call| Ok(with_unused(call, extreme(call, call.language.greatest_index()?)?)),
        help: "\
The greatest index of a word, with a word that has it, or else `infinite`.
kq> univ max in /(ab)+/
infinite",
    },
    Query {
        name: "esu",
        operands: Operands::K,
        modifiers: &[Of],
        kind: Kind::Truth,
        answer: esu,
        help: "\
Whether some word is K-universal, with such a word. K may be of any size: a very
long witness is given as a prefix, a loop to repeat and a suffix.
kq> esu 2 in /(a|b)*ca(b|c)*/
true
  witness  (abc)(abc)",
    },
    Query {
        name: "asu",
        operands: Operands::K,
        modifiers: &[Of],
        kind: Kind::Truth,
        answer: asu,
        help: "\
Whether every word is K-universal. If not, it gives a word of the language, and
a word of at most K letters that is no subsequence of it.
kq> asu 2 in /(ab)+/
false
  witness  (ab)
  absent   ba",
    },
    Query {
        name: "shortest",
        operands: Operands::OptionalK,
        modifiers: &[Of],
        kind: Kind::WordOrNone,
        answer: |call| Ok(Answer::of(call.language.shortest(call.k())?)),
        help: "\
The first of the shortest K-universal words, or `none`.
kq> shortest 2 in /(aab|b)*/
baab",
    },
];

fn extreme(call: &Call, extreme: Extreme) -> Result<Block> {
    Ok(match extreme {
        Extreme::Reached { index, witness } => {
            Block::of(index).detail("witness", call.arched(witness)?)
        }
        Extreme::Unbounded => Block::of(Count::Infinite).field("witness", Value::None),
        Extreme::NoWord => Block::default()
            .field("witness", Value::None)
            .remark(["the language has no word".into()]),
    })
}

fn univ(call: &mut Call) -> Result<Answer> {
    let mut min = extreme(call, call.language.least_index()?)?;
    let mut max = extreme(call, call.language.greatest_index()?)?;
    let (least, most) = (min.fields.remove(0).1, max.fields.remove(0).1);
    let both = Block::of(Value::Record(vec![("min", min.value), ("max", max.value)]));
    let both = both.field("min_word", least.clone()).field("max_word", most.clone());
    Ok(with_unused(
        call,
        Block { remarks: min.remarks, ..both.line("least", least).line("most", most) },
    ))
}

/// With K = 0 no letter is needed, so none explains anything.
pub(super) fn with_unused_if_needed(call: &Call, block: Block) -> Answer {
    if call.k().is_zero() { block.into() } else { with_unused(call, block) }
}

/// Names the letters that no word has, since they explain the answer.
fn with_unused(call: &Call, block: Block) -> Answer {
    let unused = call.language.unused();
    let opening = match unused.len() {
        0 => return block.into(),
        1 => "no word uses the letter ",
        _ => "no word uses the letters ",
    };
    let letters = Value::Letters(call.language.alphabet().clone(), unused);
    let remark = [opening.into(), letters.clone(), ", so none is 1-universal".into()];
    block.field("unused", letters).evidence(remark.clone()).remark(remark).into()
}

fn esu(call: &mut Call) -> Result<Answer> {
    Ok(match call.language.universal_word(call.k())? {
        None if call.k().is_zero() => Answer::of(false),
        None => with_unused(call, Block::of(false)),
        Some(Witness::Word(word)) => Block::of(true).detail("witness", call.arched(word)?).into(),
        Some(Witness::Looped { prefix, cycle, times, suffix }) => {
            let parts = [prefix.into(), cycle.into(), times.into(), suffix.into()];
            let parts =
                Vec::from_iter(["prefix", "loop", "times", "suffix"].into_iter().zip(parts));
            let witness = Value::Record(parts.clone());
            let mut block = Block::of(true)
                .evidence(["the witness has ".into(), witness.clone()])
                .field("witness", witness)
                .line("witness", "the prefix, the loop that many times, and the suffix");
            block.lines.extend(parts);
            block.into()
        }
    })
}

fn asu(call: &mut Call) -> Result<Answer> {
    let Some(word) = call.language.non_universal_word(call.k())? else {
        return Ok(Answer::of(true));
    };
    let absent = Value::from(call.language.arches(&word)?.absent);
    let witness = call.arched(word)?;
    let evidence = [
        "the witness is ".into(),
        witness.clone(),
        ", which lacks the subsequence ".into(),
        absent.clone(),
    ];
    Ok(Block::of(false)
        .detail("witness", witness)
        .detail("absent", absent)
        .evidence(evidence)
        .into())
}
