//! The polynomial and the staircase, against known values and against brute force.

use num_bigint::BigInt;

use super::reader::read_graph;
use super::*;
use crate::algebra::testing::{rounds, value_at};
use crate::number::Rational;

fn chromatic(text: &str) -> Chromatic {
    Chromatic::of(&read_graph(text).unwrap(), &Monitor::default()).unwrap()
}

#[test]
fn well_known_graphs_have_their_counts() {
    let monitor = Monitor::default();
    let petersen = chromatic("1-2-3-4-5-1, a-c-e-b-d-a, 1-a 2-b 3-c 4-d 5-e");
    assert_eq!(petersen.number(&monitor).unwrap(), Some(3));
    assert_eq!(petersen.at(&4u8.into(), &monitor).unwrap(), 12960u32.into());
    let lines = (0..6).flat_map(|i| [(6 * i, 1), (i, 6)]).map(|(start, step)| {
        (0..6).map(|j| (start + j * step).to_string()).collect::<Vec<_>>().join("-")
    });
    let grid = chromatic(&lines.collect::<Vec<_>>().join(","));
    assert_eq!(grid.at(&3u8.into(), &monitor).unwrap(), 101_596_896u32.into());
    assert_eq!(chromatic("1-2, 2-2").number(&monitor).unwrap(), None);
}

#[test]
fn both_routes_agree_with_brute_force() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(5), Monitor::default());
    for _ in 0..150 {
        let (size, colors) = (random.usize(1..8), random.usize(..5));
        let pairs = (0..size).flat_map(|b| (0..=b).map(move |a| (a, b)));
        let edges = pairs.filter(|(a, b)| random.u8(..100) < if a == b { 2 } else { 50 }).collect();
        let graph = Graph { vertices: numbered("v", size), edges };
        let colour = |code: usize, vertex: usize| code / colors.pow(vertex as u32) % colors;
        let proper = (0..colors.pow(size as u32))
            .filter(|&code| graph.edges.iter().all(|&(a, b)| colour(code, a) != colour(code, b)));
        let (expected, colors) = (BigUint::from(proper.count()), colors.into());
        let chromatic = Chromatic::of(&graph, &monitor).unwrap();
        assert_eq!(chromatic.at(&colors, &monitor).unwrap(), expected, "{graph:?}");
        assert_eq!(graph.count_by_basis(&colors, &monitor).unwrap(), expected, "{graph:?}");
    }
}

/// Adds up, by their number of classes, the ways to extend a partition into independent sets.
fn partitions(graph: &Graph, classes: &mut Vec<usize>, counts: &mut [u32]) {
    let (vertex, used) = (classes.len(), classes.iter().max().map_or(0, |last| last + 1));
    if vertex == graph.vertices.len() {
        counts[used] += 1;
        return;
    }
    for class in 0..=used {
        classes.push(class);
        if (0..=vertex).all(|it| classes[it] != class || !graph.edges.contains(&(it, vertex))) {
            partitions(graph, classes, counts);
        }
        classes.pop();
    }
}

