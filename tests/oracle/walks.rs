//! Random sources: each query about chance, against enumerating the walks.

use crate::case::{Case, LONGEST, Slice, cases};
use crate::definitions::{Word, index};
use crate::machine::{Machine, States};
use crate::pattern::Dice;
use crate::script::{Script, count, number};
use dashu_ratio::RBig;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// Weights as they are written, each with its value in sixtieths.
const WEIGHTS: [(&str, u32); 7] =
    [("1", 60), ("1", 60), ("2", 120), ("1/3", 20), ("0.25", 15), ("5", 300), ("0", 0)];

/// A chain of more nodes than these is not solved.
const MOST_NODES: usize = 40;

/// Whether it is a goal, and else its arcs.
type Node = (bool, Vec<(usize, RBig)>);

struct Source {
    /// A statement, and the modifier that draws from it.
    definition: String,
    modifier: String,
    start_count: usize,
    /// For each state, each edge's letter, target and chance.
    edges: Vec<Vec<(usize, usize, RBig)>>,
}

impl Source {
    /// Independent letters, a block or lists. Its first states are the starts.
    fn random(dice: &mut Dice, letters: &[&str]) -> Source {
        let (form, size) = (dice.below(3), letters.len());
        let state_count = if form == 0 { 1 } else { 1 + dice.below(3) };
        let (mut lines, mut edges) = (Vec::new(), Vec::new());
        for state in 0..state_count {
            let mut read = Vec::from_iter((0..size).filter(|_| form == 0 || !dice.one_in(6)));
            read.extend((0..dice.below(3) * form.min(1)).map(|_| dice.below(size)));
            read.retain(|_| state < 2 || state_count + form != 4);
            let mut row = Vec::new();
            for (place, letter) in read.into_iter().enumerate() {
                let (text, weight) = WEIGHTS[dice.below(WEIGHTS.len() - usize::from(place == 0))];
                let (name, target) = (letters[letter], dice.below(state_count));
                lines.push(match form {
                    0 => format!("'{name}': {text}"),
                    1 if weight == 60 => format!("{state} -> {target} : {name}"),
                    1 => format!("{state} -> {target} : {name} @ {text}"),
                    _ => format!("[{state}, '{name}', {target}, {text}]"),
                });
                row.push((letter, target, weight));
            }
            let total: u32 = row.iter().map(|edge| edge.2).sum();
            let drawn = row.into_iter().filter(|edge| edge.2 > 0);
            edges.push(Vec::from_iter(
                drawn.map(|(a, to, w)| (a, to, RBig::from(w) / RBig::from(total))),
            ));
        }
        let start_count = 1 + dice.below(state_count.min(2));
        let starts = ["0", "0, 1"][start_count - 1];
        let (definition, modifier) = match form {
            0 => (String::new(), format!("weights {{{}}}", lines.join(", "))),
            1 => {
                (format!("automaton S {{ start {starts}; {} }}", lines.join("; ")), "from S".into())
            }
            _ => (
                format!("let S = automaton([{starts}], [], [{}])", lines.join(", ")),
                "from S".into(),
            ),
        };
        Source { definition, modifier, start_count, edges }
    }

    /// The chance to begin with each word. Walks that spell the same and end alike go on together.
    fn beginnings(&self) -> BTreeMap<Word, RBig> {
        let share = RBig::ONE / RBig::from(self.start_count);
        let start = |state| ((Word::new(), state), share.clone());
        let mut walks = BTreeMap::from_iter((0..self.start_count).map(start));
        let mut words = BTreeMap::<Word, RBig>::new();
        while !walks.is_empty() {
            for ((word, state), chance) in std::mem::take(&mut walks) {
                for (letter, target, own) in
                    self.edges[state].iter().filter(|_| word.len() < LONGEST)
                {
                    *walks.entry(([&word[..], &[*letter]].concat(), *target)).or_default() +=
                        &chance * own;
                }
                *words.entry(word).or_default() += chance;
            }
        }
        words
    }
}

