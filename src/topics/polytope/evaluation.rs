//! Adds up the generating functions of the unimodular cones, modulo as many primes as the answer needs.
//!
//! Along a random linear form ℓ, a cone with apex p and rays u gives e^(τ·ℓp)/∏(1 − e^(τ·ℓu)). Each has a
//! pole at τ = 0, but their sum is Σ e^(τ·ℓx) over the lattice points, whose coefficient of τ^m is
//! Σ (ℓx)^m/m!. A monomial of degree m is a finite difference of such powers, taken from any form, so
//! sums of polynomials need nothing more.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rayon::prelude::*;

use super::cones::{Simplicial, Width};
use super::montgomery::Modulus;
use super::{Chart, Polytope};
use crate::algebra::{Monomial, monomial};
use crate::control::{Assured, Halt, Monitor, Progress};
use crate::linear::cone::{Vector, dot, primitive};

/// Each form costs as much as a whole count.
const MAX_FORMS: usize = 100_000;
/// With fewer cones than this at a vertex, the first splits are made before the work is shared out.
const SHARED_CONES: usize = 8;

/// The integer offsets q of the forms ℓ + q, each with the weight of its power of each degree.
type Differences = BTreeMap<Monomial, Vec<BigInt>>;

/// x^m = Σ (−1)^|m − q| C(m, q) (ℓx + q·x)^|m| / |m|!, over all q ≤ m.
pub(super) fn differences(
    terms: &[(BigInt, Monomial)],
    degree: usize,
    monitor: &Monitor,
) -> Result<Differences, Halt> {
    let mut all = Differences::new();
    for (coefficient, exponents) in terms {
        let mut partial = vec![(Vec::new(), coefficient.clone())];
        for &exponent in exponents {
            monitor.check()?;
            if partial.len() * (exponent as usize + 1) + all.len() > MAX_FORMS {
                return Err(Halt::Limit(format!(
                    "the sum needs more than the limit of {MAX_FORMS} linear forms; use a polynomial of lower degree"
                )));
            }
            let factor = |part: u32| {
                num_integer::binomial(BigInt::from(exponent), part.into())
                    * if (exponent - part).is_multiple_of(2) { 1 } else { -1 }
            };
            let factors: Vec<BigInt> = (0..=exponent).map(factor).collect();
            partial = partial
                .iter()
                .flat_map(|(offset, weight)| {
                    (0..).zip(&factors).map(move |(part, factor)| {
                        ([&offset[..], &[part]].concat(), weight * factor)
                    })
                })
                .collect();
        }
        for (offset, weight) in partial {
            all.entry(offset).or_insert_with(|| vec![BigInt::ZERO; degree + 1])
                [monomial::degree(exponents) as usize] += weight;
        }
    }
    Ok(all)
}

/// A linear form on the chart, modulo one prime.
struct Form {
    at_origin: u64,
    on_axes: Vec<u64>,
    weights: Vec<u64>,
}

/// All that one prime needs.
struct Channel {
    modulus: Modulus,
    forms: Vec<Form>,
    dilations: Vec<u64>,
    /// 1/n, and n times the coefficient of τ^n in log(τ/(e^τ − 1)).
    reciprocals: Vec<u64>,
    logarithm: Vec<u64>,
}

