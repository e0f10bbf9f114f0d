//! New languages from old ones.

use super::{
    Built, Error, Form, Language, Limits, Operator, Origin, Parts, Result, Word, alphabet_of,
    diagram, natural,
};
use crate::automata::{Alphabet, Filter, Fragment, Nfa, NfaBuilder, Repetition, operations};
use crate::budget::{Budget, Cap, Limited};
use crate::universality::universal_words;
use num_bigint::BigUint;
use num_traits::Zero;
use std::sync::Arc;

/// As in a script, an operand without a declared alphabet takes the other's, and two declared
/// alphabets must be the same.
///
/// ```
/// use kq::{Language, Slice};
///
/// let pairs = Language::word("ab")?.union(&Language::word("ba")?)?.repeat(1, Some(2))?;
/// let others = pairs.over(["a", "b"])?.complement()?.intersection(&Language::regex("[ab]{4}")?)?;
/// assert_eq!(others.count(&Slice::any_length())?.to_string(), "12");
/// assert_eq!(pairs.complement().unwrap_err().code(), "kq::needs_alphabet");
/// # Ok::<(), kq::Diagnostic>(())
/// ```
impl Language {
    /// `"abc"`: the language of one word.
    pub fn word(word: impl Into<Word>) -> Result<Language> {
        Language::words([word])
    }

    /// The language of these words, which is `empty` if there are none.
    pub fn words(words: impl IntoIterator<Item = impl Into<Word>>) -> Result<Language> {
        Language::words_within(words, Limits::new())
    }

    /// As [`words`](Self::words), built within limits that its queries then keep.
    pub fn words_within(
        words: impl IntoIterator<Item = impl Into<Word>>,
        limits: Limits,
    ) -> Result<Language> {
        let (words, budget) = (Vec::from_iter(words.into_iter().map(Into::into)), &limits.start());
        let alphabet =
            Arc::new(Alphabet::inferred(words.iter().flat_map(|word| word.alphabet.runs()))?);
        let (mut builder, mut parts) = (NfaBuilder::new(alphabet.len(), budget), Vec::new());
        for word in words {
            let labels = word.ids_in(&alphabet)?.into_iter().map(|id| builder.letter_label(id));
            let labels: Vec<_> = labels.collect();
            parts.push(builder.word(&labels)?);
        }
        let whole = builder.union(&parts)?;
        let nfa = Arc::new(builder.finish_fragment(whole)?);
        Ok(Language::new(alphabet, false, nfa, Origin::Composed, budget)?.with_limits(limits))
    }

