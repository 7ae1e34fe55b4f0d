//! Monomial orders: how they are named, when they are valid, and how they compare.

use std::cmp::Ordering;
use std::fmt;

use super::matrix::Echelon;
use super::{Exponent, Field};
use crate::control::{Halt, Monitor};
use crate::number::Prime;

/// The orders that need nothing but a ranking of the variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BasicOrder {
    Lex,
    Grlex,
    Grevlex,
    Invlex,
}

impl BasicOrder {
    pub(crate) const ALL: [Self; 4] = [Self::Lex, Self::Grlex, Self::Grevlex, Self::Invlex];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::Grlex => "grlex",
            Self::Grevlex => "grevlex",
            Self::Invlex => "invlex",
        }
    }

    fn push_stages(self, variables: Vec<usize>, stages: &mut Vec<Stage>) {
        if matches!(self, Self::Grlex | Self::Grevlex) {
            stages.push(Stage::Weights(variables.iter().map(|&variable| (variable, 1)).collect()));
        }
        let backwards = || variables.iter().rev().copied().collect();
        stages.push(match self {
            Self::Lex | Self::Grlex => Stage::Larger(variables.clone()),
            Self::Invlex => Stage::Larger(backwards()),
            Self::Grevlex => Stage::Smaller(backwards()),
        });
    }
}

/// An order as the problem text states it. Its `Display` form reads back.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Order {
    Basic(BasicOrder),
    /// By weighted degree, with ties broken by the other order.
    Weights(Vec<i64>, Box<Order>),
    /// Orders on consecutive groups of variables, with the size of each group.
    Block(Vec<(BasicOrder, usize)>),
    /// Grevlex on the named variables, then grevlex on the rest.
    Eliminate(Vec<String>),
    Matrix(Vec<Vec<i64>>),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum OrderError {
    #[error("{given} weights for {variables} variables: give one weight for each variable")]
    WeightCount { given: usize, variables: usize },
    #[error("the blocks cover {given} variables but there are {variables}: make the sizes add up")]
    BlockSizes { given: usize, variables: usize },
    #[error("row {row} has {given} entries for {variables} variables: give one for each variable")]
    RowLength { row: usize, given: usize, variables: usize },
    #[error("`{0}` is not a variable: name variables of the problem")]
    UnknownVariable(String),
    #[error(
        "the matrix has rank {rank}, not {variables}, so the order is not total: add a row that breaks the ties"
    )]
    NotTotal { rank: usize, variables: usize },
    #[error(
        "{0} would be less than 1, so this is not a well-order: make its first nonzero weight positive"
    )]
    NotWellOrder(String),
    #[error("a weight is past the limit of 2^62 in size: use smaller weights")]
    WeightTooLarge,
    #[error(transparent)]
    Halted(#[from] Halt),
}

/// For an order that the program builds, which is valid unless it passes a limit.
impl From<OrderError> for Halt {
    fn from(error: OrderError) -> Self {
        match error {
            OrderError::Halted(halt) => halt,
            _ => Self::Limit(error.to_string()),
        }
    }
}

impl Order {
    pub(crate) const LEX: Self = Self::Basic(BasicOrder::Lex);
    pub(crate) const GRLEX: Self = Self::Basic(BasicOrder::Grlex);
    pub(crate) const GREVLEX: Self = Self::Basic(BasicOrder::Grevlex);

    /// Checks that this is a total well-order on monomials in the named variables.
    pub(super) fn compile(
        &self,
        names: &[String],
        monitor: &Monitor,
    ) -> Result<Comparison, OrderError> {
        let mut stages = Vec::new();
        self.push_stages(names, &mut stages, monitor)?;
        let comparison = match self {
            &Self::Basic(basic) => Comparison { stages, basic: Some(basic) },
            _ => Comparison { stages, basic: None },
        };
        if comparison.basic.is_none() {
            let (one, mut variable) = (vec![0; names.len()], vec![0; names.len()]);
            for (index, name) in names.iter().enumerate() {
                variable[index] = 1;
                if comparison.compare(&variable, &one).is_lt() {
                    return Err(OrderError::NotWellOrder(name.clone()));
                }
                variable[index] = 0;
            }
        }
        Ok(comparison)
    }

