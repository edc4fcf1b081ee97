//! The `bench-suite` command.

#[global_allocator]
static ALLOCATOR: bench_suite::CountingAllocator = bench_suite::CountingAllocator;

fn main() -> std::process::ExitCode {
    bench_suite::run_command_line()
}
