//! A language as sequences of *parts*, such as the words of a dictionary, for questions of one arch.
//!
//! A *hub* is a state that every word passes, or that closes a cycle, and a part is a path from one
//! hub to the next. Whether a word has every letter depends only on each part's set of letters, and
//! not on their order. So a part is reduced to an `Offer`, and the parts between two hubs to a *kind*.
//! `W W W` takes three offers of one kind, and `W+` any number. `tallies` has what the hubs allow.

mod hubs;
mod tallies;

use crate::automata::{LetterId, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::methods::counted;
use crate::support::CompactSort;
pub use tallies::{Tallies, Tally};

/// With more hubs or kinds, the ways to combine them are too many.
const MOST_HUBS: usize = 64;
const MOST_KINDS: usize = 16;

/// The parts that have one set of required letters, and one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Offer {
    pub letters: u64,
    pub length: u32,
    pub paths: u64,
}

impl Offer {
    /// Its letters that are repeated or not required.
    pub fn waste(self) -> u32 {
        self.length - self.letters.count_ones()
    }
}

pub struct Parts {
    required: LetterSet,
    /// For each label, its required letters and the number of its others.
    labels: Vec<(u64, u64)>,
    /// Hub 0 comes before the starts, and hub 1 after the accepting states. Neither is a state.
    hub_of: Vec<Option<usize>>,
    /// For each hub, the kinds that lead on from it and their hubs, and whether a word may end there.
    links: Vec<Vec<(usize, usize)>>,
    ends: Vec<bool>,
    /// Sorted. No offer is empty.
    pub kinds: Vec<Vec<Offer>>,
}

impl Parts {
    /// A set of letters is one machine word.
    pub const MOST_LETTERS: usize = 64;
    pub const START: usize = 0;
    const END: usize = 1;

    /// The paths that may be followed to find the parts. A dictionary has a few for each edge.
    pub fn most_paths(size: usize) -> usize {
        64 * size + (1 << 12)
    }

    /// `None` if the trimmed NFA has no such shape. Offers count paths rightly if it has no ε-move.
    pub fn find(nfa: &Nfa, required: &LetterSet, budget: &Budget) -> Limited<Option<Parts>> {
        if required.len() > Parts::MOST_LETTERS || !nfa.accepting.contains(&true) {
            return Ok(None);
        }
        let hubs = hubs::find(nfa, budget)?;
        if hubs.len() > MOST_HUBS {
            return Ok(None);
        }
        let label = |letters: &LetterSet| {
            let own = letters.intersection(required);
            let bits = own.iter().map(|letter| 1 << required.count_below(letter)).sum();
            (bits, (letters.len() - own.len()) as u64)
        };
        let mut parts = Parts {
            required: required.clone(),
            labels: nfa.labels.iter().map(label).collect(),
            hub_of: vec![None; nfa.state_count()],
            links: Vec::new(),
            ends: Vec::new(),
            kinds: Vec::new(),
        };
        hubs.iter().zip(2..).for_each(|(&state, hub)| parts.hub_of[state] = Some(hub));
        let (meter, mut steps) = (&mut budget.meter(Growth::Rests), Parts::most_paths(nfa.size()));
        let mut free_links = Vec::new();
        for hub in 0..hubs.len() + 2 {
            let (states, leaves) = match hub {
                Parts::START => (&nfa.starts[..], false),
                Parts::END => (&[][..], false),
                _ => (&hubs[hub - 2..][..1], true),
            };
            let Some(found) = parts.paths_to_hubs(nfa, states, leaves, &mut steps, meter)? else {
                return Ok(None);
            };
            free_links.push(parts.add_links(&found));
        }
        parts.follow(&free_links);
        Ok((parts.kinds.len() <= MOST_KINDS).then_some(parts))
    }

