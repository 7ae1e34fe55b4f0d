//! Toric ideals and Hilbert bases against 4ti2, whose answers must be the same.

use std::collections::BTreeSet;

use crate::process::{ESCALERA, Scratch};

type Rows = Vec<Vec<i64>>;

/// The line sums of a three-way table.
fn tables(sides: [usize; 3]) -> Rows {
    let cell = |at: usize| [at / sides[2] / sides[1], at / sides[2] % sides[1], at % sides[2]];
    let cells: Vec<_> = (0..sides.iter().product()).map(cell).collect();
    let line = |axis: usize, start: &[usize; 3]| {
        let is_on = |cell: &[usize; 3]| (0..3).all(|at| at == axis || cell[at] == start[at]);
        cells.iter().map(|cell| is_on(cell).into()).collect()
    };
    let starts = |axis: usize| cells.iter().filter(move |cell| cell[axis] == 0);
    (0..3).flat_map(|axis| starts(axis).map(move |start| line(axis, start))).collect()
}

/// Every row, column and diagonal has the sum of the first row.
fn magic(side: usize) -> Rows {
    let equation = |is_on: &dyn Fn(usize, usize) -> bool| {
        let entry = |at: usize| i64::from(at < side) - i64::from(is_on(at / side, at % side));
        (0..side * side).map(entry).collect()
    };
    let mut rows: Rows = (1..side).map(|line| equation(&|row, _| row == line)).collect();
    rows.extend((0..side).map(|line| equation(&|_, column| column == line)));
    rows.push(equation(&|row, column| row == column));
    rows.push(equation(&|row, column| row + column == side - 1));
    rows
}

fn written(rows: &Rows) -> String {
    let line = |row: &Vec<i64>| row.iter().map(|entry| format!("{entry} ")).collect::<String>();
    let lines: Vec<_> = rows.iter().map(line).collect();
    format!("{} {}\n{}\n", rows.len(), rows[0].len(), lines.join("\n"))
}

fn vectors(file: &str) -> BTreeSet<Vec<i64>> {
    let vector = |line: &str| line.split_whitespace().map(|entry| entry.parse().unwrap()).collect();
    file.lines().skip(1).map(vector).collect()
}

/// The exponents of a binomial's first term, less those of its second.
fn exponents(binomial: &str, width: usize) -> Vec<i64> {
    let mut vector = vec![0; width];
    for (term, sign) in binomial.split(" - ").zip([1, -1]) {
        for factor in term.split('*').filter_map(|factor| factor.strip_prefix('x')) {
            let (number, power) = factor.split_once('^').unwrap_or((factor, "1"));
            vector[number.parse::<usize>().unwrap() - 1] = sign * power.parse::<i64>().unwrap();
        }
    }
    vector
}

fn compare(name: &str, rows: &Rows, is_hilbert: bool) {
    let (scratch, width) = (Scratch::new(), rows[0].len());
    scratch.write("a.mat", &written(rows));
    let (command, key, peer, file) = match is_hilbert {
        true => ("hilbert-basis", "hilbert_basis", "4ti2-hilbert", "a.hil"),
        false => ("toric", "basis", "4ti2-groebner", "a.gro"),
    };
    let ours = scratch.time(&[ESCALERA, command, "--json", "a.mat"]).seconds;
    let vector = |item: &serde_json::Value| match item.as_str() {
        Some(binomial) => exponents(binomial, width),
        None => serde_json::from_value(item.clone()).unwrap(),
    };
    let found: BTreeSet<_> = scratch.json()[key].as_array().unwrap().iter().map(vector).collect();
    if !is_hilbert {
        let last = |at: usize| (0..width).map(|column| -i64::from(column == at)).collect();
        let grevlex = [vec![1; width]].into_iter().chain((1..width).rev().map(last)).collect();
        scratch.write("a.cost", &written(&grevlex));
    }
    let theirs = scratch.time(&[peer, "-q", "a"]).seconds;
    assert!(found == vectors(&scratch.read(file)), "{name}: the answers differ");
    println!("| {name} | {} | {ours:.3} s | {theirs:.3} s | {:.2} |", found.len(), ours / theirs);
}

pub fn run(_: &[String]) {
    println!("| Work | Elements | escalera | 4ti2 | Ratio |\n| --- | --- | --- | --- | --- |");
    let mut random = fastrand::Rng::with_seed(1);
    let mut dense = |height: usize, width: usize, entries: std::ops::Range<i64>| -> Rows {
        (0..height).map(|_| (0..width).map(|_| random.i64(entries.clone())).collect()).collect()
    };
    compare("Gröbner basis, 3x3x4 tables", &tables([3, 3, 4]), false);
    compare("Gröbner basis, 3x3x5 tables", &tables([3, 3, 5]), false);
    compare("Gröbner basis, random 4x10 matrix", &dense(4, 10, 0..21), false);
    compare("Hilbert basis, 5x5 magic squares", &magic(5), true);
    compare("Hilbert basis, random 3x9 matrix", &dense(3, 9, -6..7), true);
}
