//! `zip` for hot loops.
//!
//! The release build has no link-time optimisation, which would lengthen it by a third. So a function
//! is inlined into another module only if it is marked `#[inline]`, and the constructor of the
//! standard `zip` is not. Around a loop of a few exponents, that call costs more than the loop.

pub(crate) trait Beside: Iterator + Sized {
    /// As `zip`.
    #[inline]
    fn beside<Other: IntoIterator>(self, other: Other) -> Pairs<Self, Other::IntoIter> {
        Pairs(self, other.into_iter())
    }
}

impl<First: Iterator> Beside for First {}

pub(crate) struct Pairs<First, Second>(First, Second);

impl<First: Iterator, Second: Iterator> Iterator for Pairs<First, Second> {
    type Item = (First::Item, Second::Item);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.1.next()?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.size_hint().0.min(self.1.size_hint().0), None)
    }
}
