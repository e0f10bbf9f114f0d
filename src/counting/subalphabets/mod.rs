//! Counting by inclusion and exclusion over sub-alphabets, which needs no rests.
//!
//! The words with every letter are all words, less those that avoid one letter, plus those that
//! avoid two, and so on. Over `[abc]*` that is 3^m − 3·2^m + 3·1^m − 0^m. In the same way, an arch
//! is a sum over the sets D of deleted letters, with the sign (−1)^(|D|+1), of the words that avoid
//! D until their last letter, which is in D.
//!
//! There are 2^σ such terms, and two ways to add them up:
//!
//! - Most terms are often alike: a forbidden factor that has lost a letter no longer matters.
//!   `merging` deletes one letter after another and merges equal terms as it goes, and `signed`
//!   makes a matrix of what is left, for the same tables and recurrences as any other.
//!   `fractions` merges further, by denominator, where that is worth its time, and `powers` takes
//!   many arches at once if the denominators are few.
//! - When no terms are alike, `enumeration` visits each. It needs no memory for them.
//!
//! Ranks need the sum from every state, over every set of missing letters. A `diagram` has those.

mod diagram;
mod enumeration;
mod fractions;
mod lumping;
mod merging;
mod powers;
mod signed;
mod term;

pub use diagram::{Deciding, Diagram, Ends};
pub use enumeration::Enumeration;
pub use merging::Merging;
pub use powers::Powers;
