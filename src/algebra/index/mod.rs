//! Finds which of many monomials divide a given one. An index rules most of them out by their
//! places, and its owner, who holds them in whatever form, tests the rest.

mod boxes;
mod sieve;
mod tree;

pub(crate) use self::boxes::BoxTree;
pub(crate) use self::sieve::Sieve;
pub(crate) use self::tree::SupportTree;
use super::Exponent;

/// A word for each monomial, such that a divisor's bits are among its multiple's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Masks(Vec<u64>);

/// Each variable has a share of the bits, which its exponent fills from below.
fn mask(monomial: &[Exponent]) -> u64 {
    let width = (64 / monomial.len().max(1)).clamp(1, 32) as u32;
    monomial.iter().enumerate().fold(0, |mask, (variable, &exponent)| {
        mask | ((1u64 << exponent.min(width)) - 1) << ((variable as u32 * width) % 64)
    })
}

impl Masks {
    pub(crate) fn push(&mut self, monomial: &[Exponent]) {
        self.0.push(mask(monomial));
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// The places, among the first `count`, that may hold a divisor.
    pub(crate) fn candidates(
        &self,
        multiple: &[Exponent],
        count: usize,
    ) -> impl Iterator<Item = usize> {
        let absent = !mask(multiple);
        let masks = self.0[..count].iter().enumerate();
        masks.filter_map(move |(place, mask)| (mask & absent == 0).then_some(place))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_index_agrees_with_a_scan() {
        let mut random = fastrand::Rng::with_seed(1);
        let narrow = |vector: &[i64]| vector.iter().map(|&it| it as Exponent).collect::<Vec<_>>();
        for (width, bound) in [(0, 1), (3, 900), (12, 3), (70, 40)] {
            let mut draw = |most| (0..width).map(|_| random.i64(0..most)).collect::<Vec<_>>();
            let members: Vec<_> = (0..150).map(|_| draw(bound)).collect();
            let sieve = Sieve::new(&members, width);
            let (mut masks, mut tree) = (Masks::default(), SupportTree::new());
            for (place, member) in members.iter().enumerate() {
                masks.push(&narrow(member));
                tree.members((0..width).filter(|&at| member[at] > 0)).push(place);
            }
            for scale in (1..9).cycle().take(200) {
                let vector = draw(scale * bound);
                let divides =
                    |place: usize| members[place].iter().zip(&vector).all(|(a, b)| a <= b);
                let first = (0..150).find(|&place| divides(place));
                assert_eq!(masks.candidates(&narrow(&vector), 150).find(|&it| divides(it)), first);
                let confirms = |place| width > 0 && sieve.is_exact() || divides(place);
                assert_eq!(sieve.find(|at| vector[at], &mut [0; 70], confirms), first);
                assert_eq!(tree.find(&vector, &divides).is_some(), first.is_some());
            }
        }
    }
}
