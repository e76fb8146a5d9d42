//! The formulas: from masses, forces and motion to block loads, life and f_s.
//!
//! A `Duty` splits the cycle into phases. A `Machine` gathers the loads, the carried ones too, and
//! the choices that they leave open. `Loaded` holds the load on each block in each phase of each
//! `Combination`, which no model changes. A `Trial` applies one model's ratings to it, and gives
//! the shortest life and the lowest f_s.

pub(crate) mod combination;
pub(crate) mod drive;
pub(crate) mod effect;
pub(crate) mod envelope;
pub(crate) mod equivalent;
pub(crate) mod factors;
pub(crate) mod family;
pub(crate) mod layout;
pub(crate) mod life;
pub(crate) mod loaded;
pub(crate) mod loads;
pub(crate) mod machine;
pub(crate) mod motion;
pub(crate) mod number;
pub(crate) mod required_life;
pub(crate) mod stiffness;
pub(crate) mod trial;
pub(crate) mod worst_case;
