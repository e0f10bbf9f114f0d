//! Few words over many letters, taken one by one.
//!
//! A rest over σ letters takes σ bits, and the other methods keep one for each state. For one word of
//! σ different letters that is quadratic. A depth-first walk through all the words has a single rest,
//! and changes it by one letter at each step.

use crate::automata::{LetterId, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::methods::{Method, counted};
use num_bigint::BigUint;

/// With fewer labels or required letters, a rest is a few machine words.
const FEW_LETTERS: usize = 256;

/// The prefixes that may be walked for each state and edge.
const PREFIXES_PER_EDGE: usize = 8;

/// The tree of an automaton's paths, with the arches of each.
pub struct Sieve {
    tree: Nfa,
    /// For each node, its arches and the size of its rest.
    progress: Vec<(u32, u32)>,
}

enum Step {
    /// From a node of the tree, by a letter or an ε-move, to a state.
    Enter(StateId, Option<LetterId>, StateId),
    /// Gives a letter back the arch that it was last read in.
    Forget(LetterId, u32),
}

impl Sieve {
    /// `None` unless the trimmed NFA has many letters and few paths.
    pub fn of(nfa: &Nfa, required: &LetterSet, budget: &Budget) -> Limited<Option<Sieve>> {
        let has_many_letters = required.len().min(nfa.labels.len()) > FEW_LETTERS;
        if !Method::Sieve.is_tried(has_many_letters) || !has_few_prefixes(nfa, budget)? {
            return Ok(None);
        }
        let mut builder = NfaBuilder::new(nfa.letter_count, budget);
        let (root, mut progress, mut ends) = (builder.add_states(1)?, vec![(0, 0)], Vec::new());
        let mut last_arch = budget.filled(u32::MAX, nfa.letter_count, Growth::Rests)?;
        let mut stack: Vec<Step> =
            nfa.starts.iter().map(|&it| Step::Enter(root, None, it)).collect();
        let (arch, mut meter) = (required.len() as u32, budget.meter(Growth::Rests));
        while let Some(step) = stack.pop() {
            meter.spend(16)?;
            let (parent, letter, state) = match step {
                Step::Enter(parent, letter, state) => (parent, letter, state),
                Step::Forget(letter, arch) => {
                    last_arch[letter] = arch;
                    continue;
                }
            };
            let (node, (arches, mut rest)) = (builder.add_states(1)?, progress[parent]);
            let label = letter.map(|letter| builder.letter_label(letter));
            builder.add_edge(parent, label, node)?;
            if let Some(new) = letter.filter(|&it| last_arch[it] != arches && required.contains(it))
            {
                stack.push(Step::Forget(new, std::mem::replace(&mut last_arch[new], arches)));
                rest += 1;
            }
            progress.push(if rest == arch { (arches + 1, 0) } else { (arches, rest) });
            ends.extend(nfa.accepting[state].then_some(node));
            for edge in &nfa.edges[state] {
                let letters =
                    edge.label.iter().flat_map(|&label| nfa.letters(label).iter().map(Some));
                let letters = letters.chain(edge.label.is_none().then_some(None));
                stack.extend(letters.map(|letter| Step::Enter(node, letter, edge.target)));
            }
        }
        Method::Sieve.record(|| format!("the arches of {}", counted(ends.len(), "path")));
        Ok(Some(Sieve { tree: builder.finish([root], ends)?, progress }))
    }

    pub fn greatest_index(&self) -> usize {
        let arches = self.tree.accepting_states().map(|node| self.progress[node].0);
        arches.max().unwrap_or(0) as usize
    }

    /// A trimmed automaton of the k-universal words, or of the perfect ones.
    pub fn universal_words(mut self, k: &BigUint, perfect: bool, budget: &Budget) -> Limited<Nfa> {
        let k = u32::try_from(k).unwrap_or(u32::MAX);
        let nodes = self.tree.accepting.iter_mut().zip(&self.progress);
        nodes.for_each(|(accepts, &own)| {
            *accepts &= if perfect { own == (k, 0) } else { own.0 >= k }
        });
        self.tree.trimmed(budget)
    }
}

fn has_few_prefixes(nfa: &Nfa, budget: &Budget) -> Limited<bool> {
    let components = nfa.components(budget)?;
    let mut prefixes = vec![None::<usize>; nfa.state_count()];
    // Sinks come first, so a target that has no number yet is on a cycle.
    for state in components.members.items().iter().map(|&state| StateId(state)) {
        let mut sum = 1usize;
        for edge in &nfa.edges[state] {
            let Some(onward) = prefixes[edge.target] else { return Ok(false) };
            let letters = edge.label.map_or(1, |label| nfa.letters(label).len());
            sum = sum.saturating_add(onward.saturating_mul(letters));
        }
        prefixes[state] = Some(sum);
    }
    let all = nfa.starts.iter().filter_map(|&start| prefixes[start]).fold(0, usize::saturating_add);
    Ok(all <= PREFIXES_PER_EDGE * nfa.size())
}
