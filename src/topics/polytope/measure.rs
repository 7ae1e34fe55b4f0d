//! Volumes and integrals, simplex by simplex. A cell of the lattice in the affine span has volume 1.

use num_bigint::{BigInt, BigUint};

use super::Polytope;
use super::evaluation::differences;
use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor, Progress};
use crate::number::Rational;
use crate::number::integer::{factorial, fraction, lcm};

impl Polytope {
    /// The integral over a dilation, of a rational polynomial in the polytope's variables. Over a simplex of
    /// dimension k, ∫ ℓ^m/m! is k!·volume/(m + k)! times the sum of all products of m values of ℓ at vertices
    /// (Baldoni, Berline, De Loera, Köppe and Vergne, 2011).
    pub(crate) fn integral(
        &self,
        polynomial: &Polynomial,
        dilation: &BigUint,
        monitor: &Monitor,
    ) -> Result<Rational, Halt> {
        let Some(chart) = &self.chart else { return Ok(Rational::ZERO) };
        let (terms, common) = super::counting::integer_terms(polynomial)?;
        let rank = chart.basis.len();
        let degree = polynomial.degree() as usize;
        let forms = differences(&terms, degree, monitor)?;
        let simplices = self.triangulation(monitor)?;
        let mut totals = vec![Rational::ZERO; degree + 1];
        for (done, simplex) in simplices.iter().enumerate() {
            let total = Some(simplices.len() as u64);
            monitor.report(Progress::Stage { name: "simplices", done: done as u64, total });
            let below = simplex.iter().map(|&vertex| &chart.vertices[vertex][0]).product();
            let size = fraction(chart.cone_over(simplex).index(), below);
            // The vertices over one denominator, so that the sums of products are of integers.
            let vertices = || simplex.iter().map(|&vertex| &self.vertices[vertex]);
            let scale = vertices().fold(BigInt::from(1), |scale, vertex| lcm(&scale, &vertex[0]));
            let mut sums = vec![BigInt::ZERO; degree + 1];
            for (form, weights) in &forms {
                monitor.check()?;
                // The sums of products are the coefficients of 1/∏(1 − value·t).
                let mut products = vec![BigInt::ZERO; degree + 1];
                products[0] = 1.into();
                for vertex in vertices().filter(|_| degree > 0) {
                    let terms = vertex[1..].iter().zip(form).map(|(entry, &times)| entry * times);
                    let value = terms.sum::<BigInt>() * (&scale / &vertex[0]);
                    for power in 1..=degree {
                        products[power] = &products[power] + &value * &products[power - 1];
                    }
                }
                for ((sum, weight), product) in sums.iter_mut().zip(weights).zip(products) {
                    *sum += weight * product;
                }
            }
            for ((total, sum), power) in totals.iter_mut().zip(sums).zip(0..) {
                *total =
                    &*total + &fraction(sum * size.numer(), scale.pow(power) * size.denom()).into();
            }
        }
        let cell = common * chart.step.pow(rank as u32);
        let share = |order| fraction(dilation.pow(order as u32).into(), &cell * factorial(order));
        let mut integral = Rational::ZERO;
        for (total, order) in totals.iter().zip(rank..).filter(|(total, _)| !total.is_zero()) {
            monitor.check()?;
            integral = &integral + &(total * &share(order).into());
        }
        Ok(integral)
    }
}
