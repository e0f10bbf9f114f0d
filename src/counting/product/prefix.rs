//! What the cells leave out about the letters read so far, and ranks and words need.

use super::{CellId, Product, Reads, Transfer, Transition};
use crate::automata::{ClassId, LetterId};
use crate::universality::Rest;

/// A cell knows only how many letters of each class the rest holds, and under a symmetry it calls
/// the classes by other names. This follows one word, and knows the letters and the names.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Prefix {
    rest: Rest,
    /// With a symmetry, for each class of the cell: its letters in the rest, and its true name.
    true_classes: Vec<(u32, ClassId)>,
    /// With a symmetry, the cell's name for each class.
    cell_classes: Vec<ClassId>,
}

impl Product {
    /// The transitions of a cell that read what it calls `class`.
    pub fn reading(&self, cell: CellId, class: ClassId) -> &[Transition] {
        let row = &self.transitions[cell];
        let row = &row[row.partition_point(|transition| transition.class < class)..];
        &row[..row.partition_point(|transition| transition.class == class)]
    }
}

impl Prefix {
    pub fn empty(product: &Product) -> Prefix {
        let renamed = product.symmetry.iter().flat_map(|_| product.automaton.classes.ids());
        let cell_classes: Vec<ClassId> = renamed.collect();
        Prefix {
            rest: Rest::new(&product.required.letters),
            true_classes: cell_classes.iter().map(|&class| (0, class)).collect(),
            cell_classes,
        }
    }

    /// At most the memory that one takes.
    pub fn bytes(product: &Product) -> usize {
        let classes = &product.automaton.classes;
        let is_plain = product.cells[Transfer::ROOT].is_plain;
        if is_plain { 0 } else { classes.letter_count() / 8 + 12 * classes.len() }
    }

    /// Whether the letter is required and not in the rest. It means nothing after the last arch.
    #[inline]
    pub fn lacks(&self, letter: LetterId) -> bool {
        !self.rest.has(letter)
    }

    /// Whether a transition that reads the letter's class reads that letter.
    #[inline]
    pub fn is_read_by(&self, transition: &Transition, letter: LetterId) -> bool {
        transition.reads == Reads::All || (transition.reads == Reads::New) == self.lacks(letter)
    }

    /// The class that a transition from the current cell reads.
    #[inline]
    pub fn class_of(&self, transition: &Transition) -> ClassId {
        self.true_classes.get(transition.class.index()).map_or(transition.class, |named| named.1)
    }

    /// The transitions from the current cell that read a class.
    pub fn transitions<'a>(
        &self,
        product: &'a Product,
        cell: CellId,
        class: ClassId,
    ) -> &'a [Transition] {
        product.reading(cell, *self.cell_classes.get(class.index()).unwrap_or(&class))
    }

    /// Adds a letter, for which `cell` has a transition.
    #[inline]
    pub fn read(&mut self, product: &Product, cell: CellId, letter: LetterId) {
        let cell = product.cells[cell];
        let is_new = !cell.is_plain && self.lacks(letter);
        let closes_arch = is_new && self.rest.read(letter);
        let Some(symmetry) = &product.symmetry else { return };
        let class = self.cell_classes[product.automaton.classes.of(letter)];
        self.true_classes[class].0 += u32::from(is_new);
        if closes_arch {
            self.true_classes.iter_mut().for_each(|named| named.0 = 0);
        }
        let arcs = &product.automaton.arcs[cell.state];
        let target = arcs[arcs.partition_point(|arc| arc.class < class)].target;
        symmetry.normalise(target, &mut self.true_classes);
        for (place, named) in self.true_classes.iter().enumerate() {
            self.cell_classes[named.1] = ClassId::new(place);
        }
    }
}
