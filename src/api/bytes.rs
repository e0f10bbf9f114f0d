//! A language as bytes that lose nothing: not its paths, its names, its weights, nor the order of its letters.
//!
//! After the tag come numbers of four bytes, least first, and a list is its length and its items:
//!
//! ```text
//! language  = kind, is_declared, alphabet, then a diagram if it was written, or else an automaton
//! diagram   = alphabet, automaton, list of names, and a weighting if the kind says so
//! weighting = is_written, list of labels, list of (bytes above, below, is_quotient), edges of each state
//! alphabet  = list of (text of a run's first letter, length of the run)
//! automaton = list of labels (lists of ranges), list of states (accepts, edges), list of starts
//! ```

use crate::automata::{Alphabet, Diagram, Letter, LetterRun, LetterSet, Nfa, NfaBuilder, StateId};
use crate::automata::{EdgeWeight, StateNames, WeightedEdge, Weighting};
use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::Diagnostic;
use crate::formats::MALFORMED;
use crate::language::{Language, Limits, Origin, Result};
use crate::support::{Ratio, Rows};
use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Its last byte is the version.
const TAG: &[u8] = b"kq\0\x01";

const WRITTEN: u32 = 0;
const COMPOSED: u32 = 1;
const MINIMAL: u32 = 2;
const DERIVED: u32 = 3;
/// It is kept as the written automaton, whose names its states have.
const MINIMAL_OF_WRITTEN: u32 = 4;
const WEIGHTED: u32 = 5;

impl Language {
    /// The language with its automaton and its alphabet, for [`from_bytes`](Self::from_bytes) in
    /// this release or a later one. Limits, warnings and [`requiring`](Self::requiring) are left out.
    ///
    /// ```
    /// use kq::{Language, Limits, Slice};
    ///
    /// let bytes = Language::regex("a*a*")?.over(["b", "a"])?.to_bytes()?;
    /// let copy = Language::from_bytes(&bytes, Limits::new())?;
    /// assert_eq!(copy.count(&Slice::length(3).paths())?.to_string(), "4");
    /// assert_eq!(copy.info()?.alphabet, ["b", "a"]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let (language, budget) = (self.unrestricted(), &self.limits().start());
        let mut writer = Writer { bytes: TAG.to_vec(), meter: budget.meter(Growth::Output) };
        writer.number(match language.origin() {
            Origin::Written(diagram) if diagram.weights.is_some() => WEIGHTED,
            Origin::Written(_) => WRITTEN,
            Origin::Composed => COMPOSED,
            Origin::Minimal(None) => MINIMAL,
            Origin::Minimal(Some(_)) => MINIMAL_OF_WRITTEN,
            Origin::Derived => DERIVED,
        })?;
        writer.number(language.declared_alphabet().is_some().into())?;
        writer.alphabet(language.alphabet())?;
        match language.origin().diagram() {
            Some(diagram) => writer.diagram(diagram)?,
            None => writer.automaton(&*language.nfa_over(language.alphabet(), budget)?)?,
        }
        if let Origin::Written(Diagram { weights: Some(weights), .. }) = language.origin() {
            writer.weighting(weights)?;
        }
        Ok(writer.bytes)
    }

    /// The language of [`to_bytes`](Self::to_bytes), read within limits that its queries then keep.
    pub fn from_bytes(bytes: &[u8], limits: Limits) -> Result<Language> {
        let budget = &limits.start();
        let bytes = bytes.strip_prefix(TAG).ok_or_else(damaged)?;
        let mut reader = Reader { bytes, budget, meter: budget.meter(Growth::Input) };
        let (kind, is_declared) = (reader.below(6)?, reader.below(2)? == 1);
        let alphabet = reader.alphabet()?;
        let language = if matches!(kind, WRITTEN | MINIMAL_OF_WRITTEN | WEIGHTED) {
            let language = Language::of_diagram(reader.diagram(kind == WEIGHTED)?, false, budget)?;
            if is_declared { language.under(&alphabet)? } else { language }
        } else {
            // The bytes are not trusted to hold a trimmed automaton, or a minimal one.
            let nfa = Arc::new(reader.automaton(&alphabet)?.trimmed(budget)?);
            let origin = if kind == COMPOSED { Origin::Composed } else { Origin::Derived };
            Language::new(alphabet, is_declared, nfa, origin, budget)?
        };
        let is_minimal = matches!(kind, MINIMAL | MINIMAL_OF_WRITTEN);
        let language = if is_minimal { language.minimal()? } else { language };
        if reader.bytes.is_empty() { Ok(language.with_limits(limits)) } else { Err(damaged()) }
    }
}

fn damaged() -> Diagnostic {
    MALFORMED
        .says("the bytes hold no language that this release of kq can read")
        .with_help("they are damaged, or from a later release")
}

struct Writer<'a> {
    bytes: Vec<u8>,
    meter: Meter<'a>,
}

