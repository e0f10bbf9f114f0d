//! Sparse matrices of floats of any precision, rounded down.
//!
//! A float is some limbs, the last of which is not 0, times a power of 2^64. So adding two takes no
//! shift of bits, and costs up to a limb of precision. One rounding loses less than the share
//! ε = 2^(64 − 64·limbs), and a matrix knows how many lie behind any of its entries.

use super::binary::{Binary, Rounding};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::chance::markov::{MarkovChain, ROOT};
use crate::support::Rows;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// An entry with a lower exponent is dropped. `Bounds::after` meets none, and a number that a
/// quantile is compared with is so much larger that the loss is less than a rounding.
const LEAST_EXPONENT: i64 = i64::MIN / 2 + (1 << 20);

/// No entry is 0, and none is above its true value. A vector is a matrix of one row.
#[derive(Clone)]
pub(in crate::chance) struct Matrix {
    /// The limbs of one entry, at least 2.
    width: usize,
    pub columns: Rows<u32>,
    /// In step with the columns.
    exponents: Vec<i64>,
    limbs: Vec<u64>,
    /// A true entry is at most (1 + ε)^`roundings` times as large.
    pub roundings: UBig,
}

impl Matrix {
    /// The width at which ε is at most 2^−`bits`.
    pub fn limbs_for(bits: usize) -> usize {
        bits.div_ceil(64).max(1) + 1
    }

    fn empty(width: usize) -> Matrix {
        let (columns, exponents, limbs, roundings) = Default::default();
        Matrix { width, columns, exponents, limbs, roundings }
    }

    /// The vector of these fractions, each with its column.
    pub fn vector(
        entries: &mut dyn Iterator<Item = (usize, &UBig, &UBig)>,
        width: usize,
    ) -> Matrix {
        let mut vector = Matrix::empty(width);
        entries.for_each(|(column, above, below)| vector.push(column, above, below));
        vector.columns.end_row();
        vector
    }

    pub fn at_root(width: usize) -> Matrix {
        Matrix::vector(&mut [(ROOT, &UBig::ONE, &UBig::ONE)].into_iter(), width)
    }

    /// The chances of a chain's arcs, in their order, and empty rows up to `size`.
    pub fn of(chain: &MarkovChain, size: usize, width: usize, budget: &Budget) -> Limited<Matrix> {
        let (mut matrix, mut meter) = (Matrix::empty(width), budget.meter(Growth::Table));
        meter.admit::<u64>(chain.weights.len().saturating_mul(width + 2))?;
        for (node, total) in chain.totals.iter().enumerate() {
            meter.spend(64 * width * chain.arcs[node].len())?;
            chain.exits(node).for_each(|(target, weight)| matrix.push(target, weight, total));
            matrix.columns.end_row();
        }
        (chain.len()..size).for_each(|_| matrix.columns.end_row());
        Ok(matrix)
    }

