//! Random ranks. They come one after another from a fixed generator, so a seed gives the same words
//! on every platform and with any number of threads.

use crate::counting::limbs;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rustc_hash::FxHashMap;

/// What `sample` is asked for.
pub struct Sampling {
    pub take: u64,
    pub is_distinct: bool,
    pub seed: BigUint,
}

impl Sampling {
    pub fn generator(&self) -> ChaCha20Rng {
        let mut key = [0; 32];
        for piece in self.seed.to_bytes_le().chunks(key.len()) {
            ChaCha20Rng::from_seed(key).fill_bytes(&mut key);
            key.iter_mut().zip(piece).for_each(|(key, byte)| *key ^= byte);
        }
        ChaCha20Rng::from_seed(key)
    }
}

/// Uniform ranks below `size`.
pub(super) struct Draws {
    generator: ChaCha20Rng,
    size: BigUint,
    shuffle: Option<Shuffle>,
}

/// Fisher and Yates's shuffle of all the ranks, of which only those that have moved are stored.
#[derive(Default)]
struct Shuffle {
    dealt: u64,
    moved: FxHashMap<BigUint, u64>,
}

impl Draws {
    pub fn new(sampling: &Sampling, size: &BigUint) -> Draws {
        let shuffle = sampling.is_distinct.then(Shuffle::default);
        Draws { generator: sampling.generator(), size: size.clone(), shuffle }
    }

    /// About the most memory that all the draws hold. After a share s of a shuffle, a share s of the
    /// other ranks has moved, and s(1 − s) is at most a quarter.
    pub fn bytes(sampling: &Sampling, size: &BigUint) -> usize {
        let most_moved = sampling.take.min((size / 4u8).to_u64().unwrap_or(u64::MAX));
        let each = 2 * size_of::<(BigUint, u64)>() as u64 + size.bits() / 8;
        let bytes = most_moved.saturating_mul(each).try_into().unwrap_or(usize::MAX);
        if sampling.is_distinct { bytes } else { 0 }
    }

    /// A shuffle gives no more than `size` ranks.
    pub fn next(&mut self) -> BigUint {
        let Some(Shuffle { dealt, moved }) = &mut self.shuffle else {
            return below(&self.size, &mut self.generator);
        };
        let place = below(&(&self.size - *dealt), &mut self.generator) + *dealt;
        let first = BigUint::from(*dealt);
        let on_top = moved.remove(&first).unwrap_or(*dealt);
        *dealt += 1;
        if place == first {
            return on_top.into();
        }
        moved.insert(place.clone(), on_top).map_or(place, BigUint::from)
    }
}

/// Draws as many bits as `bound` has, until they are less than it.
fn below(bound: &BigUint, generator: &mut ChaCha20Rng) -> BigUint {
    let bound = bound.to_u64_digits();
    let spare_bits = bound.last().map_or(0, |top| top.leading_zeros());
    let mut rank = vec![0; bound.len()];
    loop {
        rank.fill_with(|| generator.next_u64());
        rank[bound.len() - 1] >>= spare_bits;
        if limbs::is_less(limbs::trimmed(&rank), &bound) {
            return limbs::to_number(&rank);
        }
    }
}
