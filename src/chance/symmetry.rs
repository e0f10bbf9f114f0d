//! Required letters that a chain treats alike up to a renaming of its states.
//!
//! In "some letter comes twice running" every letter has a class of its own, yet swapping two of
//! them maps the DFA onto itself. A term then stands for all its images, provided that what it is
//! applied to, and what comes out, is averaged over the states that the swaps exchange.

use super::weighted_dfa::WeightedDfa;
use crate::automata::{ClassId, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::SwapTest;
use crate::support::{Components, Rows};

pub(super) struct Symmetry {
    /// Any two classes of one of these can be swapped.
    pub class_orbits: Vec<Vec<ClassId>>,
    state_orbits: Components,
}

impl Symmetry {
    /// Each of `candidates` is one required letter.
    pub fn new(chain: &WeightedDfa, candidates: &[ClassId], budget: &Budget) -> Limited<Symmetry> {
        let mut meter = budget.meter(Growth::Rests);
        let (mut class_orbits, mut links) = (Vec::<Vec<ClassId>>::new(), Vec::new());
        let mut swaps = SwapTest::new(&chain.arcs, &chain.accepting);
        'classes: for &class in candidates {
            for orbit in &mut class_orbits {
                let read = 8 * std::mem::take(&mut swaps.arcs_read);
                meter.spend_holding(read + 1, || size_of_val(&links[..]))?;
                if chain.class_weights[orbit[0]] == chain.class_weights[class]
                    && let Some(images) = swaps.renaming([orbit[0], class])
                {
                    let images = images.into_iter().enumerate();
                    links.extend(images.filter(|(state, image)| *state != image.index()));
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
