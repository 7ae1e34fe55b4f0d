//! Finds whether any of many vectors lies below a given one, sixty-four of them at a time.

/// Each coordinate's values are sorted into this many ranges.
const RANGES: usize = 16;
const BLOCK: usize = u64::BITS as usize;

/// No entry of any vector is negative.
pub(super) struct Dominance {
    members: Vec<Vec<i64>>,
    /// How many low bits of each coordinate its ranges ignore.
    shifts: Vec<u32>,
    /// For each block of members, coordinate and range: which members are in that range or lower.
    at_most: Vec<[u64; RANGES]>,
}

impl Dominance {
    pub(super) fn new(members: Vec<Vec<i64>>, width: usize) -> Self {
        let shift = |at: usize| {
            let largest = members.iter().map(|member| member[at]).max().unwrap_or(0);
            (i64::BITS - largest.leading_zeros()).saturating_sub(RANGES.ilog2())
        };
        let shifts: Vec<u32> = (0..width).map(shift).collect();
        let mut at_most = vec![[0; RANGES]; members.len().div_ceil(BLOCK) * width];
        for (place, member) in members.iter().enumerate() {
            let block = &mut at_most[place / BLOCK * width..];
            for ((ranges, entry), shift) in block.iter_mut().zip(member).zip(&shifts) {
                ranges[(entry >> shift) as usize] |= 1 << (place % BLOCK);
            }
        }
        for ranges in &mut at_most {
            (1..RANGES).for_each(|range| ranges[range] |= ranges[range - 1]);
        }
        Self { members, shifts, at_most }
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    /// `ranges` is scratch space, with an entry for each coordinate.
    #[inline]
    pub(super) fn has_below(&self, vector: &[i64], ranges: &mut [u8]) -> bool {
        for ((range, entry), shift) in ranges.iter_mut().zip(vector).zip(&self.shifts) {
            *range = (entry >> shift).min(RANGES as i64 - 1) as u8;
        }
        let blocks = self.at_most.chunks_exact(self.shifts.len());
        blocks.zip(self.members.chunks(BLOCK)).any(|(block, members)| {
            let sets = block.iter().zip(&*ranges).map(|(sets, &at)| sets[usize::from(at) % RANGES]);
            let mut likely = sets.fold(u64::MAX, |likely, set| likely & set);
            while likely != 0 {
                let member = &members[likely.trailing_zeros() as usize];
                if member.iter().zip(vector).all(|(low, high)| low <= high) {
                    return true;
                }
                likely &= likely - 1;
            }
            false
        })
    }
}