impl Channel {
    fn new(
        modulus: Modulus,
        chart: &Chart,
        differences: &Differences,
        dilations: &[BigInt],
        order: usize,
    ) -> Self {
        let m = &modulus;
        let base: Vec<u64> = chart.origin.iter().map(|_| fastrand::u64(..m.prime)).collect();
        let form = |(offset, weights): (&Monomial, &Vec<BigInt>)| {
            let entries: Vec<u64> = base
                .iter()
                .zip(offset)
                .map(|(&entry, &offset)| m.plus(entry, m.word(offset.into())))
                .collect();
            let on = |vector: &Vector| {
                m.dot(&entries, &vector.iter().map(|entry| m.big(entry)).collect::<Vec<_>>())
            };
            Form {
                at_origin: on(&chart.origin),
                on_axes: chart.basis.iter().map(on).collect(),
                weights: weights.iter().map(|weight| m.big(weight)).collect(),
            }
        };
        let reciprocals: Vec<u64> =
            (0..=order as i64 + 1).map(|number| m.inverse(m.word(number))).collect();
        // (e^τ − 1)/τ has the coefficients 1/(n + 1)!, and its logarithm follows from s′ = s·(log s)′.
        let mut series = vec![m.one];
        reciprocals[2..]
            .iter()
            .for_each(|&factor| series.push(m.times(series[series.len() - 1], factor)));
        let mut logarithm = vec![0];
        for degree in 1..=order {
            let known = m.dot(&logarithm[1..], series[1..degree].iter().rev());
            logarithm
                .push(m.negated(m.plus(m.times(m.word(degree as i64), series[degree]), known)));
        }
        Self {
            modulus,
            forms: differences.iter().map(form).collect(),
            dilations: dilations.iter().map(|dilation| m.big(dilation)).collect(),
            reciprocals,
            logarithm,
        }
    }
}

/// A vertex, with what its cones share.
struct Apex<'a> {
    vertex: &'a [BigInt],
    /// The denominator, the numerators modulo it, and minus the dilations modulo it, if they are words.
    words: Option<(i64, Vec<i64>, Vec<i64>)>,
    dilations: &'a [BigInt],
    /// By channel: one over the denominator, and each form's value.
    values: Vec<(u64, Vec<u64>)>,
}

impl<'a> Apex<'a> {
    fn new(vertex: &'a [BigInt], dilations: &'a [BigInt], channels: &[Channel]) -> Self {
        let small =
            |value: &BigInt| value.mod_floor(&vertex[0]).to_i64().assured("the modulus is a word");
        let words = vertex[0].to_i64().map(|denominator| {
            (
                denominator,
                vertex[1..].iter().map(small).collect(),
                dilations.iter().map(|dilation| small(&-dilation)).collect(),
            )
        });
        let values = channels.iter().map(|Channel { modulus: m, forms, .. }| {
            let (share, point) = (
                m.inverse(m.big(&vertex[0])),
                vertex[1..].iter().map(|entry| m.big(entry)).collect::<Vec<_>>(),
            );
            (
                share,
                forms
                    .iter()
                    .map(|form| {
                        m.plus(form.at_origin, m.times(share, m.dot(&form.on_axes, &point)))
                    })
                    .collect(),
            )
        });
        Self { vertex, words, dilations, values: values.collect() }
    }

    /// By dilation and then by generator: how far the dilated vertex is from the next lattice
    /// hyperplane, in units of one over the denominator.
    fn gaps(&self, cone: &Simplicial) -> Gaps {
        if let (Some((denominator, numerators, dilations)), Width::Words(frame)) =
            (&self.words, &cone.frame)
        {
            let rest = |a: i64, b: i64, plus: i64| match a
                .checked_mul(b)
                .and_then(|product| product.checked_add(plus))
            {
                Some(value) => value.rem_euclid(*denominator),
                None => (i128::from(a) * i128::from(b) + i128::from(plus))
                    .rem_euclid((*denominator).into()) as i64,
            };
            let heights: Vec<i64> = frame
                .generators
                .chunks(frame.size.max(1))
                .map(|row| row.iter().zip(numerators).fold(0, |sum, (&a, &b)| rest(a, b, sum)))
                .collect();
            return Gaps::Words(
                dilations
                    .iter()
                    .flat_map(|&dilation| {
                        heights.iter().map(move |&height| rest(dilation, height, 0))
                    })
                    .collect(),
            );
        }
        let heights: Vec<BigInt> =
            cone.generators().iter().map(|row| -dot(row, &self.vertex[1..])).collect();
        Gaps::Big(
            self.dilations
                .iter()
                .flat_map(|dilation| {
                    heights.iter().map(move |height| (dilation * height).mod_floor(&self.vertex[0]))
                })
                .collect(),
        )
    }
}

enum Gaps {
    Words(Vec<i64>),
    Big(Vec<BigInt>),
}

