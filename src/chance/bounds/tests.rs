//! Every way to bounds, against the exact fraction or count.

use super::{Binary, Bounds, Ladder, Matrix, Rounding};
use crate::automata::random::{below, random_nfa, seeded};
use crate::automata::{EdgeWeight, LetterSet, Weighting};
use crate::budget::Budget;
use crate::chance::{Distribution, Entropy, Experiment, Rational, Source, entropy};
use crate::counting::{Counter, Criteria, Lengths};
use crate::methods::{Methods, explain};
use crate::support::Ratio;
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeMap;
use std::sync::Arc;

fn random_experiment(rng: &mut ChaCha8Rng) -> Experiment {
    let budget = &Budget::default();
    loop {
        let (nfa, walked) = (random_nfa(rng, 5, 3, 0.8), random_nfa(rng, 3, 3, 1.0));
        let mut weighting = Weighting::even(&walked);
        let weight = |value| EdgeWeight { value: Ratio::whole(value), is_quotient: false };
        weighting.values = [1u32, 2, 3, 7, 1000].map(weight).into();
        weighting.edges.items_mut().iter_mut().for_each(|edge| edge.weight = below(rng, 5) as u32);
        if walked.letter_count == nfa.letter_count
            && !nfa.is_finite(budget).unwrap()
            && let Ok(source) = Source::new(&walked, weighting, nfa.letter_count, budget).unwrap()
        {
            // Only letters that can come in every state make arches sure.
            let even =
                Source::independent(nfa.letter_count, Distribution::uniform(nfa.letter_count));
            let source = if below(rng, 3) == 0 { even } else { source };
            let (required, nfa) = (LetterSet::all(nfa.letter_count), Arc::new(nfa));
            let counter = Arc::new(Counter::new(nfa.clone()));
            return Experiment {
                source: source.into(),
                nfa,
                counter,
                required,
                k: below(rng, 3).into(),
            };
        }
    }
}

fn random_lengths(rng: &mut ChaCha8Rng) -> Lengths {
    let last = 1 + below(rng, 600);
    Lengths::Between([last, 0, below(rng, last)][below(rng, 3)] as u64, last as u64)
}

fn are_close(lower: &Binary, upper: &Binary, unit: &Binary) -> bool {
    lower.plus(unit, 2000, Rounding::Up).compare(upper).is_ge()
}

#[test]
fn a_chance_lies_between_bounds_that_are_as_close_as_was_asked() {
    let (mut rng, budget, mut proven) = (seeded(4), &Budget::default(), BTreeMap::new());
    for _ in 0..400 {
        let (experiment, lengths) = (random_experiment(&mut rng), random_lengths(&mut rng));
        let (exact, bits) =
            (experiment.chance(lengths, budget).unwrap(), [20, 50, 200][below(&mut rng, 3)]);
        for name in ["floats", "doubles", "steady-state", "sure-arches"] {
            let methods = Methods::new().forcing(name).unwrap();
            let (bounds, stages) =
                explain(|| methods.apply(|| experiment.bounds(lengths, bits, budget)));
            match bounds.unwrap() {
                Bounds::Exact(value) => assert_eq!(value, exact),
                Bounds::Between(lower, upper) => {
                    let order = [&lower, &upper].map(|bound| bound.compare_fraction(&exact));
                    assert!(
                        order[0].is_le() && order[1].is_gt() || order.iter().all(|it| it.is_eq())
                    );
                    assert!(are_close(&lower, &upper, &lower.shifted(3 - bits as i128)), "{name}");
                    let ran = stages.iter().any(|stage| stage.method == name) && order[0].is_lt();
                    *proven.entry(name).or_insert(0) += usize::from(ran);
                }
            }
        }
    }
    assert!(proven.len() == 4 && proven.values().all(|&count| count > 3), "{proven:?}");
}

#[test]
fn bounds_on_an_entropy_meet_those_of_the_exact_count() {
    let (mut rng, budget, mut finite) = (seeded(5), &Budget::default(), 0);
    for _ in 0..200 {
        let Experiment { counter, required, k, .. } = random_experiment(&mut rng);
        let criteria =
            Criteria { lengths: random_lengths(&mut rng), k, perfect: below(&mut rng, 4) == 0 };
        let by = |methods: Methods| {
            methods.apply(|| {
                entropy(&counter, (&required, required.len()), &criteria, 40, budget).unwrap()
            })
        };
        let (all, rounded) = (Methods::new(), Methods::new().without("exact").unwrap());
        for methods in
            ["floats", "steady-state", "sure-arches"].map(|name| rounded.forcing(name).unwrap())
        {
            match (by(all.forcing("exact").unwrap()), by(methods)) {
                (Entropy::NoWord, Entropy::NoWord) => {}
                (
                    Entropy::Finite(Bounds::Between(least, most)),
                    Entropy::Finite(Bounds::Between(lower, upper)),
                ) => {
                    assert!(lower.compare(&most).is_le() && least.compare(&upper).is_le());
                    assert!(are_close(&lower, &upper, &Binary::ONE.shifted(-37)));
                    finite += 1;
                }
                other => panic!("{other:?}"),
            }
        }
    }
    assert!(finite > 100, "{finite}");
}

#[test]
fn two_to_the_bounds_of_a_logarithm_enclose_the_number() {
    for number in (1..300u32).chain([u32::MAX]) {
        // Eight places make a whole exponent for the 256th power.
        let power = Rational::from(num_bigint::BigUint::from(number).pow(256));
        let [lower, upper] = [Rounding::Down, Rounding::Up].map(|way| {
            let log = Binary::whole(number.into()).log2(8, way, &Budget::default()).unwrap();
            i128::try_from(log.in_units(-8, way)).unwrap()
        });
        let order = [lower, upper].map(|log| Binary::ONE.shifted(log).compare_fraction(&power));
        assert!(order[0].is_le() && order[1].is_ge() && upper - lower <= 2, "{number}");
    }
}

#[test]
fn a_steady_state_and_the_squares_agree_at_any_length() {
    let (mut rng, budget, mut leaps) = (seeded(6), &Budget::default(), 0);
    for _ in 0..300 {
        let experiment = Experiment { k: 0u8.into(), ..random_experiment(&mut rng) };
        let last = 10u64.pow(4 + below(&mut rng, 15) as u32);
        let chain = experiment.chain_within(Lengths::Between(last, last), u64::MAX, budget);
        let chain = chain.unwrap().unwrap().completed();
        let mut ladder = Ladder::new(&chain, chain.len(), 3, budget).unwrap();
        let (root, steps) = (&Matrix::at_root(3), &last.into());
        let Some(leapt) = ladder.leap(root, steps, 500).unwrap() else { continue };
        let squared = ladder.advance(root, steps).unwrap();
        for node in 0..chain.len() {
            let [[lower, upper], [least, most]] =
                [&leapt, &squared].map(|it| it.sum(&|own| own == node));
            assert!(lower.compare(&most).is_le() && least.compare(&upper).is_le());
            assert!(are_close(&lower, &upper, &lower.shifted(-50)));
        }
        leaps += usize::from(leapt.roundings > last.into());
    }
    assert!(leaps > 40, "{leaps}");
}
