//! Finds the first of many vectors that lies below a given one, sixty-four of them at a time.
//!
//! It is the twin of [`Masks`](super::Masks) for a fixed set that is asked often. Among 2,000 random
//! monomials in 12 variables it is over 3 times as fast.

/// Each coordinate's values are sorted into this many ranges.
const RANGES: usize = 16;
const BLOCK: usize = u64::BITS as usize;

/// No entry of any vector is negative.
pub(crate) struct Sieve {
    blocks: usize,
    /// How many low bits of each coordinate its ranges ignore.
    shifts: Vec<u32>,
    /// For each coordinate, range and block of members: which members are in that range or lower.
    at_most: Vec<u64>,
}

impl Sieve {
    /// Only the first `width` coordinates are looked at.
    pub(crate) fn new(members: &[Vec<i64>], width: usize) -> Self {
        let shift = |at: usize| {
            let largest = members.iter().map(|member| member[at]).max().unwrap_or(0);
            (i64::BITS - largest.leading_zeros()).saturating_sub(RANGES.ilog2())
        };
        let shifts: Vec<u32> = (0..width).map(shift).collect();
        let blocks = members.len().div_ceil(BLOCK);
        let mut at_most = vec![0; width * RANGES * blocks];
        for (place, member) in members.iter().enumerate() {
            for (at, (entry, shift)) in member.iter().zip(&shifts).enumerate() {
                let set = at * RANGES + (entry >> shift) as usize;
                at_most[set * blocks + place / BLOCK] |= 1 << (place % BLOCK);
            }
        }
        for set in (0..width * RANGES).filter(|set| set % RANGES > 0) {
            (set * blocks..(set + 1) * blocks).for_each(|at| at_most[at] |= at_most[at - blocks]);
        }
        Self { blocks, shifts, at_most }
    }

    /// The first place that `is_below` confirms. `starts` is scratch space for each coordinate.
    #[inline]
    pub(crate) fn find(
        &self,
        vector: impl Iterator<Item = i64>,
        starts: &mut [usize],
        is_below: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let starts = &mut starts[..self.shifts.len()];
        let ranges = vector.zip(&self.shifts).map(|(entry, shift)| (entry >> shift) as usize);
        for (at, (start, range)) in starts.iter_mut().zip(ranges).enumerate() {
            *start = (at * RANGES + range.min(RANGES - 1)) * self.blocks;
        }
        for block in 0..self.blocks {
            let sets = starts.iter().map(|start| self.at_most[start + block]);
            let mut likely = sets.fold(u64::MAX, |likely, set| likely & set);
            while likely != 0 {
                let place = block * BLOCK + likely.trailing_zeros() as usize;
                if is_below(place) {
                    return Some(place);
                }
                likely &= likely - 1;
            }
        }
        None
    }
}
