//! Finds the axis tables of a workbook and turns their rows into [`Axis`](crate::Axis) values.
