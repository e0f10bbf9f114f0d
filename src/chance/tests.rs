//! Chances, waits and growth rates against a Markov chain on every state, rest and number of arches.

use super::terms::{Coupons, Terms};
use super::weighted_dfa::WeightedDfa;
use super::{Distribution, Experiment, Radii, Rational, Source, signed};
use crate::automata::random::{below, random_nfa, seeded};
use crate::automata::{ClassAutomaton, LetterId, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::Budget;
use crate::counting::{Counter, Lengths};
use crate::methods::Methods;
use crate::support::Ratio;
use crate::universality::{universal_word, universal_words};
use dashu_ratio::RBig;
use rand_chacha::ChaCha8Rng;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;

struct Case {
    nfa: Nfa,
    dfa: ClassAutomaton,
    k: usize,
    required: LetterSet,
    weights: Vec<u32>,
}

/// `step` gives each state's target on each letter. State 0 is the start.
fn dfa(
    letters: usize,
    accepting: &[bool],
    mut step: impl FnMut(usize, usize) -> Option<usize>,
) -> Nfa {
    let budget = Budget::default();
    let mut builder = NfaBuilder::new(letters, &budget);
    builder.add_states(accepting.len()).unwrap();
    for (state, letter) in (0..accepting.len() * letters).map(|at| (at / letters, at % letters)) {
        if let Some(target) = step(state, letter) {
            let label = builder.letter_label(LetterId::new(letter));
            builder.add_edge(StateId::new(state), Some(label), StateId::new(target)).unwrap();
        }
    }
    let ends = (0..accepting.len()).filter(|&state| accepting[state]).map(StateId::new);
    builder.finish([StateId(0)], ends).unwrap().trimmed(&budget).unwrap()
}

impl Case {
    fn random(rng: &mut ChaCha8Rng) -> Case {
        let (letters, states) = (1 + below(rng, 3), 1 + below(rng, 4));
        let nfa = match below(rng, 5) {
            0 => random_nfa(rng, 5, 3, 0.6),
            // The last two letters are equal: state 1 + a follows one a, and 1 + σ + a two.
            1 => {
                let accepting: Vec<bool> = (0..=2 * letters).map(|state| state > letters).collect();
                let is_again = |state, letter| state > 0 && (state - 1) % letters == letter;
                dfa(letters, &accepting, |s, l| Some(1 + l + letters * usize::from(is_again(s, l))))
            }
            _ => {
                let accepting: Vec<bool> =
                    (0..states).map(|s| s == 0 || below(rng, 4) == 0).collect();
                dfa(letters, &accepting, |_, _| (below(rng, 30) > 0).then(|| below(rng, states)))
            }
        };
        let letters = nfa.letter_count;
        let mut weights: Vec<u32> =
            (0..letters).map(|_| [0, 1, 1, 1, 1, 1, 2, 3, 5][below(rng, 9)]).collect();
        weights[below(rng, letters)] = [1, 1, 2, 3_000_001][below(rng, 4)];
        let required = (0..2 * letters).map(|_| LetterId::new(below(rng, letters))).collect();
        let dfa = ClassAutomaton::minimal(&nfa, &Budget::default()).unwrap();
        Case { nfa, dfa, k: [0, 1, 1, 2, 3, 6][below(rng, 6)], required, weights }
    }

    fn distribution(&self) -> Distribution {
        let given = (0..).zip(&self.weights).map(|(letter, &weight)| {
            ([LetterId(letter)].into_iter().collect(), Rational::new(weight, 6u8).unwrap())
        });
        Distribution::new(self.weights.len(), &given.collect::<Vec<_>>(), &Budget::default())
            .unwrap()
            .unwrap()
    }

    fn experiment(&self) -> Experiment {
        let (nfa, required) = (Arc::new(self.nfa.clone()), self.required.clone());
        Experiment {
            source: Arc::new(Source::independent(self.weights.len(), self.distribution())),
            counter: Arc::new(Counter::new(nfa.clone()).requiring(required.clone())),
            nfa,
            required,
            k: self.k.into(),
        }
    }

    /// For each node, whether it is a goal, and where each letter leads with what chance.
    fn product(&self) -> Vec<(bool, Vec<(usize, RBig)>)> {
        let total = RBig::from(self.weights.iter().sum::<u32>());
        let (mut nodes, mut rows) = (vec![(Some(StateId(0)), 0, BTreeSet::new())], Vec::new());
        while let Some((state, arches, rest)) = nodes.get(rows.len()).cloned() {
            let mut row = Vec::new();
            for (letter, &weight) in (0..).map(LetterId).zip(&self.weights).filter(|(_, w)| **w > 0)
            {
                let arcs = state.map_or(&[][..], |state| &self.dfa.arcs[state]);
                let arc = arcs.iter().find(|arc| arc.class == self.dfa.classes.of(letter));
                let mut next = (arc.map(|arc| arc.target), arches, rest.clone());
                next.2
                    .extend((arches < self.k && self.required.contains(letter)).then_some(letter));
                if next.2.len() == self.required.len() {
                    next = (next.0, arches + 1, BTreeSet::new());
                }
                let known = nodes.iter().position(|node| *node == next);
                row.push((known.unwrap_or(nodes.len()), RBig::from(weight) / &total));
                nodes.extend(known.is_none().then_some(next));
            }
            rows.push((arches == self.k && state.is_some_and(|s| self.dfa.accepting[s]), row));
        }
        rows
    }

    fn has_symmetry(&self) -> bool {
        let (weights, budget) = (self.distribution(), Budget::default());
        let chain = WeightedDfa::partial(&self.dfa, &weights, &budget).unwrap();
        self.k > 0 && !weights.rules_out(&self.required) && {
            let coupons =
                Coupons { classes: &self.dfa.classes, weights: &weights, required: &self.required };
            let terms = Terms::whole(&chain, coupons, &budget);
            terms.unwrap().symmetry.class_orbits.iter().any(|orbit| orbit.len() > 1)
        }
    }
}

#[test]
fn a_chance_is_the_weight_of_the_words() {
    let (mut rng, budget) = (seeded(1), Budget::default());
    let (mut between, mut symmetric) = (0, 0);
    for _ in 0..500 {
        let (case, length) = (Case::random(&mut rng), below(&mut rng, 14) as u64);
        let (product, weights) = (case.product(), case.distribution());
        let mut chances: Vec<RBig> =
            product.iter().map(|&(is_goal, _)| u8::from(is_goal).into()).collect();
        for _ in 0..length {
            let mean = |row: &[(usize, RBig)]| {
                row.iter().fold(RBig::ZERO, |sum, (to, p)| sum + p * &chances[*to])
            };
            chances = product.iter().map(|(_, row)| mean(row)).collect();
        }
        let expected = rational(&chances[0]);
        let found = case.experiment().chance(Lengths::Between(length, length), &budget);
        assert_eq!(found.unwrap(), expected, "{:?}, {length}, {}, {weights:?}", case.nfa, case.k);
        // Equal weights take the counter above, so the terms are tried here on all weights.
        if case.k > 0 && !weights.rules_out(&case.required) {
            let chain = WeightedDfa::partial(&case.dfa, &weights, &budget).unwrap();
            let coupons =
                Coupons { classes: &case.dfa.classes, weights: &weights, required: &case.required };
            let mut terms = Terms::whole(&chain, coupons, &budget).unwrap();
            for _ in 0..2 {
                let weight =
                    signed::weigh(&chain, Some((&terms, case.k)), (length, length), &budget)
                        .unwrap();
                let found = Rational::reduced(
                    weight,
                    chain.total.pow(length as usize),
                    &chain.total,
                    &budget,
                );
                assert_eq!(found.unwrap(), expected);
                terms.split(&chain, coupons, chain.state_count(), usize::MAX, &budget).unwrap();
            }
        }
        let is_between = !chances[0].is_zero() && !chances[0].is_one();
        between += usize::from(is_between && !weights.is_uniform());
        symmetric += usize::from(is_between && case.has_symmetry());
    }
    assert!(between > 80 && symmetric > 5, "{between} and {symmetric}");
}

/// Solves x = b + Px away from the goals, by dense Gauss–Jordan elimination.
fn solved(
    product: &[(bool, Vec<(usize, RBig)>)],
    waits: &[usize],
    right: &[RBig],
) -> Option<Vec<RBig>> {
    let mut rows = vec![vec![RBig::ZERO; waits.len() + 1]; waits.len()];
    for (place, row) in rows.iter_mut().enumerate() {
        (row[place], row[waits.len()]) = (RBig::ONE, right[place].clone());
        for (target, chance) in &product[waits[place]].1 {
            waits
                .iter()
                .position(|node| node == target)
                .into_iter()
                .for_each(|at| row[at] -= chance);
        }
    }
    for column in (0..waits.len()).rev() {
        let divisor = Some(rows[column][column].clone()).filter(|pivot| !pivot.is_zero())?;
        let pivot: Vec<RBig> = rows[column].iter().map(|entry| entry / &divisor).collect();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = row[column].clone();
            let entries = row.iter_mut().zip(&pivot).filter(|(_, pivot)| !pivot.is_zero());
            entries.for_each(|(entry, pivot)| *entry -= &factor * pivot);
        }
        rows[column] = pivot;
    }
    Some(rows.into_iter().filter_map(|mut row| row.pop()).collect())
}

