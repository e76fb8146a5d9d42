//! Adds columns and sheets to an existing xlsx package and leaves the rest as it is.