struct Trial {
    case: Case,
    source: Source,
    k: usize,
    /// The first so many letters are those of an arch.
    required: usize,
}

fn trials(dice: &mut Dice, count: usize) -> Vec<Trial> {
    let trial = |mut case: Case| {
        // A star keeps more walks alive than a random pattern does.
        while case.words.len() < 8 && !dice.one_in(4) {
            case = cases(dice, 1).remove(0);
        }
        let (source, size) = (Source::random(dice, &case.letters), case.letters.len());
        let required = if dice.one_in(4) { 1 + dice.below(size) } else { size };
        Trial { case, source, k: *dice.pick(&[0, 0, 1, 1, 2]), required }
    };
    cases(&mut Dice::new(count as u64), count).into_iter().map(trial).collect()
}

impl Trial {
    fn define(&self, script: &mut Script) {
        script.define(&format!("{}\n{}", self.source.definition, self.case.definition));
    }

    /// K and the modifiers.
    fn rest(&self) -> String {
        let of = format!(" of {{{}}}", self.case.letters[..self.required].join(", "));
        let of = if self.required < self.case.letters.len() { &of } else { "" };
        format!("{}{of} {}", self.k, self.source.modifier)
    }

    fn is_goal(&self, word: &[usize]) -> bool {
        let kept = Word::from_iter(word.iter().copied().filter(|&letter| letter < self.required));
        index(&kept, self.required) >= self.k && self.case.machine.accepts(word)
    }

    /// For each length from `least` on, the chance that the first goal since `least` has it.
    fn first_goals(&self, beginnings: &BTreeMap<Word, RBig>, least: usize) -> Vec<RBig> {
        let mut chances = vec![RBig::ZERO; LONGEST + 1];
        for (word, chance) in beginnings {
            if (least..=word.len()).find(|&end| self.is_goal(&word[..end])) == Some(word.len()) {
                chances[word.len()] += chance;
            }
        }
        chances
    }

    /// The first nodes are the starts.
    fn chain(&self) -> Option<Vec<Node>> {
        let start = |state| (state, States::from([Machine::START]), 0, BTreeSet::new());
        let (mut nodes, mut rows) =
            (Vec::from_iter((0..self.source.start_count).map(start)), vec![]);
        while let Some((state, states, arches, rest)) = nodes.get(rows.len()).cloned() {
            let (is_goal, mut row) =
                (arches == self.k && self.case.machine.accepts_in(&states), vec![]);
            let goes_on = !is_goal && !states.is_empty();
            for &(letter, target, ref chance) in self.source.edges[state].iter().filter(|_| goes_on)
            {
                let mut next =
                    (target, self.case.machine.step(&states, letter), arches, rest.clone());
                next.3.extend((arches < self.k && letter < self.required).then_some(letter));
                if next.3.len() == self.required {
                    (next.2, next.3) = (arches + 1, BTreeSet::new());
                }
                let known = nodes.iter().position(|node| *node == next);
                row.push((known.unwrap_or(nodes.len()), chance.clone()));
                nodes.extend(known.is_none().then_some(next));
            }
            rows.push((is_goal, row));
            if nodes.len() > MOST_NODES {
                return None;
            }
        }
        Some(rows)
    }
}

/// The least solution of x = b + Px, by taking out one node after another.
fn solved(chain: &[Node], rewards: impl Fn(usize) -> RBig) -> Vec<RBig> {
    let size = chain.len();
    let mut rows = vec![vec![RBig::ZERO; size + 1]; size];
    for (node, row) in rows.iter_mut().enumerate() {
        chain[node].1.iter().for_each(|(target, chance)| row[*target] += chance);
        row[size] = rewards(node);
    }
    for node in (0..size).rev() {
        let leaving = RBig::ONE - std::mem::take(&mut rows[node][node]);
        if !leaving.is_zero() {
            rows[node].iter_mut().filter(|it| !it.is_zero()).for_each(|entry| *entry /= &leaving);
        }
        let own = rows[node].clone();
        for row in rows.iter_mut().filter(|row| !row[node].is_zero()) {
            let factor = std::mem::take(&mut row[node]);
            let entries = row.iter_mut().zip(&own).filter(|(_, own)| !own.is_zero());
            entries.for_each(|(entry, own)| *entry += &factor * own);
        }
    }
    rows.into_iter().filter_map(|mut row| row.pop()).collect()
}

