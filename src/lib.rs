//! Sizes linear guides.

mod axis;
mod catalog;
mod field;
mod input;
mod remark;
mod sizing;
mod xlsx;

pub use axis::*;
