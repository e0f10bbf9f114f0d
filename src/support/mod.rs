//! Data structures that know nothing of automata.

pub mod accents;
mod bits;
mod components;
pub mod dashu;
pub mod decimal;
mod interner;
mod key_table;
mod lock;
pub mod long;
mod names;
pub mod numeral;
mod partition;
mod ratio;
mod rows;
mod sorting;
pub mod text;

pub use bits::Bits;
pub use components::Components;
pub use interner::Interner;
pub use key_table::KeyTable;
pub use lock::locked;
pub use names::Names;
pub use partition::Partition;
pub use ratio::Ratio;
pub use rows::Rows;
pub use sorting::CompactSort;

/// Declares a `u32` index that can subscript slices and vectors.
macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The caps on states and letters keep every index below 2^32.
            #[inline]
            pub fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<$name> for usize {
            #[inline]
            fn from(id: $name) -> usize {
                id.index()
            }
        }

        $crate::support::id_type!(@subscript $name, [T]);
        $crate::support::id_type!(@subscript $name, Vec<T>);
    };
    (@subscript $name:ident, $container:ty) => {
        impl<T> std::ops::Index<$name> for $container {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}
pub(crate) use id_type;
