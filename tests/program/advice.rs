//! The cases on advice.
