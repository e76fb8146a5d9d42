//! What is said of stacks, counterbalances, years and cycles.
