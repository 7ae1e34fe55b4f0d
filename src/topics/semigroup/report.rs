//! A numerical semigroup's report, and its words for the workbench.

use std::io;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::classes::Classes;
use super::{Bounds, Invariants, Relation, Semigroup, denumerant, presentation, simplex_points};
use crate::control::{Assured, Halt, Monitor};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Rich, Sink, math, rich};
use crate::problem::wording::{joined, shown};
use crate::topics::Method;

/// Longer lists are counted, unless they are asked for.
const SHORT_LIST: u64 = 1000;
const LONGEST_LIST: u64 = 20_000_000;

/// What is asked beside the invariants.
#[derive(Clone, Debug, Default)]
pub(crate) struct Asked {
    pub(crate) method: Method,
    /// An element of the semigroup; by default, its multiplicity.
    pub(crate) apery: Option<u64>,
    pub(crate) extremes: bool,
    pub(crate) member: Option<BigInt>,
    pub(crate) denumerant: Option<BigUint>,
    pub(crate) points: Option<BigUint>,
    pub(crate) long_lists: bool,
}

pub(crate) struct SemigroupReport {
    semigroup: Semigroup,
    asked: Asked,
    found: Invariants,
    presentation: Vec<Relation>,
    bounds: Option<Bounds>,
    apery: Option<Vec<u64>>,
    gaps: Option<Vec<u64>>,
    sporadic: Option<Vec<u64>>,
    /// The extreme and the maximal elements of the largest generator's Apéry set.
    extremes: Option<[Vec<u64>; 2]>,
    factorisation: Option<Vec<BigUint>>,
    denumerant: Option<BigUint>,
    /// With whether the closed formula gave it.
    points: Option<(BigUint, bool)>,
}

/// `2·7 + 9`.
fn sum<T: ToString + Zero>(counts: &[T], generators: &[u64]) -> String {
    let used = counts.iter().zip(generators).filter(|(count, _)| !count.is_zero());
    let terms = used.map(|(count, generator)| match count.to_string() {
        one if one == "1" => generator.to_string(),
        count => format!("{count}·{generator}"),
    });
    terms.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or_else(|| "0".into())
}

impl SemigroupReport {
    pub(crate) fn new(
        semigroup: Semigroup,
        found: Invariants,
        asked: Asked,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let is_listed = |count: u64| match (asked.long_lists, count) {
            (true, LONGEST_LIST..) => Err(Halt::Limit(format!(
                "a list of {count} numbers is past the limit of {LONGEST_LIST}; leave --list out to have it counted"
            ))),
            (long, _) => Ok(long || count <= SHORT_LIST),
        };
        let multiplicity = found.apery.modulus();
        let element = match asked.apery {
            None => is_listed(multiplicity)?.then_some(multiplicity),
            element => element,
        };
        let apery = element.map(|element| match &found.apery {
            Classes::Listed(apery) if element == multiplicity => Ok(apery.elements()),
            _ => semigroup.apery(element, asked.method, monitor).map(|apery| apery.elements()),
        });
        let apery = apery.transpose()?;
        let largest = semigroup.generators().iter().copied().max().assured("there is a generator");
        let extremes = asked.extremes.then(|| {
            let apery = semigroup.apery(largest, asked.method, monitor)?;
            Ok::<_, Halt>([apery.extreme(monitor)?, apery.maximal(monitor)?])
        });
        let generators = semigroup.generators();
        let points =
            asked.points.as_ref().map(|bound| match simplex_points(generators, bound, monitor)? {
                Some(count) => Ok::<_, Halt>((count, true)),
                None => Ok((denumerant(&[generators, &[1]].concat(), bound, monitor)?, false)),
            });
        let ways = |number| denumerant(generators, number, monitor);
        Ok(Self {
            presentation: presentation(&found, monitor)?,
            bounds: Bounds::of(&found, monitor)?,
            apery,
            gaps: is_listed(found.genus)?.then(|| found.gaps().collect()),
            sporadic: is_listed(found.sporadic_count())?.then(|| found.sporadic().collect()),
            extremes: extremes.transpose()?,
            factorisation: asked.member.as_ref().and_then(|number| {
                found.apery.factorisation(&number.to_biguint()?, &found.minimal_generators)
            }),
            denumerant: asked.denumerant.as_ref().map(ways).transpose()?,
            points: points.transpose()?,
            semigroup,
            asked,
            found,
        })
    }

    fn apery_element(&self) -> u64 {
        self.asked.apery.unwrap_or(self.found.apery.modulus())
    }

    /// The answers to what was asked, which come first.
    fn answers(&self) -> Document {
        let mut document = Document::default();
        if let Some(number) = &self.asked.member {
            document = document.paragraph(match &self.factorisation {
                Some(counts) => rich![
                    math(format!("{number} = {}", sum(counts, &self.found.minimal_generators))),
                    " is in S."
                ],
                None => format!("{number} is not in S.").into(),
            });
        }
        let generators = self.semigroup.generators();
        if let (Some(number), Some(ways)) = (&self.asked.denumerant, &self.denumerant) {
            let parts = joined(generators, ", ");
            document =
                document.paragraph(format!("The ways to write {number} with {parts}: {ways}."));
        }
        if let (Some(bound), Some((count, by_formula))) = (&self.asked.points, &self.points) {
            let terms = generators.iter().zip(1..).map(|(it, number)| format!("{it}·y{number}"));
            let form = joined(terms, " + ");
            let route = if *by_formula {
                "the closed formula of Márquez Campos, Theorems 3.3 and 3.4"
            } else {
                "recurrence, since the closed formula would be too long"
            };
            document = document.paragraph(rich![
                "Lattice points with ",
                math(format!("y ≥ 0, {form} ≤ {bound}")),
                format!(": {count}, by {route}.")
            ]);
        }
        document
    }

