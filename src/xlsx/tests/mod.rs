//! The tests build packages, patch them, and read the result back with calamine and as XML.

mod bad_files;
mod columns;
mod edits;
mod fixture;
mod plain;
mod property;
mod sheets;
mod soundness;
mod survey;
mod tables;
mod workbooks;
