//! Bases, ideal operations and solving, beside Singular and msolve.

use fastrand::Rng;

use super::{Case, Family};
use crate::system::System;

pub const FAMILIES: &[Family] =
    &[bases, orders, eliminations, pairs, relations, questions, solutions];

pub fn system(variables: usize, polynomials: impl IntoIterator<Item = String>) -> System {
    let variables = (1..=variables).map(|number| format!("x{number}")).collect();
    System { variables, polynomials: polynomials.into_iter().collect() }
}

/// A sum of random terms in the first variables, none of them alike.
pub fn drawn(
    random: &mut Rng,
    [variables, degree, terms, digits]: [usize; 4],
    is_form: bool,
) -> String {
    let mut monomials = std::collections::BTreeSet::new();
    for term in 0..terms {
        let mut powers = vec![0; variables];
        let degree = if is_form || term == 0 { degree } else { random.usize(..=degree) };
        (0..degree).for_each(|_| powers[random.usize(..variables)] += 1);
        monomials.insert(powers);
    }
    let term = |powers: Vec<usize>| {
        let sign = if random.bool() { '+' } else { '-' };
        let number: String = (0..digits).map(|_| random.char('1'..='9')).collect();
        let factors = powers.iter().zip(1..).filter(|factor| *factor.0 > 0);
        let factors: String = factors.map(|(power, at)| format!("*x{at}^{power}")).collect();
        format!("{sign}{number}{factors}")
    };
    monomials.into_iter().map(term).collect::<String>().trim_start_matches('+').into()
}

pub fn several(random: &mut Rng, count: usize, shape: [usize; 4], is_form: bool) -> System {
    system(shape[0], (0..count).map(|_| drawn(random, shape, is_form)))
}

/// Systems of every kind, small enough for any question.
fn shapes(random: &mut Rng) -> Vec<(&'static str, System)> {
    let minors = (1..=5).flat_map(|a| (a + 1..=5).map(move |b| (a, b)));
    let chain = |link: &dyn Fn(usize) -> String, size, last: &str| {
        system(size, (1..size).map(link).chain([last.into()]))
    };
    let square = |text: String| format!("({text})^2");
    vec![
        ("4 dense quadrics", several(random, 4, [4, 2, 60, 1], false)),
        ("3 dense cubics", several(random, 3, [3, 3, 80, 1], false)),
        ("2 dense octics", several(random, 2, [2, 8, 150, 2], false)),
        ("4 sparse cubics", several(random, 4, [4, 3, 4, 1], false)),
        ("3 sparse quintics", several(random, 3, [3, 5, 4, 1], false)),
        ("2 trinomials of degree 25", several(random, 2, [2, 25, 3, 1], false)),
        ("5 binomials", several(random, 5, [6, 5, 2, 1], false)),
        ("3 quadrics of 60 digits", several(random, 3, [3, 2, 40, 60], false)),
        ("a dense space curve", several(random, 2, [3, 4, 100, 1], false)),
        ("a sparse surface", several(random, 3, [5, 3, 4, 1], false)),
        ("3 quadratic forms", several(random, 3, [5, 2, 50, 1], true)),
        ("3 squares", system(3, (0..3).map(|_| square(drawn(random, [3, 2, 9, 1], false))))),
        ("30 linear equations", several(random, 30, [31, 1, 60, 2], false)),
        ("minors", system(10, minors.map(|(a, b)| format!("x{a}*x{}-x{b}*x{}", b + 5, a + 5)))),
        ("a tower of 7 roots", chain(&|at| format!("x{at}^2-x{}-{at}", at + 1), 7, "x7^2-3")),
        ("a loop of 7 squares", chain(&|at| format!("x{at}-x{}^2+2", at + 1), 7, "x7-x1^2+1")),
        (
            "a chain of 40 products",
            chain(&|at| format!("x{at}*x{}-{at}", at + 1), 40, "x1^2-x40-1"),
        ),
        ("katsura-5", System::named("katsura-5")),
        ("cyclic-5", System::named("cyclic-5")),
    ]
}