    fn extremes(&self) -> Document {
        let Some([extreme, maximal]) = &self.extremes else { return Document::default() };
        let verdict = match extreme == maximal {
            true => "Here the two agree.",
            false => "They differ: an extreme element need not be maximal.",
        };
        let rows = [
            ("extreme under σ".into(), joined(extreme, ", ").into()),
            ("maximal".into(), joined(maximal, ", ").into()),
        ];
        let title = "In the Apéry set of the largest generator";
        Document::default().heading(title).list(rows).paragraph(verdict)
    }
}

impl Report for SemigroupReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let found = &self.found;
        let listed = |list: &Option<Vec<u64>>, count: u64| match list {
            Some(list) if list.is_empty() => "none".into(),
            Some(list) => joined(list, ", "),
            None => format!("{count} numbers; --list prints them"),
        };
        let symmetry = match (found.is_symmetric(), found.is_pseudo_symmetric()) {
            (true, _) => "symmetric",
            (_, true) => "pseudo-symmetric",
            _ => "not symmetric",
        };
        let element = self.apery_element();
        let facts = [
            ("minimal generators".into(), joined(&found.minimal_generators, ", ")),
            ("multiplicity".into(), found.apery.modulus().to_string()),
            ("embedding dimension".into(), found.minimal_generators.len().to_string()),
            ("Frobenius number".into(), found.frobenius.to_string()),
            ("conductor".into(), found.conductor().to_string()),
            ("genus".into(), found.genus.to_string()),
            ("gaps".into(), listed(&self.gaps, found.genus)),
            ("sporadic elements".into(), listed(&self.sporadic, found.sporadic_count())),
            (format!("Apéry set of {element}"), listed(&self.apery, element)),
            ("pseudo-Frobenius".into(), joined(&found.pseudo_frobenius, ", ")),
            ("type".into(), format!("{}, {symmetry}", found.pseudo_frobenius.len())),
            ("Wilf number".into(), found.wilf_number().to_string()),
        ];
        let name = math(format!("S = ⟨{}⟩", joined(self.semigroup.generators(), ", ")));
        let opening = Document::default().heading(rich!["The numerical semigroup ", name]);
        let facts = facts.map(|(name, value): (String, String)| (name.into(), value.into()));
        sink(opening.then(self.answers()).list(facts))?;
        sink(self.extremes())?;
        let Some(bounds) = &self.bounds else { return Ok(()) };
        let relation = |Relation { element, sides }: &Relation| {
            let [left, right] = sides.each_ref().map(|side| sum(side, &found.minimal_generators));
            (Rich::from(element.to_string()), math(format!("{left} = {right}")))
        };
        let bound =
            |most, source| ("at most".into(), format!("{most} (Márquez Campos, {source})").into());
        sink(
            Document::default()
                .heading("A minimal presentation")
                .list(self.presentation.iter().map(relation))
                .heading("The elements below the Frobenius number")
                .list([
                    (math("n(S)"), found.sporadic_count().to_string().into()),
                    bound(bounds.simplex.to_integer().to_string(), "Proposition 1.2"),
                    bound(bounds.slices.to_string(), "Corollary 1.5"),
                ]),
        )
    }

    /// Generators are below 2^31. Whatever grows with their products is a string.
    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        let found = &self.found;
        object.field("generators", self.semigroup.generators())?;
        object.field("minimal_generators", &found.minimal_generators)?;
        object.field("multiplicity", found.apery.modulus())?;
        object.field("embedding_dimension", found.minimal_generators.len())?;
        object.field("frobenius", Shown(found.frobenius))?;
        object.field("conductor", Shown(found.conductor()))?;
        object.field("genus", Shown(found.genus))?;
        object.optional("gaps", self.gaps.as_deref().map(shown))?;
        object.field("sporadic_count", Shown(found.sporadic_count()))?;
        object.optional("sporadic", self.sporadic.as_deref().map(shown))?;
        object.field("apery_of", self.apery_element())?;
        object.optional("apery", self.apery.as_deref().map(shown))?;
        object.field("pseudo_frobenius", shown(&found.pseudo_frobenius))?;
        object.field("type", found.pseudo_frobenius.len())?;
        object.field("symmetric", found.is_symmetric())?;
        object.field("pseudo_symmetric", found.is_pseudo_symmetric())?;
        object.field("wilf_number", Shown(found.wilf_number()))?;
        let sides = self.presentation.iter().map(|it| it.sides.each_ref().map(|side| shown(side)));
        object.stream("presentation", sides.map(Ok))?;
        if let Some(bounds) = &self.bounds {
            object.field("simplex_bound", Shown(&bounds.simplex))?;
            object.field("slice_bound", Shown(&bounds.slices))?;
        }
        if let Some([extreme, maximal]) = &self.extremes {
            object.field("extreme_elements", shown(extreme))?;
            object.field("maximal_elements", shown(maximal))?;
        }
        let is_member = self.asked.member.as_ref().map(|_| self.factorisation.is_some());
        object.optional("member", is_member)?;
        object.optional("factorisation", self.factorisation.as_deref().map(shown))?;
        object.optional("denumerant", self.denumerant.as_ref().map(Shown))?;
        object.optional("points", self.points.as_ref().map(|(count, _)| Shown(count)))
    }
}
