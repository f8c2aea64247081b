//! The Reed–Solomon codec against the crate `fec`, for `cargo xtask compare rs`.

use benches::codecs::{Peer, Workload, reed_solomon_cases};
use codes_bch::codec::Backend;
use fec::{RsDecoder, RsEncoder};

/// `fec` does not work in place, so each call ends with a copy from this buffer.
struct Fec {
    encoder: RsEncoder,
    decoder: RsDecoder,
    buffer: [u8; 255],
}

impl Peer for Fec {
    const NAME: &str = "fec";

    fn encode(&mut self, block: &mut [u8], data_bytes: usize) {
        self.encoder.encode(&block[..data_bytes], &mut self.buffer).expect("the data fits");
        let end = block.len();
        block[data_bytes..].copy_from_slice(&self.buffer[data_bytes..end]);
    }

    fn decode(&mut self, block: &mut [u8], data_bytes: usize) {
        if self.decoder.decode(block, &mut self.buffer).is_ok() {
            block[..data_bytes].copy_from_slice(&self.buffer[..data_bytes]);
        }
    }
}

fn main() -> anyhow::Result<()> {
    for backend in Backend::available() {
        for (builder, data_bytes) in reed_solomon_cases() {
            let code = builder.build()?;
            let (modulus, first, step) =
                (code.modulus() as _, code.first_root() as _, code.root_step() as _);
            let workload = Workload::reed_solomon(builder, data_bytes, backend)?;
            let checks = workload.codec.check_bytes();
            workload.compare(&mut Fec {
                encoder: RsEncoder::new(modulus, first, step, checks),
                decoder: RsDecoder::new(modulus, first, step, checks),
                buffer: [0; 255],
            })?;
        }
    }
    Ok(())
}
