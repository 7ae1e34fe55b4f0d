//! A group acting on polynomials, exactly or modulo a prime, and its Reynolds operator.

use super::closure::reduced;
use super::{Finite, Group, Matrix};
use crate::algebra::{Coefficient, Field, Order, Polynomial, Ring, Term};
use crate::control::{Assured, Halt, Monitor};
use crate::groebner::NormalForms;
use crate::number::Prime;
use crate::sorting::Arrange;

/// What a matrix makes of each variable.
type Images = Vec<Polynomial>;

pub(crate) struct Action {
    pub(crate) ring: Ring,
    /// Reduces powers of ζ.
    root: Option<NormalForms>,
    generators: Vec<Images>,
    transversals: Vec<Vec<Images>>,
    order: usize,
}

impl Action {
    fn new(
        finite: &Finite<'_>,
        ring: Ring,
        entries: impl Fn(&Matrix, &Ring) -> Vec<Vec<(usize, Polynomial)>>,
    ) -> Self {
        let form = |row: Vec<(usize, Polynomial)>| {
            let terms = row.iter().flat_map(|(column, entry)| {
                entry.terms().map(|term| {
                    (
                        term.coefficient.clone(),
                        term.monomial
                            .iter()
                            .enumerate()
                            .map(|(at, power)| power + u32::from(at == *column))
                            .collect::<Vec<_>>(),
                    )
                })
            });
            Polynomial::from_terms(&ring, terms)
        };
        let images = |matrix: &Matrix| entries(matrix, &ring).into_iter().map(form).collect();
        Self {
            generators: finite.group.generators.iter().map(images).collect(),
            transversals: finite
                .transversals
                .iter()
                .map(|places| places.iter().map(|&place| images(&finite.elements[place])).collect())
                .collect(),
            root: finite.group.root_relation(&ring).map(|relation| NormalForms::new(&[relation])),
            order: finite.order(),
            ring,
        }
    }

    pub(crate) fn exact(finite: &Finite<'_>) -> Result<Self, Halt> {
        Ok(Self::new(finite, finite.group.ring()?, |matrix, ring| {
            matrix
                .iter()
                .map(|row| {
                    row.iter()
                        .map(|(column, number)| (*column, Group::constant(ring, number)))
                        .collect()
                })
                .collect()
        }))
    }

    pub(super) fn modulo(finite: &Finite<'_>, prime: Prime, root: u32) -> Result<Self, Halt> {
        let ring = crate::topics::ring(
            Field::Prime(prime),
            finite.group.variables.clone(),
            Order::GREVLEX,
        )?;
        Ok(Self::new(finite, ring, |matrix, ring| {
            let row = |row: Vec<u32>| {
                row.into_iter()
                    .enumerate()
                    .filter(|entry| entry.1 != 0)
                    .map(|(column, entry)| {
                        (column, Polynomial::constant(ring, Coefficient::of_residue(prime, entry)))
                    })
                    .collect()
            };
            reduced(matrix, prime, root)
                .assured("the generators have no pole here")
                .into_iter()
                .map(row)
                .collect()
        }))
    }

    /// Whether every element only permutes and scales the variables.
    pub(super) fn is_monomial(&self) -> bool {
        self.generators.iter().flatten().all(|image| image.len() == 1)
    }

    /// With the powers of ζ reduced.
    pub(crate) fn tidy(
        &self,
        polynomial: Polynomial,
        monitor: &Monitor,
    ) -> Result<Polynomial, Halt> {
        self.root.as_ref().map_or(Ok(polynomial.clone()), |root| root.of(&polynomial, monitor))
    }

