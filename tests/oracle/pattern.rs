//! Random regexes and automata: their text, and their machines by Glushkov's construction.

use crate::machine::{Machine, States, closure};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::collections::BTreeSet;

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    pub fn word(&mut self, letter_count: usize, longest: usize) -> Vec<usize> {
        (0..self.below(longest + 1)).map(|_| self.below(letter_count)).collect()
    }
}

#[derive(Clone)]
pub enum Pattern {
    EmptyWord,
    Class(BTreeSet<usize>),
    Union(Box<Pattern>, Box<Pattern>),
    Sequence(Box<Pattern>, Box<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
}

/// The edges that a part of a pattern can start and end with.
#[derive(Clone, Default)]
struct Ends {
    first: States,
    last: States,
    needs_a_letter: bool,
}

impl Pattern {
    pub fn random(dice: &mut Dice, letter_count: usize, size: usize) -> Pattern {
        let mut part = |size| Box::new(Pattern::random(dice, letter_count, size));
        if size > 1 {
            let (left, right) = (part(size / 2), part(size - size / 2));
            let joined = match dice.below(3) {
                0 => Pattern::Union(left, right),
                _ => Pattern::Sequence(left, right),
            };
            return joined.perhaps_repeated(dice);
        }
        if dice.one_in(12) {
            return Pattern::EmptyWord;
        }
        let letters = (0..=dice.below(3)).map(|_| dice.below(letter_count)).collect();
        Pattern::Class(letters).perhaps_repeated(dice)
    }

    fn perhaps_repeated(self, dice: &mut Dice) -> Pattern {
        const BOUNDS: [(usize, Option<usize>); 9] = [
            (0, None),
            (0, None),
            (1, None),
            (0, Some(1)),
            (2, None),
            (2, Some(2)),
            (1, Some(3)),
            (0, Some(2)),
            (0, Some(0)),
        ];
        let &(least, most) = dice.pick(&BOUNDS);
        if dice.one_in(3) { Pattern::Repeat(Box::new(self), least, most) } else { self }
    }

    /// As it stands between slashes, if `letters` are characters, or else with named letters.
    pub fn text(&self, letters: &[&str], is_regex: bool) -> String {
        let text = |part: &Pattern| part.text(letters, is_regex);
        match self {
            Pattern::EmptyWord => if is_regex { "()" } else { "\"\"" }.to_owned(),
            Pattern::Class(class) => {
                let names = class.iter().map(|&letter| letters[letter]);
                match (is_regex, class.len()) {
                    (true, 1) => names.collect(),
                    (true, _) => format!("[{}]", names.collect::<String>()),
                    (false, _) => format!("('{}')", names.collect::<Vec<_>>().join("' | '")),
                }
            }
            Pattern::Union(left, right) => format!("({}|{})", text(left), text(right)),
            Pattern::Sequence(left, right) => {
                [text(left), text(right)].join(if is_regex { "" } else { " " })
            }
            Pattern::Repeat(body, least, most) => {
                let times = match (least, most) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (_, None) => format!("{{{least},}}"),
                    (_, Some(most)) if most == least => format!("{{{least}}}"),
                    (_, Some(most)) => format!("{{{least},{most}}}"),
                };
                format!("({}){times}", text(body))
            }
        }
    }

    pub fn machine(&self) -> Machine {
        let mut machine = Machine::new();
        let whole = self.add_to(&mut machine);
        machine.next[Machine::START] = whole.first;
        machine.accepting = whole.last;
        machine.accepting.extend((!whole.needs_a_letter).then_some(Machine::START));
        machine
    }

    fn add_to(&self, machine: &mut Machine) -> Ends {
        match self {
            Pattern::EmptyWord | Pattern::Repeat(_, _, Some(0)) => Ends::default(),
            Pattern::Class(class) => {
                let edges: States = class.iter().map(|&letter| machine.add_edge(letter)).collect();
                Ends { first: edges.clone(), last: edges, needs_a_letter: true }
            }
            Pattern::Union(left, right) => {
                let (left, right) = (left.add_to(machine), right.add_to(machine));
                let needs_a_letter = left.needs_a_letter && right.needs_a_letter;
                Ends {
                    first: &left.first | &right.first,
                    last: &left.last | &right.last,
                    needs_a_letter,
                }
            }
            Pattern::Sequence(left, right) => {
                let (left, right) = (left.add_to(machine), right.add_to(machine));
                left.last.iter().for_each(|&edge| machine.next[edge].extend(&right.first));
                Ends {
                    first: if left.needs_a_letter {
                        left.first
                    } else {
                        &left.first | &right.first
                    },
                    last: if right.needs_a_letter { right.last } else { &left.last | &right.last },
                    needs_a_letter: left.needs_a_letter || right.needs_a_letter,
                }
            }
            Pattern::Repeat(body, least @ (0 | 1), None) => {
                let ends = body.add_to(machine);
                ends.last.iter().for_each(|&edge| machine.next[edge].extend(&ends.first));
                Ends { needs_a_letter: ends.needs_a_letter && *least == 1, ..ends }
            }
            Pattern::Repeat(body, least, most) => {
                let fewer = most.map(|most| most - 1);
                let others = Pattern::Repeat(body.clone(), least.saturating_sub(1), fewer);
                let ends = Pattern::Sequence(body.clone(), Box::new(others)).add_to(machine);
                Ends { needs_a_letter: ends.needs_a_letter && *least > 0, ..ends }
            }
        }
    }
}

/// The lines of an `automaton` block, with ε-moves, repeated edges and useless states.
pub fn random_automaton(dice: &mut Dice, letters: &[&str]) -> (String, Machine) {
    let state_count = 2 + dice.below(5);
    let starts: States = [0, dice.below(4) / 3].into();
    let accepting: States = [state_count - 1, dice.below(state_count)].into();
    let mut edges = Vec::new();
    for source in (0..3 * state_count - 2).map(|edge| edge % state_count) {
        // Mostly forward, so that the index is often bounded.
        let onward = (source + dice.below(3)).min(state_count - 1);
        let target = if dice.one_in(8) { dice.below(state_count) } else { onward };
        edges.push((source, (!dice.one_in(7)).then(|| dice.below(letters.len())), target));
    }
    let names =
        |states: &States| String::from_iter(states.iter().map(|state| format!(" q{state}")));
    let mut text = format!("start{}; accept{}", names(&starts), names(&accepting));
    for &(source, letter, target) in &edges {
        text += &format!("; q{source} -> q{target} : {}", letter.map_or("eps", |l| letters[l]));
    }
    let moves = |state| {
        let leaving = edges.iter().filter(|edge| edge.0 == state && edge.1.is_none());
        leaving.map(|edge| edge.2).collect()
    };
    let lettered: BTreeSet<_> = edges.iter().filter_map(|e| Some((e.0, e.1?, e.2))).collect();
    let mut machine = Machine::new();
    let mut places = vec![closure(starts, moves)];
    for &(_, letter, target) in &lettered {
        machine.add_edge(letter);
        places.push(closure([target].into(), moves));
    }
    for (state, place) in places.iter().enumerate() {
        let leaving = (1..).zip(&lettered).filter(|(_, edge)| place.contains(&edge.0));
        machine.next[state] = leaving.map(|(next, _)| next).collect();
        machine.accepting.extend((!place.is_disjoint(&accepting)).then_some(state));
    }
    (text, machine)
}
