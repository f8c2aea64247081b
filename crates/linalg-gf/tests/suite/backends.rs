//! Every back end against textbook code on unpacked rows, at sizes around each threshold.

use crate::random;
use linalg_gf::{Backend, Element, Field, Matrix, Vector};
use rand::{RngExt, rngs::SmallRng, seq::SliceRandom};

type Rows = Vec<Vec<Element>>;

fn product(left: &Matrix, right: &Matrix) -> Rows {
    let right_rows = right.to_rows();
    let combine = |scales: Vec<Element>| {
        let mut sum = vec![0; right.column_count()];
        scales
            .iter()
            .zip(&right_rows)
            .for_each(|(&s, row)| left.field().add_scaled(&mut sum, s, row));
        sum
    };
    left.to_rows().into_iter().map(combine).collect()
}

fn reduced(matrix: &Matrix) -> (Rows, Vec<usize>) {
    let (field, mut rows, mut pivots) = (matrix.field(), matrix.to_rows(), Vec::new());
    for column in 0..matrix.column_count() {
        let Some(found) = (pivots.len()..rows.len()).find(|&i| rows[i][column] != 0) else {
            continue;
        };
        let row = rows.remove(found);
        let unit: Vec<_> =
            row.iter().map(|&entry| field.div(entry, row[column]).unwrap()).collect();
        for other in &mut rows {
            let scale = field.neg(other[column]);
            field.add_scaled(&mut other[column..], scale, &unit[column..]);
        }
        rows.insert(pivots.len(), unit);
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    (rows, pivots)
}

/// Equality with a matrix packed afresh also shows that the padding is still zero.
#[track_caller]
fn check(found: &Matrix, rows: &Rows, columns: usize, what: &str) {
    let expected = Matrix::from_fn(found.field(), rows.len(), columns, |i, j| rows[i][j]).unwrap();
    assert!(*found == expected, "{what} on {}: {found:?}", found.backend());
}

fn on_each_backend(matrix: &Matrix) -> impl Iterator<Item = Matrix> {
    Backend::available().map(|backend| matrix.clone().with_backend(backend))
}

fn check_product(field: &Field, [rows, inner, columns]: [usize; 3], rng: &mut SmallRng) {
    let left = random::matrix(field, rows, inner, rng);
    let right = random::matrix(field, inner, columns, rng);
    let expected = product(&left, &right);
    for left in on_each_backend(&left) {
        check(&left.mul(&right).unwrap(), &expected, columns, "product");
        let transposed = right.clone().with_backend(left.backend()).transpose();
        for (row, expected) in left.rows().zip(&expected).take(2) {
            let expected = Vector::new(field, expected).unwrap();
            assert_eq!(transposed.mul_vector(&row).unwrap(), expected);
            assert_eq!(row.mul_matrix(&right).unwrap(), expected);
        }
    }
}

fn check_echelon(matrix: &Matrix) {
    let (rows, pivots) = reduced(matrix);
    for matrix in on_each_backend(matrix) {
        let echelon = matrix.echelon();
        assert_eq!((echelon.pivots(), matrix.rank()), (&pivots[..], pivots.len()), "{matrix:?}");
        check(echelon.matrix(), &rows, matrix.column_count(), "echelon form");
    }
}

/// A random matrix, one of low rank, a sparse one, and a shuffled staircase.
fn varied(field: &Field, rows: usize, columns: usize, rng: &mut SmallRng) -> [Matrix; 4] {
    let dense = random::matrix(field, rows, columns, rng);
    let rank = rows.min(columns) * 2 / 3;
    let low =
        random::matrix(field, rows, rank, rng).mul(&random::matrix(field, rank, columns, rng));
    let starts: Vec<_> = (0..rows).map(|_| rng.random_range(0..=columns)).collect();
    let masked = |keep: &mut dyn FnMut(usize, usize) -> bool| {
        Matrix::from_fn(field, rows, columns, |i, j| {
            dense.get(i, j).unwrap() * u32::from(keep(i, j))
        })
        .unwrap()
    };
    let sparse = masked(&mut |_, _| rng.random_range(0..columns) < 4);
    let staircase = masked(&mut |i, j| j >= starts[i]);
    [dense, low.unwrap(), sparse, staircase]
}

fn other_fields() -> impl Iterator<Item = Field> {
    let bytes = [3, 4, 5, 7, 8, 9, 11, 25, 27, 49, 81, 121, 125, 128, 169, 243, 251, 256];
    let wider = [257, 512, 729, 65521, 65536, 65537, 1 << 17, 4_294_967_291, 1 << 32];
    bytes
        .into_iter()
        .chain(wider)
        .map(Field::new)
        .chain([Field::with_modulus(256, 0x11b)])
        .map(Result::unwrap)
}

#[test]
fn binary_products() {
    println!("back ends: {:?}", Backend::available().collect::<Vec<_>>());
    let mut rng = random::seeded(1);
    let large =
        [[300, 1100, 700], [4100, 70, 130], [17, 2100, 65], [20, 40, 16500], [260, 2100, 3]];
    large.into_iter().for_each(|shape| check_product(&Field::binary(), shape, &mut rng));
    for rows in [0, 1, 7, 8, 17, 129] {
        for inner in [0, 1, 9, 64, 65, 513] {
            for columns in [0, 1, 64, 65, 129, 513] {
                check_product(&Field::binary(), [rows, inner, columns], &mut rng);
            }
        }
    }
}

#[test]
fn binary_echelon_forms() {
    let mut rng = random::seeded(2);
    let small = [0, 1, 10, 70]
        .into_iter()
        .flat_map(|rows| [0, 1, 20, 64, 65, 129, 257, 512, 513].map(|n| (rows, n)));
    for (rows, columns) in
        small.chain([(600, 512), (700, 600), (560, 1100), (40, 5000), (3000, 20)])
    {
        varied(&Field::binary(), rows, columns, &mut rng).iter().for_each(check_echelon);
    }
}

#[test]
fn products_and_echelon_forms_over_other_fields() {
    let mut rng = random::seeded(3);
    for field in other_fields() {
        for shape in [[0, 3, 2], [2, 0, 3], [3, 5, 1], [30, 9, 3], [4, 70, 33], [3, 9, 203]] {
            check_product(&field, shape, &mut rng);
        }
        for (rows, columns) in [(0, 3), (3, 0), (1, 1), (20, 6), (9, 150)] {
            varied(&field, rows, columns, &mut rng).iter().for_each(check_echelon);
        }
    }
    check_product(&Field::new(256).unwrap(), [2, 70, 9000], &mut rng);
}

/// The extremes are where a reduction modulo p goes wrong.
#[test]
fn every_scale_of_a_small_field_meets_every_element() {
    for field in other_fields() {
        let elements: Vec<_> =
            field.elements().take(130).chain(field.elements().rev().take(130)).collect();
        let source = Matrix::from_rows(&field, &[&elements]).unwrap();
        let top = *field.elements().end();
        let target = Matrix::from_rows(&field, &[vec![top; elements.len()]]).unwrap();
        for &scale in &elements {
            let expected = elements.iter().map(|&e| field.add(top, field.mul(scale, e))).collect();
            let expected = vec![expected];
            for mut target in on_each_backend(&target) {
                target.add_scaled(scale, &source).unwrap();
                check(&target, &expected, elements.len(), "row operation");
            }
        }
    }
}

#[test]
fn entries_move_as_they_should() {
    let mut rng = random::seeded(4);
    for q in [2, 3, 257, 65537] {
        let field = Field::new(q).unwrap();
        for (height, width) in [(0, 5), (5, 0), (1, 1), (10, 20), (64, 64), (3, 700), (530, 577)] {
            let rows: Rows = (0..height)
                .map(|_| (0..width).map(|_| rng.random_range(field.elements())).collect())
                .collect();
            let matrix = Matrix::from_fn(&field, height, width, |i, j| rows[i][j]).unwrap();
            let mut shuffled: Vec<_> = (0..width).chain(0..width / 2).collect();
            shuffled.shuffle(&mut rng);
            let runs: Vec<_> = (0..width).filter(|column| column % 97 != 3).collect();
            for matrix in on_each_backend(&matrix) {
                assert_eq!(matrix.to_rows(), rows);
                let columns: Rows =
                    (0..width).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
                check(&matrix.transpose(), &columns, height, "transpose");
                for chosen in [&shuffled, &runs] {
                    let expected =
                        rows.iter().map(|row| chosen.iter().map(|&j| row[j]).collect()).collect();
                    check(
                        &matrix.select_columns(chosen).unwrap(),
                        &expected,
                        chosen.len(),
                        "columns",
                    );
                }
                let twice = rows.iter().map(|row| row.repeat(2)).collect();
                check(&matrix.augment(&matrix).unwrap(), &twice, 2 * width, "augment");
                if let (Some(a), Some(b)) = (matrix.row(0), matrix.row(1)) {
                    let differences = rows[0].iter().zip(&rows[1]).filter(|(a, b)| a != b).count();
                    assert_eq!(a.distance(&b).unwrap(), differences);
                }
            }
        }
    }
}

/// Only a matrix of more than 2048 rows is reduced in the wider panels.
#[test]
fn a_large_matrix_gives_back_the_echelon_form_that_it_was_made_from() {
    let (field, mut rng) = (Field::binary(), random::seeded(5));
    let [_, low, _, staircase] = varied(&field, 700, 1300, &mut rng);
    for rows in [low, staircase] {
        let mixed = random::matrix(&field, 2100, 700, &mut rng).mul(&rows).unwrap();
        let (expected, _) = reduced(&rows);
        for matrix in on_each_backend(&mixed) {
            check(matrix.echelon().matrix(), &expected, 1300, "echelon form");
            assert_eq!(matrix.rank(), expected.len());
        }
    }
}
