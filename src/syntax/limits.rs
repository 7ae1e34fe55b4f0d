//! The stated limits on problem text. Each is checked before the work that it bounds.

/// Bytes in a problem file.
pub(crate) const FILE_BYTES: u64 = 256 << 20;
/// Brackets inside one another.
pub(crate) const NESTING: usize = 200;
pub(crate) const VARIABLES: usize = 4096;
/// Parameters and generators of a field.
pub(super) const PARAMETERS: usize = 256;

/// Of all the extensions of a field together.
pub(super) const FIELD_DEGREE: u64 = 1024;

/// In the size of a finite field.
pub(super) const PRIME_BITS: u64 = 16_384;

/// Characters in a name, or in a product written without signs.
pub(crate) const WORD_LENGTH: usize = 256;
/// Digits in a constant, written or computed.
pub(super) const DIGITS: usize = 200_000;
/// Terms in one product or power, once multiplied out.
pub(super) const EXPANSION_TERMS: usize = 500_000;
/// Products of small terms spent on multiplying out. Long coefficients count as several, and a
/// long text is allowed one more for each byte.
pub(super) const EXPANSION_WORK: u64 = 4_000_000;
/// Terms times variables in the whole text, which bounds its memory and the time to refuse it.
pub(super) const EXPONENTS: u64 = 100_000_000;
/// Rows that one range such as `x^1..30` stands for.
pub(super) const RANGE_ROWS: u32 = 10_000;
/// Entries in the matrix of an order.
pub(super) const ORDER_ENTRIES: usize = 128 * 128;
/// Errors reported for one text.
pub(crate) const ERRORS: usize = 20;