    /// The paths from `states` to their first hubs, by hub and offer. If it `leaves`, the states do
    /// not count as hubs themselves. `None` if that takes more than `steps`, which it reduces.
    pub fn paths_to_hubs(
        &self,
        nfa: &Nfa,
        states: &[StateId],
        leaves: bool,
        steps: &mut usize,
        meter: &mut Meter,
    ) -> Limited<Option<Vec<(usize, Offer)>>> {
        let empty = Offer { letters: 0, length: 0, paths: 1 };
        let mut open: Vec<_> = states.iter().map(|&state| (state, empty, leaves)).collect();
        let mut found = Vec::new();
        while let Some((state, offer, leaves)) = open.pop() {
            meter.spend_holding(8, || size_of_val(&found[..]))?;
            if let Some(hub) = self.hub_of[state].filter(|_| !leaves) {
                found.push((hub, offer));
                continue;
            }
            found.extend(nfa.accepting[state].then_some((Parts::END, offer)));
            let before = open.len();
            for edge in &nfa.edges[state] {
                let Some(label) = edge.label else {
                    open.push((edge.target, offer, false));
                    continue;
                };
                let ((bits, ignored), length) = (self.labels[label.index()], offer.length + 1);
                let Some(paths) = offer.paths.checked_mul(ignored) else { return Ok(None) };
                let new = each_bit(bits).map(|bit| Offer {
                    letters: offer.letters | bit,
                    length,
                    ..offer
                });
                let longer = new.chain((paths > 0).then_some(Offer { length, paths, ..offer }));
                open.extend(longer.map(|offer| (edge.target, offer, false)));
            }
            let Some(left) = steps.checked_sub(open.len() - before) else { return Ok(None) };
            *steps = left;
        }
        found.compact_sort();
        let mut overflows = false;
        found.dedup_by(|(hub, offer), (kept_hub, kept)| {
            let is_alike =
                (hub, offer.letters, offer.length) == (kept_hub, kept.letters, kept.length);
            let (paths, overflow) =
                kept.paths.overflowing_add(if is_alike { offer.paths } else { 0 });
            (kept.paths, overflows) = (paths, overflows | overflow);
            is_alike
        });
        Ok((!overflows).then_some(found))
    }

    /// Adds the next hub's links, and gives the hubs that it reaches with no letter.
    fn add_links(&mut self, found: &[(usize, Offer)]) -> Vec<usize> {
        let (mut links, mut free) = (Vec::new(), Vec::new());
        for to_one_hub in found.chunk_by(|one, other| one.0 == other.0) {
            let (hub, offers) = (to_one_hub[0].0, to_one_hub.iter().map(|&(_, offer)| offer));
            let offers: Vec<Offer> = offers.filter(|offer| offer.length > 0).collect();
            free.extend((offers.len() < to_one_hub.len()).then_some(hub));
            if !offers.is_empty() {
                let kind = self.kinds.iter().position(|kind| *kind == offers);
                links.push((kind.unwrap_or(self.kinds.len()), hub));
                self.kinds.extend(kind.is_none().then_some(offers));
            }
        }
        self.links.push(links);
        free
    }

    /// Gives each hub the links and the end of those that it reaches with no letter.
    fn follow(&mut self, free_links: &[Vec<usize>]) {
        let own = std::mem::take(&mut self.links);
        for hub in 0..own.len() {
            let (mut reached, mut head) = (vec![hub], 0);
            while let Some(&from) = reached.get(head) {
                head += 1;
                for &to in &free_links[from] {
                    reached.extend((!reached.contains(&to)).then_some(to));
                }
            }
            self.links.push(reached.iter().flat_map(|&hub| own[hub].iter().copied()).collect());
            self.ends.push(reached.contains(&Parts::END));
        }
    }

    pub fn hub_count(&self) -> usize {
        self.links.len()
    }

    pub fn all_letters(&self) -> u64 {
        u64::MAX >> (64 - self.required.len())
    }

    /// Zero for a letter that is not required.
    pub fn bit(&self, letter: LetterId) -> u64 {
        if self.required.contains(letter) { 1 << self.required.count_below(letter) } else { 0 }
    }

    pub fn letters_of(&self, bits: u64) -> impl Iterator<Item = LetterId> {
        self.required.iter().enumerate().filter(move |it| bits >> it.0 & 1 == 1).map(|it| it.1)
    }

    /// Whether some kind has so many offers that choosing among them beats reading letters.
    pub fn has_dictionary(&self) -> bool {
        self.kinds.iter().any(|offers| offers.len() > self.required.len().max(32))
    }

    /// Their size, for `explain`.
    pub fn describe(&self) -> String {
        let sets = counted(self.kinds.iter().map(Vec::len).sum::<usize>(), "set");
        format!("{sets} of letters, from {} of part", counted(self.kinds.len(), "kind"))
    }
}

/// Each bit that is set, as a number of its own.
#[inline]
fn each_bit(bits: u64) -> impl Iterator<Item = u64> {
    super::rests::each_bit([bits]).map(|place| 1 << place)
}