fn sum(numbers: &[RBig]) -> RBig {
    numbers.iter().fold(RBig::ZERO, |sum, number| sum + number)
}

fn fraction(value: &RBig) -> Value {
    json!({"numerator": value.numerator().to_string(), "denominator": value.denominator().to_string()})
}

fn decimal(text: &Value) -> RBig {
    let text = text.as_str().unwrap();
    let (digits, exponent) = text.split_once("e-").unwrap_or((text, "0"));
    let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
    let zeros = "0".repeat(places.len() + exponent.parse::<usize>().unwrap());
    format!("{whole}{places}/1{zeros}").parse().unwrap()
}

#[test]
fn chances_and_quantiles_add_up_the_walks() {
    let mut dice = Dice::new(70);
    let (trials, mut script, mut between) = (trials(&mut dice, 300), Script::default(), 0);
    for trial in &trials {
        trial.define(&mut script);
        let (beginnings, rest) = (trial.source.beginnings(), trial.rest());
        let (least, most) = Slice::of_words(&mut dice).lengths.into_inner();
        let chance = sum(&trial.first_goals(&beginnings, least)[..=most]);
        between += usize::from(!chance.is_zero() && !chance.is_one());
        script.expect(format!("chance {least}..{most} {rest}"), fraction(&chance));
        script.check(format!("chance {least}..{most} {rest} digits 4"), move |reply| {
            let [lower, near, upper] = ["lower", "value", "upper"].map(|it| decimal(&reply[it]));
            assert!(
                lower <= chance && chance <= upper && &upper - &lower <= &chance / RBig::from(1000)
            );
            assert_eq!(near, if &chance - &lower < &upper - &chance { lower } else { upper });
        });
        let mut reached = RBig::ZERO;
        for (length, more) in trial.first_goals(&beginnings, 0).iter().enumerate() {
            // Just past the last step of the distribution, and exactly on this one.
            for share in
                [more / RBig::from(1_000_000), more.clone()].iter().filter(|it| !it.is_zero())
            {
                script
                    .expect(format!("wait {rest} quantile ({})", &reached + share), number(length));
            }
            reached += more;
        }
    }
    assert!(between > 80, "{between}");
    script.run();
}

#[test]
fn the_chance_ever_and_the_wait_solve_the_whole_chain() {
    let (trials, mut script) = (trials(&mut Dice::new(71), 400), Script::default());
    let (mut finite, mut between) = (0, 0);
    for trial in &trials {
        let Some(chain) = trial.chain() else { continue };
        trial.define(&mut script);
        let (rest, starts) = (trial.rest(), trial.source.start_count);
        let at_start = |values: &[RBig]| sum(&values[..starts]) / RBig::from(starts);
        let ever = at_start(&solved(&chain, |node| u8::from(chain[node].0).into()));
        script.expect(format!("chance any {rest}"), fraction(&ever));
        if !ever.is_one() {
            between += usize::from(!ever.is_zero());
            script.expect(format!("wait {rest}"), count(None::<u8>));
            script.expect(
                format!("wait {rest} quantile ({})", (ever + RBig::ONE) / RBig::from(2)),
                count(None::<u8>),
            );
            continue;
        }
        let waits = |node: usize| RBig::from(u8::from(!chain[node].0));
        let means = solved(&chain, waits);
        let square = at_start(&solved(&chain, |node| &means[node] + &means[node] - waits(node)));
        let mean = at_start(&means);
        finite += usize::from(!mean.is_zero());
        script.check(format!("wait {rest}"), move |reply| {
            assert_eq!(reply["value"], fraction(&mean));
            assert_eq!(reply["variance"], fraction(&(square - mean.sqr())));
        });
    }
    assert!(finite > 30 && between > 30, "{finite} and {between}");
    script.run();
}

