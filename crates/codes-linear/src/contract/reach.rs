use crate::Parameters;

/// The patterns that a decoder repairs: e errors and f erasures, where 2e + f is below its
/// *decoding distance* and e is at most its *radius*.
///
/// A code of distance 2t + d + 1 can correct t errors while it detects t + d (Bose 1966,
/// Theorem 6.1), so a lower radius buys detection.
///
/// ```
/// use codes_linear::Reach;
///
/// let reach = Reach::new(6);
/// assert_eq!((reach.radius(), reach.detects()), (2, 3));
/// assert_eq!(reach.limited_to(1).detects(), 4);
/// assert_eq!(reach.errors_beside(3), Some(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reach {
    distance: usize,
    radius: usize,
}

impl Reach {
    /// All that this decoding distance allows. A distance of 0 counts as 1.
    pub fn new(distance: usize) -> Self {
        let distance = distance.max(1);
        Self { distance, radius: (distance - 1) / 2 }
    }

    /// All that the proven distance of a code allows. For a code of one word, that is everything.
    pub fn of(parameters: &Parameters) -> Self {
        Self::new(parameters.distance().map_or(2 * parameters.length() + 1, |d| d.lower()))
    }

    /// The same, with the radius no larger than `radius`.
    pub fn limited_to(self, radius: usize) -> Self {
        Self { radius: self.radius.min(radius), ..self }
    }

    /// The decoding distance.
    pub fn distance(self) -> usize {
        self.distance
    }

    /// The most errors that are corrected.
    pub fn radius(self) -> usize {
        self.radius
    }

    /// The most errors that never give a wrong code word, if the decoding distance is no more than
    /// the code's.
    pub fn detects(self) -> usize {
        self.distance - 1 - self.radius
    }

    /// The most errors that are corrected along with this many erasures, or `None` if the erasures
    /// alone are too many.
    pub fn errors_beside(self, erasures: usize) -> Option<usize> {
        Some(((self.distance - 1).checked_sub(erasures)? / 2).min(self.radius))
    }
}
