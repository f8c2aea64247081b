//! Linear algebra on the shapes that codes have: tiny, thin and square.

use benches::matrices::random_matrix;
use criterion::{Criterion, criterion_group, criterion_main};
use linalg_gf::{Backend, Field, Matrix, Vector};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus, seq::SliceRandom};
use std::hint::black_box;
use std::time::Duration;

/// The order of the field, the rows and the columns.
const CASES: [(u64, usize, usize); 14] = [
    (2, 10, 20),
    (2, 60, 120),
    (2, 16, 65535),
    (2, 65519, 16),
    (2, 192, 65535),
    (2, 4096, 4096),
    (3, 10, 20),
    (4, 10, 20),
    (3, 500, 1000),
    (9, 100, 200),
    (256, 32, 255),
    (256, 500, 1000),
    (257, 500, 1000),
    (65536, 500, 1000),
];

fn operations(criterion: &mut Criterion, matrix: &Matrix) {
    let (field, rows, columns) = (matrix.field(), matrix.row_count(), matrix.column_count());
    let mut group =
        criterion.benchmark_group(format!("{field}/{rows}x{columns}/{}", matrix.backend()));
    group.warm_up_time(Duration::from_millis(30)).measurement_time(Duration::from_millis(100));
    group.sample_size(10);
    let mut order: Vec<_> = (0..columns).collect();
    order.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    let square = random_matrix(field, rows.min(columns), rows.min(columns), 2)
        .with_backend(matrix.backend());
    let (left, right) = if rows <= columns { (&square, matrix) } else { (matrix, &square) };
    let (row, column) = (matrix.row(0).expect("a row"), matrix.column(0).expect("a column"));
    let entries = row.to_vec();

    group.bench_function("mul", |b| b.iter(|| left.mul(right)));
    group.bench_function("echelon", |b| b.iter(|| matrix.echelon()));
    group.bench_function("transpose", |b| b.iter(|| matrix.transpose()));
    group.bench_function("select_columns", |b| b.iter(|| matrix.select_columns(&order)));
    group.bench_function("mul_vector", |b| b.iter(|| matrix.mul_vector(&row)));
    group.bench_function("mul_matrix", |b| b.iter(|| column.mul_matrix(matrix)));
    if matrix.backend() == Backend::best() {
        let build = || Matrix::from_fn(field, rows, columns, |_, j| entries[j]);
        group.bench_function("from_fn", |b| b.iter(build));
        group.bench_function("vector", |b| b.iter(|| Vector::new(field, black_box(&entries))));
    }
}

fn matrices(criterion: &mut Criterion) {
    for (order, rows, columns) in CASES {
        let matrix = random_matrix(&Field::new(order).expect("a field"), rows, columns, 1);
        for backend in Backend::available() {
            operations(criterion, &matrix.clone().with_backend(backend));
        }
    }
}

criterion_group!(benches, matrices);
criterion_main!(benches);
