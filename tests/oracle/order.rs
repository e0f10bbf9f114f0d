//! `rank`, `unrank` and `list`, in both orders.

use crate::case::{Case, LONGEST, Slice, cases};
use crate::definitions::{Word, qualifies};
use crate::pattern::Dice;
use crate::product::{Product, Ways};
use crate::script::{Script, count, number};
use num_bigint::BigUint;
use num_traits::Zero;
use serde_json::Value;

#[derive(Clone, Copy)]
struct Order {
    is_shortlex: bool,
}

const ORDERS: [Order; 2] = [Order { is_shortlex: false }, Order { is_shortlex: true }];

impl Order {
    fn modifier(self) -> &'static str {
        if self.is_shortlex { " shortlex" } else { "" }
    }

    fn key(self, word: &[usize]) -> (usize, Word) {
        (if self.is_shortlex { word.len() } else { 0 }, word.to_vec())
    }
}

fn expect_rank(script: &mut Script, query: String, rank: Value, member: bool) {
    script.check(query, move |reply| {
        assert_eq!((&reply["value"], &reply["member"]), (&rank, &Value::Bool(member)));
    });
}

#[test]
fn a_rank_counts_the_enumerated_words_before_it() {
    let mut dice = Dice::new(20);
    let (cases, mut script) = (cases(&mut dice, 300), Script::default());
    for case in &cases {
        script.define(&case.definition);
        for _ in 0..10 {
            let (word, order) = (case.random_word(&mut dice), *dice.pick(&ORDERS));
            let slice = Slice::random(&mut dice);
            let own = slice.of_length(word.len());
            let (operands, slice) = match dice.below(5) {
                0 => (own.modifiers(), Slice { k: case.index(&word), ..own }),
                1 => (own.without_lengths(), own),
                _ => (slice.written(), slice),
            };
            let members = case.members(&slice);
            let before = members.iter().filter(|(other, _)| order.key(other) < order.key(&word));
            let rank = number(before.map(|(_, weight)| weight).sum::<u64>());
            let query = format!("rank {} {operands}{}", case.written(&word), order.modifier());
            expect_rank(&mut script, query, rank, members.iter().any(|(other, _)| *other == word));
        }
    }
    script.run();
}

#[test]
fn list_and_unrank_give_the_sorted_enumeration() {
    let mut dice = Dice::new(21);
    let (cases, mut script) = (cases(&mut dice, 300), Script::default());
    for case in &cases {
        script.define(&case.definition);
        for order in ORDERS {
            let slice = Slice::of_words(&mut dice);
            let mut members = case.members(&slice);
            members.sort_by_key(|(word, _)| order.key(word));
            let words: Vec<Value> = members.iter().map(|(word, _)| case.json(word)).collect();
            let (operands, take) = (slice.written() + order.modifier(), dice.below(5));
            script.expect(format!("list {operands}"), words.clone().into());
            let first = words.iter().take(take).cloned().collect();
            script.expect(format!("list {operands} take {take}"), first);
            for _ in 0..words.len().min(4) {
                let rank = dice.below(words.len());
                script.expect(format!("unrank {rank} {operands}"), words[rank].clone());
            }
        }
    }
    script.run();
}

/// For each way to leave `word` by a smaller letter: the letters read, and the walks that do so.
fn branches_before(product: &Product, word: &[usize]) -> (Vec<(usize, Ways)>, Vec<BigUint>) {
    let (mut ways, mut branches, mut prefixes) = (Product::start(), Vec::new(), Vec::new());
    for (read, &letter) in (1..).zip(word) {
        prefixes.push(product.accepted(&ways));
        branches.push((read, product.step(&ways, |other| other < letter)));
        ways = product.step(&ways, |other| other == letter);
    }
    (branches, prefixes)
}

