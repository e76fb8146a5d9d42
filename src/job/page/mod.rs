//! What the browser page calls.
