//! The `railsize` program.

/// An allocator made for threads. The library leaves that choice to its caller.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    railsize::main()
}
