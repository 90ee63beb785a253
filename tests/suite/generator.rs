//! Seeded grids and puzzles for the tests and the benchmark. They do not come from the library's
//! generator, so that the benchmark's work stays the same when that is tuned.

use sudoku_dimacs::{EncodeOptions, Error, Puzzle, Reduction, SolveOptions, decode, encode, solve};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    /// 0 to `count` − 1 in some order.
    pub fn order(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        for last in (1..count).rev() {
            order.swap(last, self.below(last + 1));
        }
        order
    }
}

/// The rows of the squarest box.
pub fn box_rows(size: usize) -> usize {
    (1..=size.isqrt())
        .rfind(|&rows| size.is_multiple_of(rows))
        .unwrap_or(1)
}

/// The rows, or the columns, in an order that keeps each band together.
fn shuffled_lines(size: usize, per_band: usize, random: &mut Random) -> Vec<usize> {
    let mut lines = Vec::new();
    for band in random.order(size / per_band) {
        for line in random.order(per_band) {
            lines.push(band * per_band + line);
        }
    }
    lines
}

/// The same puzzle with its bands, stacks, rows, columns and values in another order.
pub fn shuffled(cells: &[u16], random: &mut Random) -> Vec<u16> {
    let size = cells.len().isqrt();
    let rows = shuffled_lines(size, box_rows(size), random);
    let columns = shuffled_lines(size, size / box_rows(size), random);
    let values = random.order(size);
    let mut moved = Vec::with_capacity(cells.len());
    for row in rows {
        for column in &columns {
            moved.push(match usize::from(cells[row * size + column]) {
                0 => 0,
                value => values[value - 1] as u16 + 1,
            });
        }
    }
    moved
}

/// A full grid: a regular pattern, mixed by many swaps that each keep it valid.
pub fn full_grid(size: usize, random: &mut Random) -> Vec<u16> {
    const SWAPS_PER_LINE: usize = 40;

    let height = box_rows(size);
    let width = size / height;
    let pattern = |cell: usize| {
        let (row, column) = (cell / size, cell % size);
        ((row % height * width + row / height + column) % size) as u16 + 1
    };
    let mut cells: Vec<u16> = (0..size * size).map(pattern).collect();
    for _ in 0..SWAPS_PER_LINE * size / 2 {
        swap_cycle(&mut cells, height, |row, at| row * size + at, random);
        swap_cycle(&mut cells, width, |column, at| at * size + column, random);
    }
    shuffled(&cells, random)
}

/// Swaps a cell between two lines of a band, and goes on swapping until no value is in a line
/// twice.
fn swap_cycle(
    cells: &mut [u16],
    per_band: usize,
    index_of: impl Fn(usize, usize) -> usize,
    random: &mut Random,
) {
    let size = cells.len().isqrt();
    let one = random.below(size);
    let other = one / per_band * per_band + random.below(per_band);
    let mut next = Some(random.below(size)).filter(|_| one != other);
    while let Some(at) = next {
        cells.swap(index_of(one, at), index_of(other, at));
        let arrived = cells[index_of(one, at)];
        next = (0..size).find(|&twin| twin != at && cells[index_of(one, twin)] == arrived);
    }
}

/// Blanks cells down to `percent` givens, or as near as it can while the solution stays unique.
pub fn generate(size: usize, percent: usize, random: &mut Random) -> Result<Vec<u16>, Error> {
    // This refuses a size that has no boxes.
    Puzzle::builder(size).build()?;
    let solution = full_grid(size, random);
    let mut givens = solution.clone();
    let wanted_blanks = size * size * (100 - percent.min(100)) / 100;
    let mut blanks = 0;
    // Large boards lose a hundredth of their cells at a time.
    for cells in random.order(size * size).chunks((size * size / 100).max(1)) {
        if blanks == wanted_blanks {
            break;
        }
        let cells = &cells[..cells.len().min(wanted_blanks - blanks)];
        for &cell in cells {
            givens[cell] = 0;
        }
        blanks += cells.len();
        // Where a second solution appears, one of its cells is given again.
        while let Some(other) = another_solution(&givens, &solution)? {
            if let Some(&cell) = cells.iter().find(|&&cell| other[cell] != solution[cell]) {
                givens[cell] = solution[cell];
            }
            blanks -= 1;
        }
    }
    Ok(givens)
}

fn another_solution(givens: &[u16], solution: &[u16]) -> Result<Option<Vec<u16>>, Error> {
    let mut encoding = EncodeOptions::default();
    encoding.reduction = Some(Reduction::Full);
    encoding.for_speed = true;
    let mut solving = SolveOptions::default();
    solving.models = 2;
    let encoded = encode(&Puzzle::new(givens.to_vec())?, &encoding)?;
    for model in solve(&encoded.to_formula(), &solving)?.models {
        let grid = decode(encoded.manifest(), &model)?;
        if grid.values() != solution {
            return Ok(Some(grid.values().to_vec()));
        }
    }
    Ok(None)
}

/// N rows of N numbers.
pub fn plain_form(cells: &[u16]) -> String {
    let row = |row: &[u16]| Vec::from_iter(row.iter().map(u16::to_string)).join(" ") + "\n";
    cells.chunks(cells.len().isqrt()).map(row).collect()
}
