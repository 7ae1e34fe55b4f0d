//! The polynomial and the staircase, against known values and against brute force.

use super::*;
use crate::problem::topics::read_graph;

fn chromatic(text: &str) -> Chromatic {
    Chromatic::of(&read_graph(text).unwrap(), &Monitor::default()).unwrap()
}

#[test]
fn well_known_graphs_have_their_counts() {
    let petersen = chromatic("1-2-3-4-5-1, a-c-e-b-d-a, 1-a 2-b 3-c 4-d 5-e");
    assert_eq!((petersen.number(), petersen.at(&4u8.into())), (Some(3), 12960u32.into()));
    let lines = (0..6).flat_map(|i| [(6 * i, 1), (i, 6)]).map(|(start, step)| {
        (0..6).map(|j| (start + j * step).to_string()).collect::<Vec<_>>().join("-")
    });
    let grid = chromatic(&lines.collect::<Vec<_>>().join(","));
    assert_eq!(grid.at(&3u8.into()), 101_596_896u32.into());
    assert_eq!(chromatic("1-2, 2-2").number(), None);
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
        assert_eq!(Chromatic::of(&graph, &monitor).unwrap().at(&colors), expected, "{graph:?}");
        assert_eq!(graph.count_by_basis(&colors, &monitor).unwrap(), expected, "{graph:?}");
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
