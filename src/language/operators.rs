//! New languages from old ones.

use super::expression::{Expression, Goal, Kind, Operation};
use super::{
    Built, Error, Known, Language, Limits, Operator, Origin, Parts, Result, Word, alphabet_of,
    diagram, natural,
};
use crate::automata::{Alphabet, Diagram, Filter, NfaBuilder, Operand, Repetition};
use crate::budget::Cap;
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
        let used = |word: &Word| {
            Vec::from_iter(word.alphabet.runs_of(&word.ids.iter().copied().collect()))
        };
        let alphabet = Arc::new(Alphabet::inferred(words.iter().flat_map(used))?);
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
        Language::composed(Kind::Union, &Vec::from_iter(parts))
    }

    /// `E F …` of one or more parts, with the limits of the first.
    pub(crate) fn concatenation_of(parts: &[Language]) -> Result<Language> {
        Language::composed(Kind::Concatenation, &Vec::from_iter(parts))
    }

    /// `E{least,most}`, where `E*` is 0 and `None`.
    pub fn repeat(&self, least: u32, most: Option<u32>) -> Result<Language> {
        if let Some(most) = most.filter(|&most| most < least) {
            return Err(Error::BackwardsRange(least.into(), most.into()).into());
        }
        Cap::Repetition.check(most.unwrap_or(least))?;
        Language::composed(Kind::Repetition(Repetition { least, most }), &[self])
    }

    /// `E & F`.
    pub fn intersection(&self, other: &Language) -> Result<Language> {
        self.filtered(&[(Filter::Intersection, other.clone())])
    }

    /// `E - F`.
    pub fn difference(&self, other: &Language) -> Result<Language> {
        self.filtered(&[(Filter::Difference, other.clone())])
    }

    /// `E & F - G & …`.
    pub(crate) fn filtered(&self, filters: &[(Filter, Language)]) -> Result<Language> {
        let operands = Vec::from_iter([self].into_iter().chain(filters.iter().map(|it| &it.1)));
        let filters = [Filter::Intersection].into_iter().chain(filters.iter().map(|it| it.0));
        let declared = Language::declared_by(&operands)?;
        let (kind, alphabet) =
            (Kind::Conjunction(filters.collect()), declared.unwrap_or(self.frame()));
        Language::lazy(kind, &operands, alphabet, declared.is_some(), Origin::Derived)
    }

    /// `~E`, which needs a declared alphabet.
    pub fn complement(&self) -> Result<Language> {
        self.declared_alphabet().ok_or(Error::NeedsAlphabet(Operator::Complement))?;
        self.complemented()
    }

    /// `~E`, where the alphabet is declared.
    pub(crate) fn complemented(&self) -> Result<Language> {
        Language::all_words(self.frame().clone(), true, self.limits.clone())?.difference(self)
    }

    /// `reverse(E)`.
    pub fn reverse(&self) -> Result<Language> {
        Language::composed(Kind::Operation(Operation::Reverse), &[self])
    }

    /// `minimal(E)`: the same words, with the minimal DFA as the automaton.
    pub fn minimal(&self) -> Result<Language> {
        let (budget, mut built) = (&self.limits.start(), self.any_automaton()?.clone());
        let alphabet = self.alphabet();
        if !self.is_empty() && !matches!(self.parts.origin, Origin::Minimal(_)) {
            let dfa = Operand::new(built.counter.minimal(budget)?.to_nfa(budget)?, budget)?;
            let counter = built.counter;
            built = Built::new(&Expression::leaf(alphabet, dfa), alphabet, budget)?;
            // The counter stays: it has the minimal DFA, and is now only asked for words.
            built.counter = counter;
        }
        let (expression, declared) = (built.leaf.clone(), self.parts.declared.clone());
        let known = Arc::new(Known::of(alphabet, Some(built)));
        Ok(self.with_parts(Parts {
            expression,
            declared,
            origin: Origin::Minimal(self.parts.origin.diagram().cloned()),
            known,
            ..Parts::clone(&self.parts)
        }))
    }

    /// `subsequences(E)`.
    pub fn subsequences(&self) -> Result<Language> {
        self.applied(Operation::Subsequences)
    }

    /// `supersequences(E)`, which needs a declared alphabet.
    pub fn supersequences(&self) -> Result<Language> {
        self.declared_alphabet().ok_or(Error::NeedsAlphabet(Operator::Supersequences))?;
        self.applied(Operation::Supersequences)
    }

    /// `universal(E, K)`: the words that are k-universal over this language's alphabet.
    pub fn universal(&self, k: impl TryInto<BigUint>) -> Result<Language> {
        let k = natural(k)?;
        if k.is_zero() {
            return Ok(
                self.with_parts(Parts { origin: Origin::Derived, ..Parts::clone(&self.parts) })
            );
        }
        self.check_index()?;
        self.applied(Operation::Universal(self.required(), k))
    }

    /// The same words over a declared alphabet, which must have their letters.
    pub(crate) fn under(&self, alphabet: &Arc<Alphabet>) -> Result<Language> {
        if self.declared_alphabet() == Some(alphabet) {
            return Ok(self.clone());
        }
        self.check_letters(alphabet)?;
        let budget = &self.limits.start();
        let (origin, cut_letters) = match &self.parts.origin {
            Origin::Written(written) => (
                Origin::Written(diagram::cut_down(written, alphabet, budget)?),
                diagram::letters_outside(written, alphabet)?.or(self.parts.cut_letters.clone()),
            ),
            other => (other.clone(), None),
        };
        let goal = if self.has_paths() { Goal::Paths } else { Goal::ALL_WORDS };
        let (expression, known) = match self.known_alphabet() == Some(alphabet) {
            true => (self.parts.expression.clone(), self.parts.known.clone()),
            false => (self.node(goal).clone(), Arc::default()),
        };
        let declared = Some(alphabet.clone());
        Ok(self.with_parts(Parts {
            expression,
            declared,
            cut_letters,
            origin,
            known,
            ..Parts::clone(&self.parts)
        }))
    }

    /// Fails if a word has a letter that `alphabet` lacks.
    fn check_letters(&self, alphabet: &Arc<Alphabet>) -> Result<()> {
        if self.frame() == alphabet || self.frame().outside(alphabet).is_empty() {
            return Ok(());
        }
        self.settle()?;
        let outside = self.used_letters().intersection(&self.alphabet().outside(alphabet));
        outside.iter().next().map(|id| self.alphabet().letter(id)).map_or(Ok(()), |letter| {
            Err(Error::UnknownLetter { alphabet: alphabet.clone(), letter, place: None }.into())
        })
    }

    /// The one alphabet that some of the operands declare, which has the letters of the others.
    fn declared_by<'a>(operands: &[&'a Language]) -> Result<Option<&'a Arc<Alphabet>>> {
        let Some(declared) = operands.iter().find_map(|operand| operand.declared_alphabet()) else {
            return Ok(None);
        };
        for operand in operands {
            if let Some(own) = operand.declared_alphabet().filter(|&own| own != declared) {
                return Err(Error::AlphabetsDiffer([declared.clone(), own.clone()]).into());
            }
            operand.check_letters(declared)?;
        }
        Ok(Some(declared))
    }

    /// An alphabet with the letters of all the operands, and whether it is declared.
    fn common_alphabet(operands: &[&Language]) -> Result<(Arc<Alphabet>, bool)> {
        if let Some(declared) = Language::declared_by(operands)? {
            return Ok((declared.clone(), true));
        }
        let (first, frames) = (operands[0].frame(), operands.iter().map(|operand| operand.frame()));
        if frames.clone().all(|frame| frame == first || frame.outside(first).is_empty()) {
            return Ok((first.clone(), false));
        }
        Ok((Arc::new(Alphabet::inferred(frames.flat_map(|frame| frame.runs()))?), false))
    }

    /// An operator that keeps the edges of its operands.
    fn composed(kind: Kind, operands: &[&Language]) -> Result<Language> {
        let (alphabet, is_declared) = Language::common_alphabet(operands)?;
        let origin = Origin::composed_of(operands.iter().copied());
        Language::lazy(kind, operands, &alphabet, is_declared, origin)
    }

    pub(super) fn applied(&self, operation: Operation) -> Result<Language> {
        Language::applied_to(operation, &[self])
    }

    pub(super) fn applied_to(operation: Operation, operands: &[&Language]) -> Result<Language> {
        let (alphabet, is_declared) = Language::common_alphabet(operands)?;
        Language::lazy(
            Kind::Operation(operation),
            operands,
            &alphabet,
            is_declared,
            Origin::Derived,
        )
    }
}

impl Origin {
    /// The automaton that was written, also if it has been minimised since.
    pub fn diagram(&self) -> Option<&Diagram> {
        match self {
            Origin::Written(diagram) | Origin::Minimal(Some(diagram)) => Some(diagram),
            _ => None,
        }
    }

    /// Of an automaton that keeps the edges of its operands.
    pub fn composed_of<'a>(operands: impl IntoIterator<Item = &'a Language>) -> Origin {
        if operands.into_iter().all(Language::has_paths) {
            Origin::Composed
        } else {
            Origin::Derived
        }
    }
}
