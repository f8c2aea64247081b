//! The stages of the byte codecs, on every back end.
//!
//! `encode` and `decode-clean` are the remainder alone. `decode-one` adds the syndromes and the
//! least work of the key equation. `detect` has one error too many for a codec whose radius is
//! lowered by one, so it runs the key equation and stops before the roots. `decode-half` and
//! `decode-full` run every stage.

use benches::codecs::{BCH_CASES, Workload, reed_solomon_cases};
use codes_bch::codec::{Backend, BchCodec, Codec};
use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use std::time::Duration;

const BLOCKS: usize = 256;

fn stages(criterion: &mut Criterion, workload: Workload, detector: Box<dyn Codec>) {
    let mut group = criterion.benchmark_group(format!("{}/{}", workload.name, workload.backend));
    group.throughput(Throughput::Bytes((BLOCKS * workload.data_bytes) as u64));
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    group.sample_size(20);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut sent = workload.code_words(BLOCKS, &mut random);
    group.bench_function("encode", |bencher| bencher.iter(|| workload.encode(&mut sent)));

    let mut decode = |name: &str, workload: &Workload, errors| {
        let mut damaged = || {
            let mut blocks = sent.clone();
            workload.damage(&mut blocks, errors, &mut random);
            blocks
        };
        group.bench_function(name, |bencher| {
            bencher.iter_batched_ref(
                &mut damaged,
                |blocks| workload.decode(blocks),
                BatchSize::PerIteration,
            );
        });
    };
    for (name, errors) in workload.decodings().into_iter().chain([("decode-one", 1)]) {
        decode(name, &workload, errors);
    }
    let errors = workload.codec.radius();
    decode("detect", &Workload { codec: detector, ..workload }, errors);
    group.finish();
}

fn bch(criterion: &mut Criterion) {
    for backend in Backend::available() {
        for case @ (m, t, _) in BCH_CASES {
            let detector = BchCodec::builder(m, t).radius(t - 1).backend(backend).build().unwrap();
            stages(criterion, Workload::bch(case, backend).unwrap(), Box::new(detector));
        }
    }
}

fn reed_solomon(criterion: &mut Criterion) {
    for backend in Backend::available() {
        for (builder, data_bytes) in reed_solomon_cases() {
            let workload = Workload::reed_solomon(builder.clone(), data_bytes, backend).unwrap();
            let detector =
                builder.radius(workload.codec.radius() - 1).backend(backend).build().unwrap();
            stages(criterion, workload, Box::new(detector));
        }
    }
}

criterion_group!(benches, bch, reed_solomon);
criterion_main!(benches);
