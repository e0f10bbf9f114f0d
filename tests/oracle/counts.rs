//! `count`, `histogram`, `table`, `genfun` and `mod`.

use crate::case::{LONGEST, Slice, cases};
use crate::pattern::Dice;
use crate::product::Product;
use crate::script::{Script, count, number, parsed};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};
use serde_json::{Value, json};

/// Primes, prime powers and products, from the least allowed to the greatest.
const MODULI: [u64; 9] =
    [1, 2, 97, 1000, 3u64.pow(20), 1_000_000_007, (1 << 61) - 1, (1 << 62) - 1, 1 << 62];

#[test]
fn counts_equal_enumeration() {
    let mut dice = Dice::new(10);
    let (cases, mut script) = (cases(&mut dice, 300), Script::default());
    let mut positive = 0;
    for case in &cases {
        script.define(&case.definition);
        for _ in 0..8 {
            let slice = Slice::random(&mut dice);
            let (size, modulus) = (case.count(&slice), dice.pick(&MODULI));
            positive += usize::from(size > 0);
            script.expect(format!("count {}", slice.written()), number(size));
            script
                .expect(format!("count {} mod {modulus}", slice.written()), number(size % modulus));
        }
    }
    assert!(positive > 800, "only {positive} slices had a word");
    script.run();
}

#[test]
fn counts_of_long_words_and_of_any_length_equal_the_plain_table() {
    let mut dice = Dice::new(11);
    let (cases, mut script) = (cases(&mut dice, 200), Script::default());
    for case in &cases {
        script.define(&case.definition);
        for _ in 0..3 {
            let most = *dice.pick(&[12, 40, 40, 300]);
            let slice = Slice { k: dice.below(6), ..Slice::random(&mut dice) };
            let slice = Slice { lengths: *dice.pick(&[0, most / 2, most])..=most, ..slice };
            let (product, modulus) = (Product::of(case, &slice), dice.pick(&MODULI));
            let size: BigUint = product.series().take(most + 1).skip(*slice.lengths.start()).sum();
            script.expect(format!("count {}", slice.written()), number(&size));
            script
                .expect(format!("count {} mod {modulus}", slice.written()), number(size % modulus));
            let (any, total) = (slice.without_lengths(), product.total_from(Product::start()));
            script.expect(format!("count any {any}"), count(total.as_ref()));
            script.expect(format!("count any {any} mod 7"), count(total.map(|total| total % 7u8)));
        }
    }
    script.run();
}

#[test]
fn histograms_and_tables_equal_enumeration() {
    let mut dice = Dice::new(12);
    let (cases, mut script) = (cases(&mut dice, 200), Script::default());
    for case in &cases {
        script.define(&case.definition);
        let length = dice.below(LONGEST + 1);
        let all = Slice { k: 0, perfect: false, ..Slice::random(&mut dice).of_length(length) };
        let mut bars = Vec::new();
        for (word, weight) in case.members(&all) {
            bars.resize(bars.len().max(case.index(&word) + 1), 0);
            bars[case.index(&word)] += weight;
        }
        script.expect(
            format!("histogram {length}{}", all.modifiers()),
            bars.iter().map(number).collect(),
        );

        let (slice, modulus) = (Slice::random(&mut dice), *dice.pick(&MODULI));
        let ks = slice.k..=slice.k + dice.below(3);
        let (least, most) = slice.lengths.clone().into_inner();
        let table =
            format!("table {least}..{most} {}..{}{}", ks.start(), ks.end(), slice.modifiers());
        let rows = |modulus: u64| {
            let cell = |length, k| case.count(&Slice { k, ..slice.of_length(length) }) % modulus;
            let row = |length| Value::from_iter(ks.clone().map(|k| number(cell(length, k))));
            slice.lengths.clone().map(row).collect()
        };
        script.expect(&table, rows(u64::MAX));
        script.expect(format!("{table} mod {modulus}"), rows(modulus));
    }
    script.run();
}

#[test]
fn the_bars_of_a_long_histogram_sum_to_the_counts() {
    let mut dice = Dice::new(13);
    let (cases, mut script) = (cases(&mut dice, 100), Script::default());
    for case in &cases {
        script.define(&case.definition);
        let all = Slice { perfect: false, ..Slice::random(&mut dice) };
        script.check(format!("histogram 50{}", all.modifiers()), move |reply| {
            let bars: Vec<BigUint> =
                reply["value"].as_array().unwrap().iter().map(parsed).collect();
            assert!(bars.last().is_none_or(|last| !last.is_zero()));
            for k in [0, 1, 2, 7] {
                let size = Product::of(case, &Slice { k, ..all.clone() }).series().nth(50);
                assert_eq!(Some(bars.iter().skip(k).sum()), size);
            }
        });
    }
    script.run();
}