/// The rank among the words of `lengths`, or of any length, unless it is infinite.
fn rank(
    product: &Product,
    word: &[usize],
    lengths: Option<(usize, usize)>,
    order: Order,
) -> Option<BigUint> {
    let (least, most) = lengths.unwrap_or((0, usize::MAX));
    let within = |length: usize| (least..=most).contains(&length);
    let (branches, prefixes) = branches_before(product, word);
    if order.is_shortlex {
        let shorter = product.series().take(word.len()).enumerate().filter(|(m, _)| within(*m));
        let level = branches.into_iter().filter(|_| within(word.len()));
        let level =
            level.filter_map(|(read, ways)| product.series_from(ways).nth(word.len() - read));
        return Some(shorter.map(|(_, size)| size).chain(level).sum());
    }
    let prefixes = prefixes.into_iter().enumerate().filter(|(length, _)| within(*length));
    let branches = branches.into_iter().map(|(read, ways)| match lengths {
        None => product.total_from(ways),
        Some(_) => {
            let sizes = (read..=most).zip(product.series_from(ways));
            Some(sizes.filter(|(length, _)| within(*length)).map(|(_, size)| size).sum())
        }
    });
    prefixes.map(|(_, size)| Some(size)).chain(branches).sum()
}

fn is_member(case: &Case, slice: &Slice, word: &[usize]) -> bool {
    case.machine.accepts(word) && qualifies(word, case.letters.len(), slice.k, slice.perfect)
}

#[test]
fn a_rank_among_all_lengths_may_be_infinite() {
    let mut dice = Dice::new(22);
    let (cases, mut script) = (cases(&mut dice, 250), Script::default());
    let mut infinite = 0;
    for case in &cases {
        script.define(&case.definition);
        let slice = Slice::random(&mut dice);
        let product = Product::of(case, &slice);
        for order in [ORDERS; 2].concat() {
            let word = [case.random_word(&mut dice), dice.word(case.letters.len(), 1).repeat(30)];
            let (word, operands) = (word.concat(), slice.without_lengths() + order.modifier());
            let rank = rank(&product, &word, None, order);
            infinite += usize::from(rank.is_none());
            let query = format!("rank {} any {operands}", case.written(&word));
            expect_rank(&mut script, query, count(rank), is_member(case, &slice, &word));
        }
    }
    assert!(infinite > 30, "only {infinite} ranks were infinite");
    script.run();
}

/// A word of the product of about `length` letters, by a random walk.
fn walk(product: &Product, length: usize, dice: &mut Dice) -> Word {
    let (mut word, mut node) = (Word::new(), 0);
    while !product.accepting[node] || (word.len() < length && !product.arcs[node].is_empty()) {
        let &(letter, target) = dice.pick(&product.arcs[node]);
        word.push(letter);
        node = target;
    }
    word
}

#[test]
fn rank_and_unrank_are_inverses_on_long_words() {
    let mut dice = Dice::new(23);
    let (cases, mut script) = (cases(&mut dice, 250), Script::default());
    for case in &cases {
        let slice = Slice::of_words(&mut dice);
        let product = Product::of(case, &slice);
        if product.is_empty() {
            continue;
        }
        script.define(&case.definition);
        let word = walk(&product, 40, &mut dice);
        let (m, is_finite) = (word.len(), product.total_from(Product::start()).is_some());
        for order in ORDERS {
            let bounded = [(m, m), (0, m + 3), (m / 2, m + 1)].map(Some);
            for lengths in
                bounded.into_iter().chain((is_finite || order.is_shortlex).then_some(None))
            {
                let written = lengths.map_or("any".to_owned(), |(a, b)| format!("{a}..{b}"));
                let operands = format!("{written} {}{}", slice.without_lengths(), order.modifier());
                let rank = rank(&product, &word, lengths, order).unwrap();
                let query = format!("rank {} {operands}", case.written(&word));
                expect_rank(&mut script, query, number(&rank), true);
                script.expect(format!("unrank {rank} {operands}"), case.json(&word));
            }
        }
    }
    script.run();
}

#[test]
fn a_list_of_any_length_starts_with_the_short_words_and_ends_if_they_do() {
    let mut dice = Dice::new(24);
    let (cases, mut script) = (cases(&mut dice, 250), Script::default());
    for case in &cases {
        script.define(&case.definition);
        let slice = Slice { lengths: 0..=LONGEST, ..Slice::of_words(&mut dice) };
        let (mut members, any) = (case.members(&slice), slice.without_lengths());
        let words = |members: &[(Word, u64)]| members.iter().map(|(w, _)| case.json(w)).collect();
        script.expect(format!("list any {any} shortlex take {}", members.len()), words(&members));
        let total = Product::of(case, &slice).total_from(Product::start());
        if total.is_some_and(|total| (total - members.len()).is_zero()) {
            script.expect(format!("list any {any} shortlex"), words(&members));
            members.sort();
            script.expect(format!("list any {any}"), words(&members));
        }
    }
    script.run();
}
