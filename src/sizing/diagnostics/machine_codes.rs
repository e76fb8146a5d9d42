//! The codes of the remarks on stacks, counterbalances, years and cycles.
