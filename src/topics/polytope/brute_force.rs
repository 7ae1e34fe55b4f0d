//! Every answer about a polytope, held to a brute force in machine integers.
//!
//! The systems are often empty, flat or unbounded, with rows that are zero, repeated or opposite.
//! The product gets each in coordinates that a huge unimodular shear has disguised.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::*;
use crate::algebra::testing::{determinant, random_polynomial, ring, rounds, value_at};
use crate::algebra::{Order, Polynomial};
use crate::control::Monitor;
use crate::linear::Vector;

/// Homogeneous, as the product's vectors are.
type Row = Vec<i128>;

/// No vertex of a random system is as far out as this.
const FAR: i128 = 1_000_000;

fn product(a: &[i128], b: &[i128]) -> i128 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn big(row: &[i128]) -> Vector {
    row.iter().map(|&entry| entry.into()).collect()
}

fn subsets<T: Clone>(all: &[T], size: usize) -> Vec<Vec<T>> {
    let Some(smaller) = size.checked_sub(1) else { return vec![Vec::new()] };
    let ending = |last: usize| {
        let starts = subsets(&all[..last], smaller).into_iter();
        starts.map(move |start| [&start[..], &all[last..=last]].concat())
    };
    (0..all.len()).flat_map(ending).collect()
}

/// The vector at right angles to one row fewer than it has entries, by Cramer's rule.
fn normal(rows: &[Row]) -> Row {
    let minor = |at: usize| {
        rows.iter().map(|row| [&row[..at], &row[at + 1..]].concat()).collect::<Vec<_>>()
    };
    (0..=rows.len()).map(|at| determinant(&minor(at)) * [1, -1][at % 2]).collect()
}

fn rank(mut rows: Vec<Row>) -> usize {
    let Some(pivot) = rows.pop() else { return 0 };
    let Some(at) = pivot.iter().position(|&entry| entry != 0) else { return rank(rows) };
    let cleared = |row: &Row| {
        lowest(row.iter().zip(&pivot).map(|(a, b)| a * pivot[at] - b * row[at]).collect())
    };
    1 + rank(rows.iter().map(cleared).collect())
}

fn lowest(row: Row) -> Row {
    let common = row.iter().fold(0, |common, entry| entry.gcd(&common)).max(1);
    row.iter().map(|entry| entry / common).collect()
}

/// Inequalities only: an equation is two of them.
#[derive(Debug)]
struct System {
    size: usize,
    rows: Vec<Row>,
    /// Of its part within `FAR`.
    vertices: Vec<Row>,
}

fn bound(size: usize, axis: usize, sign: i128, reach: i128) -> Row {
    (0..=size).map(|at| if at == 0 { reach } else { sign * i128::from(at == axis) }).collect()
}

impl System {
    fn random(size: usize, random: &mut Rng) -> Self {
        let sides = (1..=size).flat_map(|axis| [(axis, 1), (axis, -1)]);
        let mut rows: Vec<Row> =
            sides.clone().map(|(axis, sign)| bound(size, axis, sign, random.i128(0..3))).collect();
        let far: Vec<Row> = match random.u8(..6) {
            0 if size < 4 => {
                rows.truncate(random.usize(..2 * size));
                sides.map(|(axis, sign)| bound(size, axis, sign, FAR)).collect()
            }
            _ => Vec::new(),
        };
        let largest = [1, 1, 2, 5][random.usize(..4)];
        for _ in 0..random.usize(..4) {
            let mut row: Row = (0..=size).map(|_| random.i128(-largest..=largest)).collect();
            row[0] += random.i128(0..=largest);
            if random.u8(..3) == 0 {
                let times = random.i128(-2..=2);
                rows.push(row.iter().map(|entry| times * entry).collect());
            }
            rows.push(row);
        }
        random.shuffle(&mut rows);
        let all = [&rows[..], &far].concat();
        let corners = subsets(&all, size).into_iter().map(|tight| normal(&tight));
        let corners = corners
            .filter(|it| it[0] != 0)
            .map(|it| lowest(it.iter().map(|x| x * it[0].signum()).collect()));
        let vertices: BTreeSet<_> =
            corners.filter(|it| all.iter().all(|row| product(row, it) >= 0)).collect();
        Self { size, rows, vertices: vertices.into_iter().collect() }
    }

    fn is_unbounded(&self) -> bool {
        self.vertices.iter().any(|vertex| vertex[1..].iter().any(|it| it.abs() == FAR * vertex[0]))
    }

    fn on(&self, row: &Row) -> Vec<Row> {
        self.vertices.iter().filter(|vertex| product(row, vertex) == 0).cloned().collect()
    }

