//! The stiffness of a block, and the deflection at the tool point.
