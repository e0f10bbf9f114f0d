//! Measures the estimates of `costs`.

use super::methods::{avoiding, minimal};
use super::*;
use crate::automata::random::seeded;
use crate::counting::costs;
use crate::counting::modular::Modulus;
use crate::counting::recurrence::{Sequence, proved_order};
use crate::counting::subalphabets::{Enumeration, Merging};
use crate::platform::{Disk, World};

fn timed<T>(work: &str, run: impl FnOnce() -> T, estimate: impl FnOnce(&T) -> f64) -> T {
    let started = Disk.now();
    let result = run();
    let milliseconds = (Disk.now() - started).as_secs_f64() * 1e3;
    println!("{work:>20}: {:9.2} ms estimated, {milliseconds:9.2} taken", estimate(&result) / 1e6);
    result
}

#[test]
#[ignore = "prints measurements, which mean something only in a release build"]
fn estimates_beside_times() {
    let budget = &Budget { threads: Some(1), ..Budget::default() };
    for (letters, factor, k, length) in [(4, 4, 20, 2000), (12, 6, 3, 400), (26, 8, 2, 200)] {
        println!("{letters} letters without a factor of {factor}: count {length} {k}");
        let dfa = minimal(&avoiding(letters, &[random_word(&mut seeded(1), letters, factor)], 0));
        let paths =
            UniversalPaths::new(dfa.into(), &LetterSet::all(letters), k, false, budget).unwrap();
        let rests = timed(
            "exploring",
            || paths.product(&(0..=length)).unwrap().unwrap(),
            |product| costs::rests_so_far(product.transitions.items().len(), 0.0).0,
        );
        let mut merging = Merging::new(&paths, None);
        let merge = || {
            (
                merging.matrix_within(f64::INFINITY, f64::INFINITY, budget).unwrap().unwrap(),
                merging.spent,
            )
        };
        let signed = Arc::new(timed("merging", merge, |&(_, spent)| spent).0);
        let modular = UniversalPaths { modulus: Some(Modulus(1_000_000_007)), ..paths.clone() };
        for (work, product, paths) in [
            ("exact", &rests.transfer, &paths),
            ("modular", &rests.transfer, &modular),
            ("signed", &signed, &modular),
        ] {
            let schedule = Schedule::for_sum(product, length..=length, k);
            let (plain, fast) = kernels(&schedule, paths);
            for (kernel, name) in [plain].into_iter().chain(fast).zip(["plain", "lanes", "filters"])
            {
                let run = || paths.read_root(&kernel, &schedule, length..=length).unwrap();
                timed(&format!("{work} {name}"), run, |_| kernel.cost);
            }
        }
        let enumeration = Enumeration::plan(&modular, length).unwrap().unwrap();
        timed("enumerating", || enumeration.counts(length..=length).unwrap(), |_| enumeration.cost);
        let prove = || proved_order(&signed, k, 5000, modular.modulus, budget).unwrap().unwrap();
        let order = timed("guessing", prove, |&order| {
            costs::guessing_recurrence(signed.size(), k, order as f64)
        });
        let terms = paths.each_in(&signed, 0..=2 * order).unwrap().remove(0);
        let bits = terms.last().unwrap().bits() as f64;
        let find = || Sequence::of_counts(&terms, None, budget).unwrap();
        let sequence =
            timed("finding", find, |_| costs::finding_recurrence(order as f64, Some(bits)));
        timed(
            "following",
            || sequence.terms(10_000, 1, 1, budget).unwrap(),
            |terms| {
                costs::following_recurrence(order as f64, 10_000, 1, Some(terms[0].bits() as f64))
            },
        );
    }
}
