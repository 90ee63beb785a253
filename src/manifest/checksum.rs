//! Adler-32, which lets a reader tell a damaged manifest from another puzzle.

const MODULUS: u64 = 65_521;

pub struct Checksum {
    low: u64,
    high: u64,
}

impl Default for Checksum {
    fn default() -> Self {
        Self { low: 1, high: 0 }
    }
}

impl Checksum {
    pub fn add(&mut self, bytes: &[u8]) {
        // Sums over a short run fit 32 bits, in which the compiler does many at once.
        for run in bytes.chunks(1024) {
            let (mut sum, mut weighted) = (0u32, 0u32);
            for (index, &byte) in run.iter().enumerate() {
                sum += u32::from(byte);
                weighted += u32::from((run.len() - index) as u16) * u32::from(byte);
            }
            self.high = (self.high + self.low * run.len() as u64 + u64::from(weighted)) % MODULUS;
            self.low = (self.low + u64::from(sum)) % MODULUS;
        }
    }

    pub fn value(&self) -> u64 {
        self.high << 16 | self.low
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_zlib() {
        let of = |parts: &[&[u8]]| {
            let mut checksum = Checksum::default();
            parts.iter().for_each(|part| checksum.add(part));
            checksum.value()
        };
        assert_eq!(of(&[b"Wiki", b"pedia"]), 0x11e6_0398);
        assert_eq!(of(&[&[0xff; 100_000]]), 0x149a_302c);
    }
}