    /// Each starts with the dilation. `None` if the box around them is too large to walk.
    fn points(&self, dilation: i128, part: Part) -> Option<Vec<Row>> {
        let mut points = vec![vec![dilation]; usize::from(!self.vertices.is_empty())];
        for axis in (1..=self.size).filter(|_| !self.vertices.is_empty()) {
            let floors = self.vertices.iter().map(|it| (dilation * it[axis]).div_euclid(it[0]));
            let range = floors.clone().min()?..=floors.max()?;
            if points.len() * range.clone().count() > 3000 {
                return None;
            }
            let longer =
                |start: &Row| range.clone().map(|x| [start, &[x][..]].concat()).collect::<Vec<_>>();
            points = points.iter().flat_map(longer).collect();
        }
        for row in &self.rows {
            let is_strict = part == Part::Interior && dilation > 0 && self.on(row) != self.vertices;
            points.retain(|point| product(row, point) >= is_strict.into());
        }
        Some(points)
    }

    /// The first pair of opposite rows is given as an equation.
    fn stated(&self, shear: &Shear) -> Stated {
        let has_opposite = |row: &&Row| self.rows.contains(&row.iter().map(|it| -it).collect());
        let equation = self.rows.iter().find(has_opposite);
        let others = self.rows.iter().filter(|row| Some(*row) != equation);
        let constraints = Constraints {
            variables: self.size,
            inequalities: others.map(|row| shear.row(row)).collect(),
            equations: equation.iter().map(|row| shear.row(row)).collect(),
        };
        Stated::new(vec![String::new(); self.size], Given::Constraints(constraints))
    }
}

/// Steps that each add a multiple of one homogeneous coordinate to another, but never to the first.
#[derive(Debug, Default)]
struct Shear(Vec<(usize, usize, BigInt)>);

impl Shear {
    fn random(size: usize, random: &mut Rng) -> Self {
        let (steps, bits) = (random.usize(..4), [2, 20, 31, 62, 70][random.usize(..5)]);
        let step = |_| {
            let from = random.usize(..=size);
            let to = random.usize(1..=size);
            (from, to, random.i128(-1 << bits..1 << bits).into())
        };
        Self((0..steps).map(step).filter(|step| step.0 != step.1).collect())
    }

    fn point(&self, point: &Row) -> Vector {
        self.0.iter().fold(big(point), |mut point, (from, to, times)| {
            point[*to] = &point[*to] + times * &point[*from];
            point
        })
    }

    fn row(&self, row: &Row) -> Vector {
        self.0.iter().fold(big(row), |mut row, (from, to, times)| {
            row[*from] = &row[*from] - times * &row[*to];
            row
        })
    }

    /// Sorted, and without their first entries.
    fn points(&self, points: &[Row]) -> Vec<Vector> {
        sorted(points.iter().map(|point| self.point(point).split_off(1)).collect())
    }
}

fn sorted(mut vectors: Vec<Vector>) -> Vec<Vector> {
    vectors.sort();
    vectors
}

fn total(polynomial: &Polynomial, points: &[Vector]) -> BigRational {
    let value = |point: &Vector| {
        value_at(polynomial, &point.iter().cloned().map(Into::into).collect::<Vec<_>>())
    };
    points.iter().map(value).sum()
}

/// The bounded systems among some random ones, each with its disguise and the product's polytope.
fn cases(seed: u64, count: usize) -> impl Iterator<Item = (System, Shear, Polytope)> {
    let mut random = Rng::with_seed(seed);
    [1, 2, 3, 2, 3, 4].into_iter().cycle().take(rounds(count)).filter_map(move |size| {
        let (system, shear) = (System::random(size, &mut random), Shear::random(size, &mut random));
        let found = system.stated(&shear).polytope(&Monitor::default()).unwrap();
        assert_eq!(found.is_err(), system.is_unbounded(), "{system:?}");
        if let Err(Unbounded(ray)) = &found {
            let slope =
                |row| shear.row(row)[1..].iter().zip(ray).map(|(a, b)| a * b).sum::<BigInt>();
            assert!(system.rows.iter().all(|row| slope(row) >= BigInt::ZERO));
            assert!(!ray.iter().all(Zero::is_zero));
        }
        Some((system, shear, found.ok()?))
    })
}

