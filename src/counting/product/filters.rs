//! A signed matrix in another form: each arch as a matrix of rational functions.
//!
//! A *signal* is a sequence of counts by length, and there is one for each state in which an arch
//! can start. Multiplying it by P(z)/Q(z) is a recursive filter with a tap for each coefficient.
//! Thousands of terms share a few dozen denominators, so the taps are far fewer than the entries of
//! the matrix.

use num_bigint::BigInt;

pub struct Filters {
    /// The number of signals. Signal 0 has the counts from the start.
    pub signals: usize,
    /// From signal 0, which is 1 where a word may end, to the counts of what follows the arches.
    pub tail: Vec<Filter>,
    /// From the counts of some arches to those of one arch more.
    pub arch: Vec<Filter>,
    pub weights: Vec<BigInt>,
    pub longest_lag: usize,
}

/// The sum of its taps, for one length after another, is added to the signal `output`.
pub struct Filter {
    pub output: usize,
    pub taps: Vec<Tap>,
}

pub struct Tap {
    /// `None` for the filter's own earlier sums.
    pub input: Option<usize>,
    pub lag: usize,
    /// A place in `Filters::weights`.
    pub weight: usize,
}

impl Filters {
    pub fn new(signals: usize, tail: Vec<Filter>, arch: Vec<Filter>, weights: Vec<BigInt>) -> Self {
        let filters = Filters { signals, tail, arch, weights, longest_lag: 0 };
        Filters { longest_lag: filters.taps().map(|tap| tap.lag).max().unwrap_or(0), ..filters }
    }

    pub fn taps(&self) -> impl Iterator<Item = &Tap> {
        self.tail.iter().chain(&self.arch).flat_map(|filter| &filter.taps)
    }

    /// The taps of all the passes for k arches. A filter's own work is that of about five.
    pub fn work(&self, k: usize) -> f64 {
        let taps =
            |pass: &[Filter]| pass.iter().map(|filter| filter.taps.len() as f64 + 5.0).sum::<f64>();
        self.passes(1).map(taps).sum::<f64>() + (k as f64 - 1.0) * taps(&self.arch)
    }

    /// The filters of each pass, for up to `k` arches. After the last only signal 0 is wanted.
    pub fn passes(&self, k: usize) -> impl Iterator<Item = &[Filter]> {
        let from_start = self.arch.partition_point(|filter| filter.output == 0);
        let inner = std::iter::repeat_n(&self.arch[..], k - 1);
        [&self.tail[..]].into_iter().chain(inner).chain([&self.arch[..from_start]])
    }
}
