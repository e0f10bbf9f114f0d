//! The first of the shortest words with every letter, as a cover of the letters by `Parts`.
//!
//! Such a word can spare few letters. So the search takes the missing letter that the fewest offers
//! have, tries each of those, and keeps only the offers that still fit in what is left to spare, by
//! their number and by their `prices`. That
//! tells whether a prefix can be finished within a length, and so gives first the least length, and
//! then the word, letter by letter.

use super::prices::{Prices, Programme, UNIT};
use crate::automata::{LetterId, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Exceeded, Growth, Limited, Meter};
use crate::support::{CompactSort, KeyTable};
use crate::universality::parts::{Offer, Parts, Tallies};
use crate::universality::rests::each_bit;
use multiversion::multiversion;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

#[derive(Clone, Copy)]
struct Candidate {
    letters: u64,
    length: u32,
    kind: u32,
}

/// Why a turn has ended without the word.
enum Stop {
    OutOfSteps,
    /// More steps would not help.
    Unsuited,
    Exceeded(Exceeded),
}

impl From<Exceeded> for Stop {
    fn from(exceeded: Exceeded) -> Stop {
        Stop::Exceeded(exceeded)
    }
}

/// A search that can be left and taken up again. It remembers what has failed.
pub(super) struct Covers<'a> {
    nfa: &'a Nfa,
    pub parts: Parts,
    /// No word is shorter than `length`, and some word has no more letters than `longest`.
    length: u32,
    longest: u32,
    prices: Prices,
    most_parts: u32,
    /// For a hub, and the letters that are left there.
    tallies: FxHashMap<(usize, u32), Rc<Tallies>>,
    /// Those that a word of `length` letters can afford.
    candidates: Rc<[Candidate]>,
    /// For an origin, a tally and the missing letters: one more than the letters that were too few.
    failures: KeyTable,
    /// Whether its last turn ended for lack of steps.
    pub needs_more_steps: bool,
    steps_left: usize,
    budget: &'a Budget,
    meter: Meter<'a>,
}

impl<'a> Covers<'a> {
    /// Some word with every letter has `longest` letters. `None` if the parts combine in too many ways.
    pub fn new(
        nfa: &'a Nfa,
        parts: Parts,
        longest: usize,
        budget: &'a Budget,
    ) -> Limited<Option<Self>> {
        let length = parts.all_letters().count_ones();
        // With more letters to spare than that, a word is nothing like an exact cover.
        let longest = longest.min(4 * length as usize + 8) as u32;
        let offers = parts.kinds.iter().flatten().filter(|offer| offer.length <= longest);
        let offers: Vec<_> = offers.map(|offer| (offer.letters, offer.length)).collect();
        let tallies = Tallies::of(&parts, Parts::START, longest.into(), budget)?;
        let Some(most_parts) = tallies.and_then(|it| Some(it.0.first()?.most_parts)) else {
            return Ok(None);
        };
        let programme = Programme { parts: &offers, letters: length as usize, most_parts, longest };
        Ok(Some(Covers {
            prices: Prices::of(&programme, budget)?,
            most_parts,
            nfa,
            parts,
            length,
            longest,
            tallies: FxHashMap::default(),
            candidates: Rc::default(),
            failures: KeyTable::new(2, Growth::Rests),
            needs_more_steps: false,
            steps_left: 0,
            budget,
            meter: budget.meter(Growth::Rests),
        }))
    }

    /// Nothing if the steps run out, or if it turns out to be unsuited.
    pub fn resume(&mut self, steps: usize) -> Limited<Option<Vec<LetterId>>> {
        (self.steps_left, self.needs_more_steps) = (steps, false);
        match self.first_word() {
            Ok(word) => return Ok(Some(word)),
            Err(Stop::OutOfSteps) => self.needs_more_steps = true,
            Err(Stop::Unsuited) => {}
            Err(Stop::Exceeded(exceeded)) => return Err(exceeded),
        }
        Ok(None)
    }

