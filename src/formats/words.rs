//! A list of words, one on each line, as its minimal DFA.
//!
//! This is the construction of Daciuk, Mihov, Watson and Watson for sorted words. Only the states
//! along the last word can still change. Each of the others is kept once for each set of suffixes,
//! so `tap`, `taps`, `top` and `tops` take five states where a trie takes eight.

use super::draft::Draft;
use super::text::span_in;
use super::{codes, content, lookalikes};
use crate::automata::{Alphabet, Diagram, Letter, NfaBuilder, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::{Diagnostic, Source, Span, ticked};
use crate::support::Interner;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    if let Some(at) = text.find('\0') {
        return Err(codes::UNSUPPORTED
            .says("the file is no text")
            .label(Span::new(at, at + 1), "a zero byte")
            .with_help(
                "have its tool write text, as `fstprint`, `hfst-fst2txt` and `write att` do",
            ));
    }
    let mut words = Vec::new();
    for line in text.split('\n').filter(|line| !line.is_empty()) {
        draft.spend(line.len())?;
        if words.len() == words.capacity() {
            draft.budget.admit::<(u64, &str)>(2 * words.len(), Growth::Input)?;
        }
        if line.trim().len() < line.len() {
            let help = "every character of a line is a letter; remove the blank if it is a slip";
            let message = || format!("the word {} starts or ends with a blank", ticked(line));
            draft.warn(codes::BLANK_IN_WORD, span_in(text, line), help, message);
        }
        let word = if draft.is_named_epsilon(line) { "" } else { line };
        words.push((first_bytes(word), word));
    }
    if words.is_empty() {
        let message = || "the file has no word, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, Span::default(), "write a word on each line", message);
    }
    words.sort_unstable();
    let mut dictionary = Dictionary::default();
    let mut meter = draft.budget.meter(Growth::Automaton);
    for (_, word) in words {
        meter.spend_holding(word.len() + 1, || dictionary.settled.bytes())?;
        meter.admit::<[usize; 2]>(word.len())?;
        dictionary.add(word)?;
    }
    draft.diagram = Some(dictionary.finish(draft.budget)?);
    Ok(())
}

/// A script with a slip in its first word looks like a list, and would do nothing in silence.
pub fn doubt_of_a_list(source: &Arc<Source>) -> Option<Diagnostic> {
    let first = content::lines(&source.text).next().filter(|line| line.contains([' ', '(']))?;
    // Loading has more to say of this one.
    lookalikes::doubt_of_words(source).is_none().then_some(())?;
    let warning = codes::READ_AS_WORDS
        .says(format!("`{}` was read as a list of words", source.name))
        .label(span_in(&source.text, first), "this starts no script")
        .with_help("end a script's name in `.kq`; `load` reads a list without this warning");
    Some(warning.within(source))
}

/// It sorts as the word does, and spares most comparisons a look at the text.
fn first_bytes(word: &str) -> u64 {
    let mut bytes = [0; 8];
    bytes.iter_mut().zip(word.bytes()).for_each(|(place, byte)| *place = byte);
    u64::from_be_bytes(bytes)
}

/// A state is a row of numbers: 1 if it accepts, then a character and a target for each edge.
struct Dictionary<'a> {
    /// The states that no later word can change.
    settled: Interner<u32>,
    /// The rows of the states along `last`. All but the deepest still lack their last target.
    open: Vec<u32>,
    /// Where each of those rows starts.
    open_starts: Vec<usize>,
    last: &'a str,
}

impl Default for Dictionary<'_> {
    fn default() -> Self {
        Dictionary { settled: Interner::default(), open: vec![0], open_starts: vec![0], last: "" }
    }
}

impl<'a> Dictionary<'a> {
    /// `word` does not sort before the last one.
    fn add(&mut self, word: &'a str) -> Limited<()> {
        let common = word.chars().zip(self.last.chars()).take_while(|(a, b)| a == b).count();
        self.settle_down_to(common + 1)?;
        for c in word.chars().skip(common) {
            self.open.extend([u32::from(c), 0]);
            self.open_starts.push(self.open.len() - 1);
        }
        self.open[self.open_starts[self.open_starts.len() - 1]] = 1;
        self.last = word;
        Ok(())
    }

    fn settle_down_to(&mut self, open_count: usize) -> Limited<()> {
        for start in self.open_starts.drain(open_count..).rev() {
            let state = self.settled.intern(&self.open[start..])?;
            self.open.truncate(start);
            self.open.push(state as u32);
        }
        Ok(())
    }

    fn finish(mut self, budget: &Budget) -> Limited<Diagram> {
        self.settle_down_to(0)?;
        let count = self.settled.len();
        // The start was settled last, and is numbered first.
        let state = |settled: usize| StateId::new(count - 1 - settled);
        let edges = |settled: usize| self.settled.get(settled)[1..].as_chunks::<2>().0;
        let mut labels = FxHashMap::default();
        labels.extend((0..count).flat_map(edges).map(|&[c, _]| (c, None)));
        let letter = |c: u32| Letter::Char(char::from_u32(c).expect("it was a character"));
        let alphabet = Alphabet::inferred(labels.keys().map(|&c| letter(c)))?;
        let mut builder = NfaBuilder::new(alphabet.len(), budget);
        builder.add_states(count)?;
        for (&c, label) in &mut labels {
            *label = alphabet.find(&letter(c)).map(|id| builder.letter_label(id));
        }
        for settled in (0..count).rev() {
            for &[c, target] in edges(settled) {
                builder.add_edge(state(settled), labels[&c], state(target as usize))?;
            }
        }
        let accepting = (0..count).filter(|&settled| self.settled.get(settled)[0] == 1);
        let nfa = builder.finish_merged([StateId(0)], accepting.map(state))?;
        Ok(Diagram { alphabet: Arc::new(alphabet), nfa: Arc::new(nfa), names: None, weights: None })
    }
}
