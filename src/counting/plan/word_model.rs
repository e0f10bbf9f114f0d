//! The model that goes between words and their ranks.

use super::pangrams::Pangrams;
use super::race::{self, Entrant, Progress, Race};
use super::word_routes::{Numbering, Routes, unless_empty};
use crate::budget::{Cap, Limited};
use crate::counting::costs;
use crate::counting::covers::{CountsByLength, Dictionary};
use crate::counting::criteria::Unit;
use crate::counting::paths::{UniversalPaths, fan_out};
use crate::counting::product::is_deterministic;
use crate::counting::subalphabets::{Deciding, Diagram, Ends};
use crate::counting::words::{Codebook, Demand, Diagrams, Purpose, Recounts, TermTable};
use crate::methods::{Choice, Method, counted};
use std::ops::RangeInclusive;
use std::sync::Arc;

enum Model {
    Rests(Box<Routes>),
    SignedSum(Diagrams),
    ExactCover(Arc<Dictionary>, CountsByLength),
}

/// Whether a word of so many letters is ranked by counting the words before it as a language, which
/// can take the recurrence.
pub fn ranks_by_counting(letters: u64, last: u64) -> bool {
    let is_among_long_words = last >= costs::LENGTH_TO_RANK_BY_COUNTING.max(1000 * letters);
    let is_taken = Method::LesserWords.is_tried(is_among_long_words);
    if is_taken {
        Method::LesserWords.record(|| "the words before it are counted as a language".into());
    }
    is_taken
}

pub fn numbering(
    paths: &UniversalPaths,
    unit: Unit,
    lengths: RangeInclusive<u64>,
    demand: Demand,
) -> Limited<Numbering> {
    let is_unambiguous = unit == Unit::Words || is_deterministic(&paths.automaton);
    let has_rival = is_unambiguous && paths.required.count <= Deciding::MOST_LETTERS;
    let race = if has_rival { Race::of(paths, *lengths.end())? } else { None };
    let routes =
        |product, rival| Routes::new(paths, product, &lengths, demand, is_unambiguous, rival);
    let Some(race) = race else {
        let Some(product) = race::rests_alone(paths, &lengths)? else {
            return Ok(Numbering::Nothing);
        };
        return routes(product, f64::INFINITY)?.take(paths, demand);
    };
    if race.is_void(*lengths.start()) {
        return Ok(Numbering::Nothing);
    }
    let bits_per_letter = (fan_out(&paths.automaton) as f64 + 1.0).log2();
    let each_entry = if demand.purpose == Purpose::Ranking && demand.words == 1 {
        costs::table_per_entry(race.layers(), paths.k, Some(bits_per_letter))
    } else {
        let bits =
            demand.greatest_rank.map_or(race.last as f64 * bits_per_letter, |it| it.bits() as f64);
        costs::kept_table_per_entry(race.layers(), paths.k, bits)
    };
    let possible = *lengths.start()..=race.last;
    let mut signed = SignedSum::new(paths, &race, possible.clone(), demand.words);
    let mut pangrams = Pangrams::new(paths, race.last, Some(demand.words));
    let rests = race.run(each_entry, f64::INFINITY, &mut [&mut pangrams, &mut signed])?;

    let (mut choice, estimate) = (Choice::default(), signed.estimate());
    match rests {
        Some(product) if !product.may_have(paths.k, &lengths) => {
            Method::Rests.record(|| "no word of that length".into());
            return Ok(Numbering::Nothing);
        }
        Some(product) => {
            let routes = routes(Arc::new(product), estimate)?;
            choice.offer(Method::Rests, routes.estimate(), Model::Rests(routes.into()));
        }
        None => choice.pass_over(Method::Rests, race::RESTS_GIVEN_UP),
    }
    signed.progress.offer(&mut choice, Method::SignedSum, estimate, Model::SignedSum);
    pangrams.offer(&mut choice, Model::ExactCover);
    race::record_symmetry(&race.symmetry);
    let model = choice.take(|model| match model {
        Model::Rests(routes) => routes.product.describe(),
        Model::SignedSum(diagrams) => diagrams.describe(),
        Model::ExactCover(dictionary, _) => dictionary.parts.describe(),
    });
    match model {
        Model::Rests(routes) => routes.take(paths, demand),
        Model::ExactCover(dictionary, counts) => {
            Method::Recounts.record(|| "a count behind each letter that may come next".into());
            let size = counts.range(possible.clone()).map(|(_, words)| words).sum();
            let recounts = Recounts::new(paths, dictionary, &possible, size);
            Ok(unless_empty(Codebook::Recounts(recounts.into())))
        }
        Model::SignedSum(diagrams) => {
            Cap::WordLength.check(race.last)?;
            Cap::Steps.check(estimate as u64)?;
            Method::KeptTable.record(|| counted(race.last + 1, "layer"));
            let table = TermTable::new(paths, &diagrams, possible, demand.words)?;
            Ok(unless_empty(Codebook::Terms(table.into())))
        }
    }
}

/// The diagrams of a table of terms. The last arch has a smaller one, unless it must end the word.
struct SignedSum<'a> {
    paths: &'a UniversalPaths,
    lengths: RangeInclusive<u64>,
    words: u64,
    is_tight: bool,
    /// Those that are still to be made, the next last, and those that are made.
    progress: Progress<(Vec<Deciding<'a>>, Vec<Arc<Diagram>>), Diagrams>,
}

impl<'a> SignedSum<'a> {
    fn new(
        paths: &'a UniversalPaths,
        race: &'a Race,
        lengths: RangeInclusive<u64>,
        words: u64,
    ) -> Self {
        let earlier =
            (paths.perfect || paths.k > 1).then_some(Ends::Boundaries(race.symmetry.as_deref()));
        let ends = earlier.into_iter().chain((!paths.perfect).then_some(Ends::Accepting));
        let work = || (ends.map(|ends| Deciding::new(paths, ends)).collect(), Vec::new());
        let progress = Progress::start(Method::SignedSum, work);
        SignedSum { paths, lengths, words, is_tight: race.is_tight, progress }
    }
}

impl Entrant for SignedSum<'_> {
    fn prepare(&mut self, share: f64) -> Limited<()> {
        let effort = costs::diagram_share(share, self.is_tight);
        self.progress.advance(&self.paths.budget, |(unmade, made), budget| {
            while let Some(deciding) = unmade.last_mut() {
                let Some(diagram) = deciding.diagram_within(effort, budget)? else {
                    return Ok(None);
                };
                made.push(Arc::new(diagram));
                unmade.pop();
            }
            Ok(Some(Diagrams { last: made[0].clone(), earlier: made[made.len() - 1].clone() }))
        })
    }

    fn estimate(&self) -> f64 {
        self.progress.estimate(|diagrams| diagrams.cost(self.paths, &self.lengths, self.words))
    }
}
