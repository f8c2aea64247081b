//! The thinnest shapes within the limits: no step may need the square of the long side.

use linalg_gf::{Error, Field, Matrix, Vector};

const SIDE: usize = Matrix::MAX_SIDE;

#[test]
fn the_longest_row_and_column_are_computed_with() {
    for q in [2, 3] {
        let field = Field::new(q).unwrap();
        let mut row = Matrix::zeros(&field, 1, SIDE).unwrap();
        row.set(0, SIDE - 1, 1).unwrap();
        let column = row.transpose();
        assert_eq!((row.echelon().pivots(), column.rank()), (&[SIDE - 1][..], 1));
        assert_eq!(row.mul(&column).unwrap().to_rows(), [[1]]);
        let solution = row.solve(&Vector::new(&field, &[1]).unwrap()).unwrap().unwrap();
        assert_eq!(Matrix::from(solution), row);
        for result in [column.mul(&row), row.null_space(), row.kronecker(&row), row.augment(&row)] {
            assert!(matches!(result, Err(Error::TooLarge { .. })));
        }
    }
}

#[test]
fn long_empty_matrices_cost_nothing() {
    for q in [2, 3] {
        let flat = Matrix::zeros(&Field::new(q).unwrap(), 0, SIDE).unwrap();
        let tall = flat.transpose();
        assert_eq!((flat.rank(), tall.rank()), (0, 0));
        assert!(flat.mul(&tall).unwrap().is_zero() && tall.null_space().unwrap().is_zero());
        assert!(tall.mul(&flat).is_err() && flat.null_space().is_err() && tall.inverse().is_err());
    }
}
