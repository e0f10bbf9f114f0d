//! From the arcs of a walk to the letters of a word.

use crate::automata::{ClassId, LetterId};
use crate::chance::markov::{Novelty, Spellings};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::Rng;

/// A word as far as it has been drawn.
#[derive(Default)]
pub(super) struct Draft {
    pub letters: Vec<LetterId>,
    /// The letters of the rest in order, each as its class and its place in that.
    rest: Vec<(ClassId, usize)>,
}

impl Draft {
    /// Draws a letter of an arc that has the weight `total`. An arch has `arch_size` letters.
    pub fn extend(
        &mut self,
        spellings: &Spellings,
        (arc, total): (usize, &UBig),
        arch_size: usize,
        generator: &mut ChaCha20Rng,
    ) {
        let own = &spellings.all[spellings.bounds[arc]..spellings.bounds[arc + 1]];
        let (spelling, mut place) = match own {
            [only] if only.weight == *total => (only, 0),
            _ => {
                let point = below(total, generator);
                let spelling = &own[own.partition_point(|it| it.before <= point) - 1];
                let place = (point - &spelling.before) / &spelling.weight;
                (spelling, usize::try_from(place).expect("it is the place of a letter"))
            }
        };
        let class = spelling.class;
        let mut seen = self.rest.partition_point(|letter| letter.0 < class);
        match spelling.novelty {
            Novelty::Any => {}
            Novelty::Old => place = self.rest[seen + place].1,
            Novelty::New => {
                while self.rest.get(seen).is_some_and(|&letter| letter <= (class, place)) {
                    (seen, place) = (seen + 1, place + 1);
                }
                self.rest.insert(seen, (class, place));
                if self.rest.len() == arch_size {
                    self.rest.clear();
                }
            }
        }
        for range in spellings.classes.members(class).ranges() {
            match place.checked_sub(range.len()) {
                Some(later) => place = later,
                None => return self.letters.push(LetterId(range.start + place as u32)),
            }
        }
    }
}

/// Draws as many bits as `bound` has, until they are less than it.
fn below(bound: &UBig, generator: &mut ChaCha20Rng) -> UBig {
    let limbs = bound.bit_len().div_ceil(64);
    loop {
        let first = UBig::from(generator.next_u64() >> (64 * limbs - bound.bit_len()));
        let number = (1..limbs).fold(first, |number, _| (number << 64) + generator.next_u64());
        if number < *bound {
            return number;
        }
    }
}
