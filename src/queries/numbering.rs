//! The rows that go between words and their ranks.

use super::Modifier::{self, Distinct, Of, Paths, Perfect, Seed, Shortlex, Take, Weights};
use super::chance::weighted;
use super::{Answer, Block, Call, Kind, Operands, Query, Sentence};
use crate::counting::Count;
use crate::diagnostic::too_many_arches;
use crate::language::Result;
use num_bigint::BigUint;
use num_traits::{One, Zero};

pub const ROWS: &[Query] = &[
    Query {
        name: "rank",
        operands: Operands::WordAndSlice,
        modifiers: &[Perfect, Paths, Shortlex, Of],
        kind: Kind::Number,
        answer: rank,
        help: "\
How many K-universal words of that length come before WORD in the dictionary.
LEN is the word's length and K its index, unless given. WORD need not be one of
the words.
kq> /(a|b)*ca(b|c)*/
infinite language over {a, b, c}
kq> rank bacabc
2
  of 4 words of length 6 that are 2-universal",
    },
    Query {
        name: "unrank",
        operands: Operands::RankAndSlice,
        modifiers: &[Perfect, Shortlex, Of],
        kind: Kind::Word,
        answer: |call| {
            let rank = call.arguments.rank.clone().map_or(BigUint::ZERO, |rank| rank.value);
            Ok(Answer::of(call.language.unrank(rank, &call.slice())?))
        },
        help: "\
The word that has rank I among the K-universal words of that length, from 0.
kq> /[a-z]*/
infinite language over {a-z} (26 letters)
kq> unrank 10^6 5
cexho",
    },
    Query {
        name: "list",
        operands: Operands::Slice,
        modifiers: &[Take, Perfect, Shortlex, Of],
        kind: Kind::List,
        answer: |call| {
            let take = call.number(Take);
            let words = call.language.listing(&call.slice())?.at_most(take.unwrap_or(u64::MAX));
            Ok(Answer::Words { words, is_capped: take.is_some() })
        },
        help: "\
The K-universal words of that length, in order. Without `take`, a terminal gets
the first 50 and a pipe gets all. Infinitely many words need `shortlex`.
kq> list 4 2 in /[ab]*/
abab
abba
baab
baba",
    },
    Query {
        name: "sample",
        operands: Operands::Slice,
        modifiers: &[Take, Distinct, Seed, Perfect, Of, Weights, Modifier::From],
        kind: Kind::WordOrList,
        answer: |call| {
            let seed = call.arguments.number(Seed).map(|seed| seed.value.clone());
            let (take, is_distinct) =
                (call.number(Take).unwrap_or(1), call.arguments.has(Distinct));
            let is_weighted = call.arguments.has(Weights) || call.arguments.has(Modifier::From);
            let words = weighted(call, |weights| {
                let weights = is_weighted.then_some(weights);
                call.language.sampling(&call.slice(), take, seed, is_distinct, weights)
            })?;
            Ok(Answer::Words { words, is_capped: true })
        },
        help: "\
Random K-universal words of that length. Each word is exactly as likely as any
other, and a word may come twice, unless `distinct` is given. Without `seed`,
the key comes from the operating system, as a password needs. With `weights` or
`from`, a word is as likely as random letters are to begin with it.
kq> sample 8 2 take 3 seed 1 in /[abc]*/
acbbaaca
bcaabcca
acccbabc",
    },
];

fn rank(call: &mut Call) -> Result<Answer> {
    let (language, word) = (call.language, call.word());
    let own_length = Some((word.len() as u64, word.len() as u64));
    let lengths = if call.arguments.length.is_some() { call.lengths() } else { own_length };
    let k = match &call.arguments.k {
        Some(k) => k.clone(),
        None if language.has_no_word()? => language.factorise(&word)?.index().into(),
        None => language.arches(&word)?.arches.len().into(),
    };
    if let Some((_, longest)) = lengths.filter(|_| call.arguments.k.is_some()) {
        let (letters, has_length) = (language.required().len(), call.arguments.length.is_some());
        if &k * letters > longest.into() {
            call.warnings.push(too_many_arches(&k, letters, longest, has_length));
        }
    }
    let slice = call.slice_of(lengths, k.clone());
    let (rank, is_member) = (language.rank(&word, &slice)?, language.is_member(&word, &slice)?);
    let total = (call.wants_remarks && lengths.is_some()).then(|| language.count_aside(&slice));
    let total = total.flatten();
    let block = Block::of(rank).field("member", is_member).remark(among(call, total, lengths, k));
    Ok(if is_member { block } else { block.remark(["the word itself is not among them".into()]) }
        .into())
}

/// What a rank is counted among: `of 4 words of length 6 that are 2-universal`.
fn among(call: &Call, total: Option<Count>, lengths: Option<(u64, u64)>, k: BigUint) -> Sentence {
    let is_one = total.as_ref().and_then(Count::finite).is_some_and(One::is_one);
    let noun = match (call.arguments.has(Paths), is_one) {
        (false, false) => "words",
        (false, true) => "word",
        (true, false) => "paths of words",
        (true, true) => "path of a word",
    };
    let length = match lengths {
        None => "any length".to_owned(),
        Some((least, most)) if least == most => format!("length {most}"),
        Some((0, most)) => format!("length at most {most}"),
        Some((least, most)) => format!("length {least} to {most}"),
    };
    let mut sentence =
        total.map_or(vec!["among the".into()], |total| vec!["of ".into(), total.into()]);
    sentence.push(format!(" {noun} of {length}").into());
    let that = if is_one { " that is " } else { " that are " }.into();
    if call.arguments.has(Perfect) {
        sentence.extend([that, "perfect for ".into(), k.into()]);
    } else if !k.is_zero() {
        sentence.extend([that, k.into(), "-universal".into()]);
    }
    sentence
}
