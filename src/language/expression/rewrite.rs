//! Other expressions for the same words, which are cheaper to build or to search.

use super::{Expression, Goal, Kind};
use crate::automata::Filter;
use crate::budget::{Budget, Growth, Limited};

/// A chain that changes between `|` and `-` more often than this is balanced. A balanced one has
/// fewer changes, since it halves at each.
const MOST_CHANGES: usize = 64;
/// The nodes on a way down from an operand that is no part of the chain.
const LIGHT: usize = 8;
/// No limit on the length is written with more.
const MOST_LIMIT_BYTES: usize = 1 << 20;

/// One step of a chain: `| E`, or a filter.
type Link = (Option<Filter>, Expression);

impl Expression {
    /// A loop that adds and removes words by turns makes `((U | a) - b | c) - d`, and each level
    /// would copy the one below. As `((U | a) - b - d) | (c - d)`, halved again and again, each
    /// operand is in a logarithmic number of automata.
    pub(super) fn balanced(&self, budget: &Budget) -> Limited<Option<Expression>> {
        let (mut meter, mut base, mut links) = (budget.meter(Growth::Automaton), self, Vec::new());
        while self.chain.nodes > MOST_CHANGES && base.already_built().is_none() {
            meter.spend(8 * base.operands.len())?;
            let filter = |place: usize| match &base.kind {
                Kind::Conjunction(filters) => Some(filters[place]),
                _ => None,
            };
            let places = 0..base.operands.len();
            let mut heavy = places.clone().filter(|&it| base.operands[it].chain.nodes >= LIGHT);
            let (Kind::Union | Kind::Conjunction(_), Some(next), None) =
                (&base.kind, heavy.next(), heavy.next())
            else {
                break;
            };
            let others = places.filter(|&place| place != next);
            let known = links.len();
            links.extend(others.map(|place| (filter(place), base.operands[place].clone())));
            // Other filters would each be part of many products.
            let mut is_plain = filter(next) != Some(Filter::Difference);
            for (filter, operand) in links[known..].iter().filter(|link| link.0.is_some()) {
                is_plain &= *filter == Some(Filter::Difference) && operand.is_list(budget)?;
            }
            if !is_plain {
                links.truncate(known);
                break;
            }
            base = &base.operands[next];
        }
        if changes(&links) <= MOST_CHANGES {
            return Ok(None);
        }
        links.push((None, base.clone()));
        links.reverse();
        self.of_links(&links, budget).map(Some)
    }

    /// The first link is no filter.
    fn of_links(&self, links: &[Link], budget: &Budget) -> Limited<Expression> {
        if let [(_, only)] = links {
            return Ok(only.clone());
        }
        let (earlier, later) = links.split_at(links.len() / 2);
        let filters =
            later.iter().filter_map(|(filter, operand)| Some(((*filter)?, operand.clone())));
        let first = (Filter::Intersection, self.of_links(earlier, budget)?);
        let mut members = vec![Expression::conjunction(
            &self.alphabet,
            [first].into_iter().chain(filters),
            budget,
        )?];
        if let Some(start) = later.iter().position(|link| link.0.is_none()) {
            members.push(self.of_links(&later[start..], budget)?);
        }
        Expression::new(&self.alphabet, Kind::Union, members, budget)
    }

    /// An expression with the same words up to a length, and that length, which no word of this one
    /// passes. In `E & /.{0,200}/` the second operand would make 200 copies of each state of E, only
    /// to tell what a search or a count knows anyway.
    pub fn without_length_limits(&self, budget: &Budget) -> Limited<Option<(Expression, u64)>> {
        if !matches!(self.kind, Kind::Conjunction(_)) || self.longest == u64::MAX {
            return Ok(None);
        }
        let (mut conjuncts, mut most) = (self.conjuncts(budget)?, None);
        for (filter, operand) in &mut conjuncts {
            let is_small = !operand.has_product && operand.bytes() < MOST_LIMIT_BYTES;
            if *filter == Filter::Intersection && is_small && operand.longest(budget)? < u64::MAX {
                let automaton = operand
                    .build(Goal::ALL_WORDS, budget)?
                    .automaton_over(&self.alphabet, budget)?;
                if let Some(unlimited) = automaton.without_length_limit(budget)? {
                    most = Some(automaton.longest(budget)?.min(most.unwrap_or(self.longest)));
                    *operand = Expression::leaf(&self.alphabet, unlimited);
                }
            }
        }
        let with_most =
            |most| Ok((Expression::conjunction(&self.alphabet, conjuncts, budget)?, most));
        most.map(with_most).transpose()
    }
}

fn changes(links: &[Link]) -> usize {
    links.windows(2).filter(|pair| pair[0].0.is_some() != pair[1].0.is_some()).count()
}
