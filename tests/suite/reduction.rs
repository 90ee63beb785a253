//! Each level strikes exactly what its definition says, no more and no less.

use std::collections::BTreeSet;

use sudoku_dimacs::{EncodeOptions, Puzzle, Reduction};

use crate::generator::{Random, generate};
use crate::oracle::{OraclePuzzle, clauses_of};
use crate::shell::ok;

type Board = Vec<BTreeSet<u16>>;

fn houses() -> Vec<Vec<usize>> {
    let of = |index: fn(usize) -> usize| {
        (0..9).map(move |house| (0..81).filter(|&cell| index(cell) == house).collect())
    };
    of(|cell| cell / 9)
        .chain(of(|cell| cell % 9))
        .chain(of(|cell| cell / 27 * 3 + cell % 9 / 3))
        .collect()
}

/// Whether each of the sets can be given a member of its own.
fn has_matching(sets: &[BTreeSet<usize>], used: u32) -> bool {
    sets.split_first().is_none_or(|(first, rest)| {
        first
            .iter()
            .any(|&member| used >> member & 1 == 0 && has_matching(rest, used | 1 << member))
    })
}

fn fits(mut sets: Vec<BTreeSet<usize>>, index: usize, member: usize) -> bool {
    sets[index] = [member].into();
    sets.sort_by_key(BTreeSet::len);
    has_matching(&sets, 0)
}

fn is_struck(
    board: &Board,
    houses: &[Vec<usize>],
    cell: usize,
    value: u16,
    level: Reduction,
) -> bool {
    let places = |house: &[usize], value| {
        Vec::from_iter(
            house
                .iter()
                .copied()
                .filter(|&cell| board[cell].contains(&value)),
        )
    };
    let own = || houses.iter().filter(|house| house.contains(&cell));
    let by_singles = own().any(|house| {
        house
            .iter()
            .any(|&other| other != cell && board[other] == [value].into())
            || board[cell]
                .iter()
                .any(|&other| other != value && places(house, other) == [cell])
    });
    if by_singles || level == Reduction::Singles {
        return by_singles;
    }
    let locked = |house: &Vec<usize>| {
        houses.iter().any(|other| {
            !other.contains(&cell)
                && places(other, value)
                    .iter()
                    .all(|place| house.contains(place))
        })
    };
    let values_in = |house: &[usize]| {
        house
            .iter()
            .map(|&cell| board[cell].iter().map(|&value| value.into()).collect())
            .collect()
    };
    let columns = houses[..9]
        .iter()
        .map(|row| places(row, value).iter().map(|cell| cell % 9).collect())
        .collect();
    own().any(|house| {
        locked(house)
            || !fits(
                values_in(house),
                house.iter().position(|&at| at == cell).unwrap(),
                value.into(),
            )
    }) || !fits(columns, cell / 9, cell % 9)
}

fn by_definition(givens: &[u16], level: Reduction) -> Board {
    let houses = houses();
    let mut board: Board = givens
        .iter()
        .map(|&given| {
            (1..=9)
                .filter(|&value| given == 0 || given == value)
                .collect()
        })
        .collect();
    for level in [Reduction::Singles, level] {
        let mut before = Board::new();
        while before != board {
            before.clone_from(&board);
            for (cell, value) in
                (0..81).flat_map(|cell| before[cell].iter().map(move |&value| (cell, value)))
            {
                if is_struck(&board, &houses, cell, value, level) {
                    board[cell].remove(&value);
                }
            }
        }
    }
    board
}

/// What the unit clauses of the dense formula do not exclude.
fn by_the_crate(givens: &[u16], level: Reduction) -> Board {
    let mut options = EncodeOptions::default();
    options.reduction = Some(level);
    let formula = sudoku_dimacs::encode(&Puzzle::new(givens.to_vec()).unwrap(), &options)
        .unwrap()
        .to_formula();
    let units: BTreeSet<&[i32]> = formula
        .clauses()
        .filter(|clause| clause.len() == 1)
        .collect();
    (0..81)
        .map(|cell| {
            (1..=9)
                .filter(|&value| !units.contains(&[-(9 * cell + i32::from(value))][..]))
                .collect()
        })
        .collect()
}

