//! The language of a written or loaded automaton.

use super::letters::{Mentioned, cut_class, find_letter};
use super::value::Number;
use crate::automata::{
    Alphabet, Diagram, EdgeWeight, LetterSet, Nfa, NfaBuilder, WeightedEdge, Weighting,
};
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::Diagnostic;
use crate::language::Language;
use crate::sketch::{Reading, Sketch, SketchEdge, Weight, Weights};
use crate::support::numeral::Numeral;
use crate::support::{Ratio, Rows};
use std::sync::Arc;

impl Language {
    /// Errors and warnings about letters point where the sketch's spans do.
    pub(crate) fn of_sketch(
        sketch: &Sketch,
        declared: Option<Arc<Alphabet>>,
        warnings: &mut Vec<Diagnostic>,
        budget: &Budget,
    ) -> Result<Language, Diagnostic> {
        let is_declared = declared.is_some();
        let alphabet = declared.map_or_else(|| mentioned_letters(sketch).map(Arc::new), Ok)?;
        let mut meter = budget.meter(Growth::Automaton);
        let mut builder = NfaBuilder::new(alphabet.len(), budget);
        builder.add_states(sketch.names.len())?;
        // The outer `None` is a class that the alphabet has emptied; the inner one is ε.
        let mut labels = Vec::with_capacity(sketch.readings.len());
        for (reading, span) in &sketch.readings {
            labels.push(match reading {
                Reading::Epsilon => Some(None),
                Reading::Letter(letter) => {
                    Some(Some(builder.letter_label(find_letter(&alphabet, letter, *span)?)))
                }
                Reading::Class(class) => {
                    let letters = cut_class(&alphabet, is_declared, class, *span, warnings)?;
                    meter.spend(letters.ranges().len())?;
                    builder.label(letters).map(Some)
                }
            });
        }
        for edge in &sketch.edges {
            if let Some(label) = labels[edge.reading as usize] {
                builder.add_edge(edge.source, label, edge.target)?;
            }
        }
        let letters = |label: &Option<Option<_>>| {
            label.flatten().map_or_else(LetterSet::default, |label| builder.letters(label).clone())
        };
        let letters = labels.iter().map(letters).collect();
        let (starts, accepting) = (sketch.starts.iter().copied(), sketch.accepting.iter().copied());
        let (nfa, names) =
            (Arc::new(builder.finish_merged(starts, accepting)?), Some(sketch.names.clone()));
        let weights = weighting(sketch, letters, &nfa, budget)?.map(Arc::new);
        Ok(Language::of_diagram(Diagram { alphabet, nfa, names, weights }, is_declared, budget)?)
    }
}

fn mentioned_letters(sketch: &Sketch) -> Limited<Alphabet> {
    let mut mentioned = Mentioned::default();
    for (reading, _) in &sketch.readings {
        match reading {
            Reading::Epsilon => {}
            Reading::Letter(letter) => mentioned.add_letter(letter),
            Reading::Class(class) => mentioned.add_class(class),
        }
    }
    mentioned.alphabet()
}

/// The edges that have letters, if some have weights or `merged` has lost a repeat of one.
fn weighting(
    sketch: &Sketch,
    labels: Vec<LetterSet>,
    merged: &Nfa,
    budget: &Budget,
) -> Result<Option<Weighting>, Diagnostic> {
    let sizes: Vec<u64> = labels.iter().map(|letters| letters.len() as u64).collect();
    let Weights { values: written, of_edges } = &sketch.weights;
    if written.is_empty() {
        let moves = merged.edges.items().iter().filter(|edge| edge.label.is_none()).count();
        let letters: u64 = sketch.edges.iter().map(|edge| sizes[edge.reading as usize]).sum();
        if letters + moves as u64 == merged.transition_count() {
            return Ok(None);
        }
    }
    let mut values = Vec::with_capacity(written.len() + 1);
    for weight in written {
        budget.poll(Growth::Automaton)?;
        values.push(match weight {
            Weight::Value(value) => EdgeWeight { value: value.clone(), is_quotient: false },
            Weight::Quotient(numerals, span) => {
                let value = quotient(numerals, budget)
                    .map_err(|error| Diagnostic::from(error).label(*span, ""))?;
                EdgeWeight { value, is_quotient: numerals[1] != "1" }
            }
        });
    }
    values.push(EdgeWeight::ONE);
    let edges =
        sketch.edges.iter().enumerate().filter(|(_, edge)| sizes[edge.reading as usize] > 0);
    let edges = edges.map(|(place, &SketchEdge { source, target, reading: label })| {
        let weight = of_edges.get(place).copied().flatten().unwrap_or(written.len() as u32);
        (source.index(), WeightedEdge { target, label, weight })
    });
    let edges = Rows::group(sketch.names.len(), edges, budget, Growth::Automaton)?;
    Ok(Some(Weighting { labels, values, edges, is_written: !written.is_empty() }))
}

fn quotient(numerals: &[String; 2], budget: &Budget) -> Limited<Ratio> {
    let [above, below] = numerals.each_ref().map(|text| {
        let number =
            Number::of_numeral(&Numeral::of(text).expect("the parser has checked it"), budget);
        number.map(|number| number.size().expect("a numeral is finite").value())
    });
    above?.times(&below?.reciprocal(), budget)
}