    fn push_stages(
        &self,
        names: &[String],
        stages: &mut Vec<Stage>,
        monitor: &Monitor,
    ) -> Result<(), OrderError> {
        let variables = names.len();
        match self {
            Self::Basic(basic) => basic.push_stages((0..variables).collect(), stages),
            Self::Weights(weights, ties) => {
                if weights.len() != variables {
                    return Err(OrderError::WeightCount { given: weights.len(), variables });
                }
                stages.push(Stage::weights(weights)?);
                ties.push_stages(names, stages, monitor)?;
            }
            Self::Block(blocks) => {
                let given = blocks.iter().fold(0, |sum: usize, block| sum.saturating_add(block.1));
                if given != variables {
                    return Err(OrderError::BlockSizes { given, variables });
                }
                let mut start = 0;
                for &(basic, size) in blocks {
                    basic.push_stages((start..start + size).collect(), stages);
                    start += size;
                }
            }
            Self::Eliminate(named) => {
                if let Some(unknown) = named.iter().find(|name| !names.contains(name)) {
                    return Err(OrderError::UnknownVariable(unknown.clone()));
                }
                let (first, rest) =
                    (0..variables).partition(|&index| named.contains(&names[index]));
                BasicOrder::Grevlex.push_stages(first, stages);
                BasicOrder::Grevlex.push_stages(rest, stages);
            }
            Self::Matrix(rows) => {
                for (index, row) in rows.iter().enumerate() {
                    if row.len() != variables {
                        return Err(OrderError::RowLength {
                            row: index + 1,
                            given: row.len(),
                            variables,
                        });
                    }
                    stages.push(Stage::weights(row)?);
                }
                let rank = independent(rows, monitor)?.len();
                if rank < variables {
                    return Err(OrderError::NotTotal { rank, variables });
                }
            }
        }
        Ok(())
    }
}

/// The places of the rows that do not depend on earlier ones.
///
/// Exact elimination would carry numbers of thousands of bits. Modulo a prime the first k rows have
/// at most their true rank, and have it unless the prime divides a minor that is not zero. Hadamard's
/// bound on the minors says how many primes cannot all do that.
pub(super) fn independent(rows: &[Vec<i64>], monitor: &Monitor) -> Result<Vec<usize>, Halt> {
    let columns = rows.first().map_or(0, Vec::len);
    let size =
        |row: &Vec<i64>| row.iter().map(|entry| u128::from(entry.unsigned_abs())).sum::<u128>();
    let mut bits: Vec<u32> = rows.iter().map(|row| size(row).next_power_of_two().ilog2()).collect();
    bits.sort_unstable();
    let bound: u32 = bits.iter().rev().take(columns).sum();
    // The rank of the first k rows, at k.
    let mut ranks = vec![0; rows.len() + 1];
    for prime in (1 << 30..1 << 31).filter_map(Prime::new).take(bound as usize / 30 + 1) {
        let field = Field::Prime(prime);
        let mut echelon = Echelon::new(field.clone());
        let mut rank = 0;
        for (row, known) in rows.iter().zip(&mut ranks[1..]) {
            monitor.check()?;
            let image = || row.iter().map(|&entry| field.integer(entry)).collect();
            rank += usize::from(rank < columns && echelon.insert(image()));
            *known = rank.max(*known);
        }
        if ranks.iter().enumerate().all(|(count, &rank)| rank == count.min(columns)) {
            break;
        }
    }
    Ok((0..rows.len()).filter(|&place| ranks[place + 1] > ranks[place]).collect())
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |row: &[i64]| row.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
        match self {
            Self::Basic(basic) => write!(out, "{}", basic.name()),
            Self::Weights(weights, ties) if **ties == Self::GREVLEX => {
                write!(out, "weights({})", list(weights))
            }
            Self::Weights(weights, ties) => write!(out, "weights({}) then {ties}", list(weights)),
            Self::Block(blocks) => {
                let parts: Vec<_> =
                    blocks.iter().map(|(basic, size)| format!("{} {size}", basic.name())).collect();
                write!(out, "block({})", parts.join(", "))
            }
            Self::Eliminate(names) => write!(out, "eliminate({})", names.join(", ")),
            Self::Matrix(rows) => {
                let parts: Vec<_> = rows.iter().map(|row| format!("[{}]", list(row))).collect();
                write!(out, "matrix({})", parts.join(","))
            }
        }
    }
}

/// One test of a comparison; the first that tells two monomials apart decides.
#[derive(Clone, Debug)]
enum Stage {
    Weights(Vec<(usize, i64)>),
    /// At the first of these variables that differs, the larger exponent wins.
    Larger(Vec<usize>),
    /// At the first of these variables that differs, the smaller exponent wins.
    Smaller(Vec<usize>),
}

impl Stage {
    fn weights(row: &[i64]) -> Result<Self, OrderError> {
        if row.iter().any(|weight| weight.unsigned_abs() > 1 << 62) {
            return Err(OrderError::WeightTooLarge);
        }
        Ok(Self::Weights(
            row.iter().copied().enumerate().filter(|&(_, weight)| weight != 0).collect(),
        ))
    }
}

/// An order made ready for one list of variables.
#[derive(Clone, Debug)]
pub(super) struct Comparison {
    stages: Vec<Stage>,
    basic: Option<BasicOrder>,
}

