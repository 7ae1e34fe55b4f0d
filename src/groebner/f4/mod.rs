//! Faugère's F4 over a prime field, for orders that compare a positive degree first.
//!
//! Each round takes all pairs of the least degree, gathers the multiples of basis elements that
//! their reduction needs (`symbolic`), and reduces them together as a matrix (`echelon`).

mod closing;
mod echelon;
mod layout;
mod packing;
mod pairs;
mod store;
mod sweep;
mod symbolic;
mod table;
mod trace;

use self::closing::Closing;
pub(super) use self::echelon::Rows;
use self::echelon::Workspace;
use self::layout::Layout;
use self::packing::{Packing, TooNarrow};
use self::pairs::Pairs;
use self::store::{Member, Shape, Store, Tails, tails_of};
use self::sweep::Sweep;
use self::symbolic::{Builder, Matrix, Row};
pub(super) use self::trace::Trace;
use super::image::Image;
use crate::algebra::Ring;
use crate::control::{Halt, Monitor, Progress};
use crate::linear::block;
use crate::number::kernel::Kernel;
use crate::sorting::Arrange;

/// What F4 is asked to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Compute(Rows),
    /// Reduce every row, and keep a trace for other primes.
    Learn,
    /// The input is a Gröbner basis already, in any order: only reduce it, and keep a trace.
    Tidy,
}

pub(super) struct Outcome {
    /// The reduced basis, smallest leading monomial first.
    pub(super) basis: Image,
    /// Whether any matrix was trusted to random combinations.
    pub(super) sampled: bool,
    pub(super) trace: Option<Trace>,
}

enum Trouble {
    Halted(Halt),
    TooNarrow,
}

impl From<Halt> for Trouble {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<TooNarrow> for Trouble {
    fn from(_: TooNarrow) -> Self {
        Self::TooNarrow
    }
}

/// Only the ring's variables and order matter; the prime is the input's.
pub(super) fn run(
    ring: &Ring,
    input: &Image,
    task: Task,
    monitor: &Monitor,
) -> Result<Outcome, Halt> {
    for bits in Packing::WIDTHS {
        let store = Store::of(input, Packing::new(ring, bits)).map_err(Trouble::from);
        match store.and_then(|store| compute(store, input, task, monitor)) {
            Ok(outcome) => return Ok(outcome),
            Err(Trouble::Halted(halt)) => return Err(halt),
            Err(Trouble::TooNarrow) => {}
        }
    }
    Err(Halt::ExponentOverflow)
}

fn compute(
    mut store: Store,
    input: &Image,
    task: Task,
    monitor: &Monitor,
) -> Result<Outcome, Trouble> {
    let kernel = Kernel::new(input.prime);
    let mut tails = tails_of(input);
    let mut workspace = Workspace::default();
    let mut pairs = Pairs::default();
    let mut rounds = Vec::new();
    let mut sampled = false;
    let mut generators: Vec<Member> = (0..input.len() as Member).collect();
    if task == Task::Tidy {
        pairs.active = minimal(&store, std::mem::take(&mut generators));
    }
    while let Some((matrix, degree)) = next_matrix(&store, &mut pairs, &mut generators, monitor)? {
        monitor.report(Progress::Matrix {
            degree: degree.try_into().unwrap_or(u64::MAX),
            waiting: pairs.len(),
            basis: pairs.active.len(),
            rows: matrix.pivots.len() + matrix.targets.len(),
            columns: matrix.columns,
        });
        let rows = if let Task::Compute(rows) = task { rows } else { Rows::All };
        let echelon =
            workspace.echelon(Sweep { matrix: &matrix, tails: &tails, kernel, monitor }, rows)?;
        sampled |= echelon.sampled;
        let first = tails.len() as Member;
        let layout = adopt(&mut store, &mut tails, &matrix, echelon.rows);
        for member in first..tails.len() as Member {
            monitor.check()?;
            pairs.add(member, &store);
        }
        if task == Task::Learn && !layout.rows.is_empty() {
            let length = |row: Row| tails[row.member as usize].len();
            rounds.push((trace::pruned(matrix, echelon.useful, length), layout));
        }
        if pairs.active.iter().any(|&member| store.lead(member).iter().all(|&word| word == 0)) {
            break;
        }
    }
    let closing = Closing::new(&store, &pairs.active, monitor)?;
    drop(store);
    let basis = closing.image(tails, kernel, &mut workspace, monitor)?;
    let trace = matches!(task, Task::Learn | Task::Tidy).then(|| Trace {
        input: input.skeleton.clone(),
        rounds,
        closing,
    });
    Ok(Outcome { basis, sampled, trace })
}

/// The matrix of the pairs and generators of the least degree, which it takes out.
fn next_matrix(
    store: &Store,
    pairs: &mut Pairs,
    generators: &mut Vec<Member>,
    monitor: &Monitor,
) -> Result<Option<(Matrix, u128)>, Trouble> {
    let degree_of = |member: &Member| store.packing.degree(store.lead(*member));
    let Some(degree) = generators.iter().map(degree_of).chain(pairs.least_degree()).min() else {
        return Ok(None);
    };
    let mut builder = Builder::new(store);
    let mut halves = pairs.take(degree, store.packing.words);
    halves.arrange_by_key(|&(_, member)| store.shapes[member as usize].length);
    for (lcm, member) in halves {
        monitor.check()?;
        builder.add_half(member, &lcm)?;
    }
    let mut due = generators.extract_if(.., |member| degree_of(member) == degree);
    due.try_for_each(|member| builder.add_whole(member))?;
    // The shortest reducer is the cheapest, and brings the fewest further columns.
    let mut divisors = pairs.active.clone();
    divisors.arrange_by_key(|&member| store.shapes[member as usize].length);
    Ok(Some((builder.finish(&divisors, monitor)?, degree)))
}

/// Stores a matrix's new rows.
fn adopt(
    store: &mut Store,
    tails: &mut Tails,
    matrix: &Matrix,
    rows: Vec<(u32, block::Sparse)>,
) -> Layout {
    let mut layout = Layout::default();
    let words = store.packing.words;
    tails.extend(rows.into_iter().map(|(lead, row)| layout.place(lead, &row)));
    let monomial = |column: u32| &matrix.free[column as usize * words..][..words];
    for &(lead, shape) in &layout.rows {
        store.leads.extend(monomial(lead));
        store.shapes.push(Shape { support: store.supports.len() + shape.support, ..shape });
    }
    for support in &layout.supports {
        let mut packed = Vec::with_capacity(support.len() * words);
        support.iter().for_each(|&column| packed.extend(monomial(column)));
        store.supports.push(packed);
    }
    layout
}

/// One member for each minimal leading monomial.
fn minimal(store: &Store, mut members: Vec<Member>) -> Vec<Member> {
    store.packing.sort(&mut members, &|member| store.lead(member));
    let mut kept: Vec<Member> = Vec::new();
    for member in members.into_iter().rev() {
        let divides = |&it: &Member| store.packing.divides(store.lead(it), store.lead(member));
        if !kept.iter().any(divides) {
            kept.push(member);
        }
    }
    kept
}