/// With the system as `a` and as Singular's `I`, and the script's last line to print its answer.
pub fn against_singular(case: Case, of: &System, prime: u32, order: &str, script: &str) -> Case {
    let theirs =
        [("grevlex", "dp"), ("lex", "lp"), ("weights", "wp"), ("block", ""), ("dp 3", "dp(3)")]
            .iter()
            .fold(order.to_string(), |text, (ours, theirs)| text.replace(ours, theirs));
    let (variables, list) = (of.variables.join(","), of.polynomials.join(","));
    let script = format!(
        "LIB \"elim.lib\"; ring R={prime},({variables}),{theirs}; option(redSB); ideal I={list};\n\
         {script}; quit;\n"
    );
    let case = case.file("a", format!("order {order}\n{}", of.problem(prime)));
    case.file("script", script).peer("Singular -q script")
}

/// A case for each shape, over the rationals and modulo a prime.
fn each(
    random: &mut Rng,
    make: &mut dyn FnMut(&str, &System, u32, &mut Rng) -> Vec<Case>,
) -> Vec<Case> {
    let mut cases = Vec::new();
    for (name, system) in shapes(random) {
        for (field, prime) in [("QQ", 0), ("GF(p)", 32003)] {
            cases.extend(make(&format!("{name}, {field}"), &system, prime, random));
        }
    }
    cases
}

fn bases(random: &mut Rng) -> Vec<Case> {
    each(random, &mut |name, system, prime, _| {
        // Singular is given its own quick way to lex.
        let lex = "def L=R; ring D=PRIME,(NAMES),dp; ideal I=std(imap(L,I)); int d=dim(I); \
                   setring L; if(d==0){size(fglm(D,I));}else{size(groebner(I));}"
            .replace("PRIME", &prime.to_string())
            .replace("NAMES", &system.variables.join(","));
        let ways = [
            ("gb", "grevlex", "size(std(I))", &["gb", "a"][..]),
            ("gb certified", "grevlex", "size(std(I))", &["gb", "a", "--certify"]),
            ("gb lex", "lex", &lex, &["gb", "a"]),
        ];
        let case = |(way, order, script, arguments): (&str, &str, &str, &[&str])| {
            let case = Case::new(format!("{way}: {name}"), arguments).agreeing_on("basis");
            against_singular(case, system, prime, order, script)
        };
        ways.map(case).into()
    })
}

/// Very uneven weights, and blocks.
fn orders(random: &mut Rng) -> Vec<Case> {
    let mut systems = shapes(random);
    systems.push(("6 binomials of degree 25", several(random, 6, [6, 25, 2, 1], false)));
    let mut cases = Vec::new();
    for (name, system) in systems {
        let size = system.variables.len();
        let weights: Vec<_> = (0..size).map(|_| 4u32.pow(random.u32(..6)).to_string()).collect();
        let mut orders = vec![("weights", format!("weights({})", weights.join(",")))];
        orders.extend((size == 6).then(|| ("blocks", "block(grevlex 3, grevlex 3)".into())));
        for (kind, order) in orders {
            let case = Case::new(format!("gb {kind}: {name}"), &["gb", "a"]).agreeing_on("basis");
            cases.push(against_singular(case, &system, 32003, &order, "size(std(I))"));
        }
    }
    cases
}

fn eliminations(random: &mut Rng) -> Vec<Case> {
    each(random, &mut |name, system, prime, _| {
        let gone = &system.variables[..system.variables.len() / 2];
        let case =
            Case::new(format!("eliminate: {name}"), &["ideal", "eliminate", "a", &gone.join(",")]);
        let script = format!("size(std(eliminate(I,{})))", gone.join("*"));
        vec![against_singular(case.agreeing_on("basis"), system, prime, "grevlex", &script)]
    })
}

/// The first ideal is the product of two, so that there is something to divide out.
fn pairs(random: &mut Rng) -> Vec<Case> {
    each(random, &mut |name, first, prime, random| {
        let variables = first.variables.clone();
        let list = [1, 2].map(|degree| drawn(random, [variables.len() - 1, degree, 3, 1], false));
        let second = System { variables: variables.clone(), polynomials: list.into() };
        let times = |f: &String| {
            second.polynomials.iter().map(|g| format!("({f})*({g})")).collect::<Vec<_>>()
        };
        let product =
            System { variables, polynomials: first.polynomials.iter().flat_map(times).collect() };
        let ways = [
            ("intersect", first, "intersect(I,J)"),
            ("quotient", &product, "quotient(I,J)"),
            ("saturate", &product, "sat(I,J)[1]"),
        ];
        let case = |(way, of, call)| {
            let case = Case::new(format!("{way}: {name}"), &["ideal", way, "a", "b"]);
            let script = format!("ideal J={}; size(std({call}))", second.polynomials.join(","));
            let case = case.file("b", second.problem(prime)).agreeing_on("basis");
            against_singular(case, of, prime, "grevlex", &script)
        };
        ways.map(case).into()
    })
}

