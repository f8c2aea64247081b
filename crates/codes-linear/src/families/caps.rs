//! Codes of distance 4 from caps: sets of points with no three on a line (Bose 1966, §11 and §12).
//! The points are the columns of H.

use crate::{Code, Distance, Error, LinearCode, Parameters};
use alloc::{vec, vec::Vec};
use gf_core::{Element, Field, Polynomial};
use linalg_gf::Matrix;

/// The [q+1, q−2, 4] code of the conic x₁x₃ = x₂², for q ≥ 3.
///
/// ```
/// use codes_linear::{Code, Field, families};
///
/// assert_eq!(families::conic(&Field::new(7)?)?.parameters().to_string(), "[8, 5, 4] over GF(7)");
/// # Ok::<(), codes_linear::Error>(())
/// ```
pub fn conic(field: &Field) -> Result<LinearCode, Error> {
    if field.is_binary() {
        return Err(Error::invalid("q", 2, "a conic gives a code only from q = 3"));
    }
    from_cap(field, &conic_points(field)?, Distance::exactly(4))
}

/// The [q+2, q−1, 4] code of a conic and its nucleus, where all tangents meet, for even q.
pub fn hyperoval(field: &Field) -> Result<LinearCode, Error> {
    if field.characteristic() != 2 {
        return Err(Error::invalid(
            "q",
            field.order(),
            "a hyperoval needs a power of 2; try a conic",
        ));
    }
    let mut points = conic_points(field)?;
    points.push(vec![0, 1, 0]);
    from_cap(field, &points, Distance::exactly(4))
}

/// The [q²+1, q²−3, 4] code of the elliptic quadric x₁² + x₁x₂ + c·x₂² = x₃x₄, with the least c
/// that makes the left side irreducible. For q = 2 the distance is 5.
pub fn ovoid(field: &Field) -> Result<LinearCode, Error> {
    let length = field.order().saturating_mul(field.order()).saturating_add(1);
    Parameters::check_space(field, usize::try_from(length).unwrap_or(usize::MAX))?;
    let c = field
        .elements()
        .find(|&c| Polynomial::new(field, [c, 1, 1]).is_ok_and(|form| form.is_irreducible()))
        .expect("t² + t does not take every value");
    let form = |x, y| field.dot(&[x, x, field.mul(c, y)], &[x, y, y]);
    let affine =
        field.elements().flat_map(|x| field.elements().map(move |y| vec![x, y, form(x, y), 1]));
    let points: Vec<_> = affine.chain([vec![0, 0, 1, 0]]).collect();
    from_cap(field, &points, Distance::exactly(if field.is_binary() { 5 } else { 4 }))
}

/// The ternary [20, 15, 4] code of the points Pᵢ and P₀ + Pᵢ, where P₀ to P₁₀ are the check
/// columns of the [11, 6] Golay code.
pub fn cap20() -> Result<LinearCode, Error> {
    let golay = super::golay(11)?;
    let mut points = golay.parity_check_matrix()?.transpose().to_rows();
    let vertex = points.remove(0);
    points.extend_from_within(..);
    points[10..].iter_mut().for_each(|point| golay.field().add_scaled(point, 1, &vertex));
    from_cap(golay.field(), &points, Distance::exactly(4))
}

fn conic_points(field: &Field) -> Result<Vec<Vec<Element>>, Error> {
    Parameters::check_space(field, 1)?;
    Ok(field.elements().map(|t| vec![1, t, field.mul(t, t)]).chain([vec![0, 0, 1]]).collect())
}

fn from_cap(
    field: &Field,
    points: &[Vec<Element>],
    distance: Distance,
) -> Result<LinearCode, Error> {
    LinearCode::from_parity_check(Matrix::from_rows(field, points)?.transpose())?
        .assume_distance(distance)
}
