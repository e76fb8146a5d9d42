//! Stacks, either-way loads, shares, stops, counterbalances, years and cycles.
