//! The cases on part numbers.