#[test]
fn singles_and_full_reach_the_fixed_point_of_their_rules() {
    let (mut random, mut gains) = (Random(2), [0, 0]);
    for _ in 0..40 {
        let givens = generate(9, 0, &mut random).unwrap();
        let [singles, full, probed] = [Reduction::Singles, Reduction::Full, Reduction::FullProbing]
            .map(|level| by_the_crate(&givens, level));
        assert_eq!(singles, by_definition(&givens, Reduction::Singles));
        assert_eq!(full, by_definition(&givens, Reduction::Full));
        let solution = OraclePuzzle {
            givens,
            ..OraclePuzzle::boxed(3, 3)
        }
        .solutions(1)
        .pop_first()
        .unwrap();
        assert!(
            (0..81).all(|cell| probed[cell].is_subset(&full[cell])
                && probed[cell].contains(&solution[cell]))
        );
        gains = [
            gains[0] + usize::from(singles != full),
            gains[1] + usize::from(full != probed),
        ];
    }
    assert!(
        gains[0] > 5 && gains[1] > 5,
        "the puzzles are too easy to tell the levels apart: {gains:?}"
    );
}

/// Returns the batch.
fn assert_list_is_reduced_as_its_puzzles_are(
    texts: &[String],
    (name, level): (&str, Reduction),
) -> String {
    let command = format!("sudoku2cnf --reduce {name} --encoding extended --jobs 1 2> /dev/null");
    let batch = ok(&command, texts.join("\n"));
    let mut options = EncodeOptions::default();
    options.reduction = Some(level);
    options.encoding = Some(sudoku_dimacs::Encoding::Extended);
    options.for_speed = true;
    let mut alone = b"batch\n".to_vec();
    for text in texts {
        let encoded = sudoku_dimacs::encode(&crate::encodings::read_one(text), &options).unwrap();
        encoded.write_dimacs(&mut alone).unwrap();
    }
    alone.extend(format!("c batch end {}\n", texts.len()).bytes());
    assert!(batch.as_bytes() == alone, "under --reduce {name}");
    batch
}

#[test]
fn a_list_is_probed_just_as_far_as_its_puzzles_are_alone() {
    let minimal = ok("sudoku2cnf --empty 9 --new 600 --seed 1 --show=line", "");
    // Without its first given a puzzle has several solutions, and with another it mostly has none.
    let variations = |line: &str| {
        let with_first_given_as = |text| line.replacen(|c: char| c.is_ascii_digit(), text, 1);
        [
            line.to_owned(),
            with_first_given_as("."),
            with_first_given_as("5"),
        ]
    };
    let texts = Vec::from_iter(minimal.lines().flat_map(variations));
    let settled_under = |level| {
        let batch = assert_list_is_reduced_as_its_puzzles_are(&texts, level);
        batch.matches("p cnf 0 0").count()
    };
    let by_full = settled_under(("full", Reduction::Full));
    let by_probing = settled_under(("full-probing", Reduction::FullProbing));
    assert!(by_probing > by_full + 100, "{by_probing} and {by_full}");
}

#[test]
fn a_puzzle_in_a_list_is_reduced_as_it_is_alone() {
    let mut random = Random(3);
    let oracles = [("", 6), ("", 9), ("diagonal", 9), ("", 16)]
        .into_iter()
        .flat_map(|kind| [kind; 40])
        .map(|(rule, size)| {
            let mut givens = generate(size, if size == 16 { 45 } else { 25 }, &mut random).unwrap();
            givens[random.below(size * size)] = [0, 0, 1][random.below(3)];
            for given in &mut givens {
                if !rule.is_empty() && random.below(3) == 0 {
                    *given = 0;
                }
            }
            OraclePuzzle {
                givens,
                rules: Vec::from_iter(rule.split_whitespace()),
                ..OraclePuzzle::boxed(size.isqrt(), size / size.isqrt())
            }
        });
    let texts: Vec<String> = oracles.map(|oracle| oracle.text()).collect();
    let batch = assert_list_is_reduced_as_its_puzzles_are(&texts, ("full", Reduction::Full));
    assert!(clauses_of(&batch["batch\n".len()..]).len() > 10_000);
}