/// From no edge to all, in up to three pieces, with the ideal over small fields too.
#[test]
fn polynomials_numbers_and_ideals_agree_with_counting_partitions() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(6), Monitor::default());
    for _ in 0..rounds(80) {
        let size = random.usize(1..10);
        let (density, pieces) = (random.u8(..=10), random.usize(1..=3));
        let pairs = (0..size).flat_map(|b| (0..b).map(move |a| (a, b)));
        let mut edges: BTreeSet<_> =
            pairs.filter(|(a, b)| (b - a) % pieces == 0 && random.u8(..10) < density).collect();
        edges.extend((random.u8(..12) == 0).then_some((size / 2, size / 2)));
        let graph = Graph { vertices: numbered("v", size), edges };
        let mut counts = vec![0; size + 1];
        partitions(&graph, &mut Vec::new(), &mut counts);
        let expected = |colors: i64| -> BigInt {
            let choices = |used| (0..used).map(|it| BigInt::from(colors - it));
            counts.iter().zip(0..).map(|(&it, used)| choices(used).product::<BigInt>() * it).sum()
        };
        let chromatic = Chromatic::of(&graph, &monitor).unwrap();
        let fewest = counts.iter().position(|&it| it > 0);
        assert_eq!(chromatic.number(&monitor).unwrap(), fewest, "{graph:?}");
        // One value this far out fixes every coefficient.
        let far =
            value_at(&chromatic.polynomial().unwrap(), &[Rational::integer(1 << 60).to_rational()]);
        assert_eq!(far, expected(1 << 60).into(), "{graph:?}");

        let (colors, prime) = (random.u32(..4), [0, 2, 3, 5][random.usize(..4)]);
        let field = Prime::new(prime).map(Field::Prime);
        let ideal = Colouring { graph, colors }.ideal(field, Depth::Ideal, &monitor);
        assert_eq!(ideal.is_err(), prime > 0 && prime == colors);
        if let Some(Ideal { ring, generators }) = ideal.ok().filter(|_| size < 7) {
            let basis =
                Solver::new(Engine::Auto, true).basis(&ring, &generators, &monitor).unwrap();
            let size = Staircase::of(&ring, &basis).size(&monitor).unwrap();
            assert_eq!(size, expected(colors.into()).to_biguint());
        }
    }
}

#[test]
fn graphs_are_read_as_people_write_them() {
    let expected = read_graph("1-2, 2-3, 4").unwrap();
    for text in ["1-2-3-2; 4", "{1--2 2-3}, 4", "[(1,2), (3,2), (4)]", "[[1,2],[2,3]] 4"] {
        assert_eq!(read_graph(text).unwrap(), expected, "{text}");
    }
    assert_eq!(read_graph("Cádiz-Málaga").unwrap().vertices, ["Cádiz", "Málaga"]);
    for (text, column) in [("1 2", 1), ("1-", 3), ("(1,2,3)", 5), ("1->2", 3), ("", 1)] {
        assert_eq!(read_graph(text).unwrap_err().column, column, "{text}");
    }
}

#[test]
fn negative_values_count_acyclic_orientations_with_rising_numbers() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(7), Monitor::default());
    for size in (1..=5usize).cycle().take(rounds(30)) {
        let ends = (0..random.usize(..9)).map(|_| (random.usize(..size), random.usize(..size)));
        let edges = ends.map(|(a, b)| (a.min(b), a.max(b))).filter(|(a, b)| a < b || size == 2);
        let graph = Graph { vertices: numbered("v", size), edges: edges.collect() };
        let colors = random.usize(1..=3);
        let mut expected = 0i64;
        for flips in 0..1usize << graph.edges.len() {
            let turned = |(at, &(a, b))| if flips >> at & 1 == 1 { (b, a) } else { (a, b) };
            let arrows: Vec<(usize, usize)> = (0usize..).zip(&graph.edges).map(turned).collect();
            // Only a cycle lets a walk go on for as many steps as there are vertices.
            let reached = (0..size).fold((0..size).collect::<Vec<_>>(), |reached, _| {
                arrows.iter().filter(|it| reached.contains(&it.0)).map(|it| it.1).collect()
            });
            let rises = |code: &usize| {
                let number = |vertex: usize| code / colors.pow(vertex as u32) % colors;
                reached.is_empty() && arrows.iter().all(|&(from, to)| number(from) <= number(to))
            };
            expected += (0..colors.pow(size as u32)).filter(rises).count() as i64;
        }
        let value =
            Chromatic::of(&graph, &monitor).unwrap().value(&(-(colors as i64)).into(), &monitor);
        assert_eq!(value, Ok((expected * (-1i64).pow(size as u32)).into()), "{graph:?}");
    }
}
