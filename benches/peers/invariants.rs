//! Minimal generators of rings of invariants, against Singular's `invariant_algebra_reynolds`.

use crate::process::{ESCALERA, Scratch};

/// A name, Singular's field, and the matrices, where `a` is the root of unity.
const MATRIX_GROUPS: [(&str, &str, &[&str]); 6] = [
    ("swap", "", &["[[0,1],[1,0]]"]),
    ("quarter turn", "", &["[[0,-1],[1,0]]"]),
    ("quaternion", "a2+1", &["[[i,0],[0,-i]]", "[[0,1],[-1,0]]"]),
    ("scalar cube roots", "a2+a+1", &["[[zeta(3),0],[0,zeta(3)]]"]),
    ("binary tetrahedral", "a2+1", &["[[i,0],[0,-i]]", "[[(1+i)/2,(1+i)/2],[(-1+i)/2,(1-i)/2]]"]),
    ("rotations of a cube", "", &["[[0,-1,0],[1,0,0],[0,0,1]]", "[[0,0,1],[1,0,0],[0,1,0]]"]),
];

/// A name, and the images of each generator.
const PERMUTATION_GROUPS: [(&str, &[&[usize]]); 6] = [
    ("cyclic 3", &[&[1, 2, 0]]),
    ("alternating 4", &[&[1, 2, 0, 3], &[0, 2, 3, 1]]),
    ("symmetric 5", &[&[1, 2, 3, 4, 0], &[1, 0, 2, 3, 4]]),
    ("cyclic 5", &[&[1, 2, 3, 4, 0]]),
    ("cyclic 6", &[&[1, 2, 3, 4, 5, 0]]),
    ("cyclic 7", &[&[1, 2, 3, 4, 5, 6, 0]]),
];

fn compare(name: &str, minimal: &str, matrices: &[String]) {
    let (scratch, size) = (Scratch::new(), matrices[0].matches('[').count() - 1);
    scratch.write("in.txt", &format!("group\n{}\n", matrices.join("\n")));
    let field = if minimal.is_empty() {
        format!("0,x(1..{size}),dp")
    } else {
        format!("(0,a),x(1..{size}),dp; minpoly={minimal}")
    };
    let entries =
        |matrix: &str| matrix.replace("zeta(3)", "a").replace('i', "a").replace(['[', ']'], "");
    let declared: String = matrices
        .iter()
        .enumerate()
        .map(|(place, matrix)| format!("matrix M{place}[{size}][{size}]={};", entries(matrix)))
        .collect();
    let names = (0..matrices.len()).map(|place| format!("M{place}")).collect::<Vec<_>>().join(",");
    scratch.write("in.sing", &format!("LIB \"finvar.lib\"; ring r={field}; {declared} list L=group_reynolds({names}); matrix G=invariant_algebra_reynolds(L[1]); print(G); ncols(G); quit;"));
    let peer = scratch.time(&["Singular", "-q", "in.sing"]).seconds;
    let count: usize = scratch.read("stdout").lines().last().unwrap().trim().parse().unwrap();
    let ours =
        scratch.time(&[ESCALERA, "invariants", "in.txt", "--json", "--threads", "1"]).seconds;
    assert_eq!(scratch.json()["degrees"].as_array().unwrap().len(), count, "{name}");
    println!("| {name} | {count} | {ours:.3} s | {peer:.3} s | {:.2} |", ours / peer);
}

pub fn run(_: &[String]) {
    println!(
        "| Group | Generators | escalera | Singular | Ratio |\n| --- | --- | --- | --- | --- |"
    );
    for (name, minimal, matrices) in MATRIX_GROUPS {
        compare(name, minimal, &matrices.iter().map(|&matrix| matrix.into()).collect::<Vec<_>>());
    }
    for (name, generators) in PERMUTATION_GROUPS {
        let matrix = |images: &&[usize]| {
            format!(
                "{:?}",
                images
                    .iter()
                    .map(|&image| (0..images.len())
                        .map(|column| u8::from(column == image))
                        .collect())
                    .collect::<Vec<Vec<_>>>()
            )
        };
        compare(name, "", &generators.iter().map(matrix).collect::<Vec<_>>());
    }
}
