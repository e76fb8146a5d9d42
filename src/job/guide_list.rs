//! The report of a parts list.
