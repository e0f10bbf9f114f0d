//! Layers modulo several numbers at once, as whole numbers in `f64` lanes.
//!
//! Residues have no carries, so every lane does the same. Each value stays below 2^53 in size,
//! where `f64` arithmetic is exact. A cell's row of lanes goes column by column, and within a
//! column modulus by modulus.

use super::products::{TERMS_AT_ONCE, fused_product, is_fused, reduced, wrapping_product};
use super::schedule::Window;
use crate::budget::{Budget, Growth, Held, Limited, Meter};
use crate::counting::costs::BLOCK;
use crate::counting::modular::Modulus;
use crate::counting::product::{Entry, Transfer};
use crate::support::Rows;
use multiversion::multiversion;
use num_bigint::BigInt;
use std::ops::Range;

type Block = [f64; BLOCK];

/// Lanes in a cache line.
const LINE: usize = 8;

/// Where the cells' rows lie in a layer.
pub struct Layout {
    /// The number of moduli.
    width: usize,
    stride: usize,
    /// Lanes of zeros before each row: the column below column 0.
    margin: usize,
    /// For each cell, where the rows that it sums start, and their weights.
    sources: Rows<(usize, f64)>,
    /// The same without the plain cells, for blocks past column 0, the only one in which those matter.
    rest_sources: Rows<(usize, f64)>,
    is_plain: Vec<bool>,
    /// The same for the product's long rows, with the places of their weights.
    long_sources: Rows<(usize, usize)>,
    _held: Held,
}

impl Layout {
    pub fn new(
        transfer: &Transfer,
        columns: usize,
        width: usize,
        budget: &Budget,
    ) -> Limited<Layout> {
        let matrix = &transfer.matrix;
        let is_shifted = matrix.items().iter().any(|entry| entry.shift > 0);
        let margin = if is_shifted { width.next_multiple_of(LINE) } else { 0 };
        // Blocks start at any line, unless all start at lane 0.
        let lanes = match columns {
            1 if !is_shifted => width.next_multiple_of(BLOCK),
            _ => (columns * width).next_multiple_of(LINE) + BLOCK,
        };
        // An odd number of lines, so that rows do not meet in the same sets of the cache.
        let stride = (((margin + lanes) / LINE) | 1) * LINE;
        let _held = budget.hold(matrix.bytes() * columns.min(2), Growth::Table)?;
        let is_plain: Vec<bool> = transfer.cells.iter().map(|cell| cell.is_plain).collect();
        let (mut sources, mut rest_sources, mut long_sources) =
            (Rows::default(), Rows::default(), Rows::default());
        for (cell, row) in matrix.iter().enumerate() {
            let start = |entry: &Entry| {
                entry.target.index() * stride + margin - entry.shift as usize * width
            };
            let (long, short) =
                row.split_at(if cell < transfer.long_rows() { row.len() } else { 0 });
            if cell < transfer.long_rows() {
                long_sources
                    .push_row(long.iter().map(|entry| (start(entry), entry.weight as usize)));
            }
            let source = |entry: &Entry| (start(entry), entry.weight as f64);
            sources.push_row(short.iter().map(source));
            if columns > 1 {
                rest_sources
                    .push_row(short.iter().filter(|entry| !is_plain[entry.target]).map(source));
            }
        }
        Ok(Layout { width, stride, margin, sources, rest_sources, is_plain, long_sources, _held })
    }

    /// About the memory of the layers.
    pub fn bytes(cells: usize, columns: f64, width: f64) -> f64 {
        16.0 * cells as f64 * ((columns + 1.0) * width + 2.0 * BLOCK as f64)
    }

    pub fn row(&self, cell: usize) -> usize {
        cell * self.stride + self.margin
    }
}

/// The latest layer and the one before it. At first both are zero.
pub struct LaneLayers<'a> {
    layout: &'a Layout,
    moduli: &'a [Modulus],
    /// The modulus of each lane of a row, and its inverse.
    lane_moduli: Vec<f64>,
    inverses: Vec<f64>,
    long_weights: Vec<f64>,
    accepting: Vec<usize>,
    memory: Vec<f64>,
    /// Where each of the two lies in `memory`, and the end of the cells that it was written in.
    latest: (Range<usize>, usize),
    older: (Range<usize>, usize),
    _held: Held,
}

