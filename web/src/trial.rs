//! A word that is tried: its steps, and the subsequences that its arches vouch for.

use crate::shapes::{self, MOST_LETTERS, refusal};
use kq::{Arches, Diagnostic, Language, Step, Word};
use serde_json::{Value, json};

/// A step lights states and edges only in a picture, and no picture has more.
const MOST_LIT: usize = 1000;
const SHOWN_NAMES: usize = 8;
/// So many subsequences are all shown. Of more, a few are, if they are short.
const MOST_PRESENT: usize = 16;
const FEW_PRESENT: usize = 5;
const MOST_PICKED: usize = 12;

/// `automaton` has the words of `language`, and is the one that is drawn.
pub fn trace(
    language: &Language,
    automaton: &Language,
    text: &str,
    letters: Option<Vec<String>>,
) -> Result<Value, Diagnostic> {
    let word = letters.map_or_else(|| typed(language, text), Word::from_letters);
    if word.len() > MOST_LETTERS {
        return Ok(refusal(&format!("a word that is tried has at most {MOST_LETTERS} letters")));
    }
    let trace = automaton.trace(&word)?;
    let letters = Vec::from_iter(word.letters());
    // A word with a letter outside the alphabet has a trace, but no index.
    let index = match language.arches(&word) {
        Ok(arches) => subsequences(&letters, &arches),
        Err(error) => refusal(error.message()),
    };
    Ok(json!({
        "letters": letters,
        "steps": Value::from_iter(trace.steps.iter().map(step)),
        "accepted": trace.accepted,
        "subsequences": index,
    }))
}

/// Spaces stand between the letters if the alphabet has a name, as in a word's own text.
fn typed(language: &Language, text: &str) -> Word {
    let is_textual = language.letters().take(MOST_LETTERS).all(|it| it.chars().count() == 1);
    match is_textual {
        true => text.into(),
        false => Word::from_letters(text.split_whitespace().map(|name| name.trim_matches('\''))),
    }
}

fn step(step: &Step) -> Value {
    json!({
        "states": step.states[..step.states.len().min(MOST_LIT)],
        "names": step.names[..step.names.len().min(SHOWN_NAMES)],
        "stateCount": step.states.len(),
        "edges": step.edges[..step.edges.len().min(MOST_LIT)],
        "arches": step.arches,
    })
}

fn subsequences(letters: &[String], Arches { arches, absent, .. }: &Arches) -> Value {
    // Each arch has every letter, so the first gives the alphabet.
    let alphabet =
        std::collections::BTreeSet::from_iter(arches.iter().take(1).flat_map(Word::letters));
    let alphabet = Vec::from_iter(alphabet);
    let all = alphabet.len().checked_pow(arches.len() as u32).filter(|&all| all <= MOST_PRESENT);
    let shown = match arches.len() {
        1..=MOST_PICKED => all.unwrap_or(FEW_PRESENT),
        _ => 0,
    };
    let present = (0..shown).map(|number| {
        let (mut start, mut places, mut picked) = (0, Vec::new(), Vec::new());
        for (arch, after) in arches.iter().zip((0..arches.len()).rev()) {
            let digit = match all {
                Some(_) => number / alphabet.len().pow(after as u32),
                None => number * (after + 1) + after,
            };
            let letter = &alphabet[digit % alphabet.len()];
            places.extend(place_of(letter, letters, start));
            picked.push(letter);
            start += arch.len();
        }
        json!({"word": shapes::word(&Word::from_letters(picked)), "places": places})
    });
    let found = absent.letters().scan(0, |start, letter| {
        place_of(&letter, letters, *start).inspect(|place| *start = place + 1)
    });
    json!({
        "present": Value::from_iter(present),
        "isAll": all.is_some(),
        "absent": {"word": shapes::word(absent), "places": Value::from_iter(found)},
    })
}

fn place_of(letter: &str, letters: &[String], start: usize) -> Option<usize> {
    (start..letters.len()).find(|&place| letters[place] == letter)
}
