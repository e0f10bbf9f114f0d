//! Required letters that a chain treats alike up to a renaming of its states.
//!
//! In "some letter comes twice running" every letter has a class of its own, yet swapping two of
//! them maps the DFA onto itself. A term then stands for all its images, provided that what it is
//! applied to, and what comes out, is averaged over the states that the swaps exchange.

use super::chain::Chain;
use crate::automata::{ClassAutomaton, ClassId, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{Components, Rows};
use rustc_hash::FxHashMap;

pub(super) struct Symmetry {
    /// Any two classes of one of these can be swapped.
    pub class_orbits: Vec<Vec<ClassId>>,
    state_orbits: Components,
}

impl Symmetry {
    /// Each of `candidates` is one required letter.
    pub fn new(chain: &Chain, candidates: &[ClassId], budget: &Budget) -> Limited<Symmetry> {
        let mut meter = budget.meter(Growth::Rests);
        let (mut class_orbits, mut links) = (Vec::<Vec<ClassId>>::new(), Vec::new());
        'classes: for &class in candidates {
            for orbit in &mut class_orbits {
                meter.spend_holding(1, || size_of_val(&links[..]))?;
                if chain.class_weights[orbit[0]] == chain.class_weights[class]
                    && let Some(images) = renaming(chain, [orbit[0], class], &mut meter)?
                {
                    let moved = images.into_iter().filter(|(state, image)| state != image);
                    links.extend(moved.map(|(state, image)| (state.index(), image)));
                    orbit.push(class);
                    continue 'classes;
                }
            }
            class_orbits.push(vec![class]);
        }
        // Each link has its opposite, so the components are the orbits.
        let links = Rows::group(chain.state_count(), links.iter().copied(), budget, Growth::Rests)?;
        let image = |state: StateId| Some(state.index());
        Ok(Symmetry {
            class_orbits,
            state_orbits: Components::find(&links, image, budget, Growth::Rests)?,
        })
    }

    /// Gives each state the mean of its orbit.
    pub fn average<T: Clone>(
        &self,
        values: &mut [T],
        mean_of: impl Fn(&[&T]) -> Limited<T>,
    ) -> Limited<()> {
        for orbit in self.state_orbits.members.iter().filter(|orbit| orbit.len() > 1) {
            let mean =
                mean_of(&Vec::from_iter(orbit.iter().map(|&state| &values[state as usize])))?;
            orbit.iter().for_each(|&state| values[state as usize] = mean.clone());
        }
        Ok(())
    }
}

/// Walks the chain against its image under a swap, and gives each state's image if they match.
fn renaming(
    chain: &Chain,
    [first, second]: [ClassId; 2],
    meter: &mut Meter,
) -> Limited<Option<FxHashMap<StateId, StateId>>> {
    let swapped = |class| {
        if class == first {
            second
        } else if class == second {
            first
        } else {
            class
        }
    };
    let mut open = vec![(ClassAutomaton::START, ClassAutomaton::START)];
    let mut images = FxHashMap::from_iter(open.clone());
    while let Some((state, image)) = open.pop() {
        let (arcs, mirrored) = (&chain.arcs[state], &chain.arcs[image]);
        meter.spend(8 * arcs.len() + 1)?;
        if chain.accepting[state] != chain.accepting[image] || arcs.len() != mirrored.len() {
            return Ok(None);
        }
        for arc in arcs {
            let Ok(place) = mirrored.binary_search_by_key(&swapped(arc.class), |arc| arc.class)
            else {
                return Ok(None);
            };
            match images.insert(arc.target, mirrored[place].target) {
                None => open.push((arc.target, mirrored[place].target)),
                Some(known) if known != mirrored[place].target => return Ok(None),
                Some(_) => {}
            }
        }
    }
    Ok(Some(images))
}
