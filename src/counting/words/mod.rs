//! From ranks to words: `unrank`, `list` and `sample`.
//!
//! A table says how many words lie behind each next letter, so a rank picks the letter. Of the 6
//! words of `/[ab]{3}/` with both letters, 3 start with `a`. Rank 4 is thus `b`, then rank 1 of 3.
//! A `codebook` is that `table`, the `totals` of a finite slice, the `halving` of long words, a
//! table of the `terms` of a signed sum, or the `recounts` of pangrams. Each also ranks. The last two
//! have no product, and share a `walk`. A `listing` needs no ranks.

mod bundle;
mod codebook;
mod cursor;
mod demand;
mod draws;
mod halving;
mod listing;
mod ranker;
mod recounts;
mod remainder;
mod runs;
mod speller;
mod streams;
mod table;
mod terms;
mod totals;
mod walk;

pub use bundle::{Bundle, Bundles, Tails};
pub use codebook::{Codebook, Pass};
pub use demand::{Demand, Purpose};
pub use draws::Sampling;
pub use halving::{Halving, Tuning};
pub use recounts::Recounts;
pub use streams::{chained, in_order, uniform};
pub use table::WordTable;
pub use terms::{Diagrams, TermTable};
pub use totals::WordTotals;
