//! A changing set of polynomials, asked which of their leading monomials divides a packed monomial.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::store::{Member, Store};

const BLOCK: usize = u64::BITS as usize;
/// So many blocks are sifted together, which the compiler does in vectors.
const STRIDE: usize = 4;
/// So few members are always tried in turn.
const FEW_MEMBERS: usize = 12;
/// About so many scans cost what the tables do.
const SCANS_BEFORE_TABLES: usize = 128;

/// Each bit of a monomial's mask says that some exponent reaches a threshold, so a divisor's bits
/// are among its multiple's. The masks are scanned at first. If the set then stays as it is, tables
/// by the bytes of a mask give all the members that pass, sixty-four at a time.
#[derive(Default)]
pub(super) struct Divisors {
    /// With their masks. The shortest is first: it is the cheapest reducer, and brings the fewest
    /// further columns.
    members: Vec<(Member, u64)>,
    thresholds: Vec<u64>,
    /// How many more may arrive before the thresholds are chosen again.
    arrivals_left: usize,
    scans: AtomicUsize,
    /// By byte, its value and stride: the members whose masks have no other bit in that byte.
    tables: OnceLock<Vec<[u64; STRIDE]>>,
}

impl Divisors {
    pub(super) fn of(store: &Store, members: &[Member]) -> Self {
        let mut divisors = Self::default();
        members.iter().for_each(|&member| divisors.insert(member, store));
        divisors
    }

    pub(super) fn insert(&mut self, member: Member, store: &Store) {
        let packing = &store.packing;
        let length = |member: Member| store.shapes[member as usize].length;
        let place = self.members.partition_point(|old| length(old.0) <= length(member));
        self.members.insert(place, (member, 0));
        let mut unmasked = place..place + 1;
        if self.arrivals_left == 0 {
            self.thresholds =
                packing.thresholds(&mut self.members.iter().map(|it| store.lead(it.0)));
            self.arrivals_left = self.members.len().div_ceil(4);
            unmasked = 0..self.members.len();
        }
        self.arrivals_left -= 1;
        for (member, mask) in &mut self.members[unmasked] {
            *mask = packing.mask(store.lead(*member), &self.thresholds);
        }
        self.forget_tables();
    }

    pub(super) fn remove(&mut self, member: Member) {
        self.members.retain(|old| old.0 != member);
        self.forget_tables();
    }

    fn forget_tables(&mut self) {
        self.tables.take();
        *self.scans.get_mut() = 0;
    }

    fn tabulate(&self) -> Vec<[u64; STRIDE]> {
        let strides = self.members.len().div_ceil(BLOCK * STRIDE);
        let mut tables = vec![[0; STRIDE]; 8 * 256 * strides];
        for (place, (_, mask)) in self.members.iter().enumerate() {
            let block = place / BLOCK;
            for (byte, value) in mask.to_le_bytes().into_iter().enumerate() {
                let set = byte * 256 + usize::from(value);
                tables[set * strides + block / STRIDE][block % STRIDE] |= 1 << (place % BLOCK);
            }
        }
        // Each value takes over the members of its subsets, one bit at a time.
        for bit in 0..8 {
            for sets in tables.chunks_exact_mut((2 * strides) << bit) {
                let (without, with) =
                    sets.as_flattened_mut().split_at_mut((STRIDE * strides) << bit);
                (0..with.len()).for_each(|at| with[at] |= without[at]);
            }
        }
        tables
    }

    /// The shortest member whose leading monomial divides this one, among those accepted.
    pub(super) fn find(
        &self,
        monomial: &[u64],
        store: &Store,
        accepts: &dyn Fn(Member) -> bool,
    ) -> Option<Member> {
        let fits = |member| store.packing.divides(store.lead(member), monomial) && accepts(member);
        let is_few = self.members.len() <= FEW_MEMBERS;
        let mask = if is_few { u64::MAX } else { store.packing.mask(monomial, &self.thresholds) };
        if is_few
            || self.tables.get().is_none()
                && self.scans.fetch_add(1, Ordering::Relaxed) < SCANS_BEFORE_TABLES
        {
            for &(member, own) in &self.members {
                if own & !mask == 0 && fits(member) {
                    return Some(member);
                }
            }
            return None;
        }
        let tables = self.tables.get_or_init(|| self.tabulate());
        let strides = tables.len() / (8 * 256);
        for stride in 0..strides {
            let mut passed = [u64::MAX; STRIDE];
            for byte in 0..8 {
                let set = byte * 256 + (mask >> (8 * byte) & 255) as usize;
                let blocks = &tables[set * strides + stride];
                (0..STRIDE).for_each(|block| passed[block] &= blocks[block]);
            }
            for (block, likely) in passed.iter_mut().enumerate() {
                while *likely != 0 {
                    let place =
                        (stride * STRIDE + block) * BLOCK + likely.trailing_zeros() as usize;
                    if fits(self.members[place].0) {
                        return Some(self.members[place].0);
                    }
                    *likely &= *likely - 1;
                }
            }
        }
        None
    }
}
