use core::fmt;

/// What is proven about a minimum distance: it lies from `lower` to `upper`, both included.
///
/// ```
/// use codes_linear::Distance;
///
/// let known = Distance::between(5, 7).unwrap();
/// assert_eq!(known.to_string(), "5..7");
/// assert_eq!(known.intersect(Distance::at_least(7)).unwrap().exact(), Some(7));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Distance {
    lower: usize,
    upper: usize,
}

impl Distance {
    /// The interval with these ends, or `None` if it holds no positive number.
    pub fn between(lower: usize, upper: usize) -> Option<Self> {
        let lower = lower.max(1);
        (lower <= upper).then_some(Self { lower, upper })
    }

    /// A distance known exactly. No distance is 0, so 0 counts as 1.
    pub fn exactly(distance: usize) -> Self {
        Self { lower: distance.max(1), upper: distance.max(1) }
    }

    /// A lower bound alone. A code's [`Parameters`](crate::Parameters) supply the upper end.
    pub fn at_least(lower: usize) -> Self {
        Self { lower: lower.max(1), upper: usize::MAX }
    }

    /// No two words are closer than this. It is at least 1.
    pub fn lower(self) -> usize {
        self.lower
    }

    /// Some two words are at most this far apart.
    pub fn upper(self) -> usize {
        self.upper
    }

    /// The distance, if the ends meet.
    pub fn exact(self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.lower)
    }

    /// What both intervals prove together, or `None` if they contradict each other.
    pub fn intersect(self, other: Self) -> Option<Self> {
        Self::between(self.lower.max(other.lower), self.upper.min(other.upper))
    }
}

/// Prints `7`, or `5..7` where the ends differ.
impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.upper {
            upper if upper == self.lower => write!(f, "{upper}"),
            usize::MAX => write!(f, "{}..", self.lower),
            upper => write!(f, "{}..{upper}", self.lower),
        }
    }
}
