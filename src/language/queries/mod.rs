//! A file for each query, with its method on `Language`, its result and its doc test.

mod accepts;
mod arches;
mod asu;
mod chance;
mod classes;
mod compare;
mod count;
mod distance;
mod esu;
mod genfun;
mod growth;
mod histogram;
mod info;
mod list;
mod merged;
mod piecewise;
mod rank;
mod regex;
mod sample;
mod shortest;
mod show;
mod table;
mod trace;
mod univ;
mod unrank;
mod wait;

pub use arches::Arches;
pub use compare::Side;
pub use distance::Distance;
pub use esu::Witness;
pub use growth::GrowthRate;
pub use info::Info;
pub use merged::Merged;
pub use piecewise::Piecewise;
pub use trace::{Step, Trace};
pub use univ::Extreme;