impl<'a> LaneLayers<'a> {
    pub fn new(
        transfer: &Transfer,
        layout: &'a Layout,
        moduli: &'a [Modulus],
        budget: &Budget,
    ) -> Limited<Self> {
        let cycled = moduli.iter().cycle().take(layout.stride);
        let lane_moduli: Vec<f64> = cycled.map(|modulus| modulus.0 as f64).collect();
        let size = layout.row(transfer.cells.len()).next_multiple_of(LINE);
        let memory = budget.filled(0.0, 2 * size + LINE, Growth::Table)?;
        let skip = memory.as_ptr().align_offset(LINE * size_of::<f64>()).min(LINE);
        Ok(LaneLayers {
            layout,
            moduli,
            inverses: lane_moduli.iter().map(|modulus| modulus.recip()).collect(),
            lane_moduli,
            long_weights: spread(transfer.long_weights(), moduli),
            accepting: (0..transfer.cells.len())
                .filter(|&cell| transfer.cells[cell].accepts)
                .collect(),
            latest: (skip..skip + size, 0),
            older: (skip + size..skip + 2 * size, 0),
            _held: budget.hold(size_of_val(&memory[..]), Growth::Table)?,
            memory,
        })
    }

    /// Multiplies by the transfer matrix. If it `reduces`, each lane ends within about half its
    /// modulus of zero.
    pub fn advance(&mut self, window: &Window, reduces: bool, meter: &mut Meter) -> Limited<()> {
        let (Window { cells, columns }, layout) = (window, self.layout);
        std::mem::swap(&mut self.latest, &mut self.older);
        let halves = self.memory.get_disjoint_mut([self.latest.0.clone(), self.older.0.clone()]);
        let [layer, previous] = halves.expect("the two layers lie side by side");
        let stale = std::mem::replace(&mut self.latest.1, cells.end).max(cells.end);
        layer[layout.row(cells.end)..layout.row(stale)].fill(0.0);
        let lanes = columns.start * layout.width / LINE * LINE..columns.end * layout.width;
        for lane in lanes.step_by(BLOCK) {
            let moduli = (block_at(&self.lane_moduli, lane), block_at(&self.inverses, lane));
            let (layer, previous) = (&mut layer[layout.margin + lane..], &previous[lane..]);
            let has_plain = lane < layout.width;
            fill_block(
                layer,
                previous,
                layout,
                cells.clone(),
                has_plain,
                reduces.then_some(moduli),
            );
            meter.spend(layout.sources.items_in(cells.clone()).len() + 1)?;
            for cell in cells.start..cells.end.min(layout.long_sources.len()) {
                let sources = &layout.long_sources[cell];
                let sum =
                    long_sum(previous, sources, &self.long_weights, lane, layout.width, moduli);
                layer[cell * layout.stride..][..BLOCK].copy_from_slice(&sum);
                meter.spend(4 * sources.len())?;
            }
        }
        Ok(())
    }

    /// Adds a number for each modulus to column 0 of the accepting cells among `cells`.
    pub fn add_to_accepting(&mut self, cells: &Range<usize>, numbers: &[f64]) {
        let layer = &mut self.memory[self.latest.0.clone()];
        let accepting =
            &self.accepting[self.accepting.partition_point(|&cell| cell < cells.start)..];
        for &cell in accepting.iter().take_while(|&&cell| cell < cells.end) {
            let lanes = &mut layer[self.layout.row(cell)..];
            lanes.iter_mut().zip(numbers).for_each(|(lane, number)| *lane += number);
        }
    }

    /// A number that is congruent to the count, for the modulus at that place.
    #[inline]
    pub fn get(&self, cell: usize, column: usize, place: usize) -> i64 {
        self.memory
            [self.latest.0.start + self.layout.row(cell) + column * self.layout.width + place]
            as i64
    }

