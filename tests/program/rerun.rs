//! The cases on rerun.