#[test]
fn a_generating_function_is_in_lowest_terms_and_gives_the_counts_far_out() {
    let mut dice = Dice::new(14);
    let (cases, mut script) = (cases(&mut dice, 200), Script::default());
    for case in &cases {
        script.define(&case.definition);
        let slice = Slice::random(&mut dice);
        script.check(format!("genfun {}", slice.without_lengths()), move |reply| {
            let [numerator, denominator]: [Vec<BigInt>; 2] = ["numerator", "denominator"]
                .map(|part| reply["value"][part].as_array().unwrap().iter().map(parsed).collect());
            assert!(denominator[0].is_one() && !denominator.last().unwrap().is_zero());
            assert!(numerator.len() == 1 || !numerator.last().unwrap().is_zero());
            // Two fractions that agree on this many terms are equal.
            let product = Product::of(case, &slice);
            let terms = product.arcs.len() + numerator.len() + denominator.len() + 50;
            let series: Vec<BigInt> = product.series().take(terms).map(BigInt::from).collect();
            for power in 0..terms {
                let parts = denominator.iter().zip(series[..=power].iter().rev());
                let coefficient: BigInt = parts.map(|(a, b)| a * b).sum();
                assert_eq!(coefficient, numerator.get(power).cloned().unwrap_or_default());
            }
            assert!(are_coprime(numerator, denominator));
        });
    }
    script.run();
}

/// Euclid's algorithm modulo a prime, where a common factor would survive.
fn are_coprime(mut a: Vec<BigInt>, mut b: Vec<BigInt>) -> bool {
    let prime = BigInt::from((1u64 << 61) - 1);
    loop {
        for polynomial in [&mut a, &mut b] {
            polynomial.iter_mut().for_each(|c| *c = c.mod_floor(&prime));
            while polynomial.pop_if(|c| c.is_zero()).is_some() {}
        }
        if a.len() < b.len() {
            (a, b) = (b, a);
        }
        let Some(lead) = b.last() else { return a.len() == 1 };
        let top = a.last().unwrap().clone();
        a.iter_mut().for_each(|c| *c *= lead);
        a.iter_mut().rev().zip(b.iter().rev()).for_each(|(c, d)| *c -= d * &top);
    }
}

#[test]
fn remainders_at_astronomic_lengths_equal_a_matrix_power() {
    let mut dice = Dice::new(15);
    let (cases, mut script) = (cases(&mut dice, 300), Script::default());
    for case in &cases {
        let slice = Slice::random(&mut dice);
        let (product, modulus) = (Product::of(case, &slice), *dice.pick(&MODULI));
        if product.arcs.len() > 32 || product.total_from(Product::start()).is_some() {
            continue;
        }
        let most = 10u64.pow(18) - dice.below(1000) as u64;
        let least = *dice.pick(&[0, 12_345_678_901, most]);
        let [before, through] = [least, most + 1].map(|end| count_below(&product, end, modulus));
        script.define(&case.definition);
        let query = format!("count {least}..{most} {} mod {modulus}", slice.without_lengths());
        script.expect(query, number((through + modulus - before) % modulus));
        if least == most {
            let query = format!("table {most} {} mod {modulus}", slice.without_lengths());
            script.expect(query, json!([[number((through + modulus - before) % modulus)]]));
        }
    }
    script.run();
}

/// The count of all lengths below `end`, gathered in one more node that loops.
fn count_below(product: &Product, end: u64, modulus: u64) -> u64 {
    let (sum, modulus) = (product.arcs.len(), u128::from(modulus));
    let mut power = vec![vec![0; sum + 1]; sum + 1];
    for (node, arcs) in product.arcs.iter().enumerate() {
        arcs.iter().for_each(|&(_, target)| power[node][target] += 1);
        power[node][sum] = u128::from(product.accepting[node]);
    }
    power[sum][sum] = 1;
    let times = |row: &[u128], matrix: &[Vec<u128>]| {
        let mut result = vec![0; sum + 1];
        for (factor, other) in row.iter().zip(matrix).filter(|&(&factor, _)| factor > 0) {
            result.iter_mut().zip(other).for_each(|(r, o)| *r = (*r + factor * o) % modulus);
        }
        result
    };
    let mut ways: Vec<u128> = (0..=sum).map(|node| u128::from(node == 0)).collect();
    for bit in 0..u64::BITS - end.leading_zeros() {
        if end >> bit & 1 == 1 {
            ways = times(&ways, &power);
        }
        power = power.iter().map(|row| times(row, &power)).collect();
    }
    ways[sum] as u64
}
