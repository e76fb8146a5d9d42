//! Finds the guides in a parts list, which names parts and has no loads.