    fn push(&mut self, column: usize, above: &UBig, below: &UBig) {
        if above.is_zero() {
            return;
        }
        let near = Binary::quotient(above, below, 64 * self.width, Rounding::Down);
        let exponent = (near.top() - 1).div_euclid(64) + 1 - self.width as i128;
        let mantissa = near.in_units(64 * exponent, Rounding::Down);
        let back = Binary { mantissa: &mantissa * below, exponent: 64 * exponent };
        if back.compare(&Binary::whole(above.clone())).is_ne() {
            self.roundings = UBig::ONE;
        }
        let mut bytes = mantissa.to_le_bytes().into_vec();
        bytes.resize(8 * self.width, 0);
        self.limbs.extend(bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)));
        self.exponents.push(exponent as i64);
        self.columns.push(column as u32);
    }

    /// Of a square matrix.
    pub fn transposed(&self, budget: &Budget) -> Limited<Matrix> {
        let cells = self.columns.pairs().enumerate();
        let turned = cells.map(|(entry, (row, column))| (column as usize, (row as u32, entry)));
        let mut transposed =
            Matrix { roundings: self.roundings.clone(), ..Matrix::empty(self.width) };
        for row in Rows::group(self.columns.len(), turned, budget, Growth::Table)?.iter() {
            transposed.columns.push_row(row.iter().map(|cell| cell.0));
            for &(_, entry) in row {
                transposed.exponents.push(self.exponents[entry]);
                transposed.limbs.extend_from_slice(self.limbs_of(entry));
            }
        }
        Ok(transposed)
    }

    /// Of a vector: the entries in some columns.
    pub fn filtered(&self, is_kept: &dyn Fn(usize) -> bool) -> Matrix {
        let mut kept = Matrix { roundings: self.roundings.clone(), ..Matrix::empty(self.width) };
        for (entry, &column) in self.columns.items().iter().enumerate() {
            if is_kept(column as usize) {
                kept.columns.push(column);
                kept.exponents.push(self.exponents[entry]);
                kept.limbs.extend_from_slice(self.limbs_of(entry));
            }
        }
        kept.columns.end_row();
        kept
    }

    /// With a vector as one more row. Its roundings are left to the caller.
    pub fn stacked(mut self, vector: &Matrix) -> Matrix {
        self.columns.push_row(vector.columns.items().iter().copied());
        self.exponents.extend(&vector.exponents);
        self.limbs.extend(&vector.limbs);
        self
    }

    pub fn entry_count(&self) -> usize {
        self.exponents.len()
    }

    pub fn bytes(&self) -> usize {
        self.columns.bytes() + 8 * (self.exponents.len() + self.limbs.len())
    }

    /// ε is 2 to the minus this.
    pub fn precision(&self) -> usize {
        64 * (self.width - 1)
    }

    fn limbs_of(&self, entry: usize) -> &[u64] {
        &self.limbs[entry * self.width..][..self.width]
    }

    pub fn entry(&self, entry: usize) -> Binary {
        let bytes: Vec<u8> = self.limbs_of(entry).iter().flat_map(|it| it.to_le_bytes()).collect();
        let exponent = 64 * i128::from(self.exponents[entry]);
        Binary { mantissa: UBig::from_le_bytes(&bytes), exponent }
    }

    /// An entry as a number from 1 to 2^64, within 2^−51 of it, times a power of 2^64.
    pub fn leading(&self, entry: usize) -> (f64, i64) {
        let [.., next, first] = *self.limbs_of(entry) else { unreachable!("there are two limbs") };
        let exponent = self.exponents[entry] + self.width as i64 - 1;
        (first as f64 + next as f64 / (1u128 << 64) as f64, exponent)
    }

    /// Bounds on the sum of the entries in some columns, as `Bounds::Between` has them.
    pub fn sum(&self, is_summed: &dyn Fn(usize) -> bool) -> [Binary; 2] {
        let columns = self.columns.items().iter().enumerate();
        let entries = columns.filter(|&(_, &column)| is_summed(column as usize));
        let entries: Vec<Binary> = entries.map(|(entry, _)| self.entry(entry)).collect();
        let Some(top) = entries.iter().map(Binary::top).max() else {
            return [Binary::ZERO, Binary::ZERO];
        };
        let exponent = top - 64 * (self.width as i128 + 1);
        let [lower, upper] = [Rounding::Down, Rounding::Up]
            .map(|way| entries.iter().map(|entry| entry.in_units(exponent, way)).sum::<UBig>());
        // For rε up to 1, (1 + ε)^r is below 1 + 2rε.
        assert!(self.roundings.bit_len() <= self.precision(), "the precision is chosen for that");
        let slack = ((&upper * &self.roundings) >> (self.precision() - 1))
            + u8::from(!self.roundings.is_zero());
        [lower, upper + slack].map(|mantissa| Binary { mantissa, exponent })
    }
}

/// Room for the sums of one row of a product.
pub(in crate::chance) struct Multiplier {
    /// For each column, the greatest exponent among its terms, or `UNREACHED`.
    tops: Vec<i64>,
    sums: Vec<u64>,
    reached: Vec<u32>,
}

const UNREACHED: i64 = i64::MIN;

