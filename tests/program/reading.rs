//! The cases on reading.
