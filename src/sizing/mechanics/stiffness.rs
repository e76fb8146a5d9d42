//! How far the guides let the tool point move.