    /// The sum of a polynomial's images under some matrices.
    fn sum(
        &self,
        polynomial: &Polynomial,
        matrices: &[Images],
        monitor: &Monitor,
    ) -> Result<Polynomial, Halt> {
        let (mut total, mut single, field) =
            (Polynomial::zero(&self.ring), Vec::new(), self.ring.field());
        let mut terms: Vec<Term<'_>> = polynomial.terms().collect();
        terms.arrange_by_key(|term| term.monomial);
        for images in matrices {
            monitor.check()?;
            if images.iter().any(|image| image.len() > 1) {
                total = &total + &self.substitute(&terms, images, 0, monitor)?;
                continue;
            }
            for term in &terms {
                let (mut coefficient, mut powers) =
                    (term.coefficient.clone(), vec![0u64; self.ring.variables()]);
                powers[images.len()..]
                    .iter_mut()
                    .zip(&term.monomial[images.len()..])
                    .for_each(|(power, &own)| *power = own.into());
                for (image, &exponent) in images
                    .iter()
                    .map(|image| image.term_at(0))
                    .zip(term.monomial)
                    .filter(|(_, exponent)| **exponent > 0)
                {
                    if !image.coefficient.is_one() {
                        coefficient = field.multiply(
                            &coefficient,
                            &field.power(image.coefficient, exponent.into()),
                        );
                    }
                    powers
                        .iter_mut()
                        .zip(image.monomial)
                        .for_each(|(power, &part)| *power += u64::from(part) * u64::from(exponent));
                }
                let narrowed = powers.into_iter().map(|power| {
                    i32::try_from(power).map(i32::unsigned_abs).map_err(|_| Halt::ExponentOverflow)
                });
                single.push((coefficient, narrowed.collect::<Result<Vec<_>, _>>()?));
            }
        }
        self.tidy(&total + &Polynomial::from_terms(&self.ring, single), monitor)
    }

    /// Horner's rule in one variable after another. The terms rise in lex, and agree before this variable.
    fn substitute(
        &self,
        terms: &[Term<'_>],
        images: &[Polynomial],
        variable: usize,
        monitor: &Monitor,
    ) -> Result<Polynomial, Halt> {
        let Some(image) = images.get(variable) else {
            let root_only = |term: &Term<'_>| {
                term.monomial
                    .iter()
                    .enumerate()
                    .map(|(at, &power)| if at < variable { 0 } else { power })
                    .collect::<Vec<_>>()
            };
            return Ok(Polynomial::from_terms(
                &self.ring,
                terms.iter().map(|term| (term.coefficient.clone(), root_only(term))),
            ));
        };
        let mut groups =
            terms.chunk_by(|a, b| a.monomial[variable] == b.monomial[variable]).rev().peekable();
        let mut result = Polynomial::zero(&self.ring);
        while let Some(group) = groups.next() {
            result = &result + &self.substitute(group, images, variable + 1, monitor)?;
            for _ in groups.peek().map_or(0, |lower| lower[0].monomial[variable])
                ..group[0].monomial[variable]
            {
                result = self.tidy(result.times(image, monitor)?, monitor)?;
            }
        }
        Ok(result)
    }

    /// The average over the group.
    pub(crate) fn reynolds(
        &self,
        polynomial: &Polynomial,
        monitor: &Monitor,
    ) -> Result<Polynomial, Halt> {
        let start = self.tidy(polynomial.clone(), monitor)?;
        let sum = self
            .transversals
            .iter()
            .try_fold(start, |sum, transversal| self.sum(&sum, transversal, monitor))?;
        let field = self.ring.field();
        Ok(sum.scaled(&field.invert(&field.integer(self.order as i64))))
    }

    /// The place of a generator that changes the polynomial, and what it makes of it.
    pub(crate) fn mover(
        &self,
        polynomial: &Polynomial,
        monitor: &Monitor,
    ) -> Result<Option<(usize, Polynomial)>, Halt> {
        let polynomial = self.tidy(polynomial.clone(), monitor)?;
        for (place, images) in self.generators.iter().enumerate() {
            let image = self.sum(&polynomial, std::slice::from_ref(images), monitor)?;
            if image != polynomial {
                return Ok(Some((place, image)));
            }
        }
        Ok(None)
    }
}
