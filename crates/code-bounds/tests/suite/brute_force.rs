use code_bounds::{AnyCodes, Error, LinearCodes};
use gf_core::Field;

/// The best distance for each length up to `longest`, over all systematic generator matrices.
fn best_distances(q: u32, k: u32, longest: usize) -> Vec<usize> {
    let field = Field::new(q.into()).unwrap();
    let digits = |x: u32| (0..k).map(move |i| x / q.pow(i) % q);
    let points: Vec<_> = (1..q.pow(k)).filter(|&x| digits(x).find(|&a| a > 0) == Some(1)).collect();
    let dot = |x, y| digits(x).zip(digits(y)).fold(0, |s, (a, b)| field.add(s, field.mul(a, b)));
    let columns: Vec<Vec<usize>> = points
        .iter()
        .map(|&x| points.iter().map(|&y| usize::from(dot(x, y) != 0)).collect())
        .collect();

    fn extend(weights: &[usize], columns: &[Vec<usize>], best: &mut [usize]) {
        best[0] = best[0].max(*weights.iter().min().unwrap());
        for i in (0..columns.len()).take_while(|_| best.len() > 1).collect::<Vec<_>>() {
            let longer: Vec<_> = weights.iter().zip(&columns[i]).map(|(a, b)| a + b).collect();
            extend(&longer, &columns[i..], &mut best[1..]);
        }
    }
    let identity: Vec<_> = points.iter().map(|&x| digits(x).filter(|&a| a > 0).count()).collect();
    let mut best = vec![0; longest + 1];
    extend(&identity, &columns, &mut best[k as usize..]);
    best
}

#[test]
fn short_linear_codes_are_settled_correctly() -> Result<(), Error> {
    for (q, k, longest) in [(2, 3, 15), (2, 4, 11), (2, 5, 9), (3, 3, 10), (4, 3, 8), (5, 3, 7)] {
        let best = best_distances(q, k, longest);
        for (n, best) in best.iter().enumerate().skip(k as usize) {
            let bounds = LinearCodes::new(q.into())?.distance(n, k as usize)?;
            assert_eq!(bounds.exact(), Some(best), "q = {q}, [{n}, {k}]");
        }
    }
    Ok(())
}

fn largest_code(candidates: &[u32], apart: &impl Fn(u32, u32) -> bool) -> u32 {
    let with = |(i, &word): (usize, &u32)| {
        let rest: Vec<_> = candidates[..i].iter().copied().filter(|&x| apart(x, word)).collect();
        1 + largest_code(&rest, apart)
    };
    candidates.iter().enumerate().map(with).max().unwrap_or(0)
}

#[test]
fn tiny_codes_of_any_kind_are_settled_correctly() -> Result<(), Error> {
    for (q, n, d) in
        [(2u32, 5, 3), (2, 6, 3), (2, 7, 4), (2, 8, 5), (3, 4, 3), (3, 5, 4), (6, 2, 2)]
    {
        let apart =
            |x: u32, y: u32| (0..n).filter(|&i| x / q.pow(i) % q != y / q.pow(i) % q).count() >= d;
        let far_from_zero: Vec<_> = (0..q.pow(n)).filter(|&x| apart(x, 0)).collect();
        let size = 1 + largest_code(&far_from_zero, &apart);
        let bounds = AnyCodes::new(q.into())?.size(n as usize, d)?;
        assert_eq!(bounds.upper().value(), &size.into(), "q = {q}, A({n}, {d})");
        assert!(bounds.lower().value() <= &size.into());
    }
    Ok(())
}
