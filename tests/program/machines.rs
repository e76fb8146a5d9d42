//! The cases on machines.