#[test]
fn words_are_drawn_as_often_as_walks_begin_with_them() {
    const TAKE: usize = 1000;
    let mut dice = Dice::new(72);
    let (trials, mut script) = (trials(&mut dice, 200), Script::default());
    // Pearson's statistic over all trials, and its mean.
    let totals = std::cell::Cell::new((0.0, 0.0));
    for (seed, trial) in trials.iter().enumerate() {
        let lengths = Slice::of_words(&mut dice).lengths;
        let mut words = trial.source.beginnings();
        words.retain(|word, _| lengths.contains(&word.len()) && trial.is_goal(word));
        if words.is_empty() {
            continue;
        }
        trial.define(&mut script);
        let query =
            format!("sample {}..{} {} seed {seed}", lengths.start(), lengths.end(), trial.rest());
        let drawn = |reply: &Value| {
            Vec::from_iter(reply["value"].as_array().unwrap().iter().map(|it| trial.case.parse(it)))
        };
        let all = Vec::from_iter(words.keys().cloned());
        if all.len() < 100 {
            script.check(format!("{query} take {} distinct", all.len()), move |reply| {
                assert_eq!(Vec::from_iter(BTreeSet::from_iter(drawn(reply))), all);
            });
        }
        let totals = &totals;
        script.check(format!("{query} take {TAKE}"), move |reply| {
            let (drawn, total) = (drawn(reply), sum(&Vec::from_iter(words.values().cloned())));
            let mut tally = BTreeMap::from_iter(words.keys().map(|word| (word, 0.0)));
            drawn.iter().for_each(|word| *tally.get_mut(word).unwrap() += 1.0);
            // Rare words share a bin with their neighbours.
            let mut bins = vec![(0.0, 0.0)];
            for (chance, seen) in words.values().zip(tally.values()) {
                bins.extend((bins[bins.len() - 1].0 >= 20.0).then_some((0.0, 0.0)));
                let bin = bins.last_mut().unwrap();
                *bin = (bin.0 + (chance / &total).to_f64().value() * TAKE as f64, bin.1 + seen);
            }
            bins.retain(|bin| bin.0 >= 20.0);
            let statistic: f64 = bins.iter().map(|(due, seen)| (seen - due).powi(2) / due).sum();
            let freedom = bins.len() as f64 - 1.0;
            assert!(statistic < freedom + 6.0 * (2.0 * freedom).sqrt() + 6.0, "χ² is {statistic}");
            totals.set((totals.get().0 + statistic, totals.get().1 + freedom));
        });
    }
    script.run();
    let (statistic, freedom) = totals.get();
    assert!(freedom > 300.0, "{freedom}");
    assert!(
        (statistic - freedom).abs() < 4.0 * (2.0 * freedom).sqrt(),
        "{statistic} for {freedom}"
    );
}

#[test]
fn an_entropy_is_the_logarithm_of_the_listed_words() {
    let mut dice = Dice::new(73);
    let (cases, mut script) = (cases(&mut dice, 200), Script::default());
    for case in &cases {
        let slice = Slice::of_words(&mut dice);
        let bits = (case.count(&slice) as f64).log2();
        script.define(&case.definition);
        script.check(format!("entropy {}", slice.written()), move |reply| {
            let value = reply["value"].as_str().unwrap().replace("infinite", "inf");
            let value: f64 = value.parse().unwrap();
            assert!(value == bits || (value - bits).abs() < 0.51e-12, "{bits}");
        });
    }
    script.run();
}
