//! Best-first searches among terms, led by their distances to acceptance.

use super::bounds::UNBOUNDED;
use super::{Kind, NOTHING, Term, Terms};
use crate::automata::{ClassId, LetterId, LetterSet, Nfa, NfaBuilder};
use crate::budget::{Budget, Limited};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What some words of a language show.
pub struct Evidence {
    /// Words of the language that have all its letters between them. There are none if it is empty.
    pub words: Nfa,
    /// If not, it may still be infinite.
    pub has_loop: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    /// By A*.
    Shortest,
    /// The term with the least estimate goes first.
    Any,
}

/// The shortest way that is known to a term.
#[derive(Clone, Copy)]
struct Arrival {
    letters: u32,
    from: Term,
    /// A choice reads none.
    class: Option<ClassId>,
}

impl Terms<'_> {
    pub fn accepts(&mut self, word: &[LetterId]) -> Limited<bool> {
        let mut term = self.whole;
        for &letter in word {
            term = self.derivative(term, self.classes.of(letter))?;
            self.meter.spend(1)?;
        }
        Ok(self.has_empty_word(term))
    }

    /// Unless it has more than `longest` letters.
    pub fn shortest_word(&mut self, longest: u64) -> Limited<Option<Vec<LetterId>>> {
        let most = longest.try_into().unwrap_or(UNBOUNDED);
        Ok(self.word(self.whole, Wanted::Shortest, most)?.map(|word| self.spelt(&word)))
    }

    /// The first in dictionary order of the words that are as short as `shortest`. At each place
    /// only the letters before that of the best word so far need a search.
    pub fn first_like(&mut self, shortest: &[LetterId]) -> Limited<Vec<LetterId>> {
        let mut word: Vec<ClassId> = shortest.iter().map(|&it| self.classes.of(it)).collect();
        let mut term = self.whole;
        for place in 0..word.len() {
            let letters_left = (word.len() - place - 1) as u32;
            for class in self.classes.ids().take(word[place].index()) {
                let rest = self.derivative(term, class)?;
                if let Some(ending) = self.word(rest, Wanted::Shortest, letters_left)? {
                    word[place] = class;
                    word[place + 1..].copy_from_slice(&ending);
                    break;
                }
            }
            term = self.derivative(term, word[place])?;
        }
        Ok(self.spelt(&word))
    }

    /// Finds a word, and then words with new letters until there are none.
    pub fn evidence(&mut self, budget: &Budget) -> Limited<Evidence> {
        let possible = self.classes.within(&[self.formula.possible_letters()], budget)?;
        let mut unseen: Vec<u32> = possible.items().iter().map(|class| class.0).collect();
        let mut builder = NfaBuilder::new(self.formula.letter_count, budget);
        let members = self.classes.all().iter().map(LetterSet::clone);
        let labels: Vec<_> = members.filter_map(|letters| builder.label(letters)).collect();
        let (mut words, mut has_loop, mut wanted) = (Vec::new(), false, self.whole);
        while let Some(word) = self.word(wanted, Wanted::Any, UNBOUNDED)? {
            has_loop = has_loop || words.len() < 2 && self.passes_a_loop(&word)?;
            words.push(builder.word(&Vec::from_iter(word.iter().map(|&class| labels[class])))?);
            let seen: FxHashSet<u32> = word.iter().map(|class| class.0).collect();
            unseen.retain(|class| !seen.contains(class));
            if unseen.is_empty() {
                break;
            }
            let (base, novel) = (self.pending.len(), self.intern(Kind::Having, &unseen)?);
            self.pending.extend([self.whole, novel]);
            wanted = self.join(Kind::And, base)?;
        }
        let all = builder.union(&words)?;
        Ok(Evidence { words: builder.finish_fragment(all)?, has_loop })
    }

    /// Whether some letter leads from a term on the way of a word back to one on that way.
    fn passes_a_loop(&mut self, word: &[ClassId]) -> Limited<bool> {
        let (mut term, mut passed) = (self.whole, FxHashSet::default());
        for next in word.iter().copied().map(Some).chain([None]) {
            passed.insert(term);
            for class in self.classes.ids() {
                if passed.contains(&self.derivative(term, class)?) {
                    return Ok(true);
                }
            }
            term = next.map_or(Ok(NOTHING), |class| self.derivative(term, class))?;
        }
        Ok(false)
    }

    /// A word of at most `most` letters. Only a shortest word may be given such a bound.
    fn word(&mut self, start: Term, wanted: Wanted, most: u32) -> Limited<Option<Vec<ClassId>>> {
        if start == NOTHING || self.entries[start].floor > most {
            return Ok(None);
        }
        let first = Arrival { letters: 0, from: start, class: None };
        let mut arrivals = FxHashMap::from_iter([(start, first)]);
        // Among equals the newest goes first, so that the search dives.
        let (mut open, mut pushed) = (BinaryHeap::from([(Reverse([0; 3]), 0, start, 0)]), 0u64);
        let mut steps = Vec::new();
        while let Some((_, _, term, letters)) = open.pop() {
            if letters > arrivals[&term].letters {
                continue;
            }
            if self.has_empty_word(term) {
                let earlier = |at: &Term| (*at != start).then(|| arrivals[at].from);
                let way = std::iter::successors(Some(term), earlier);
                let mut word: Vec<_> = way.filter_map(|at| arrivals[&at].class).collect();
                word.reverse();
                return Ok(Some(word));
            }
            if self.entries[term].has_choices {
                steps.extend(self.choices(term)?.into_iter().map(|choice| (None, choice)));
            } else {
                for class in self.classes.ids() {
                    steps.push((Some(class), self.derivative(term, class)?));
                }
            }
            self.meter.spend(32 + 4 * steps.len())?;
            // An earlier letter takes a term that two lead to, and is also the newer.
            let newest = pushed + steps.len() as u64;
            for ((class, next), age) in steps.drain(..).zip(0..) {
                let (entry, letters) = (&self.entries[next], letters + u32::from(class.is_some()));
                let (least, estimate) =
                    (letters.saturating_add(entry.floor), entry.bounds.estimate);
                let is_better = |old: &Arrival| wanted == Wanted::Shortest && letters < old.letters;
                if next == NOTHING || least > most || !arrivals.get(&next).is_none_or(is_better) {
                    continue;
                }
                arrivals.insert(next, Arrival { letters, from: term, class });
                let rank = match wanted {
                    Wanted::Shortest => [least, entry.floor, estimate],
                    Wanted::Any => [estimate, 0, 0],
                };
                open.push((Reverse(rank), newest - age, next, letters));
            }
            pushed = newest;
        }
        for (term, arrival) in arrivals.into_iter().filter(|_| most != UNBOUNDED) {
            let floor = &mut self.entries[term].floor;
            *floor = (*floor).max(most - arrival.letters + 1);
        }
        Ok(None)
    }

    fn spelt(&self, word: &[ClassId]) -> Vec<LetterId> {
        word.iter().map(|&class| self.classes.members(class).first()).collect()
    }
}
