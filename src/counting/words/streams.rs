//! Words made in batches as they are asked for: in order, or at random.

use super::bundle::{Bundle, Bundles};
use super::codebook::Codebook;
use super::draws::{Draws, Sampling};
use super::listing::Listing;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// All the items of the parts that `next` gives, until it gives none or fails.
pub fn chained<P>(mut next: impl FnMut() -> Limited<Option<P>> + Send + 'static) -> Bundles
where
    P: Iterator<Item = Limited<Bundle>> + Send + 'static,
{
    let parts = std::iter::from_fn(move || next().transpose());
    let mut bundles = parts.flat_map(|part| {
        let error = part.as_ref().err().copied();
        part.into_iter().flatten().chain(error.map(Err))
    });
    let mut has_failed = false;
    Box::new(std::iter::from_fn(move || {
        let bundle = if has_failed { None } else { bundles.next() };
        has_failed |= matches!(bundle, Some(Err(_)));
        bundle
    }))
}

fn spelt(
    codebook: Codebook,
    count: u64,
    budget: Budget,
    mut rank: impl FnMut(u64) -> BigUint + Send + 'static,
) -> Bundles {
    let mut done = 0;
    chained(move || {
        let end = count.min(done + codebook.batch_size(done, &budget));
        let ranks: Vec<BigUint> = (std::mem::replace(&mut done, end)..end).map(&mut rank).collect();
        let words = (!ranks.is_empty()).then(|| codebook.words(&ranks, &budget)).transpose()?;
        Ok(words.map(|words| words.into_iter().map(Bundle::of_word).map(Ok)))
    })
}

pub fn in_order(codebook: Option<Codebook>, budget: &Budget) -> Limited<Bundles> {
    Ok(match codebook {
        None => Box::new(std::iter::empty()),
        Some(Codebook::Table(table))
            if !table.has_checkpoints()
                && costs::can_walk(table.schedule.last, budget.free_memory()) =>
        {
            let mut listing = Listing::new(table, budget)?;
            chained(move || Ok(listing.next_bundle()?.map(|bundle| std::iter::once(Ok(bundle)))))
        }
        Some(codebook) => {
            let count = codebook.size().to_u64().unwrap_or(u64::MAX);
            spelt(codebook, count, budget.clone(), BigUint::from)
        }
    })
}

/// Distinct words are no more than the codebook has.
pub fn uniform(codebook: Codebook, sampling: &Sampling, budget: &Budget) -> Limited<Bundles> {
    budget.admit::<u8>(Draws::bytes(sampling, codebook.size()), Growth::Output)?;
    let mut draws = Draws::new(sampling, codebook.size());
    Ok(spelt(codebook, sampling.take, budget.clone(), move |_| draws.next()))
}
