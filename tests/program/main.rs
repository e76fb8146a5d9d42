//! The program as its users meet it: each test runs the real binary in a folder of its own.

mod bad_files;
mod feeds;
mod folders;
mod intact;
mod layers;
mod messages;
mod misreads;
mod nightly;
mod outputs;
mod purchasing;
mod released;
mod report;
mod typed;
mod workdir;