#[test]
fn vertices_facets_and_hulls() {
    for (system, shear, polytope) in cases(1, 60) {
        let vertices = sorted(system.vertices.iter().map(|it| shear.point(it)).collect());
        assert_eq!(sorted(polytope.vertices.to_vec()), vertices, "{system:?}");
        let span = rank(system.vertices.clone());
        assert_eq!(polytope.dimension() + 1, span as isize, "{system:?}");
        let faces: BTreeSet<_> = system.rows.iter().map(|row| system.on(row)).collect();
        let facets =
            faces.into_iter().filter(|face| span > 1 && rank(face.clone()) == span - 1).count();
        assert_eq!(polytope.incidence.len(), facets, "{system:?}");
        // Its own constraints, and its vertices with repeats and points between, give it again.
        let between = |it: &Vector| it.iter().zip(&vertices[0]).map(|(a, b)| a + b).collect();
        let points: Vec<_> = vertices.iter().map(between).chain(vertices.clone()).collect();
        let again = [Given::Constraints(polytope.constraints), Given::Points(points)];
        for given in again.into_iter().filter(|_| span > 0) {
            let stated = Stated::new(vec![String::new(); system.size], given);
            let found = stated.polytope(&Monitor::default()).unwrap().unwrap();
            assert_eq!(
                (sorted(found.vertices.to_vec()), found.incidence.len()),
                (vertices.clone(), facets)
            );
        }
    }
}

#[test]
fn counts_lists_sums_optima_and_generating_functions() {
    let (mut random, monitor) = (Rng::with_seed(2), Monitor::default());
    for (system, shear, polytope) in cases(2, 48) {
        let (times, part) = (random.u8(..4), [Part::Whole, Part::Interior][random.usize(..2)]);
        let Some(points) = system.points(times.into(), part) else { continue };
        let (dilation, moved) = (BigUint::from(times), shear.points(&points));
        let case = format!("{system:?} {shear:?} {times} {part:?}");
        assert_eq!(polytope.count(&dilation, part, &monitor), Ok(points.len().into()), "{case}");
        let ring = ring(0, &"w x y z"[..2 * system.size - 1], Order::LEX);
        let polynomial = random_polynomial(&ring, 3, 3, &mut random);
        let sum = polytope.sum(&polynomial, &dilation, part, &monitor);
        assert_eq!(sum, Ok(total(&polynomial, &moved)), "{case} {polynomial}");

        let form: Row = (0..=system.size).map(|_| random.i128(-3..=3)).collect();
        let form = shear.row(&form).split_off(1);
        let value = |point: &Vector| point.iter().zip(&form).map(|(a, b)| a * b).sum::<BigInt>();
        if shear.0.iter().all(|step| step.0 == 0 || step.2.bits() < 4) {
            let listed = polytope.points(&dilation, part, 9999, &monitor);
            assert_eq!(listed.unwrap().as_ref(), Some(&moved), "{case}");
            let best = polytope.maximiser(&form, &dilation, part, &monitor).unwrap();
            assert!(best.iter().all(|best| moved.contains(best)), "{case}");
            assert_eq!(best.as_ref().map(value), moved.iter().map(value).max(), "{case}");
        }

        // The generating function is compared at a random point modulo a large prime.
        let prime = BigInt::from((1u64 << 61) - 1);
        let bases: Vector = (0..system.size).map(|_| random.u64(2..1 << 60).into()).collect();
        let at = |exponents: &Vector| -> BigInt {
            let power = |(base, power): (&BigInt, &BigInt)| {
                base.modpow(&power.mod_floor(&(&prime - 1)), &prime)
            };
            bases.iter().zip(exponents).map(power).product()
        };
        let term = |it: &Fraction| {
            let below: BigInt = it.rays.iter().map(|ray| 1 - at(ray)).product();
            at(&it.point) * below.modinv(&prime).unwrap() * if it.is_negative { -1 } else { 1 }
        };
        if part == Part::Whole {
            let fractions = polytope.generating_function(&dilation, &monitor).unwrap();
            let gap =
                fractions.iter().map(term).sum::<BigInt>() - moved.iter().map(at).sum::<BigInt>();
            assert!(gap.is_multiple_of(&prime), "{case}");
        }
    }
}

#[test]
fn ehrhart_formulas_volumes_and_integrals() {
    let (mut random, monitor) = (Rng::with_seed(3), Monitor::default());
    for (system, shear, polytope) in cases(3, 48) {
        let period = system.vertices.iter().fold(1, |period, vertex| vertex[0].lcm(&period));
        if period > 12 {
            continue;
        }
        let formula =
            polytope.series(&monitor).unwrap().quasi_polynomial(&monitor).unwrap().unwrap();
        for times in 0..8u8 {
            let Some(points) = system.points(times.into(), Part::Whole) else { break };
            assert_eq!(formula.at(&times.into()), BigInt::from(points.len()).into(), "{system:?}");
        }
        // On multiples of the period, the sum of a form of degree m is a polynomial of degree
        // d + m that leads with the integral, so its last difference gives that.
        let ring = ring(0, &"w x y z"[..2 * system.size - 1], Order::LEX);
        let mut exponents = vec![0; system.size];
        (0..random.usize(..3)).for_each(|_| exponents[random.usize(..system.size)] += 1);
        let form = Polynomial::monomial(&ring, &exponents);
        let order = (polytope.dimension().max(0) as u64 + form.degree()) as i128;
        let sum = |times: i128| {
            Some(total(&form, &shear.points(&system.points(times * period, Part::Whole)?)))
        };
        let Some(mut sums) = (0..=order).rev().map(sum).collect::<Option<Vec<_>>>() else {
            continue;
        };
        for step in 1..=order {
            sums = sums.windows(2).map(|pair| (&pair[0] - &pair[1]) / BigInt::from(step)).collect();
        }
        let integral = polytope.integral(&form, &(period as u8).into(), &monitor).unwrap();
        assert_eq!(integral.to_rational(), sums[0], "{system:?} {shear:?} {form}");
    }
}