/// The running sums, by channel and then by dilation.
#[derive(Clone)]
struct Totals {
    sums: Vec<u64>,
    /// Whether some form met a ray at a right angle, or a prime divided a denominator.
    is_spoilt: bool,
}

impl Totals {
    fn add(
        &mut self,
        cone: &Simplicial,
        apex: &Apex<'_>,
        channels: &[Channel],
        monitor: &Monitor,
    ) -> Result<(), Halt> {
        let (size, all_gaps) = (apex.vertex.len() - 1, apex.gaps(cone));
        let [mut rays, mut gaps, mut slopes, mut powers, mut sums, mut todd, mut polynomial]: [Vec<
            u64,
        >;
            7] = Default::default();
        for ((channel, (share, values)), totals) in
            channels.iter().zip(&apex.values).zip(self.sums.chunks_mut(apex.dilations.len()))
        {
            let (m, order) = (&channel.modulus, channel.logarithm.len() - 1);
            match &cone.frame {
                Width::Words(frame) => {
                    refill(&mut rays, frame.rays.iter().map(|&entry| m.word(entry)))
                }
                Width::Big(frame) => refill(&mut rays, frame.rays.iter().map(|entry| m.big(entry))),
            }
            match &all_gaps {
                Gaps::Words(all) => refill(&mut gaps, all.iter().map(|&gap| m.word(gap))),
                Gaps::Big(all) => refill(&mut gaps, all.iter().map(|gap| m.big(gap))),
            }
            for (form, &value) in channel.forms.iter().zip(values) {
                monitor.check()?;
                refill(&mut slopes, rays.chunks(size.max(1)).map(|ray| m.dot(ray, &form.on_axes)));
                let product =
                    slopes.iter().fold(m.one, |product, &slope| m.times(product, m.negated(slope)));
                self.is_spoilt |= product == 0 || *share == 0;

                // The Todd series ∏ τβ/(e^(τβ) − 1), as the exponential of its logarithm.
                refill(&mut powers, slopes.iter().map(|_| m.one));
                refill(
                    &mut sums,
                    (1..=order).map(|degree| {
                        powers
                            .iter_mut()
                            .zip(&slopes)
                            .for_each(|(power, &slope)| *power = m.times(*power, slope));
                        m.times(
                            channel.logarithm[degree],
                            powers.iter().fold(0, |sum, &power| m.plus(sum, power)),
                        )
                    }),
                );
                refill(
                    &mut todd,
                    [m.inverse(if cone.is_negative { m.negated(product) } else { product })]
                        .into_iter(),
                );
                for degree in 1..=order {
                    todd.push(
                        m.times(channel.reciprocals[degree], m.dot(&sums, todd.iter().rev())),
                    );
                }

                // The wanted coefficients, as a polynomial in ℓp over factorials.
                refill(
                    &mut polynomial,
                    (0..=order).map(|power| {
                        let first = power.saturating_sub(size);
                        m.dot(&form.weights[first..], &todd[size + first - power..])
                    }),
                );
                for (place, (total, &dilation)) in
                    totals.iter_mut().zip(&channel.dilations).enumerate()
                {
                    let point = m.plus(
                        m.times(dilation, value),
                        m.times(*share, m.dot(&slopes, &gaps[place * size..])),
                    );
                    let horner = |sum, (&term, &reciprocal)| {
                        m.plus(term, m.times(sum, m.times(point, reciprocal)))
                    };
                    *total = m.plus(
                        *total,
                        polynomial.iter().zip(&channel.reciprocals[1..]).rev().fold(0, horner),
                    );
                }
            }
        }
        Ok(())
    }

    fn merged(mut self, other: Self, channels: &[Channel]) -> Self {
        let length = self.sums.len() / channels.len();
        for (place, (sum, more)) in self.sums.iter_mut().zip(other.sums).enumerate() {
            *sum = channels[place / length].modulus.plus(*sum, more);
        }
        Self { is_spoilt: self.is_spoilt | other.is_spoilt, ..self }
    }
}

fn refill(buffer: &mut Vec<u64>, values: impl Iterator<Item = u64>) {
    buffer.clear();
    buffer.extend(values);
}

