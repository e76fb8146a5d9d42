//! The program as its users meet it: each test runs the real binary in a folder of its own.

mod advice;
mod alternatives;
mod bad_files;
mod datasheet;
mod doubts;
mod feeds;
mod folders;
mod intact;
mod layers;
mod machines;
mod messages;
mod misreads;
mod nightly;
mod order;
mod outputs;
mod page;
mod part_numbers;
mod parts_lists;
mod purchasing;
mod reading;
mod released;
mod report;
mod rerun;
mod typed;
mod workdir;
