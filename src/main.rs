//! The `railsize` program.

fn main() -> std::process::ExitCode {
    railsize::main()
}
