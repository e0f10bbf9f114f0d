//! A list of lists in two flat arrays.

use crate::budget::{Budget, Growth, Limited};
use std::ops::{Index, Range};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rows<T> {
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Rows { bounds: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    /// Sorts `(row, item)` pairs into `count` rows, keeping their order within a row.
    pub fn group(
        count: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
        budget: &Budget,
        growth: Growth,
    ) -> Limited<Self> {
        let Some((_, filler)) = pairs.clone().next() else {
            return Ok(Rows { bounds: budget.filled(0, count + 1, growth)?, items: Vec::new() });
        };
        // Counted two places on, `bounds[row + 1]` is the row's cursor and ends as its end.
        let mut bounds = budget.filled(0, count + 2, growth)?;
        pairs.clone().for_each(|(row, _)| bounds[row + 2] += 1);
        for row in 2..bounds.len() {
            bounds[row] += bounds[row - 1];
        }
        budget.poll(growth)?;
        let mut items = budget.filled(filler, bounds[count + 1], growth)?;
        pairs.for_each(|(row, item)| {
            items[bounds[row + 1]] = item;
            bounds[row + 1] += 1;
        });
        bounds.pop();
        budget.poll(growth)?;
        Ok(Rows { bounds, items })
    }

    /// Adds an item to the row that `end_row` will close.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub fn end_row(&mut self) {
        self.bounds.push(self.items.len());
    }

    #[inline]
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.end_row();
    }

    pub fn clear(&mut self) {
        self.bounds.truncate(1);
        self.items.clear();
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// The items of some rows.
    #[inline]
    pub fn items_in(&self, rows: Range<usize>) -> &[T] {
        &self.items[self.bounds[rows.start]..self.bounds[rows.end]]
    }

    /// Where a row stands in `items`.
    #[inline]
    pub fn span(&self, row: impl Into<usize>) -> Range<usize> {
        let row = row.into();
        self.bounds[row]..self.bounds[row + 1]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.bounds.windows(2).map(|bounds| &self.items[bounds[0]..bounds[1]])
    }

    /// Every item, with the number of its row.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, T)> + Clone {
        self.iter().enumerate().flat_map(|(row, items)| items.iter().map(move |&item| (row, item)))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.bounds[..]) + size_of_val(&self.items[..])
    }

    /// Taking the rows as a graph, the nodes that a path from one of `sources` reaches.
    pub fn reachable(
        &self,
        sources: impl IntoIterator<Item = usize>,
        target: impl Fn(T) -> usize,
        budget: &Budget,
        growth: Growth,
    ) -> Limited<Vec<bool>> {
        let mut meter = budget.meter(growth);
        let mut reached = vec![false; self.len()];
        // A queue, not a stack: the processor can then fetch several rows at once.
        let mut queue: Vec<u32> = Vec::new();
        let mut visit = |node: usize, queue: &mut Vec<u32>| {
            if !std::mem::replace(&mut reached[node], true) {
                queue.push(node as u32);
            }
        };
        sources.into_iter().for_each(|node| visit(node, &mut queue));
        let mut head = 0;
        while let Some(&node) = queue.get(head) {
            head += 1;
            let row = &self[node as usize];
            meter.spend(row.len() + 1)?;
            row.iter().for_each(|&item| visit(target(item), &mut queue));
        }
        Ok(reached)
    }

    /// Taking the rows as a graph, the sources of the edges into each node.
    pub fn predecessors(
        &self,
        target: impl Fn(T) -> usize + Copy,
        budget: &Budget,
        growth: Growth,
    ) -> Limited<Rows<u32>> {
        let reversed = self.pairs().map(move |(source, item)| (target(item), source as u32));
        Rows::group(self.len(), reversed, budget, growth)
    }
}

impl<T: Copy, I: Into<usize>> Index<I> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: I) -> &[T] {
        &self.items[self.span(row)]
    }
}
