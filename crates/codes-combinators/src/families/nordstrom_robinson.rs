use crate::SharedCode;
use codes_linear::{Element, Error};

/// The (16, 256, 6) code of Nordstrom and Robinson (1967), with twice the words of any linear one.
///
/// It is the Gray image of the extended cyclic code of x³ + 2x² + x + 3 over the integers modulo 4
/// (Hammons, Kumar, Calderbank, Sloane and Solé 1994).
pub fn nordstrom_robinson() -> Result<SharedCode, Error> {
    const GENERATOR: [Element; 4] = [3, 1, 2, 1];
    super::binary_list((0..256).map(|message: Element| {
        let mut word = [0; 8];
        for (shift, power) in (0..4).flat_map(|shift| (0..4).map(move |power| (shift, power))) {
            word[shift + power] += (message >> (2 * shift) & 3) * GENERATOR[power];
        }
        word[7] = 3 * word.iter().sum::<Element>();
        word.iter().flat_map(|symbol| [symbol >> 1 & 1, (symbol >> 1 ^ symbol) & 1]).collect()
    }))
}
