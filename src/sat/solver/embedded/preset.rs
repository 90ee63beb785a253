//! The ways in which a copy of batsat is tuned.

use batsat::SolverOpts;

use super::cdcl::Cdcl;

#[derive(Clone, Copy, PartialEq)]
pub enum Preset {
    /// Always tries true. Where one of many variables must be true, that guess propagates most.
    TrueFirst,
    /// Tries false, and later its last value, so it repairs an assignment instead of starting over.
    PhaseSaving,
}

impl Preset {
    /// The solver with this index in a team. With a seed, it starts from a random order of the
    /// variables.
    pub fn solver(self, index: usize, seed: Option<u32>) -> Cdcl {
        let mut options = SolverOpts::default();
        match self {
            Self::TrueFirst => {
                options.phase_saving = 0;
                options.restart_first = 1000;
            }
            Self::PhaseSaving => {
                options.var_decay = 0.999;
                options.restart_first = 200;
            }
        }
        if let Some(seed) = seed {
            options.random_seed = batsat_seed(seed, index);
            options.rnd_init_act = true;
        }
        Cdcl::new(options, self == Self::TrueFirst)
    }
}

/// batsat wants a seed from 1 to 2³¹ − 2. The multiplication spreads neighbouring seeds apart.
fn batsat_seed(seed: u32, index: usize) -> f64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    const MAX_SEED: u64 = (1 << 31) - 2;

    let combined = u64::from(seed) * 1000 + index as u64 + 1;
    let mixed = combined.wrapping_mul(GOLDEN_RATIO) >> 33;
    (mixed % MAX_SEED + 1) as f64
}
