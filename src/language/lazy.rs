//! What a language works out only when a query asks: its letters and its automata.
//!
//! They are kept here and not in the graph, so they go with the last name of the language. An
//! operator takes the automaton of an operand that has one, which lets go of that operand's graph.

use super::expression::{Expression, Goal, Kind, race};
use super::{Language, Origin, Parts, Result};
use crate::automata::{Alphabet, Filter, LetterId, LetterSet, Nfa, kept};
use crate::budget::{Budget, Limited};
use crate::counting::Counter;
use crate::methods::Method;
use crate::support::locked;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

/// The steps of an automaton that is as good as free, beyond one for each byte of the leaves.
const FEW_STEPS: usize = 1_000_000;
/// What a query without an automaton costs beyond the steps that it counts.
const STEPS_TO_PREPARE: usize = 20_000;

/// An automaton over the language's alphabet, with what counting has worked out about it.
#[derive(Clone)]
pub(super) struct Built {
    /// Trimmed, so it has no state if there is no word.
    pub nfa: Arc<Nfa>,
    pub counter: Arc<Counter>,
    pub leaf: Expression,
}

#[derive(Default)]
pub(super) struct Known {
    /// The letters that the words use, for a language that declares none.
    alphabet: OnceLock<Arc<Alphabet>>,
    words: OnceLock<Built>,
    /// With every edge that was written, if the language is an operator with paths.
    paths: OnceLock<Built>,
    /// With the length up to which it is right.
    short_words: Mutex<Option<(u64, Built)>>,
    /// The steps of the queries that did without `words`, and those at the last try to build it.
    steps: Mutex<[usize; 2]>,
}

impl Built {
    /// `leaf` has no other letters than those of `alphabet` in the words that it is right about.
    pub fn new(leaf: &Expression, alphabet: &Arc<Alphabet>, budget: &Budget) -> Limited<Built> {
        let automaton = leaf.automaton_over(alphabet, budget)?;
        let nfa = automaton.nfa.clone();
        // With no word, every count is 0 over any alphabet, and the counter needs a letter.
        let counted = match nfa.state_count() {
            0 => Arc::new(Nfa { letter_count: nfa.letter_count.max(1), ..Nfa::clone(&nfa) }),
            _ => nfa.clone(),
        };
        let leaf = if leaf.alphabet == *alphabet {
            leaf.clone()
        } else {
            Expression::leaf(alphabet, automaton)
        };
        Ok(Built { nfa, counter: Arc::new(Counter::new(counted)), leaf })
    }
}

impl Known {
    /// Of a language with this alphabet, and perhaps with these words.
    pub fn of(alphabet: &Arc<Alphabet>, words: Option<Built>) -> Known {
        let words = words.map_or_else(OnceLock::new, OnceLock::from);
        Known { alphabet: alphabet.clone().into(), words, ..Known::default() }
    }
}

impl Language {
    /// The result of an operator, with the limits of its first operand. `alphabet` has the letters
    /// of all its words.
    pub(super) fn lazy(
        kind: Kind,
        operands: &[&Language],
        alphabet: &Arc<Alphabet>,
        is_declared: bool,
        origin: Origin,
    ) -> Result<Language> {
        let (first, has_paths) = (operands[0], !matches!(origin, Origin::Derived));
        let (budget, goal) =
            (&first.limits.start(), if has_paths { Goal::Paths } else { Goal::ALL_WORDS });
        let written_letters = operands.iter().find_map(|it| it.written_letters()).cloned();
        let operands = operands.iter().map(|operand| operand.node(goal).clone()).collect();
        let expression =
            Expression::new(alphabet, kind, operands, budget)?.compacted(goal, budget)?;
        let declared = is_declared.then(|| alphabet.clone());
        let language = first.with_parts(Parts {
            expression,
            declared,
            written_letters,
            cut_letters: None,
            origin,
            known: Arc::default(),
        });
        // A program may next call `is_empty`, which cannot fail and so could keep to no limit.
        if !language.limits.is_shared() {
            language.settle_within(budget)?;
        }
        Ok(language)
    }

    /// A leaf if the automaton for that goal has been built.
    pub(super) fn node(&self, goal: Goal) -> &Expression {
        let Parts { expression, known, .. } = &*self.parts;
        let built = match goal {
            _ if expression.automaton().is_some() => None,
            Goal::Paths => known.paths.get(),
            Goal::Words(_) => known.words.get(),
        };
        built.map(|built| &built.leaf).or(expression.already_built()).unwrap_or(expression)
    }