impl Polytope {
    /// The cones of a triangulation of the dual of a vertex's tangent cone, in the chart.
    pub(crate) fn dual_cones(
        &self,
        vertex: usize,
        monitor: &Monitor,
    ) -> Result<Vec<Simplicial>, Halt> {
        let Some(chart) = &self.chart else { return Ok(Vec::new()) };
        let cone = |simplex: Vec<usize>| {
            monitor.check()?;
            let normal = |&facet: &usize| primitive(chart.facets[facet][1..].to_vec());
            let normals: Vec<_> = simplex.iter().map(normal).collect();
            Ok(Simplicial::new(&normals).assured("a simplex is not flat"))
        };
        self.dual_triangulation(vertex, monitor)?.into_iter().map(cone).collect()
    }

    /// The sum of an integer polynomial over the lattice points, at each of some dilations of the chart.
    /// At a negative dilation it is the value of the quasi-polynomial. No value exceeds `bound` in size.
    pub(super) fn evaluate(
        &self,
        chart: &Chart,
        terms: &[(BigInt, Monomial)],
        dilations: &[BigInt],
        bound: &BigInt,
        monitor: &Monitor,
    ) -> Result<Vec<BigInt>, Halt> {
        let degree = terms.iter().map(|term| monomial::degree(&term.1)).max().unwrap_or(0) as usize;
        let (differences, mut moduli) = (differences(terms, degree, monitor)?, Modulus::all());
        loop {
            let channel = |modulus| {
                monitor.check().map(|()| {
                    Channel::new(
                        modulus,
                        chart,
                        &differences,
                        dilations,
                        chart.basis.len() + degree,
                    )
                })
            };
            let channels: Vec<Channel> = moduli
                .by_ref()
                .take(bound.bits() as usize / 61 + 1)
                .map(channel)
                .collect::<Result<_, _>>()?;
            let zero =
                || Totals { sums: vec![0; channels.len() * dilations.len()], is_spoilt: false };
            let (merge, done) =
                (|a: Totals, b| Ok::<_, Halt>(a.merged(b, &channels)), AtomicU64::new(0));
            let at_vertex = |vertex: usize| {
                let (apex, mut cones) = (
                    Apex::new(&chart.vertices[vertex], dilations, &channels),
                    self.dual_cones(vertex, monitor)?,
                );
                while let Some(place) = cones
                    .iter()
                    .position(|cone| !cone.is_unimodular())
                    .filter(|_| cones.len() < SHARED_CONES)
                {
                    let parts = cones.remove(place).split(monitor)?.1;
                    cones.extend(parts);
                }
                let add = |mut totals: Totals, cone: Simplicial| {
                    cone.decompose(monitor, &mut |cone| totals.add(cone, &apex, &channels, monitor))
                        .map(|()| totals)
                };
                let totals = cones.into_par_iter().try_fold(zero, add).try_reduce(zero, merge)?;
                monitor.report(Progress::Stage {
                    name: "vertex cones",
                    done: done.fetch_add(1, Ordering::Relaxed) + 1,
                    total: Some(chart.vertices.len() as u64),
                });
                Ok(totals)
            };
            let totals =
                (0..chart.vertices.len()).into_par_iter().map(at_vertex).try_reduce(zero, merge)?;
            if !totals.is_spoilt {
                return combined(&channels, &totals.sums, dilations.len(), monitor);
            }
        }
    }
}

/// The integers of least size with these residues.
fn combined(
    channels: &[Channel],
    sums: &[u64],
    count: usize,
    monitor: &Monitor,
) -> Result<Vec<BigInt>, Halt> {
    let (mut values, mut product) = (vec![BigInt::ZERO; count], BigInt::one());
    for (Channel { modulus: m, .. }, sums) in channels.iter().zip(sums.chunks(count)) {
        monitor.check()?;
        let step = m.inverse(m.big(&product));
        for (value, &sum) in values.iter_mut().zip(sums) {
            *value += &product * m.residue(m.times(step, m.plus(sum, m.negated(m.big(value)))));
        }
        product *= m.prime;
    }
    Ok(values
        .into_iter()
        .map(|value| if &value << 1 > product { value - &product } else { value })
        .collect())
}