impl Writer<'_> {
    fn number(&mut self, number: u32) -> Result<()> {
        self.bytes.extend(number.to_le_bytes());
        Ok(self.meter.spend_holding(1, || self.bytes.len())?)
    }

    fn list<T>(
        &mut self,
        mut items: impl Iterator<Item = T> + Clone,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.number(items.clone().count() as u32)?;
        items.try_for_each(|item| write(self, item))
    }

    fn text(&mut self, text: &str) -> Result<()> {
        self.raw(text.as_bytes())
    }

    fn raw(&mut self, bytes: &[u8]) -> Result<()> {
        self.number(bytes.len() as u32)?;
        self.bytes.extend(bytes);
        Ok(())
    }

    fn alphabet(&mut self, alphabet: &Alphabet) -> Result<()> {
        self.list(alphabet.runs(), |out, run| out.text(&run.first.text()).and(out.number(run.len)))
    }

    fn labels(&mut self, labels: &[LetterSet]) -> Result<()> {
        self.list(labels.iter(), |out, letters| {
            out.list(letters.ranges().iter(), |out, ids| {
                out.number(ids.start).and(out.number(ids.end))
            })
        })
    }

    fn automaton(&mut self, nfa: &Nfa) -> Result<()> {
        self.labels(&nfa.labels)?;
        self.list(nfa.states(), |out, state| {
            out.number(nfa.accepting[state].into())?;
            out.list(nfa.edges[state].iter(), |out, edge| {
                out.number(edge.label.map_or(0, |label| label.index() as u32 + 1))?;
                out.number(edge.target.0)
            })
        })?;
        self.list(nfa.starts.iter(), |out, state| out.number(state.0))
    }

    fn diagram(&mut self, diagram: &Diagram) -> Result<()> {
        self.alphabet(&diagram.alphabet)?;
        self.automaton(&diagram.nfa)?;
        let named = diagram.nfa.states().filter(|_| diagram.names.is_some());
        self.list(named, |out, state| out.text(&diagram.name(state)))
    }

    fn weighting(&mut self, weights: &Weighting) -> Result<()> {
        self.number(weights.is_written.into())?;
        self.labels(&weights.labels)?;
        self.list(weights.values.iter(), |out, EdgeWeight { value, is_quotient }| {
            out.raw(&value.numerator().unsigned_abs().to_le_bytes())?;
            out.raw(&value.denominator().to_le_bytes()).and(out.number((*is_quotient).into()))
        })?;
        weights.edges.iter().try_for_each(|row| {
            self.list(row.iter(), |out, edge| {
                [edge.target.0, edge.label, edge.weight]
                    .into_iter()
                    .try_for_each(|it| out.number(it))
            })
        })
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    budget: &'a Budget,
    meter: Meter<'a>,
}

impl<'a> Reader<'a> {
    fn below(&mut self, bound: usize) -> Result<u32> {
        self.meter.spend(1)?;
        let (number, rest) = self.bytes.split_first_chunk().ok_or_else(damaged)?;
        self.bytes = rest;
        Some(u32::from_le_bytes(*number)).filter(|&n| (n as usize) < bound).ok_or_else(damaged)
    }