    /// It has the letters of all words, and needs no search.
    pub(crate) fn frame(&self) -> &Arc<Alphabet> {
        self.known_alphabet().unwrap_or(&self.parts.expression.alphabet)
    }

    pub(super) fn known_alphabet(&self) -> Option<&Arc<Alphabet>> {
        self.parts.declared.as_ref().or(self.parts.known.alphabet.get())
    }

    /// Finds whether there is a word, and the letters of the words. Until then `is_empty`,
    /// `alphabet` and `unused` may search without limits.
    pub(crate) fn settle(&self) -> Limited<()> {
        self.settle_within(&self.limits.start())
    }

    /// As `settle`, for `alphabet` alone.
    pub(crate) fn settle_alphabet(&self) -> Limited<&Arc<Alphabet>> {
        self.alphabet_within(&self.limits.start())
    }

    pub(crate) fn has_no_word(&self) -> Limited<bool> {
        self.settle().map(|()| self.is_empty())
    }

    fn settle_within(&self, budget: &Budget) -> Limited<()> {
        self.node(Goal::ALL_WORDS).facts(budget)?;
        self.alphabet_within(budget).map(|_| ())
    }

    fn alphabet_within(&self, budget: &Budget) -> Limited<&Arc<Alphabet>> {
        let infer = || {
            let expression = self.node(Goal::ALL_WORDS);
            let letters = &expression.facts(budget)?.letters;
            let inferred = Alphabet::inferred(expression.alphabet.runs_of(letters))?;
            let is_same = inferred == *expression.alphabet;
            Ok(if is_same { expression.alphabet.clone() } else { Arc::new(inferred) })
        };
        self.parts.declared.as_ref().map_or_else(|| kept(&self.parts.known.alphabet, infer), Ok)
    }

    pub(crate) fn alphabet(&self) -> &Arc<Alphabet> {
        self.known_alphabet()
            .unwrap_or_else(|| without_limits(|budget| self.alphabet_within(budget)))
    }

    /// Whether there is no word.
    pub fn is_empty(&self) -> bool {
        let expression = self.node(Goal::ALL_WORDS);
        !expression
            .known_facts()
            .unwrap_or_else(|| without_limits(|it| expression.facts(it)))
            .has_word
    }

    /// The letters that some word has.
    pub(super) fn used_letters(&self) -> LetterSet {
        let expression = self.node(Goal::ALL_WORDS);
        let letters = &without_limits(|budget| expression.facts(budget)).letters;
        self.alphabet().find_all(expression.alphabet.runs_of(letters))
    }

    /// Whether there are finitely many words.
    pub fn is_finite(&self) -> Result<bool> {
        let budget = &self.limits.start();
        Ok(match self.node(Goal::ALL_WORDS).is_finite(budget)? {
            Some(known) => known,
            None => self.words_within_budget(budget)?.leaf.longest(budget)? < u64::MAX,
        })
    }

    /// An automaton of the words, which witnesses come from.
    pub(super) fn nfa(&self) -> Limited<&Arc<Nfa>> {
        Ok(&self.any_automaton()?.nfa)
    }

    /// For an answer that depends on the words alone.
    pub(super) fn any_automaton(&self) -> Limited<&Built> {
        self.words_within_budget(&self.limits.start())
    }

    fn words_within_budget(&self, budget: &Budget) -> Limited<&Built> {
        kept(&self.parts.known.words, || {
            let alphabet = self.alphabet_within(budget)?;
            let goal = Goal::ALL_WORDS;
            let (leaf, is_shrunk) = self.parts.expression.build_telling_if_shrunk(goal, budget)?;
            let built = Built::new(&leaf, alphabet, budget)?;
            if self.has_paths() && !is_shrunk {
                _ = self.parts.known.paths.set(built.clone());
            }
            Ok(built)
        })
    }

    /// The automaton that sizes, pictures and `paths` come from. Where names are used more than
    /// once it can be exponentially larger than one of the words.
    pub(super) fn written(&self) -> Limited<&Built> {
        if !self.has_paths() || self.parts.expression.automaton().is_some() {
            return self.any_automaton();
        }
        kept(&self.parts.known.paths, || {
            let budget = &self.limits.start();
            let alphabet = self.alphabet_within(budget)?;
            Built::new(&self.parts.expression.build(Goal::Paths, budget)?, alphabet, budget)
        })
    }

