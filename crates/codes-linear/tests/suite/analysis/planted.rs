use crate::brute_force::{Dice, for_each_within, gf};
use codes_linear::analysis::{Method, Search};
use codes_linear::{LinearCode, Matrix};

/// A method that skips one set of positions misses the one light word, when it lies just there.
#[test]
fn a_lone_light_word_is_found_on_every_support() {
    const LENGTH: usize = 11;
    let (field, mut dice) = (gf(251), Dice(8));
    for_each_within(&gf(2), &[0; LENGTH], 4, &mut |light| {
        let weight = light.iter().sum::<u32>() as usize;
        if weight < 2 {
            return;
        }
        let rows = [dice.symbols(&field, LENGTH), dice.symbols(&field, LENGTH), light.to_vec()];
        let code = LinearCode::from_generator(Matrix::from_rows(&field, &rows).unwrap()).unwrap();
        for method in [Method::ColumnRanks, Method::BrouwerZimmermann] {
            let found = Search::new().method(method).minimum_distance(&code).unwrap();
            assert_eq!(found.distance().unwrap().exact(), Some(weight), "{method:?} {light:?}");
        }
    });
}
