//! From a rank to a piece of its word, a half at a time.
//!
//! The first half depends on little more than the leading digits of the rank and of the layer. So it
//! is guessed from those, in the same way, and then checked with all digits: it is right just if the
//! rank that is left lies among its completions. A wrong guess is made again with all digits. Only
//! the checks of the exact numbers decide the word, so every estimate here bears on time alone.

use super::Halving;
use super::counts::Counts;
use super::passed::{add, add_lesser, joined, log_of_second_half};
use crate::automata::LetterId;
use crate::budget::{Budget, Exceeded, Growth, Limited, Meter};
use crate::counting::polynomial::{Polynomial, dot, most_bits};
use crate::counting::words::cursor::{Branches, Cursor};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign};

/// The rank among the completions of the word so far, exact or without its lower digits.
pub struct View {
    pub rank: IBig,
    /// Of the number of those completions.
    pub size_bits: usize,
    /// The bits that dropped digits may have spoilt. There are none in an exact view.
    pub noise: Option<usize>,
}

impl View {
    /// Whether a count is surely not zero.
    fn is_clear(&self, count: &IBig) -> bool {
        count.sign() == Sign::Positive && count.bit_len() > self.noise.unwrap_or(0)
    }

    /// Whether the rank is one of `size`, as far as this view can tell.
    fn admits(&self, rank: &IBig, size: &IBig) -> bool {
        let is_noise = |excess: &IBig| self.noise.is_some_and(|noise| excess.bit_len() <= noise);
        self.is_clear(size)
            && (rank.sign() == Sign::Positive || is_noise(rank))
            && (rank < size || is_noise(&(rank - size)))
    }
}

/// Why a piece was not spelt to its end.
pub enum Stop {
    /// The word has ended.
    Ended,
    /// All the counts that are left are noise.
    Lost,
    /// The word has gone where counts grow more slowly than the layers, whose leading digits then
    /// say nothing of them. It needs the recurrence of only the nodes that it can still reach.
    Slower,
    Exceeded(Exceeded),
}

impl From<Exceeded> for Stop {
    fn from(exceeded: Exceeded) -> Stop {
        Stop::Exceeded(exceeded)
    }
}

pub struct Spelling<'a> {
    pub halving: &'a Halving,
    pub counts: &'a Counts,
    pub word: &'a mut Vec<LetterId>,
    pub cursor: &'a mut Cursor,
    /// How many more bits than the word's count a layer may have.
    pub most_gap: usize,
    pub budget: &'a Budget,
}

