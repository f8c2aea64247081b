//! The BCH codec against the Linux kernel's, for `cargo xtask compare bch`.

mod arch;

use benches::codecs::{BCH_CASES, Workload};
use codes_bch::codec::Backend;

fn main() -> anyhow::Result<()> {
    for backend in Backend::available() {
        for case @ (m, t, _) in BCH_CASES {
            Workload::bch(case, backend)?.compare(&mut arch::KernelBch::new(m, t))?;
        }
    }
    Ok(())
}