    /// Whether a query may be quicker without the automaton of all words. Once such queries have
    /// taken as many steps as that would, it is built.
    pub(super) fn is_worth_searching(&self, budget: &Budget) -> Limited<bool> {
        if Method::WholeProduct.is_forced() {
            self.words_within_budget(budget)?;
        }
        let mut steps = locked(&self.parts.known.steps);
        let [spent, at_last_try] = *steps;
        if spent > 2 * at_last_try + FEW_STEPS {
            steps[1] = spent;
            drop(steps);
            self.build_if_cheap(spent, budget)?;
        }
        Ok(self.node(Goal::ALL_WORDS).has_product)
    }

    /// For a query that needs some automaton: whether that of all words is too much to build.
    fn is_costly(&self, budget: &Budget) -> Limited<bool> {
        if self.is_worth_searching(budget)? && self.last_short_words().is_none() {
            self.build_if_cheap(FEW_STEPS + 4 * self.parts.expression.bytes(), budget)?;
        }
        Ok(self.node(Goal::ALL_WORDS).has_product)
    }

    fn last_short_words(&self) -> MutexGuard<'_, Option<(u64, Built)>> {
        locked(&self.parts.known.short_words)
    }

    fn build_if_cheap(&self, steps: usize, budget: &Budget) -> Limited<()> {
        if Method::WholeProduct.is_allowed() {
            race::if_cheap(steps, budget, |budget| self.words_within_budget(budget))?;
        }
        Ok(())
    }

    /// Runs a query on the expression, and notes what it cost.
    pub(super) fn searched<T>(
        &self,
        budget: &Budget,
        search: impl FnOnce(&Expression, &Budget) -> Limited<T>,
    ) -> Limited<T> {
        let expression = self.node(Goal::ALL_WORDS);
        let (answer, steps) = race::measured(budget, |budget| search(expression, budget))?;
        locked(&self.parts.known.steps)[0] += steps + STEPS_TO_PREPARE + expression.bytes();
        Ok(answer)
    }

    /// The first of the shortest words, by a search.
    pub(super) fn first_word(&self, budget: &Budget) -> Limited<Option<Vec<LetterId>>> {
        let alphabet = self.alphabet_within(budget)?;
        self.searched(budget, |expression, budget| {
            // The order of the letters is that of the language.
            let words = [(Filter::Intersection, expression.clone())];
            Expression::conjunction(alphabet, words, budget)?.first_word(budget)
        })
    }

    /// An automaton that may be wrong about words of more than `longest` letters.
    pub(super) fn short_words(&self, longest: u64) -> Limited<Built> {
        let (budget, last) = (&self.limits.start(), || self.last_short_words());
        if let Some((_, known)) = last().as_ref().filter(|&&(length, _)| length >= longest) {
            return Ok(known.clone());
        }
        let alphabet = self.alphabet_within(budget)?;
        if !self.is_costly(budget)? {
            return self.words_within_budget(budget).cloned();
        }
        let unlimited = self.node(Goal::ALL_WORDS).without_length_limits(budget)?;
        let words = match &unlimited {
            Some((unlimited, most)) if longest <= *most => unlimited,
            _ if longest < self.parts.expression.longest(budget)? => self.node(Goal::ALL_WORDS),
            _ => return self.words_within_budget(budget).cloned(),
        };
        let leaf = self.searched(budget, |_, budget| words.build(Goal::Words(longest), budget))?;
        let built = Built::new(&leaf, alphabet, budget)?;
        *last() = Some((longest, built.clone()));
        Ok(built)
    }

    /// Gives `find` automata for longer and longer words, and at last for all, until it has found
    /// something. Each comes with the length up to which it is right.
    pub(super) fn find_in_short_words_first<T>(
        &self,
        shortest: u64,
        budget: &Budget,
        find: impl Fn(&Nfa, u64) -> Limited<Option<T>>,
    ) -> Limited<Option<T>> {
        let is_costly = self.is_costly(budget)?;
        let expression = self.node(Goal::ALL_WORDS);
        let mut lengths = expression.short_words(shortest);
        while is_costly && let Some((leaf, longest)) = lengths.next(u64::MAX, budget)? {
            let automaton = leaf.automaton_over(self.alphabet_within(budget)?, budget)?;
            if !automaton.is_empty()
                && let found @ Some(_) = find(&automaton.nfa, longest)?
            {
                return Ok(found);
            }
        }
        find(&self.words_within_budget(budget)?.nfa, u64::MAX)
    }
}

/// For a method that cannot fail. A language that a program holds has its answer ready.
fn without_limits<T>(find: impl FnOnce(&Budget) -> Limited<T>) -> T {
    find(&Budget { memory: usize::MAX, ..Budget::default() }).expect("no limit was set")
}
