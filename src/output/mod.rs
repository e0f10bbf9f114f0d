//! An answer as text or as JSON.