    fn first_word(&mut self) -> Result<Vec<LetterId>, Stop> {
        let mut missing = self.parts.all_letters();
        loop {
            if self.length > self.longest {
                return Err(Stop::Unsuited);
            }
            self.candidates = self.affordable().into();
            if self.can_finish(Parts::START, missing, self.length)? {
                break;
            }
            self.length += 1;
        }
        let (mut states, mut word) = (self.nfa.starts.clone(), Vec::new());
        for left in (0..self.length).rev() {
            let edges = self.lettered_edges(&states);
            let mut onward = None;
            for letter in first_letters(&edges, missing, &self.parts) {
                let reading = edges.iter().filter(|(letters, _)| letters.contains(letter));
                let targets: Vec<StateId> = reading.map(|&(_, target)| target).collect();
                if self.can_finish_from(&targets, missing & !self.parts.bit(letter), left)? {
                    onward = Some((letter, targets));
                    break;
                }
            }
            let (letter, targets) = onward.expect("the prefix can be finished");
            (states, missing) = (targets, missing & !self.parts.bit(letter));
            word.push(letter);
        }
        Ok(word)
    }

    /// For each kind and set of letters, the shortest offer, unless it wastes too much.
    fn affordable(&self) -> Vec<Candidate> {
        let all = self.parts.all_letters();
        let fits = |offer: &Offer| {
            let Some(left) = self.length.checked_sub(offer.length) else { return false };
            let missing = all & !offer.letters;
            missing.count_ones() <= left
                && self.prices.worth(missing)
                    <= left * UNIT + self.most_parts.saturating_sub(1) * self.prices.allowance
        };
        let of_kind = |(offers, kind): (&Vec<_>, u32)| {
            let alike = offers.chunk_by(|a: &Offer, b| a.letters == b.letters);
            let shortest = alike.map(|alike| alike[0]).filter(fits);
            let candidate = |it: Offer| Candidate { letters: it.letters, length: it.length, kind };
            shortest.map(candidate).collect::<Vec<_>>()
        };
        self.parts.kinds.iter().zip(0..).flat_map(of_kind).collect()
    }

    /// Those that leave the states, and the states after their ε-moves.
    fn lettered_edges(&self, states: &[StateId]) -> Vec<(&'a LetterSet, StateId)> {
        let mut seen: FxHashSet<StateId> = states.iter().copied().collect();
        let (mut open, mut edges) = (Vec::from_iter(seen.iter().copied()), Vec::new());
        while let Some(state) = open.pop() {
            for edge in &self.nfa.edges[state] {
                match edge.label {
                    Some(label) => edges.push((self.nfa.letters(label), edge.target)),
                    None => open.extend(seen.insert(edge.target).then_some(edge.target)),
                }
            }
        }
        edges
    }