fn relations(random: &mut Rng) -> Vec<Case> {
    let maps = [
        ("a plane curve of degree 25", several(random, 2, [1, 25, 80, 1], false)),
        ("a space curve of degree 9", several(random, 3, [1, 9, 30, 1], false)),
        ("a dense cubic surface", several(random, 3, [2, 3, 40, 1], false)),
        ("a sparse quintic surface", several(random, 3, [2, 5, 3, 1], false)),
        ("5 quadratic forms", several(random, 5, [3, 2, 20, 1], true)),
        ("8 monomials", several(random, 8, [3, 12, 1, 1], false)),
        ("power sums", system(4, (1..=6).map(|k| format!("x1^{k}+x2^{k}+x3^{k}+x4^{k}")))),
    ];
    let case = |(name, map): (&str, System)| {
        let case = Case::new(format!("relations: {name}"), &["ideal", "relations", "a"]);
        let count = map.polynomials.len();
        let script = format!(
            "ring T=0,t(1..{count}),dp; setring R; map f=T,I; setring T; size(std(kernel(R,f)))"
        );
        against_singular(case.agreeing_on("relations"), &map, 0, "grevlex", &script)
    };
    maps.map(case).into()
}

fn questions(random: &mut Rng) -> Vec<Case> {
    each(random, &mut |name, system, prime, random| {
        let query = drawn(random, [system.variables.len() - 1, 6, 5, 1], false);
        let inverted = format!(
            "ring S={prime},(t,{}),dp; std(imap(R,I)+(1-t*({query})))[1]==1",
            system.variables.join(",")
        );
        let remainder = format!("size(reduce({query},std(I)))");
        let ways = [
            ("hilbert", &["hilbert", "a"][..], "hilb(std(I))"),
            ("staircase", &["staircase", "a", "--count"], "vdim(std(I))"),
            ("reduce", &["reduce", "a", "--", &query], &remainder),
            ("radical-member", &["ideal", "radical-member", "a", "--", &query], &inverted),
        ];
        let case = |(way, arguments, script): (&str, &[&str], &str)| {
            against_singular(
                Case::new(format!("{way}: {name}"), arguments),
                system,
                prime,
                "grevlex",
                script,
            )
        };
        ways.map(case).into()
    })
}

fn solutions(random: &mut Rng) -> Vec<Case> {
    let mut systems = shapes(random);
    let roots =
        |count, root: &dyn Fn(usize) -> String| (1..=count).map(root).collect::<Vec<_>>().join("*");
    let bits = (1..=9).map(|at| format!("x{at}^2-x{at}"));
    let sum = (1..=9).map(|at| format!("-{}*x{at}", 1 << at)).collect::<String>();
    systems.extend([
        ("degree 1000", several(random, 1, [1, 1000, 3000, 3], false)),
        ("200 integer roots", system(1, [roots(200, &|at| format!("(x1-{at})"))])),
        ("80 square roots", system(1, [roots(80, &|at| format!("(x1^2-{at})"))])),
        ("two close roots", system(1, ["x1^100-2*(101*x1-1)^2".into()])),
        ("9 bits and their sum", system(10, bits.chain([format!("x10{sum}")]))),
        ("a multiple point", system(3, ["x1^6-x2^7", "x2^6-x3^7", "x3^6-x1^7"].map(String::from))),
        ("2 dense curves of degree 18", several(random, 2, [2, 18, 900, 1], false)),
        ("6 dense quadrics", several(random, 6, [6, 2, 120, 1], false)),
        ("cyclic-6", System::named("cyclic-6")),
        ("noon-5", System::named("noon-5")),
        ("eco-9", System::named("eco-9")),
    ]);
    let case = |(name, system): (&str, System)| {
        let case =
            Case::new(format!("solve: {name}"), &["solve", "a"]).file("a", system.problem(0));
        let case = case.file("a.ms", system.expanded().for_msolve(0));
        // Each point opens with two brackets and a number.
        let count = r"msolve -f a.ms > out && tr -d '\n' < out | sed 's/^\[1,.*/null/; s/^\[-1.*//' \
            | awk '{ print /null/ ? $0 : gsub(/\[\[[-0-9]/, z) } END { if (!NR) print 0 }'";
        case.peer(count).agreeing_on("real_solutions")
    };
    systems.into_iter().map(case).collect()
}
