//! What is shown of the language at the cursor.

use crate::shapes::{self, or_refusal};
use crate::world::now;
use kq::{BigUint, Diagnostic, Extreme, Language, Slice, Word};
use serde_json::{Value, json};
use std::ops::RangeInclusive;
use std::time::Duration;

const SHOWN_LETTERS: usize = 64;
const FIRST_WORDS: usize = 10;
const RANDOM_WORDS: u64 = 4;
const COUNTED_LENGTHS: u64 = 12;
/// After this, the further lengths are not split by index.
const HISTOGRAMS: Duration = Duration::from_millis(300);
/// Over more letters, a word with two arches is too long to take in.
const MOST_SHOWCASE_LETTERS: usize = 8;

type Answer = Result<Value, Diagnostic>;

pub fn outline(language: &Language) -> Answer {
    Ok(json!({
        "summary": language.summary()?,
        "letters": Value::from_iter(language.letters().take(SHOWN_LETTERS)),
        "letterCount": language.letters().len(),
    }))
}

pub fn indices(language: &Language) -> Value {
    let shown = |extreme| match extreme {
        Extreme::Reached { index, witness, .. } => {
            json!({"index": index.to_string(), "witness": shapes::word(&witness)})
        }
        Extreme::Unbounded => json!({"index": "infinite", "witness": null}),
        _ => json!({"index": "none", "witness": null}),
    };
    json!({
        "least": or_refusal(language.least_index().map(shown)),
        "greatest": or_refusal(language.greatest_index().map(shown)),
    })
}

pub fn words(language: &Language) -> Answer {
    let listed = language.list(&Slice::any_length().shortlex())?.take(FIRST_WORDS + 1);
    let first = listed.collect::<Result<Vec<Word>, _>>()?;
    Ok(json!({
        "first": Value::from_iter(first.iter().take(FIRST_WORDS).map(shapes::word)),
        "isAll": first.len() <= FIRST_WORDS,
    }))
}

/// A word to begin with: one with arches, if that is short.
pub fn showcase(language: &Language) -> Answer {
    let most = if language.letters().len() <= MOST_SHOWCASE_LETTERS { 2u32 } else { 0 };
    let arched = (1..=most).rev().find_map(|k| language.shortest(k).ok().flatten());
    let word = if arched.is_some() { arched } else { language.shortest(0)? };
    Ok(shapes::word(&word.unwrap_or_default()))
}

pub fn sample(language: &Language) -> Answer {
    let words = language.sample(&Slice::lengths(lengths(language)?), RANDOM_WORDS, None)?;
    words.map(|word| Ok(shapes::word(&word?))).collect()
}

pub fn counts(language: &Language) -> Answer {
    let (lengths, started) = (lengths(language)?, now());
    let mut counts = language.table(&Slice::lengths(lengths.clone()), 0)?.concat();
    while counts.len() > 1 && counts.last() == Some(&BigUint::ZERO) {
        counts.pop();
    }
    let row = |(length, count): (u64, &BigUint)| {
        let has_time = now() < started + HISTOGRAMS;
        let histogram = has_time.then(|| language.histogram(&Slice::length(length)).ok()).flatten();
        let by_index =
            histogram.map(|parts| Value::from_iter(parts.iter().map(|it| share(it, count))));
        json!({"length": length, "count": count.to_string(), "byIndex": by_index})
    };
    Ok(Value::from_iter(lengths.zip(&counts).map(row)))
}

/// From that of the shortest word on.
fn lengths(language: &Language) -> Result<RangeInclusive<u64>, Diagnostic> {
    let first = language.shortest(0)?.map_or(0, |word| word.len() as u64);
    Ok(first..=first + COUNTED_LENGTHS - 1)
}

/// The share is the width of a bar, for which millionths will do.
fn share(part: &BigUint, whole: &BigUint) -> Value {
    let millionths = part * 1_000_000u32 / whole.max(&BigUint::from(1u32));
    let share = u32::try_from(millionths).map_or(1.0, |it| f64::from(it) / 1e6);
    json!({"count": part.to_string(), "share": share})
}