    fn can_finish_from(
        &mut self,
        states: &[StateId],
        missing: u64,
        left: u32,
    ) -> Result<bool, Stop> {
        let mut steps = Parts::most_paths(self.nfa.size());
        let paths =
            self.parts.paths_to_hubs(self.nfa, states, false, &mut steps, &mut self.meter)?;
        let mut paths = paths.ok_or(Stop::Unsuited)?;
        // Those that waste least are the likeliest to succeed.
        paths.compact_sort_by_key(|(_, offer)| {
            offer.length - (offer.letters & missing).count_ones()
        });
        for (hub, offer) in paths.into_iter().filter(|(_, offer)| offer.length <= left) {
            if self.can_finish(hub, missing & !offer.letters, left - offer.length)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether some word of at most `left` letters from the hub has the missing ones.
    fn can_finish(&mut self, hub: usize, missing: u64, left: u32) -> Result<bool, Stop> {
        if !self.tallies.contains_key(&(hub, left)) {
            let tallies = Tallies::of(&self.parts, hub, left.into(), self.budget)?;
            self.tallies.insert((hub, left), tallies.ok_or(Stop::Unsuited)?.into());
        }
        let (tallies, candidates) = (self.tallies[&(hub, left)].clone(), self.candidates.clone());
        let origin = (hub as u32) << 16 | left;
        Ok(!tallies.0.is_empty()
            && self.cover(&tallies, (origin, 0), missing, left, &candidates)?)
    }

    /// The same after some parts, whose other offers are among `earlier`. The origin names the
    /// tallies. Each level of the recursion adds a letter, so there are at most 64.
    fn cover(
        &mut self,
        tallies: &Tallies,
        (origin, tally): (u32, u32),
        missing: u64,
        left: u32,
        earlier: &[Candidate],
    ) -> Result<bool, Stop> {
        let (own, needed) = (&tallies.0[tally as usize], missing.count_ones());
        if missing == 0 || own.least_length > left || own.most_letters < needed || needed > left {
            return Ok(missing == 0 && own.least_length <= left);
        }
        let key = [u64::from(origin) << 32 | u64::from(tally), missing];
        let Some(credit) = (left * UNIT + own.most_parts * self.prices.allowance)
            .checked_sub(self.prices.worth(missing))
        else {
            return Ok(false);
        };
        if self.failures.get(&key).is_some_and(|enough| enough > left as usize) {
            return Ok(false);
        }
        let work = 100 + 2 * earlier.len();
        self.meter.spend_holding(work, || 64 * self.failures.len())?;
        self.steps_left = self.steps_left.checked_sub(work).ok_or(Stop::OutOfSteps)?;
        let room = |kind| tallies.room(tally, kind, left, needed).map_or(0, |(room, _)| room + 1);
        let too_much: Vec<u32> = (0..own.next.len()).map(room).collect();
        let Some((mut useful, scarcest)) =
            useful(earlier, missing, &too_much, &self.prices, credit)
        else {
            return Ok(false);
        };
        // Those with the letter go last, the least wasteful at the end. One that fails is in no
        // cover from here, so the later ones do without it.
        let mut having: Vec<_> = useful.extract_if(.., |it| it.letters & scarcest != 0).collect();
        having.compact_sort_by_key(|it| {
            self.prices.worth(it.letters & missing) as i32 - (it.length * UNIT) as i32
        });
        let others = useful.len();
        useful.append(&mut having);
        while useful.len() > others {
            let Candidate { letters, length, kind } = useful.pop().expect("it is not empty");
            let next = own.next[kind as usize].expect("it had room");
            if self.cover(tallies, (origin, next), missing & !letters, left - length, &useful)? {
                return Ok(true);
            }
        }
        self.failures.update(&key, self.budget, |_| left as usize + 1)?;
        Ok(false)
    }
}

/// The candidates that bring a missing letter, waste fewer letters than is `too_much` for their kind,
/// and overpay by at most `credit`; and the missing letter that the fewest of them have. `None` if
/// none has some letter.
#[multiversion(targets("x86_64+popcnt"))]
fn useful(
    earlier: &[Candidate],
    missing: u64,
    too_much: &[u32],
    prices: &Prices,
    credit: u32,
) -> Option<(Vec<Candidate>, u64)> {
    let (mut useful, mut offered) = (Vec::new(), 0);
    for candidate in earlier {
        let new = candidate.letters & missing;
        if candidate.length - new.count_ones() < too_much[candidate.kind as usize]
            && new != 0
            && candidate.length * UNIT + prices.allowance <= prices.worth(new) + credit
        {
            useful.push(*candidate);
            offered |= new;
        }
    }
    if offered != missing {
        return None;
    }
    let mut supply = [0u32; 64];
    for candidate in &useful {
        each_bit([candidate.letters & missing]).for_each(|letter| supply[letter] += 1);
    }
    Some((useful, 1 << each_bit([missing]).min_by_key(|&letter| supply[letter])?))
}

/// The letters worth trying, in order: of each range its missing ones, and the least of its others.
fn first_letters(edges: &[(&LetterSet, StateId)], missing: u64, parts: &Parts) -> Vec<LetterId> {
    let mut letters = Vec::new();
    for (label, _) in edges {
        letters.extend(parts.letters_of(missing).filter(|&letter| label.contains(letter)));
        letters.extend(label.iter().find(|&letter| parts.bit(letter) & missing == 0));
    }
    letters.sort_unstable();
    letters.dedup();
    letters
}
