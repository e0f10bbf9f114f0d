//! `show`. Its reader is `formats/table/exact.rs`.

use crate::automata::notation::{heading, state_name};
use crate::automata::{Alphabet, LetterClasses, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::language::{Language, Result};
use crate::support::text::{aligned, literal};

/// Each letter has a column up to so many. Beyond that, those that no edge tells apart share one.
const MOST_SINGLE_LETTERS: usize = 16;

impl Language {
    /// `show`: the transition table of the automaton that [`svg`](Self::svg) draws, which
    /// [`load`](Self::load) reads back.
    ///
    /// ```
    /// let table = kq::Language::regex("a*b")?.show()?;
    /// assert_eq!(Vec::from_iter(table.lines()), ["    state  a   b", "->  q0     q0  q1", "*   q1     -   -"]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn show(&self) -> Result<String> {
        Ok(aligned(&self.transition_table()?, &self.limits.start())?.join("\n"))
    }

    /// The header and a row for each state: its marks, its name, and its targets.
    pub(crate) fn transition_table(&self) -> Result<Vec<Vec<String>>> {
        let budget = &self.limits.start();
        let mut diagram = self.diagram_with_all_letters(budget)?;
        if diagram.nfa.starts.is_empty() {
            // A reader would take the first row for the start.
            diagram = diagram.completed(&LetterSet::default(), budget)?;
        }
        // A label that no edge has would split a column for nothing.
        let (nfa, alphabet) =
            (&Nfa::clone(&diagram.nfa).without_unused_labels(), &*diagram.alphabet);
        let columns = columns(alphabet, &nfa.labels, budget)?;
        let width = columns.len() + usize::from(nfa.has_moves());
        let cells = Cap::Entries.check(nfa.state_count().saturating_mul(width + 1))?;
        budget.admit::<[String; 3]>(cells as usize, Growth::Output)?;
        let label_columns = columns.within(&nfa.labels, budget)?;
        let (names, places) = (diagram.distinct_names()?, diagram.places_by_name(budget)?);
        // Quotes then tell a set of states from the state of that name.
        let has_sets = names.iter().any(|name| name.starts_with('{'));
        let member = |&state: &StateId| match has_sets {
            true => literal(names[state].chars(), '\''),
            false => state_name(&names[state]),
        };
        let headings = columns.all().iter().map(|letters| heading(alphabet.runs_of(letters)));
        let header = ["", "state"].map(String::from).into_iter().chain(headings);
        let mut rows = vec![Vec::from_iter(header.chain(nfa.has_moves().then(|| "ε".to_owned())))];
        let is_start = |state: &StateId| nfa.starts.binary_search(state).is_ok();
        let mut states = Vec::from_iter(nfa.states());
        places.sort(&mut states);
        let (starts, others): (Vec<_>, Vec<_>) = states.into_iter().partition(is_start);
        let (mut meter, mut bytes) = (budget.meter(Growth::Output), 0);
        for state in starts.into_iter().chain(others) {
            let mut targets = vec![Vec::new(); width];
            for edge in &nfa.edges[state] {
                match edge.label.map(|label| &label_columns[label.index()]) {
                    Some(read) => read.iter().for_each(|&it| targets[it].push(edge.target)),
                    None => targets[width - 1].push(edge.target),
                }
            }
            let marks = [(is_start(&state), "->"), (nfa.accepting[state], "*")];
            let marks = marks.iter().filter(|(has, _)| *has).map(|(_, mark)| *mark).collect();
            let mut row = vec![marks, state_name(&names[state])];
            for mut targets in targets {
                places.sort(&mut targets);
                targets.dedup();
                let cell = match targets[..] {
                    [] => "-".to_owned(),
                    [only] => state_name(&names[only]),
                    _ => format!("{{{}}}", Vec::from_iter(targets.iter().map(member)).join(",")),
                };
                bytes += size_of::<String>() + cell.len();
                meter.spend_holding(8 + cell.len(), || bytes)?;
                row.push(cell);
            }
            rows.push(row);
        }
        let order = Alphabet::of_any_size(columns.all().iter().flat_map(|it| alphabet.runs_of(it)));
        if order != *alphabet {
            rows.push(vec![String::new(), "over".to_owned(), heading(alphabet.runs())]);
        }
        Ok(rows)
    }
}

fn columns(alphabet: &Alphabet, labels: &[LetterSet], budget: &Budget) -> Limited<LetterClasses> {
    if alphabet.len() > MOST_SINGLE_LETTERS {
        return LetterClasses::splitting(alphabet.len(), labels.iter(), budget);
    }
    let letters = Vec::from_iter(alphabet.all().iter().map(|id| LetterSet::from_iter([id])));
    LetterClasses::splitting(alphabet.len(), letters.iter(), budget)
}
