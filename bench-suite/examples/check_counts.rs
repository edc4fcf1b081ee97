//! Runs a workload through the library, and prints each engine's checked count.

use bench_suite::Workload;

const WORKLOAD: &str = "
[[workload]]
name = 'example/motif'
model = 'count'
literal = 'GATTACA'
generate = { kind = 'dna', bytes = 1_000_000 }
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for workload in Workload::parse(WORKLOAD.as_bytes(), "example.toml".as_ref())? {
        let task = workload.load()?;
        for (engine, mut prepared) in workload.check(&task)? {
            if let Some(count) = prepared.pass()? {
                println!("{}: {} counts {count}", workload.name(), engine.name());
            }
        }
    }
    Ok(())
}
