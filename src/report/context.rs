//! What the sheets say of a run, beside its findings.
