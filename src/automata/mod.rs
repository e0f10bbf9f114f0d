//! Alphabets, automata and the operations on them. No syntax and no terminal.

mod alphabet;
mod bisimulation;
mod blow_up;
mod char_class;
mod class_automaton;
mod classes;
mod conjunction;
mod diagram;
mod hopcroft;
mod inclusion;
mod letter_set;
mod minimise;
mod named_subsets;
mod naming;
mod nfa;
pub mod notation;
mod operand;
pub mod operations;
#[cfg(test)]
pub mod random;
mod reduced;
pub mod rewriting;
mod simplify;
mod simulation;
mod small_subsets;
mod subsets;
mod terms;
#[cfg(test)]
mod tests;
mod thompson;
mod weighting;

pub use alphabet::{Alphabet, Letter, LetterId, LetterRun};
pub use char_class::{CharClass, Folding};
pub use class_automaton::{ClassArc, ClassAutomaton};
pub use classes::{ClassId, LetterClasses};
pub use conjunction::{Filter, conjunction};
pub use diagram::{Diagram, StateNames};
pub use inclusion::{Relation, counterexample};
pub use letter_set::LetterSet;
pub use nfa::{Closure, Edge, LabelId, Nfa, NfaBuilder, StateId};
pub use operand::{Operand, kept};
pub use reduced::Reduced;
pub use terms::{Evidence, Formula, Part, Terms};
pub use thompson::{Fragment, Repetition};
pub use weighting::{EdgeWeight, WeightedEdge, Weighting};
