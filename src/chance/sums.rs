//! Vectors of exact fractions.

use super::elimination::Scalar;
use crate::budget::{Budget, Cap, Limited, Meter};
use crate::support::{Ratio, decimal};
use dashu_int::ops::BitTest;

/// Adds up vectors of fractions in a balanced tree, since a sum's cost grows faster than its length.
pub(super) struct Sum {
    /// Partial sums, each with how many vectors are in it.
    parts: Vec<(usize, Vec<Ratio>)>,
}

impl Sum {
    pub fn new(width: usize) -> Sum {
        Sum { parts: vec![(0, vec![Ratio::ZERO; width])] }
    }

    pub fn add(&mut self, mut vector: Vec<Ratio>, meter: &mut Meter) -> Limited<()> {
        let mut count = 1;
        while let Some((more, part)) = self.parts.pop_if(|part| part.0 <= count) {
            add_to(&mut vector, &part, meter)?;
            count += more;
        }
        self.parts.push((count, vector));
        Ok(())
    }

    pub fn total(mut self, meter: &mut Meter) -> Limited<Vec<Ratio>> {
        let (_, mut total) = self.parts.pop().expect("a sum starts with a part");
        self.parts.iter().rev().try_for_each(|(_, part)| add_to(&mut total, part, meter))?;
        Ok(total)
    }
}

pub(super) fn add_to(sums: &mut [Ratio], more: &[Ratio], meter: &mut Meter) -> Limited<()> {
    sums.iter_mut().zip(more).try_for_each(|(sum, more)| {
        *sum = sum.plus(more, meter.budget())?;
        Cap::CountDigits
            .check((sum.denominator().bit_len() as f64 / decimal::bits_of(1)) as u64)?;
        meter.spend(sum.cost())
    })
}

pub(super) fn scaled(numbers: &[Ratio], by: &Ratio, budget: &Budget) -> Limited<Vec<Ratio>> {
    numbers.iter().map(|number| number.times(by, budget)).collect()
}
