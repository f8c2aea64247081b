//! What is written is read back.

use crate::random;
use linalg_gf::format::{Format, Reader};
use linalg_gf::{Field, Matrix};

fn fields() -> Vec<Field> {
    let usual = [2, 3, 4, 5, 9, 11, 16, 25, 256, 257, 65537, 1 << 17, 177_147, 1 << 32];
    let others = [(8, 13), (9, 10), (256, 0x11b)];
    let others = others.map(|(q, modulus)| Field::with_modulus(q, modulus).unwrap());
    usual.into_iter().map(|q| Field::new(q).unwrap()).chain(others).collect()
}

fn check_round_trip(matrix: &Matrix, format: Format) {
    let (field, text) = (matrix.field(), format.display(matrix).to_string());
    let read = |reader: Reader| {
        reader.read(text.as_bytes()).map(|file| (file.format(), file.into_matrix()))
    };
    let expected = Ok((format, matrix.clone()));
    assert_eq!(read(Reader::new().field(field)), expected, "{text}");
    let keeps_field = match format {
        Format::Text => field.is_binary(),
        Format::Alist | Format::Gap => *field == Field::new(field.order()).unwrap(),
        _ => true,
    };
    if keeps_field {
        assert_eq!(read(Reader::new()), expected, "{text}");
    }
}

#[test]
fn every_format_round_trips_over_every_kind_of_field() {
    let mut rng = random::seeded(1);
    for field in fields() {
        for (rows, columns) in
            [(0, 0), (0, 2), (0, 5), (2, 0), (1, 1), (5, 1), (1, 6), (3, 70), (7, 3)]
        {
            let zeros = Matrix::zeros(&field, rows, columns).unwrap();
            for matrix in [random::matrix(&field, rows, columns, &mut rng), zeros] {
                for &format in Format::ALL {
                    let has_no_form = match format {
                        Format::Text => rows * columns == 0,
                        Format::Alist => rows * columns == 0 && rows.max(columns) < 2,
                        _ => false,
                    };
                    if !has_no_form {
                        check_round_trip(&matrix, format);
                    }
                }
            }
        }
    }
}

/// Small matrices are the ones that can look like a header, or like an alist file.
#[test]
fn no_small_matrix_is_taken_for_another_format() {
    for (q, rows, columns) in [
        (2, 1, 1),
        (2, 2, 2),
        (2, 5, 2),
        (2, 3, 3),
        (3, 2, 2),
        (3, 3, 2),
        (3, 4, 2),
        (4, 2, 3),
        (11, 2, 1),
    ] {
        let field = Field::new(q).unwrap();
        for index in 0..q.pow((rows * columns) as u32) {
            let entry = |i, j| (index / q.pow((i * columns + j) as u32) % q) as u32;
            let matrix = Matrix::from_fn(&field, rows, columns, entry).unwrap();
            check_round_trip(&matrix, Format::Text);
            check_round_trip(&matrix, Format::Alist);
        }
    }
}

#[test]
fn the_written_forms_stay_as_they_are() {
    let matrix = Matrix::from_rows(&Field::new(4).unwrap(), &[[1, 0, 2], [0, 3, 1]]).unwrap();
    let expected = [
        "1 0 2\n0 3 1\n",
        "3 2 4\n2 2\n1 1 2\n2 2\n1 1 0 0\n2 3 0 0\n1 2 2 1\n1 1 3 2\n2 3 3 1\n",
        "%%MatrixMarket matrix coordinate integer general\n\
         % Field: GF(4) PrimitiveP(x): x^2+x+1 Format: PowerInt\n2 3 4\n1 1 0\n1 3 1\n2 2 2\n2 3 0\n",
        "M := [\n  [1, 0, Z(4)],\n  [0, Z(4)^2, 1]\n] * One(GF(4));\n",
        "F<w> := GF(4);\nM := Matrix(F, 2, 3, [\n  1, 0, w,\n  0, w^2, 1\n]);\n",
        "F.<a> = GF(4, modulus=[1, 1, 1])\nM = matrix(F, 2, 3, [\n  [1, 0, a],\n  [0, a + 1, 1]\n])\n",
        "{\"q\": 4, \"modulus\": 7, \"columns\": 3, \"rows\": [\n  [1, 0, 2],\n  [0, 3, 1]\n]}\n",
    ];
    for (format, expected) in Format::ALL.iter().zip(expected) {
        assert_eq!(format.display(&matrix).to_string(), expected);
        assert_eq!(format.to_string().parse(), Ok(*format));
    }
    assert_eq!("MTX".parse(), Ok(Format::MatrixMarket));
}