    /// `E over {…}`: the same words over these letters, in this order.
    pub fn over(&self, letters: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Language> {
        self.under(&alphabet_of(letters)?)
    }

    /// `E | F`.
    pub fn union(&self, other: &Language) -> Result<Language> {
        Language::union_of(&[self.clone(), other.clone()])
    }

    /// `E F`.
    pub fn concatenation(&self, other: &Language) -> Result<Language> {
        Language::concatenation_of(&[self.clone(), other.clone()])
    }

    /// `E | F | …` of one or more parts, with the limits of the first.
    pub(crate) fn union_of(parts: &[Language]) -> Result<Language> {
        let others = Vec::from_iter(&parts[1..]);
        parts[0].composed(&others, |builder, parts| builder.union(parts))
    }

    /// `E F …` of one or more parts, with the limits of the first.
    pub(crate) fn concatenation_of(parts: &[Language]) -> Result<Language> {
        let others = Vec::from_iter(&parts[1..]);
        parts[0].composed(&others, |builder, parts| builder.concatenation(parts))
    }

    /// `E{least,most}`, where `E*` is 0 and `None`.
    pub fn repeat(&self, least: u32, most: Option<u32>) -> Result<Language> {
        if let Some(most) = most.filter(|&most| most < least) {
            return Err(Error::BackwardsRange(least.into(), most.into()).into());
        }
        Cap::Repetition.check(most.unwrap_or(least))?;
        self.composed(&[], |builder, parts| {
            builder.repetition(parts[0], Repetition { least, most })
        })
    }

    /// `E & F`.
    pub fn intersection(&self, other: &Language) -> Result<Language> {
        self.filtered(&[(Filter::Intersection, other.clone())])
    }

    /// `E - F`.
    pub fn difference(&self, other: &Language) -> Result<Language> {
        self.filtered(&[(Filter::Difference, other.clone())])
    }

    /// `~E`, which needs a declared alphabet.
    pub fn complement(&self) -> Result<Language> {
        self.declared_alphabet().ok_or(Error::NeedsAlphabet(Operator::Complement))?;
        self.complemented()
    }

    /// `reverse(E)`.
    pub fn reverse(&self) -> Result<Language> {
        let (budget, origin) = (&self.limits.start(), Origin::composed_of([self]));
        self.with_nfa(operations::reverse(self.nfa()?, budget)?, origin, budget)
    }

    /// `minimal(E)`: the same words, with the minimal DFA as the automaton.
    pub fn minimal(&self) -> Result<Language> {
        let (budget, mut built) = (&self.limits.start(), self.any_automaton()?.clone());
        if !self.is_empty() && !matches!(self.parts.origin, Origin::Minimal) {
            // The NFA, which may be exponentially smaller, settles this for both.
            self.is_finite()?;
            let nfa = Arc::new(built.counter.minimal(budget)?.to_nfa(budget)?);
            // The counter stays: it has the minimal DFA, and is now only asked for words.
            built = Built { counter: built.counter, ..Built::new(nfa, budget)? };
        }
        let (form, origin) = (Form::Built(built, None), Origin::Minimal);
        Ok(self.with_parts(Parts { form, origin, ..Parts::clone(&self.parts) }))
    }

    /// `subsequences(E)`.
    pub fn subsequences(&self) -> Result<Language> {
        self.derived(operations::subsequences)
    }

    /// `supersequences(E)`, which needs a declared alphabet.
    pub fn supersequences(&self) -> Result<Language> {
        self.declared_alphabet().ok_or(Error::NeedsAlphabet(Operator::Supersequences))?;
        self.derived(operations::supersequences)
    }

    /// `universal(E, K)`: the words that are k-universal over this language's alphabet.
    pub fn universal(&self, k: impl TryInto<BigUint>) -> Result<Language> {
        let k = natural(k)?;
        if k.is_zero() || self.is_empty() {
            return Ok(
                self.with_parts(Parts { origin: Origin::Derived, ..Parts::clone(&self.parts) })
            );
        }
        self.check_index()?;
        self.derived(|nfa, budget| universal_words(nfa, &self.required(), &k, budget))
    }

    /// The same words over a declared alphabet, which must have their letters.
    pub(crate) fn under(&self, alphabet: &Arc<Alphabet>) -> Result<Language> {
        if self.declared_alphabet() == Some(alphabet) {
            return Ok(self.clone());
        }
        let outside = self.used_letters().intersection(&self.alphabet().outside(alphabet));
        if let Some(letter) = outside.iter().next().map(|id| self.alphabet().letter(id)) {
            return Err(
                Error::UnknownLetter { alphabet: alphabet.clone(), letter, place: None }.into()
            );
        }
        let budget = &self.limits.start();
        let origin = match &self.parts.origin {
            Origin::Written(written) => {
                Origin::Written(diagram::cut_down(written, alphabet, budget)?)
            }
            other => other.clone(),
        };
        let form = match &self.parts.form {
            same if self.alphabet() == alphabet => same.clone(),
            Form::Built(..) => {
                Form::Built(Built::new(self.nfa_over(alphabet, budget)?, budget)?, None)
            }
            Form::Deferred(chain) => Form::Deferred(Arc::new(chain.over(alphabet, budget)?)),
        };
        let (alphabet, is_finite) = (alphabet.clone(), self.parts.is_finite.clone());
        Ok(self.with_parts(Parts { alphabet, is_declared: true, form, origin, is_finite }))
    }

    /// As an operand beside others that are over `alphabet`.
    pub(super) fn joining(&self, alphabet: &Arc<Alphabet>) -> Result<Language> {
        match self.declared_alphabet().filter(|&own| own != alphabet) {
            Some(own) => Err(Error::AlphabetsDiffer([alphabet.clone(), own.clone()]).into()),
            None => self.under(alphabet),
        }
    }

    pub(super) fn derived(
        &self,
        operation: impl FnOnce(&Nfa, &Budget) -> Limited<Nfa>,
    ) -> Result<Language> {
        let budget = &self.limits.start();
        self.with_nfa(operation(self.nfa()?, budget)?, Origin::Derived, budget)
    }

    /// One step of Thompson's construction, on copies of this language and the others.
    fn composed(
        &self,
        others: &[&Language],
        step: impl FnOnce(&mut NfaBuilder, &[Fragment]) -> Limited<Fragment>,
    ) -> Result<Language> {
        let origin = Origin::composed_of(others.iter().copied().chain([self]));
        self.combined(others, origin, |nfas, budget| {
            let mut builder = NfaBuilder::new(nfas[0].letter_count, budget);
            let parts: Limited<Vec<_>> = nfas.iter().map(|nfa| builder.embed(nfa)).collect();
            let whole = step(&mut builder, &parts?)?;
            builder.finish_fragment(whole)
        })
    }

    /// `operation` gets the automata of this language and the others, over one alphabet.
    pub(super) fn combined(
        &self,
        others: &[&Language],
        origin: Origin,
        operation: impl FnOnce(&[Arc<Nfa>], &Budget) -> Limited<Nfa>,
    ) -> Result<Language> {
        let (operands, budget) = ([&[self], others].concat(), &self.limits.start());
        let declared = operands.iter().find_map(|operand| operand.declared_alphabet());
        let letters = operands.iter().flat_map(|operand| operand.alphabet().runs());
        let alphabet =
            declared.cloned().map_or_else(|| Alphabet::inferred(letters).map(Arc::new), Ok)?;
        let mut nfas = Vec::new();
        for operand in &operands {
            nfas.push(operand.joining(&alphabet)?.nfa()?.clone());
        }
        let nfa = Arc::new(operation(&nfas, budget)?);
        Ok(Language::new(alphabet, declared.is_some(), nfa, origin, budget)?
            .with_limits(self.limits.clone()))
    }
}

impl Origin {
    /// Of an automaton that keeps the edges of its operands.
    pub fn composed_of<'a>(operands: impl IntoIterator<Item = &'a Language>) -> Origin {
        if operands.into_iter().all(Language::has_paths) {
            Origin::Composed
        } else {
            Origin::Derived
        }
    }
}
