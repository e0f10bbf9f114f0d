//! Tells which tool wrote a graph, by what that tool always writes.

use super::graph::Graph;
use super::tokens::unquoted;
use super::{label, lists, ranges, transducers};
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::codes;
use crate::formats::draft::Draft;

/// The name of a graph of kq's whose labels end in weights, and what comes before each. A blank in
/// a letter is an entity there.
pub const WEIGHTED: &str = "weighted_automaton";
pub const BEFORE_WEIGHT: &str = " @ ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// LearnLib and AALpy, which mark starts with `__start0` and write no ranges.
    LearnLib,
    /// As LearnLib, but every comma separates, since one in a letter is an entity.
    Kq,
    Walnut,
    Brics,
    Mata,
    Foma,
    Hfst,
    /// Without `--acceptor`, every label is `input:output`.
    OpenFst {
        has_pairs: bool,
    },
    Pyformlang,
    /// Written by hand, or by a tool that lists letters between commas.
    Plain,
}

impl Dialect {
    pub fn of(graph: &Graph) -> Result<Dialect, Diagnostic> {
        let has_node = |id: &str| graph.ids.find(id.as_bytes()).is_some();
        let labels = || graph.edges.iter().map(|edge| unquoted(edge.place));
        // foma and HFST fill their nodes, and write a blank or `\n` after each label.
        let is_filled = graph.nodes.iter().all(|node| node.style().is_filled);
        let has_blanks = || labels().all(|label| label.ends_with(' ') || label.ends_with("\\n"));
        Ok(match &*graph.name {
            "automaton" | WEIGHTED if has_node("__start0") => Dialect::Kq,
            _ if has_node("__start0") => Dialect::LearnLib,
            _ if graph.nodes.iter().any(|node| node.is_start.is_some()) => Dialect::Pyformlang,
            "MONA_DFA" | "MONA_DFA_BDD" => {
                return Err(codes::UNSUPPORTED
                    .says("kq does not read MONA's graphs")
                    .label(graph.head, "its labels are columns of bits, one for each variable")
                    .with_help(
                        "write the automaton as Mata's `@NFA-bits`, which has such letters",
                    ));
            }
            "Automaton" if has_node("initial") => Dialect::Brics,
            "G" if has_node("qi") && has_node("0") && labels().any(|it| lists::is_tuple(&it)) => {
                Dialect::Walnut
            }
            "finiteAutomaton" => Dialect::Mata,
            "FST" if graph.nodes.iter().any(|node| node.style().is_bold) => {
                let is_pair = |label: &str| label.len() > 2 && label.contains(':');
                Dialect::OpenFst { has_pairs: labels().all(|label| is_pair(&label)) }
            }
            _ if is_filled && has_node("0") && has_blanks() => Dialect::Foma,
            _ if is_filled && has_node("q0") && has_blanks() => Dialect::Hfst,
            _ => Dialect::Plain,
        })
    }

    /// What a label reads. `written` has its quotes. There is nothing if it is blank.
    pub fn readings(
        self,
        written: &str,
        span: Span,
        draft: &mut Draft,
    ) -> Result<Vec<u32>, Diagnostic> {
        let (raw, shown) = (unquoted(written), label::shown(written, "N"));
        if draft.is_named_epsilon(&shown) || draft.is_named_epsilon(shown.trim()) {
            return Ok(vec![draft.epsilon(span)?]);
        }
        let is_escaped = matches!(self, Dialect::Plain) && raw.contains("\\u");
        if (self == Dialect::Brics || is_escaped)
            && let Some(range) = ranges::of_brics(&raw)
        {
            return Ok(vec![ranges::code_units(range, span, draft)?]);
        }
        match self {
            _ if raw.is_empty() => Ok(Vec::new()),
            Dialect::Mata => ranges::of_mata(&shown, span, draft),
            Dialect::Foma => transducers::of_foma(&raw, span, draft),
            Dialect::Hfst => transducers::of_hfst(&raw, span, draft),
            Dialect::OpenFst { has_pairs } => {
                Ok(vec![transducers::of_openfst(&shown, has_pairs, span, draft)?])
            }
            Dialect::Pyformlang => {
                // It leaves `<s>` unquoted, as if that were HTML.
                let symbol = if written.starts_with('<') { written } else { &raw };
                Ok(vec![lists::of_pyformlang(symbol, span, draft)?])
            }
            Dialect::Walnut => Ok(lists::of_walnut(&shown, span, draft)?),
            Dialect::Kq | Dialect::LearnLib | Dialect::Brics | Dialect::Plain => {
                lists::readings(&raw, &shown, self, span, draft)
            }
        }
    }
}
