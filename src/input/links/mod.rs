//! Links the rows that carry each other.
