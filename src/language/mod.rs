//! The `Language` that scripts and programs share: its operators, and a file for each query.
//!
//! A language is an alphabet and an `expression` over trimmed NFAs, whose own NFA is built when a
//! query needs it. A query starts a budget, hands the NFA to an engine and turns the letter ids that
//! come back into a `Word`:
//!
//! ```text
//! let budget = &self.limits.start();
//! Ok(universality::least_index(self.nfa()?, budget)?.map(|ids| self.spell(ids)))
//! ```
//!
//! Nothing here knows of spans, files or wording. A failure is an `Error`, which `?` turns into the
//! `Diagnostic` that the public methods return.

mod closures;
mod diagram;
mod error;
mod expression;
mod lazy;
mod limits;
mod operators;
pub mod queries;
mod required;
mod rewriting;
mod slice;
mod spelling;
#[cfg(test)]
mod tests;
mod weights;
mod word;
mod words;

pub use error::{Error, Operator, Unsuited};
pub use limits::Limits;
pub use slice::Slice;
pub use weights::Weights;
pub use word::{Word, alphabet_of, letter_named};
pub use words::Words;

use crate::automata::{Alphabet, Diagram, LetterId, Nfa, Operand};
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::Diagnostic;
use crate::universality::universal_word;
use expression::Expression;
use lazy::{Built, Known};
use num_bigint::BigUint;
use std::fmt;
use std::sync::Arc;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A regular language over an ordered alphabet.
///
/// Clones are cheap, can go to other threads, and share what queries have worked out, such as the
/// minimal DFA. Each method names the part of the kq language that it stands for.
#[derive(Clone)]
pub struct Language {
    parts: Arc<Parts>,
    required: Option<Arc<required::Required>>,
    limits: Limits,
    warnings: Arc<[Diagnostic]>,
}

#[derive(Clone)]
struct Parts {
    expression: Expression,
    /// With none, the alphabet is exactly the letters that the words use.
    declared: Option<Arc<Alphabet>>,
    /// The alphabet of a written automaton below it, if that has letters that no word has.
    written_letters: Option<Arc<Alphabet>>,
    /// The letters that `over` took off the written automaton. No word has them, but a walk would.
    cut_letters: Option<Arc<Alphabet>>,
    origin: Origin,
    known: Arc<Known>,
}

/// Where a language's automaton came from.
#[derive(Clone)]
pub enum Origin {
    /// An `automaton` block or a file.
    Written(Diagram),
    /// Thompson's construction or `reverse`, which keep the written edges.
    Composed,
    /// The minimal DFA, whose paths are its words, with the written automaton that it was made of.
    Minimal(Option<Diagram>),
    /// An operation whose edges nobody wrote, so that its paths mean nothing.
    Derived,
}

impl Language {
    /// The same language, whose queries keep to these limits. So do the languages made from it.
    pub fn with_limits(self, limits: Limits) -> Language {
        Language { limits, ..self }
    }

    /// What was doubtful in the regex or the file, such as a space beside `|`.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// `nfa` is trimmed and over `alphabet`, which loses its unused letters unless it is declared.
    /// Queries draw on `budget` until the language is given other limits.
    pub(crate) fn new(
        mut alphabet: Arc<Alphabet>,
        is_declared: bool,
        mut nfa: Arc<Nfa>,
        origin: Origin,
        budget: &Budget,
    ) -> Limited<Language> {
        let used = nfa.used_letters();
        let written_letters =
            (!is_declared && used.len() < alphabet.len()).then(|| alphabet.clone());
        if written_letters.is_some() {
            let inferred = Arc::new(Alphabet::inferred(alphabet.runs_of(&used))?);
            (nfa, alphabet) = (translated(&nfa, &alphabet, &inferred, budget)?, inferred);
        }
        let expression = Expression::leaf(&alphabet, Operand::new(nfa, budget)?);
        let written_letters = written_letters.filter(|_| matches!(origin, Origin::Written(_)));
        let (known, declared) =
            (Arc::new(Known::of(&alphabet, None)), is_declared.then_some(alphabet));
        let parts =
            Parts { expression, declared, written_letters, cut_letters: None, origin, known };
        let (parts, limits) = (Arc::new(parts), Limits::sharing(budget));
        Ok(Language { parts, required: None, limits, warnings: Arc::default() })
    }

    /// The language of a written or loaded automaton.
    pub(crate) fn of_diagram(
        diagram: Diagram,
        is_declared: bool,
        budget: &Budget,
    ) -> Limited<Language> {
        let _written = budget.hold(diagram.nfa.edges.bytes(), Growth::Automaton)?;
        budget.admit::<u8>(diagram.nfa.edges.bytes(), Growth::Automaton)?;
        let nfa = Arc::new(Nfa::clone(&diagram.nfa).simplified(budget)?);
        Language::new(diagram.alphabet.clone(), is_declared, nfa, Origin::Written(diagram), budget)
    }

    pub(crate) fn with_warnings(self, warnings: Vec<Diagnostic>) -> Language {
        Language { warnings: warnings.into(), ..self }
    }

    /// Another language with this one's limits.
    fn with_parts(&self, parts: Parts) -> Language {
        Language {
            parts: Arc::new(parts),
            required: None,
            limits: self.limits.clone(),
            warnings: Arc::default(),
        }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    pub(crate) fn declared_alphabet(&self) -> Option<&Arc<Alphabet>> {
        self.parts.declared.as_ref()
    }

    /// For a help that offers an alphabet.
    pub(crate) fn written_letters(&self) -> Option<&Arc<Alphabet>> {
        self.parts.written_letters.as_ref()
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.parts.origin
    }

    pub(crate) fn has_paths(&self) -> bool {
        !matches!(self.parts.origin, Origin::Derived)
    }

    /// The written automaton with the letter ids of `alphabet`, which has all that it uses.
    pub(crate) fn nfa_over(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Arc<Nfa>> {
        translated(&self.written()?.nfa, self.alphabet(), alphabet, budget)
    }

    /// Fails if the words have no index: over no letters, the empty word has every one.
    fn check_index(&self) -> Result<()> {
        if self.settle_alphabet()?.len() > 0 || self.has_no_word()? {
            Ok(())
        } else {
            Err(Error::EmptyAlphabet.into())
        }
    }

    fn check_index_for(&self, k: &BigUint) -> Result<()> {
        if *k == BigUint::ZERO { Ok(()) } else { self.check_index() }
    }

    /// Whether a trimmed NFA over this alphabet has a k-universal word.
    fn has_universal_word(&self, nfa: &Nfa, k: &BigUint, budget: &Budget) -> Limited<bool> {
        Ok(nfa.state_count() > 0 && universal_word(nfa, &self.required(), k, budget)?.is_some())
    }

    fn spell(&self, ids: Vec<LetterId>) -> Word {
        Word::spelt(ids, self.alphabet())
    }
}

/// Edges lose the letters that `to` lacks.
fn translated(
    nfa: &Arc<Nfa>,
    from: &Alphabet,
    to: &Alphabet,
    budget: &Budget,
) -> Limited<Arc<Nfa>> {
    if from == to {
        return Ok(nfa.clone());
    }
    nfa.relettered(to.len(), |letters| to.find_all(from.runs_of(letters)), budget).map(Arc::new)
}

/// A k or a rank, of any integer type.
fn natural(number: impl TryInto<BigUint>) -> Result<BigUint> {
    number.try_into().map_err(|_| Error::Negative.into())
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").field("letters", &self.frame().len()).finish_non_exhaustive()
    }
}
