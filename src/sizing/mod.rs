//! The method: pure functions from an axis and a catalog to an outcome.