    /// For each of the first `lanes` lanes, the residue of a sum of rows. Each source has the start
    /// of a row and a place among the `spread` weights.
    pub fn sum(&self, sources: &[(usize, usize)], weights: &[f64], lanes: usize) -> Vec<u64> {
        let blocks = (0..lanes).step_by(BLOCK).flat_map(|lane| {
            let moduli = (block_at(&self.lane_moduli, lane), block_at(&self.inverses, lane));
            long_sum(
                &self.memory[self.latest.0.start + lane..],
                sources,
                weights,
                lane,
                self.layout.width,
                moduli,
            )
        });
        let residue = |(sum, modulus): (f64, &Modulus)| modulus.of_word(sum as i64);
        blocks.zip(self.moduli.iter().cycle()).take(lanes).map(residue).collect()
    }
}

fn block_at(lanes: &[f64], lane: usize) -> &Block {
    lanes[lane..].first_chunk().expect("a row is padded to whole blocks")
}

/// The residue that is nearest to zero.
pub fn centred(number: &BigInt, modulus: Modulus) -> f64 {
    modulus.centred(modulus.of_signed(number)) as f64
}

/// The residues of each number, repeated so that a block may start at any modulus.
pub fn spread(numbers: &[BigInt], moduli: &[Modulus]) -> Vec<f64> {
    let mut lanes = Vec::new();
    for number in numbers {
        lanes.extend(moduli.iter().map(|&modulus| centred(number, modulus)));
        (0..BLOCK).for_each(|_| lanes.push(lanes[lanes.len() - moduli.len()]));
    }
    lanes
}

/// Fills the first block of each row, and reduces it if it is given moduli and their inverses.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2+fma"))]
fn fill_block(
    layer: &mut [f64],
    previous: &[f64],
    layout: &Layout,
    cells: Range<usize>,
    has_plain: bool,
    reduction: Option<(&Block, &Block)>,
) {
    let sources = if has_plain { &layout.sources } else { &layout.rest_sources };
    for cell in cells.filter(|&cell| has_plain || !layout.is_plain[cell]) {
        let mut sums = [0.0; BLOCK];
        for &(start, weight) in &sources[cell] {
            let counts = &previous[start..start + BLOCK];
            for lane in 0..BLOCK {
                sums[lane] += weight * counts[lane];
            }
        }
        // Reducing `sums` in place would keep them on the stack, and not in registers.
        let block = &mut layer[cell * layout.stride..][..BLOCK];
        block.copy_from_slice(&sums);
        if let Some((moduli, inverses)) = reduction {
            for lane in 0..BLOCK {
                block[lane] = reduced(block[lane], moduli[lane], inverses[lane]);
            }
        }
    }
}

/// One block of a sum whose weights are residues too. Their products pass 2^53, so each is reduced
/// at once.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2+fma"))]
fn long_sum(
    layer: &[f64],
    sources: &[(usize, usize)],
    weights: &[f64],
    first_lane: usize,
    width: usize,
    reduction: (&Block, &Block),
) -> Block {
    let (moduli, inverses) = reduction;
    let (mut sums, offset, is_fused) = ([0.0; BLOCK], first_lane % width, is_fused());
    for sources in sources.chunks(TERMS_AT_ONCE) {
        for &(start, place) in sources {
            let counts = &layer[start..start + BLOCK];
            let weights = &weights[place * (width + BLOCK) + offset..][..BLOCK];
            if is_fused {
                for lane in 0..BLOCK {
                    sums[lane] +=
                        fused_product(weights[lane], counts[lane], moduli[lane], inverses[lane]);
                }
            } else {
                for lane in 0..BLOCK {
                    sums[lane] +=
                        wrapping_product(weights[lane], counts[lane], moduli[lane], inverses[lane]);
                }
            }
        }
        (0..BLOCK).for_each(|lane| sums[lane] = reduced(sums[lane], moduli[lane], inverses[lane]));
    }
    sums
}