impl Spelling<'_> {
    /// Adds the letters down to the layer `end`. Gives what they pass over, unless the view is exact.
    pub fn piece(
        &mut self,
        letters: u64,
        end: &[IBig],
        view: &mut View,
    ) -> Result<Polynomial, Stop> {
        let (counts, tuning) = (self.counts, &self.halving.tuning);
        let growth = counts.growth(letters, self.budget)?;
        let noise = growth + counts.spread + tuning.guard_bits;
        let dropped = view.size_bits.saturating_sub(growth + noise + tuning.guard_bits);
        if dropped <= growth / 4 + tuning.guard_bits {
            return self.by_halves(letters, end, view);
        }
        let (length, cursor) = (self.word.len(), self.cursor.clone());
        let noise = noise.max(view.noise.unwrap_or(0).saturating_sub(dropped));
        let size_bits = view.size_bits - dropped;
        let mut rough = View { rank: &view.rank >> dropped, size_bits, noise: Some(noise) };
        let rough_end: Polynomial = end.iter().map(|coefficient| coefficient >> dropped).collect();
        let guess = self.by_halves(letters, &rough_end, &mut rough);
        drop((rough, rough_end));
        match guess {
            Ok(passed) if self.confirm(&passed, end, view)? => return Ok(passed),
            Err(Stop::Exceeded(exceeded)) => return Err(exceeded.into()),
            Err(Stop::Slower) if view.noise.is_some() => return Err(Stop::Slower),
            _ => {}
        }
        self.word.truncate(length);
        *self.cursor = cursor;
        self.by_halves(letters, end, view)
    }

    /// Moves the view past a guessed piece, if it is right.
    fn confirm(&self, passed: &[IBig], end: &[IBig], view: &mut View) -> Limited<bool> {
        let meter = &mut self.budget.meter(Growth::Digits);
        let terms = self.counts.terms(end, meter)?;
        let rank = &view.rank - dot(passed, &terms, self.budget)?;
        let size = self.counts.count(&self.cursor.cells, self.cursor.column, &terms, meter)?;
        let is_right = view.admits(&rank, &size);
        if is_right {
            (view.rank, view.size_bits) = (rank, size.bit_len());
        }
        Ok(is_right)
    }

    fn by_halves(
        &mut self,
        letters: u64,
        end: &[IBig],
        view: &mut View,
    ) -> Result<Polynomial, Stop> {
        let (counts, budget) = (self.counts, self.budget);
        if self.halving.tuning.is_leaf(letters, most_bits(end)) {
            return self.by_letters(letters as usize, end, view);
        }
        let log = log_of_second_half(letters);
        let middle = counts.ring.product(end, counts.ring.square(log, budget)?, budget)?;
        let first = self.piece(letters - (1 << log), &middle, view)?;
        drop(middle);
        let second = self.piece(1 << log, end, view)?;
        match view.noise {
            Some(_) => Ok(joined([first, second], log, counts, budget)?),
            None => Ok(Vec::new()),
        }
    }

    fn by_letters(
        &mut self,
        letters: usize,
        end: &[IBig],
        view: &mut View,
    ) -> Result<Polynomial, Stop> {
        let (Halving { product, schedule, runs, .. }, counts) = (self.halving, self.counts);
        let meter = &mut self.budget.meter(Growth::Digits);
        meter.set_progress(self.word.len(), schedule.last as usize);
        let terms = counts.ring.series(end, letters + counts.ring.degree, meter)?;
        let mut passed = vec![IBig::ZERO; if view.noise.is_some() { terms.len() } else { 0 }];
        let mut branches = Branches::default();
        for after in (0..letters).rev() {
            let may_end = schedule.last - self.word.len() as u64 <= schedule.shortfall
                && self.cursor.accepts(product);
            if may_end {
                if view.noise.is_none() && view.rank.is_zero() {
                    return Err(Stop::Ended);
                }
                let ends = counts.end().iter().map(|(power, by)| &terms[after + power] * by);
                view.rank -= ends.sum::<IBig>();
            }
            self.cursor.find_branches(product, runs, &mut branches);
            let (place, letter) = self.choose(&branches, &terms[after..], view, meter)?;
            if view.noise.is_some() {
                add_lesser(&mut passed[after..], &branches, letter.0, counts);
                if may_end {
                    add(&mut passed[after..], counts.end(), &IBig::ONE);
                }
            }
            let branch = &branches.all[place];
            self.cursor.read(product, letter, branches.cells(branch), branch.column);
            self.word.push(letter);
        }
        if most_bits(end) > view.size_bits + self.most_gap {
            return Err(Stop::Slower);
        }
        Ok(counts.ring.remainder(passed, meter)?)
    }

    /// The branch and the letter that the rank falls in, or else the nearest whose count is clear.
    fn choose(
        &self,
        branches: &Branches,
        terms: &[IBig],
        view: &mut View,
        meter: &mut Meter,
    ) -> Result<(usize, LetterId), Stop> {
        // The last clear branch that the rank has passed, and the words from its last letter on.
        let mut nearest: Option<(usize, IBig)> = None;
        for (place, branch) in branches.all.iter().enumerate() {
            let count = self.counts.count(branches.cells(branch), branch.column, terms, meter)?;
            let (letters, is_clear) = (branch.letters.len() as u32, view.is_clear(&count));
            let lesser = match is_clear {
                true if view.rank < count => 0,
                true if letters > 1 => (&view.rank / &count).try_into().unwrap_or(letters),
                _ => letters,
            };
            let lesser = lesser.min(letters);
            match lesser {
                0 => {}
                1 => view.rank -= &count,
                _ => view.rank -= &count * lesser,
            }
            if is_clear {
                view.size_bits = count.bit_len();
                if lesser < letters {
                    return Ok((place, LetterId(branch.letters.start + lesser)));
                }
                nearest = Some((place, count));
            } else if let Some((_, since)) = &mut nearest {
                *since += count * letters;
            }
        }
        let (place, since) = nearest.ok_or(Stop::Lost)?;
        view.rank += since;
        Ok((place, LetterId(branches.all[place].letters.end - 1)))
    }
}
