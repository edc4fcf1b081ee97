//! The same workloads and adapters as `bench-suite run`, under criterion.
//!
//! `BENCH_SUITE_WORKLOADS` may name workload files, separated as in `PATH`; without it, the
//! built-in workloads run.

use std::env;
use std::time::Duration;

use bench_suite::{Error, Workload};
use criterion::{Criterion, SamplingMode, Throughput};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .sample_size(10)
        .nresamples(10_000)
        .configure_from_args();
    for workload in workloads().map_err(|error| error.to_string())? {
        bench(&mut criterion, &workload).map_err(|error| error.to_string())?;
    }
    criterion.final_summary();
    Ok(())
}

fn workloads() -> Result<Vec<Workload>, Error> {
    let Some(files) = env::var_os("BENCH_SUITE_WORKLOADS") else {
        return Workload::built_in();
    };
    let workloads = env::split_paths(&files).map(|file| Workload::read(&file));
    Ok(workloads.collect::<Result<Vec<_>, _>>()?.concat())
}

fn bench(criterion: &mut Criterion, workload: &Workload) -> Result<(), Error> {
    let task = workload.load()?;
    let mut group = criterion.benchmark_group(workload.name());
    group.sampling_mode(SamplingMode::Flat);
    if let Some(bytes) = task.bytes_per_pass() {
        group.throughput(Throughput::BytesDecimal(bytes));
    }
    for (engine, mut prepared) in workload.check(&task)? {
        group.bench_function(engine.name(), |bencher| bencher.iter(|| prepared.pass()));
    }
    group.finish();
    Ok(())
}