impl Multiplier {
    /// For matrices with so many columns.
    pub fn new(size: usize, width: usize, budget: &Budget) -> Limited<Multiplier> {
        let sums = budget.filled(0, size.saturating_mul(3 * width + 2), Growth::Table)?;
        Ok(Multiplier { tops: vec![UNREACHED; size], sums, reached: Vec::new() })
    }

    pub fn product(&mut self, left: &Matrix, right: &Matrix, meter: &mut Meter) -> Limited<Matrix> {
        // The usual widths are worth loops of a known length.
        match left.width {
            2 => self.product_of_width(2, left, right, meter),
            3 => self.product_of_width(3, left, right, meter),
            width => self.product_of_width(width, left, right, meter),
        }
    }

    /// A term that is more than `width` + 1 limbs below the greatest is left out, and the others are
    /// added exactly. The first loses less than one rounding, and cutting the sum is another.
    #[inline(always)]
    fn product_of_width(
        &mut self,
        width: usize,
        left: &Matrix,
        right: &Matrix,
        meter: &mut Meter,
    ) -> Limited<Matrix> {
        let (room, mut product, mut is_exact) = (3 * width + 2, Matrix::empty(width), true);
        for row in 0..left.columns.len() {
            let factors = left.columns[row].iter().zip(left.columns.span(row));
            let mut terms = 0;
            for (&middle, own) in factors.clone() {
                let span = right.columns.span(middle as usize);
                terms += span.len();
                for (&column, other) in
                    right.columns[middle as usize].iter().zip(&right.exponents[span])
                {
                    let top = &mut self.tops[column as usize];
                    if *top == UNREACHED {
                        self.reached.push(column);
                    }
                    *top = (left.exponents[own] + other).max(*top);
                }
            }
            for (&middle, own) in factors {
                let (span, exponent) = (right.columns.span(middle as usize), left.exponents[own]);
                let own = &left.limbs[own * width..][..width];
                let others = right.limbs[span.start * width..].chunks_exact(width);
                let cells = right.columns[middle as usize].iter().zip(&right.exponents[span]);
                for ((&column, other_exponent), other) in cells.zip(others) {
                    let below = self.tops[column as usize].abs_diff(exponent + other_exponent);
                    let Some(place) = (width as u64 + 1).checked_sub(below) else {
                        is_exact = false;
                        continue;
                    };
                    let sum = &mut self.sums[column as usize * room..][..room];
                    add_product(&mut sum[place as usize..], own, other);
                }
            }
            for column in self.reached.drain(..) {
                let top = std::mem::replace(&mut self.tops[column as usize], UNREACHED);
                let sum = &mut self.sums[column as usize * room..][..room];
                let cut =
                    sum.iter().rposition(|&limb| limb != 0).expect("no term is 0") + 1 - width;
                let exponent = top - (width as i64 + 1) + cut as i64;
                is_exact = is_exact && sum[..cut].iter().all(|&limb| limb == 0);
                if exponent >= LEAST_EXPONENT {
                    product.columns.push(column);
                    product.exponents.push(exponent);
                    product.limbs.extend_from_slice(&sum[cut..][..width]);
                } else {
                    is_exact = false;
                }
                sum.fill(0);
            }
            product.columns.end_row();
            meter.spend_holding(terms * width * width + 64, || product.bytes())?;
        }
        product.roundings = &left.roundings + &right.roundings + 2 * u8::from(!is_exact);
        Ok(product)
    }
}

/// `sum` has room for the last carry.
#[inline(always)]
fn add_product(sum: &mut [u64], left: &[u64], right: &[u64]) {
    let width = left.len();
    let (near, far) = sum.split_at_mut(2 * width);
    let mut overflows = false;
    for (place, &factor) in left.iter().enumerate() {
        let mut carry = 0;
        for (limb, &other) in near[place..place + width].iter_mut().zip(right) {
            (*limb, carry) = factor.carrying_mul_add(other, carry, *limb);
        }
        (near[place + width], overflows) = near[place + width].carrying_add(carry, overflows);
    }
    (far[0], overflows) = far[0].overflowing_add(overflows.into());
    for limb in &mut far[1..] {
        if !overflows {
            break;
        }
        (*limb, overflows) = limb.overflowing_add(1);
    }
}