/// The angle at a point is the share of evenly spread directions that stay inside.
#[test]
fn solid_angles() {
    let (mut random, monitor) = (Rng::with_seed(4), Monitor::default());
    let direction = |place: u16| {
        let (height, turn) =
            ((f64::from(place) + 0.5) / 500.0 - 1.0, 2.399_963_23 * f64::from(place));
        let width = (1.0 - height * height).sqrt();
        [0.0, width * turn.cos(), width * turn.sin(), height].map(|it| (it * 1e9) as i128)
    };
    let directions: Vec<_> = (0..1000).map(direction).collect();
    for size in [1, 2, 3, 3].into_iter().cycle().take(rounds(24)) {
        let (system, times) = (System::random(size, &mut random), random.u8(1..3));
        if system.is_unbounded() || rank(system.vertices.clone()) <= size {
            continue;
        }
        let Some(points) = system.points(times.into(), Part::Whole) else { continue };
        let tight = |point: &Row| {
            system.rows.iter().filter(|row| product(row, point) == 0).collect::<Vec<_>>()
        };
        let share = |rows: Vec<&Row>| {
            let inside =
                directions.iter().filter(|it| rows.iter().all(|row| product(row, &it[..]) >= 0));
            inside.count() as f64 / 1000.0
        };
        let polytope = system.stated(&Shear::default()).polytope(&monitor).unwrap().unwrap();
        let angles = polytope.solid_angles(&times.into(), &monitor).unwrap();
        for (measure, places) in
            [(&angles.total, &points), (&angles.by_dimension[0], &system.vertices)]
        {
            let found: f64 = measure.rounded.to_string().parse().unwrap();
            let expected: f64 = places.iter().map(tight).map(share).sum();
            let boundary = places.iter().filter(|it| !tight(it).is_empty()).count();
            let tolerance = 0.008 * boundary as f64;
            assert!((found - expected).abs() <= tolerance, "{system:?} {found} {expected}");
            assert!(measure.exact.iter().all(|it| (it.to_f64().unwrap() - found).abs() < 1e-6));
        }
    }
}

/// A facet of the sum is parallel to two edges, or to axes if the sum is flat.
#[test]
fn sums_of_two_polytopes() {
    let (mut random, monitor) = (Rng::with_seed(5), Monitor::default());
    for _ in 0..rounds(6) {
        let both = [(); 2].map(|()| {
            let (count, height) = (random.usize(1..=4), random.i128(0..=1));
            let point = |_| vec![random.i128(-1..=1), random.i128(0..=1), random.i128(0..=height)];
            (0..count).map(point).collect::<Vec<Row>>()
        });
        let pairs = both.iter().flat_map(|points| subsets(points, 2));
        let edges = pairs.map(|pair| (0..3).map(|at| pair[0][at] - pair[1][at]).collect());
        let edges: Vec<Row> =
            edges.chain([[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(Row::from)).collect();
        let times = [random.i128(0..5), random.i128(0..5)];
        let mut inside: Vec<Row> =
            (0..17 * 81).map(|at| vec![at / 81 - 8, at / 9 % 9, at % 9]).collect();
        for (pair, sign) in subsets(&edges, 2).iter().flat_map(|pair| [(pair, 1), (pair, -1)]) {
            let normal = normal(pair);
            let most = |side: usize| {
                both[side].iter().map(|it| sign * product(&normal, it)).max().unwrap()
            };
            let most = times[0] * most(0) + times[1] * most(1);
            inside.retain(|point| sign * product(&normal, point) <= most);
        }
        let [first, second] = both.each_ref().map(|points| {
            let points: Vec<_> = points.iter().map(|it| big(&[&[1], &it[..]].concat())).collect();
            Polytope::hull(3, &points, &monitor).unwrap()
        });
        let sums = minkowski::sums(&[&first, &second], &monitor).unwrap();
        assert_eq!(
            sums.count_at(&big(&[1, times[0], times[1]])),
            BigInt::from(inside.len()).into(),
            "{both:?}"
        );
    }
}
