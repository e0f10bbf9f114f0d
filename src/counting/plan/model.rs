//! The model of a count: the product with the rests, or a sum that does without them.

use super::pangrams::Pangrams;
use super::race::{self, Entrant, Progress, Race};
use crate::budget::Limited;
use crate::counting::costs;
use crate::counting::covers::{CountsByLength, Dictionary, SubsetSums};
use crate::counting::criteria::CountsByK;
use crate::counting::paths::{UniversalPaths, fan_out};
use crate::counting::product::Transfer;
use crate::counting::subalphabets::{Enumeration, Merging};
use crate::methods::{Choice, Method};
use std::ops::RangeInclusive;
use std::sync::Arc;

pub enum Model<'a> {
    /// No path has those lengths.
    Nothing,
    /// That of the rests, or of the signed sum. It still needs a route.
    Matrix(Arc<Transfer>),
    Direct(Direct<'a>),
}

/// A model that gives its counts without a matrix.
pub enum Direct<'a> {
    Enumeration(Enumeration<'a>),
    /// It has its counts as soon as its cost is known.
    ExactCover(Arc<Dictionary>, CountsByLength),
    SubsetSums(SubsetSums),
}

impl Direct<'_> {
    /// For the lengths that it was chosen for.
    pub fn counts(
        self,
        paths: &UniversalPaths,
        lengths: RangeInclusive<u64>,
    ) -> Limited<CountsByK> {
        let mut counts = match self {
            Direct::Enumeration(enumeration) => return enumeration.counts(lengths),
            Direct::ExactCover(_, counts) => counts,
            Direct::SubsetSums(sums) => sums.counts(&paths.budget)?,
        };
        let longest = counts.keys().rfind(|length| lengths.contains(length));
        let lengths = longest.map(|&longest| *lengths.start()..=longest).into_iter().flatten();
        Ok(vec![lengths.map(|it| paths.reduced(counts.remove(&it).unwrap_or_default())).collect()])
    }
}

impl Model<'_> {
    fn describe(&self) -> String {
        match self {
            Model::Nothing => "no word of that length".into(),
            Model::Matrix(transfer) => transfer.describe(),
            Model::Direct(Direct::Enumeration(enumeration)) => enumeration.describe(),
            Model::Direct(Direct::ExactCover(dictionary, _)) => dictionary.parts.describe(),
            Model::Direct(Direct::SubsetSums(sums)) => sums.dictionary.parts.describe(),
        }
    }
}

pub fn model<'a>(paths: &'a UniversalPaths, lengths: &RangeInclusive<u64>) -> Limited<Model<'a>> {
    let of_matrix = |transfer: Arc<Transfer>| match transfer.may_have(paths.k, lengths) {
        true => Model::Matrix(transfer),
        false => Model::Nothing,
    };
    let Some(race) = Race::of(paths, *lengths.end())? else {
        let product = race::rests_alone(paths, lengths)?;
        return Ok(product.map_or(Model::Nothing, |it| Model::Matrix(it.transfer.clone())));
    };
    if race.is_void(*lengths.start()) {
        return Ok(Model::Nothing);
    }
    let bits = paths.modulus.is_none().then_some((fan_out(&paths.automaton) as f64 + 1.0).log2());
    let each_entry = costs::table_per_entry(race.layers(), paths.most_k, bits);
    let enumeration = match Method::Enumeration.is_allowed() {
        true => Enumeration::plan(paths, race.last)?,
        false => None,
    };
    let merging = || Merging::new(paths, race.symmetry.as_deref());
    let mut signed =
        SignedSum { paths, each_entry, progress: Progress::start(Method::SignedSum, merging) };
    let known = enumeration.as_ref().map_or(f64::INFINITY, |enumeration| enumeration.cost);
    let mut pangrams = Pangrams::new(paths, race.last, None);
    let rests = race.run(each_entry, known, &mut [&mut pangrams, &mut signed])?;

    let mut choice = Choice::default();
    match rests {
        Some(product) => {
            let estimate = product.size().weight() * each_entry;
            choice.offer(Method::Rests, estimate, of_matrix(product.transfer));
        }
        None => choice.pass_over(Method::Rests, race::RESTS_GIVEN_UP),
    }
    let estimate = signed.estimate();
    signed.progress.offer(&mut choice, Method::SignedSum, estimate, |it| of_matrix(it.into()));
    match enumeration {
        Some(it) => {
            choice.offer(Method::Enumeration, it.cost, Model::Direct(Direct::Enumeration(it)))
        }
        None => choice.pass_over(Method::Enumeration, "out of reach"),
    }
    let covered = |dictionary, counts| Model::Direct(Direct::ExactCover(dictionary, counts));
    match pangrams.offer(&mut choice, covered) {
        Some(Some(it)) => {
            choice.offer(Method::SubsetSums, it.cost, Model::Direct(Direct::SubsetSums(it)))
        }
        Some(None) => choice.pass_over(Method::SubsetSums, "out of reach"),
        None => {}
    }
    race::record_symmetry(&race.symmetry);
    Ok(choice.take(Model::describe))
}

struct SignedSum<'a> {
    paths: &'a UniversalPaths,
    /// What an entry of its matrix will cost.
    each_entry: f64,
    progress: Progress<Merging<'a>, Transfer>,
}

impl Entrant for SignedSum<'_> {
    fn prepare(&mut self, effort: f64) -> Limited<()> {
        let merge = |merging: &mut Merging, budget: &_| {
            merging.matrix_within(effort, self.each_entry, budget)
        };
        self.progress.advance(&self.paths.budget, merge)
    }

    fn estimate(&self) -> f64 {
        let k = self.paths.most_k;
        self.progress.estimate(|transfer| {
            let taps = transfer.filters().map_or(f64::INFINITY, |it| it.work(k) / k as f64);
            costs::taps_as_entries(taps).min(transfer.size().weight()) * self.each_entry
        })
    }
}