impl Comparison {
    #[inline]
    pub(super) fn compare(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        let degrees = || super::monomial::degree(a).cmp(&super::monomial::degree(b));
        match self.basic {
            Some(BasicOrder::Lex) => a.cmp(b),
            Some(BasicOrder::Grlex) => degrees().then_with(|| a.cmp(b)),
            Some(BasicOrder::Grevlex) => degrees().then_with(|| b.iter().rev().cmp(a.iter().rev())),
            _ => self.compare_by_stages(a, b),
        }
    }

    fn compare_by_stages(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        let first_difference = |variables: &[usize]| {
            variables
                .iter()
                .map(|&at| a[at].cmp(&b[at]))
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        };
        let verdicts = self.stages.iter().map(|stage| match stage {
            Stage::Weights(weights) => {
                let gap = |at: usize| i128::from(i64::from(a[at]) - i64::from(b[at]));
                weights
                    .iter()
                    .map(|&(at, weight)| i128::from(weight) * gap(at))
                    .sum::<i128>()
                    .cmp(&0)
            }
            Stage::Larger(variables) => first_difference(variables),
            Stage::Smaller(variables) => first_difference(variables).reverse(),
        });
        verdicts.into_iter().find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// The order as weight vectors to be tried in turn. Some may depend on earlier ones.
    pub(super) fn rows(&self, variables: usize) -> Vec<Vec<i64>> {
        let row = |entries: &[(usize, i64)]| {
            let mut row = vec![0; variables];
            entries.iter().for_each(|&(at, weight)| row[at] = weight);
            row
        };
        let rows = self.stages.iter().flat_map(|stage| match stage {
            Stage::Weights(weights) => vec![row(weights)],
            Stage::Larger(list) => list.iter().map(|&at| row(&[(at, 1)])).collect(),
            Stage::Smaller(list) => list.iter().map(|&at| row(&[(at, -1)])).collect(),
        });
        rows.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{every_order, ring};

    #[test]
    fn every_order_agrees_with_its_matrix() {
        let mut random = fastrand::Rng::with_seed(3);
        for order in every_order() {
            let named = ring(0, "x y z", order);
            let matrix = named.with_order(Order::Matrix(named.order_rows())).unwrap();
            for _ in 0..500 {
                let [a, b] = [(); 2].map(|()| [(); 3].map(|()| random.u32(0..4)));
                assert_eq!(named.compare(&a, &b), matrix.compare(&a, &b), "{}", named.order());
                assert_eq!(named.compare(&a, &b).is_eq(), a == b);
            }
        }
    }

    #[test]
    fn independent_rows_are_those_of_an_exact_elimination() {
        let mut random = fastrand::Rng::with_seed(7);
        // The first prime that is tried, so that ranks do fall there.
        let entries = [0, 0, 1, -1, 2, 1_073_741_827, -1_073_741_827, 1 << 62];
        for _ in 0..500 {
            let columns = random.usize(1..5);
            let rows: Vec<Vec<i64>> = (0..random.usize(1..7))
                .map(|_| (0..columns).map(|_| entries[random.usize(..8)]).collect())
                .collect();
            let mut exact = Echelon::new(Field::Rationals);
            let grows = |&place: &usize| {
                exact.insert(
                    rows[place].iter().map(|&entry| Field::Rationals.integer(entry)).collect(),
                )
            };
            let expected = (0..rows.len()).filter(grows).collect();
            assert_eq!(independent(&rows, &Monitor::default()), Ok(expected), "{rows:?}");
        }
    }

    #[test]
    fn the_check_of_a_matrix_stops_when_told() {
        let monitor = Monitor::default();
        monitor.stop(Halt::Cancelled);
        let checked = Order::Matrix(vec![vec![1]]).compile(&["x".into()], &monitor);
        assert_eq!(checked.unwrap_err(), OrderError::Halted(Halt::Cancelled));
    }

    #[test]
    fn grlex_and_grevlex_differ_in_three_variables() {
        let (xzz, yyz) = ([1, 0, 2], [0, 2, 1]);
        assert!(ring(0, "x y z", Order::GRLEX).compare(&xzz, &yyz).is_gt());
        assert!(ring(0, "x y z", Order::GREVLEX).compare(&xzz, &yyz).is_lt());
    }

    #[test]
    fn matrices_that_are_no_monomial_order_are_refused() {
        let base = ring(0, "x y", Order::LEX);
        let refusal = |rows: [[i64; 2]; 2]| {
            base.with_order(Order::Matrix(rows.map(Vec::from).into())).unwrap_err()
        };
        assert_eq!(refusal([[1, 1], [2, 2]]), OrderError::NotTotal { rank: 1, variables: 2 });
        assert_eq!(refusal([[1, 0], [0, -1]]), OrderError::NotWellOrder("y".into()));
    }
}
