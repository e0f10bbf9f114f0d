//! Long chains of definitions, and expressions whose products would be huge.

use crate::automata::random::{below, seeded};
use crate::budget::Budget;
use crate::language::{Language, Limits, Result, Slice};
use std::collections::BTreeSet;
use std::sync::atomic::Ordering;

fn count(language: &Language, slice: &Slice) -> Result<String> {
    Ok(language.count(slice)?.to_string())
}

/// As in a script, all languages draw on one budget, whose ledger then shows what they keep.
fn regex(text: &str, budget: &Budget) -> Result<Language> {
    Ok(Language::regex(text)?.with_limits(Limits::sharing(budget)))
}

#[test]
fn a_chain_of_100_000_definitions_takes_little_stack_and_memory() -> Result<()> {
    type Link = fn(&Language, &Language) -> Result<Language>;
    let links: [(Link, &str); 3] = [
        (|chain, _| chain.complement(), "1"),
        (|chain, other| chain.intersection(other), "1"),
        (|chain, other| other.difference(&chain.reverse()?), "2"),
    ];
    for (link, expected) in links {
        let budget = &Budget::default();
        let (mut chain, other) =
            (regex("ab*", budget)?.over(["a", "b"])?, regex("[ab]*b", budget)?);
        let mut most_kept = 0;
        for _ in 0..if expected == "1" { 100_000 } else { 10_000 } {
            chain = link(&chain, &other)?;
            most_kept = budget.ledger.load(Ordering::Relaxed).max(most_kept);
        }
        assert!(most_kept < 20 << 20, "{most_kept} bytes were kept");
        assert_eq!(count(&chain, &Slice::length(3))?, expected);
        drop((chain, other));
        assert_eq!(budget.ledger.load(Ordering::Relaxed), 0);
    }
    Ok(())
}

#[test]
fn a_chain_that_cannot_be_built_is_searched_and_dropped() -> Result<()> {
    let budget = &Budget::default();
    let hard = regex("[ab]*a[ab]{40}b[ab]*", budget)?.over(["a", "b"])?.complement()?;
    let (mut chain, other) = (hard, regex("b[ab]*", budget)?);
    for _ in 0..100_000 {
        chain = chain.intersection(&other)?;
    }
    assert_eq!(chain.shortest(0)?, Some("b".into()));
    Ok(())
}

#[test]
fn the_automaton_of_an_earlier_definition_goes_with_its_name() -> Result<()> {
    let budget = &Budget::default();
    let (mut chain, mut kept) = (regex("[ab]{1,200}", budget)?, Vec::new());
    for number in 1..=40 {
        let word = format!("{number:06b}").replace('0', "a").replace('1', "b");
        chain = chain.difference(&regex(&word, budget)?)?;
        assert_eq!(count(&chain, &Slice::length(6))?, (64 - number).to_string());
        kept.push(budget.ledger.load(Ordering::Relaxed));
    }
    assert!(kept[39] < 2 * kept[9], "{kept:?}");
    Ok(())
}

#[test]
fn words_that_come_and_go_leave_the_right_set() -> Result<()> {
    let (mut rng, budget) = (seeded(15), &Budget::default());
    for (case, limits) in
        [Limits::sharing(budget), Limits::new()].iter().cycle().take(8).enumerate()
    {
        let mut chain = Language::regex("[ab]{2}")?.with_limits(limits.clone());
        let mut words = BTreeSet::from(["aa", "ab", "ba", "bb"].map(String::from));
        for _ in 0..400 {
            let word: String =
                (0..below(&mut rng, 4)).map(|_| ['a', 'b', 'c'][below(&mut rng, 3)]).collect();
            let other = Language::word(&word)?.with_limits(limits.clone());
            chain = match below(&mut rng, 4) {
                0 => (other.union(&chain)?, words.insert(word)).0,
                1 => (chain.union(&other)?, words.insert(word)).0,
                _ => (chain.difference(&other)?, words.remove(&word)).0,
            };
        }
        let listed: Result<Vec<_>> = chain.list(&Slice::any_length())?.collect();
        assert!(listed?.iter().map(ToString::to_string).eq(words), "case {case}");
    }
    Ok(())
}

#[test]
fn a_name_that_is_used_twice_doubles_the_paths_and_not_the_work() -> Result<()> {
    let budget = &Budget::default();
    let (mut chain, [a, any]) =
        (regex("a", budget)?, [regex("a", budget)?, regex("[ab]", budget)?]);
    for length in 2..=101u32 {
        chain = chain.concatenation(&a)?.union(&chain.concatenation(&any)?)?;
        // The query leaves an automaton behind, which the next definition must not take for the paths.
        let slice = Slice::length(length.into());
        assert_eq!(count(&chain, &slice)?, (1u128 << (length - 1)).to_string());
        if length == 10 {
            assert_eq!(count(&chain, &slice.paths())?, 3u32.pow(9).to_string());
        }
    }
    Ok(())
}

/// The eager products would take many times this memory.
#[test]
fn no_product_is_built_to_find_a_word() -> Result<()> {
    let limits = Limits::new().memory(8 << 20);
    let all = |regexes: &[&str]| {
        let first = Language::regex(regexes[0])?.with_limits(limits.clone());
        regexes[1..].iter().try_fold(first, |all, next| all.intersection(&Language::regex(next)?))
    };
    let ends = all(&["(.*a){300}", "(.*a){600}", "(.*a){900}"])?;
    assert_eq!(ends.shortest(0)?, Some((&"a".repeat(900)).into()));
    let tight = all(&["(.*a.*){500}", "(.*b.*){500}", ".{0,1000}"])?;
    assert_eq!(tight.shortest(0)?, Some((&("a".repeat(500) + &"b".repeat(500))).into()));
    assert!(all(&["(.*a.*){500}", "(.*b.*){500}", ".{0,999}"])?.is_empty());
    assert!(all(&[".*a.{300}", ".*b.{200}", ".*[ab].{100}", ".*c.{300}"])?.is_empty());
    Ok(())
}