    /// Each item takes a byte at least, so a damaged length asks for no more than the input has.
    fn length(&mut self) -> Result<usize> {
        Ok(self.below(self.bytes.len())? as usize)
    }

    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let length = self.length()?;
        self.meter.admit::<T>(length)?;
        (0..length).map(|_| read(self)).collect()
    }

    fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.raw()?).map_err(|_| damaged())
    }

    fn raw(&mut self) -> Result<&'a [u8]> {
        let length = self.length()?;
        self.bytes.split_off(..length).ok_or_else(damaged)
    }

    fn letters(&mut self, letter_count: usize) -> Result<LetterSet> {
        self.list(|input| Ok(input.below(letter_count)?..input.below(letter_count + 1)?))
            .map(LetterSet::from_ranges)
    }

    fn alphabet(&mut self) -> Result<Arc<Alphabet>> {
        let runs = self.list(|input| {
            let first = Letter::new(input.text()?);
            // A run of characters stops before the surrogates, and a name is a run of one.
            let room = match first.as_char().map(|first| first as usize) {
                Some(first) => (if first < 0xd800 { 0xd800 } else { 0x11_0000 }) - first,
                None => usize::from(!first.text().is_empty()),
            };
            let len = Some(input.below(room + 1)?).filter(|&len| len > 0).ok_or_else(damaged)?;
            Ok(LetterRun { first, len })
        })?;
        Ok(Arc::new(Alphabet::in_order(runs)?))
    }

    fn automaton(&mut self, alphabet: &Alphabet) -> Result<Nfa> {
        let (letter_count, mut accepting) = (alphabet.len(), Vec::new());
        let mut builder = NfaBuilder::new(letter_count, self.budget);
        let labels =
            self.list(|input| builder.label(input.letters(letter_count)?).ok_or_else(damaged))?;
        let state_count = self.length()?;
        builder.add_states(state_count)?;
        for state in (0..state_count).map(StateId::new) {
            accepting.extend((self.below(2)? == 1).then_some(state));
            for _ in 0..self.length()? {
                let label = (self.below(labels.len() + 1)? as usize).checked_sub(1);
                let target = StateId(self.below(state_count)?);
                builder.add_edge(state, label.map(|label| labels[label]), target)?;
            }
        }
        let starts = self.list(|input| input.below(state_count).map(StateId))?;
        Ok(builder.finish(starts, accepting)?)
    }

    fn diagram(&mut self, has_weights: bool) -> Result<Diagram> {
        let (alphabet, mut names) = (self.alphabet()?, StateNames::default());
        let nfa = Arc::new(self.automaton(&alphabet)?);
        let names = match self.list(|input| Ok(names.push(input.text()?)))?.len() {
            0 => None,
            count if count == nfa.state_count() => Some(Arc::new(names)),
            _ => return Err(damaged()),
        };
        let weights = has_weights.then(|| self.weighting(&nfa).map(Arc::new)).transpose()?;
        Ok(Diagram { alphabet, nfa, names, weights })
    }

    /// Its edges have to be the lettered ones of `nfa`.
    fn weighting(&mut self, nfa: &Nfa) -> Result<Weighting> {
        let is_written = self.below(2)? == 1;
        let labels = self.list(|input| input.letters(nfa.letter_count))?;
        let values = self.list(|input| {
            let [above, below] = [input.raw()?, input.raw()?].map(UBig::from_le_bytes);
            if below.is_zero() {
                return Err(damaged());
            }
            let value = Ratio::new(above.into(), below, input.budget)?;
            Ok(EdgeWeight { value, is_quotient: input.below(2)? == 1 })
        })?;
        let mut edges = Rows::default();
        for state in nfa.states() {
            let row = self.list(|input| {
                let target = StateId(input.below(nfa.state_count())?);
                Ok(WeightedEdge {
                    target,
                    label: input.below(labels.len())?,
                    weight: input.below(values.len())?,
                })
            })?;
            let mut by_target = FxHashMap::<_, Vec<_>>::default();
            row.iter().for_each(|it| {
                by_target.entry(it.target).or_default().push(&labels[it.label as usize])
            });
            let has_same_letters = nfa.edges[state].iter().all(|edge| {
                edge.label.is_none_or(|label| {
                    by_target.remove(&edge.target).is_some_and(|sets| {
                        sets.iter().all(|set| !set.is_empty())
                            && LetterSet::union(sets) == *nfa.letters(label)
                    })
                })
            });
            if !has_same_letters || !by_target.is_empty() {
                return Err(damaged());
            }
            edges.push_row(row);
        }
        Ok(Weighting { labels, values, edges, is_written })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Session, Slice};

    fn samples() -> impl Iterator<Item = Language> {
        let scripts = [
            "/(a|a)*b?/",
            "/[^b]{2}/ over unicode",
            "minimal(/(ab|ba)*/) over \"cba\"",
            "'open' ('read' | '17')* & ~empty over {read, open, 17}",
            "automaton A { start p; accept q; p -> q : a eps; q -> q : [a-c]; r -> q : z }",
            "automaton A { start p; accept q; p -> q : b; r -> q : z }; A over \"cb\"",
            "automaton A over {y, x} { start p; p -> q : x }",
            "automaton A { start p; accept q r; p -> q : a; p -> r : b }; minimal(A) over \"cba\"",
            "automaton A { start p; accept q; p -> q : a b @ 1/3; p -> q : a eps; q -> p : c @ 0 }",
            "automaton A { start p; accept p; p -> p : a @ 0.5 }; minimal(A)",
            "empty",
            "\"\"",
        ];
        scripts.into_iter().map(|script| {
            let mut session = Session::new();
            session.run(script).unwrap();
            session.current().unwrap()
        })
    }

    #[test]
    fn a_copy_has_the_same_words_paths_and_automaton() {
        for language in samples() {
            let copy = Language::from_bytes(&language.to_bytes().unwrap(), Limits::new()).unwrap();
            let facts = |language: &Language| {
                let paths = language.count(&Slice::lengths(0..=4).paths()).ok();
                let diagram = language.diagram(&Budget::default()).unwrap();
                let names =
                    Vec::from_iter(diagram.nfa.states().map(|q| diagram.name(q).to_string()));
                let alphabets =
                    (language.alphabet().clone(), language.declared_alphabet().cloned());
                (language.info_without_letters().unwrap(), alphabets, paths, names)
            };
            assert_eq!(facts(&copy), facts(&language));
            assert_eq!(copy.distinguishing_word(&language).unwrap(), None);
        }
    }

    #[test]
    fn damaged_bytes_are_refused_or_give_a_language_that_can_be_asked() {
        let mut survivors = 0;
        for bytes in samples().map(|language| language.to_bytes().unwrap()) {
            for place in 0..bytes.len() {
                assert!(Language::from_bytes(&bytes[..place], Limits::new()).is_err());
                for change in [1, 2, 0x80] {
                    let mut bytes = bytes.clone();
                    bytes[place] ^= change;
                    if let Ok(language) = Language::from_bytes(&bytes, Limits::new()) {
                        let count = language.count(&Slice::any_length()).unwrap();
                        assert_eq!(count.to_string() == "0", language.is_empty());
                        survivors += 1;
                    }
                }
            }
        }
        assert!(survivors > 50);
    }
}
