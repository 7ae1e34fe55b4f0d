//! The `escalera` program.

fn main() -> std::process::ExitCode {
    escalera::command_line()
}