#[test]
fn a_wait_solves_the_equations_of_the_whole_chain() {
    let (mut rng, budget) = (seeded(2), Budget::default());
    let (mut endless, mut linked, mut symmetric, mut squared) = (0, 0, 0, 0);
    for _ in 0..400 {
        let case = Case::random(&mut rng);
        let product = case.product();
        let (mut waits, mut open) = (Vec::new(), vec![0]);
        while let Some(node) = open.pop() {
            if !product[node].0 && !waits.contains(&node) {
                waits.push(node);
                open.extend(product[node].1.iter().map(|&(target, _)| target));
            }
        }
        waits.sort_unstable();
        let expected = solved(&product, &waits, &vec![RBig::ONE; waits.len()]).map(|means| {
            let right: Vec<RBig> = means.iter().map(|mean| mean + mean - RBig::ONE).collect();
            let squares = solved(&product, &waits, &right).unwrap();
            let [mean, square] =
                [means, squares].map(|all| all.first().cloned().unwrap_or_default());
            (rational(&mean), rational(&(square - mean.sqr())))
        });
        let by = |name| {
            let wait =
                Methods::new().forcing(name).unwrap().apply(|| case.experiment().wait(&budget));
            wait.unwrap().map(|moments| (moments.mean, moments.variance))
        };
        let found = by("elimination");
        assert_eq!(found, expected, "{:?}, {}, {:?}", case.nfa, case.k, case.weights);
        assert_eq!([by("lifting"), by("markov-chain")], [expected.clone(), expected]);
        let is_linked = found.is_some() && case.k > 0 && case.dfa.state_count() > 1;
        endless += usize::from(found.is_none());
        linked += usize::from(is_linked);
        symmetric += usize::from(is_linked && case.has_symmetry());
        squared += usize::from(is_linked && case.k > case.dfa.state_count() + 1);
    }
    let counts = [endless, linked, symmetric, squared];
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

fn rational(value: &RBig) -> Rational {
    let (numerator, denominator) = value.clone().into_parts();
    Rational::of(&Ratio::of_coprime(numerator, denominator))
}

/// The bounds for all words of an automaton, which exact elimination confirms.
fn checked_bounds(dfa: &ClassAutomaton) -> (Rational, Rational) {
    let budget = Budget::default();
    let components = Radii::new(dfa, &budget).unwrap();
    let (lower, upper) = components.rate(None).unwrap();
    let width = upper.value().minus(&lower.value(), &budget).unwrap();
    assert!(width <= Ratio::whole(5_000_000_000_000u64).reciprocal());
    assert_ne!(components.compare(&lower, None), Ok(Ordering::Less));
    assert_ne!(components.compare(&upper, None), Ok(Ordering::Greater));
    (lower, upper)
}

#[test]
fn the_growth_rate_is_that_of_the_counts() {
    let (mut rng, budget) = (seeded(3), Budget::default());
    let (mut irrational, mut lowered) = (0, 0);
    for _ in 0..600 {
        let (nfa, k) = (random_nfa(&mut rng, 8, 3, 0.5), below(&mut rng, 3));
        let (dfa, all) =
            (ClassAutomaton::minimal(&nfa, &budget).unwrap(), LetterSet::all(nfa.letter_count));
        let has_word = |nfa: &Nfa| Ok(universal_word(nfa, &all, &k.into(), &budget)?.is_some());
        let components = Radii::new(&dfa, &budget).unwrap();
        let (lower, upper) = components.rate(Some(&has_word)).unwrap();
        let words = if k == 0 {
            nfa.clone()
        } else {
            universal_words(&nfa, &all, &k.into(), &budget).unwrap()
        };
        let product = ClassAutomaton::minimal(&words, &budget).unwrap();
        let expected = checked_bounds(&product);
        assert!(lower <= expected.1 && expected.0 <= upper, "{nfa:?}, {k} of {all:?}");
        for whole in (0..4u8).map(Rational::from) {
            let order = components.compare(&whole, Some(&has_word)).unwrap();
            assert_eq!(order.is_eq(), lower <= whole && whole <= upper);
            assert_eq!(order.is_gt(), lower > whole);
        }
        // The words of up to 500 letters are within a polynomial factor of the rate's power.
        let mut counts = vec![0.0; product.state_count()];
        for _ in 0..=500 {
            let count = |(arcs, &accepts): (&[crate::automata::ClassArc], &bool)| {
                let onward =
                    arcs.iter().map(|a| product.classes.size(a.class) as f64 * counts[a.target]);
                onward.sum::<f64>() + f64::from(accepts)
            };
            counts = product.arcs.iter().zip(&product.accepting).map(count).collect();
        }
        let ratio = counts[0].max(1.0).powf(1.0 / 500.0) / lower.to_f64().max(1.0);
        assert!((0.97..1.07).contains(&ratio), "{ratio} for {nfa:?}, {k}");
        assert_eq!(upper == Rational::from(0u8), words.is_finite(&budget).unwrap());
        irrational += usize::from(lower != upper);
        lowered += usize::from(upper < components.rate(None).unwrap().0);
    }
    assert!(irrational > 50 && lowered > 20, "{irrational} and {lowered}");
}

#[test]
fn graphs_that_mix_slowly_get_tight_bounds() {
    let rate = |nfa: &Nfa| {
        let budget = Budget::default();
        let dfa = ClassAutomaton::minimal(nfa, &budget).unwrap();
        let (lower, upper) = Radii::new(&dfa, &budget).unwrap().rate(None).unwrap();
        assert!(upper.to_f64() - lower.to_f64() < 2e-13);
        lower.to_f64()
    };
    let accepting: Vec<bool> = (0..3000).map(|state| state == 0).collect();
    let path = dfa(2, &accepting, |s, l| (s + 2 * l).checked_sub(1).filter(|&next| next < 3000));
    assert!((rate(&path) - 2.0 * (std::f64::consts::PI / 3001.0).cos()).abs() < 1e-12);
    // Half of the cycle has three letters, so the eigenvector spans 3^750.
    let cycle = dfa(3, &accepting, |s, l| (l == 0 || s < 1500).then_some((s + 1) % 3000));
    assert!((rate(&cycle) - 3f64.sqrt()).abs() < 1e-12);
    // Two knots, of rates 3 and 2, with long ways between them.
    let knots = dfa(4, &accepting, |s, l| match (s, l) {
        (_, 0) => Some((s + 1) % 3000),
        (0, _) | (1500, 1..3) => Some(s),
        _ => None,
    });
    assert!((rate(&knots) - 3.0).abs() < 1e-12);
}

#[test]
fn decimals_are_rounded_to_significant_digits() {
    for (numerator, denominator, digits, text) in [
        (2u64, 3u64, 4, "0.6667"),
        (99_996, 100_000, 4, "1"),
        (1, 1000, 4, "0.001"),
        (1, 30_000_000, 3, "3.33e-8"),
        (123_456, 1, 3, "123000"),
        (1_999, 20, 3, "100"),
        (147, 10, 12, "14.7"),
    ] {
        assert_eq!(Rational::new(numerator, denominator).unwrap().decimal(digits), text);
    }
}
