//! Every choice of a count, a rank or a word. Nothing else in `counting` chooses a method.
//!
//! | stage | what is chosen | file |
//! |---|---|---|
//! | automaton | One with a path for each word. | `automaton` |
//! | model | What stands for the arches: the rests, or a sum that does without them. | `model`, `word_model` |
//! | route | How the model's matrix is taken to the length. | `route`, `word_routes` |
//! | order | What bounds the order of a recurrence. | `route` |
//! | kernel | The numbers that a table is filled with. | `route` |
//!
//! Each stage offers its methods to a `Choice`, with their estimates from `costs`. Some have to be
//! prepared before they can be estimated, and get a share of the best estimate so far for that. The
//! rests learn their cost only by being explored, so the models `race`.

mod automaton;
mod model;
mod pangrams;
mod race;
mod route;
mod word_model;
mod word_routes;

pub(super) use automaton::automaton;
pub(super) use model::{Model, model};
pub(super) use route::{Route, kernel, order_of_fraction, route_of_each, route_of_sum};
pub(super) use word_model::{numbering, ranks_by_counting};
pub(super) use word_routes::Numbering;
