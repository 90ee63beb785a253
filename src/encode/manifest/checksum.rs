//! Adler-32, which lets a reader tell a damaged manifest from another puzzle.

const MODULUS: u32 = 65_521;
/// In a chunk of this length, a byte times its weight fits 16 bits, which vectorises best.
const CHUNK_BYTES: usize = 256;

pub struct Checksum {
    low: u32,
    high: u32,
}

impl Default for Checksum {
    fn default() -> Self {
        Self { low: 1, high: 0 }
    }
}

impl Checksum {
    pub fn add(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(CHUNK_BYTES) {
            // `high` is the sum of `low` after each byte. So a byte counts in it once for itself,
            // and once for each later one.
            let (mut sum, mut weighted_sum) = (0, 0);
            let mut weight = chunk.len() as u16;
            for &byte in chunk {
                sum += u32::from(byte);
                weighted_sum += u32::from(u16::from(byte) * weight);
                weight -= 1;
            }
            self.high = (self.high + self.low * chunk.len() as u32 + weighted_sum) % MODULUS;
            self.low = (self.low + sum) % MODULUS;
        }
    }

    pub fn value(&self) -> u64 {
        u64::from(self.high << 16 | self.low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_zlib() {
        let of = |parts: &[&[u8]]| {
            let mut checksum = Checksum::default();
            for part in parts {
                checksum.add(part);
            }
            checksum.value()
        };
        assert_eq!(of(&[b"Wiki", b"pedia"]), 0x11e6_0398);
        assert_eq!(of(&[&vec![0xff; 10_000_000]]), 0xafe3d1db);
    }
}
