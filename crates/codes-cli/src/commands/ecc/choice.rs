//! The options that choose a codec and a block size.

use anyhow::{Context, Result, bail, ensure};
use codes_bch::codec::{BchCodec, BitOrder, BuildError, Codec, Preset, ReedSolomonCodec};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("codec").required(true).args(["bch", "rs", "preset"]))]
pub(super) struct CodecChoice {
    /// BCH over GF(2^M) that corrects T bits a block, as in the Linux kernel
    #[arg(long, value_name = "M,T", value_parser = degree_and_strength)]
    bch: Option<(usize, usize)>,
    /// Reed–Solomon with this many check bytes, which corrects half as many bytes, as in libfec
    #[arg(long, value_name = "PARITY")]
    rs: Option<usize>,
    /// The code of a standard
    #[arg(long, value_name = "NAME", value_parser = preset, long_help = preset_help())]
    preset: Option<Preset>,
    /// The data bytes in a block [default: the preset's, or the most that --rs allows]
    #[arg(long, value_name = "BYTES")]
    block: Option<usize>,
    /// The primitive polynomial of the field, as in 0x201b [default: the kernel's; 0x11d for --rs]
    #[arg(long, value_name = "P", value_parser = crate::integer::parse, conflicts_with = "preset")]
    poly: Option<u64>,
    /// With --bch: take the least significant bit of each byte first
    #[arg(long, conflicts_with_all = ["rs", "preset"])]
    lsb_first: bool,
    /// With --rs: the first root of the generator [default: 1]
    #[arg(long, value_name = "F", conflicts_with_all = ["bch", "preset"])]
    first: Option<usize>,
    /// With --rs: the step between the exponents of the roots [default: 1]
    #[arg(long, value_name = "S", conflicts_with_all = ["bch", "preset"])]
    step: Option<usize>,
}

/// Applies a builder's setter if its option was given.
fn with<B, T>(builder: B, option: Option<T>, setter: fn(B, T) -> B) -> B {
    option.into_iter().fold(builder, setter)
}

impl CodecChoice {
    /// The codec and its block size.
    pub(super) fn build(&self, radius: Option<usize>) -> Result<(Box<dyn Codec>, usize)> {
        match (self.bch, self.rs, self.preset) {
            (Some((m, t)), ..) => self.bch(m, t, radius),
            (_, Some(parity), _) => self.reed_solomon(parity, radius),
            (.., Some(preset)) => {
                let (most, block) =
                    (preset.block_bytes(), self.block.unwrap_or(preset.block_bytes()));
                ensure!(
                    block <= most,
                    "--block is {block}, but a block of {preset} has {most} bytes"
                );
                Ok((with(preset.builder(), radius, |b, r| b.radius(r)).build()?, block))
            }
            _ => bail!("choose a codec with --bch, --rs or --preset"),
        }
    }

    fn bch(&self, m: usize, t: usize, radius: Option<usize>) -> Result<(Box<dyn Codec>, usize)> {
        let order = if self.lsb_first { BitOrder::LsbFirst } else { BitOrder::MsbFirst };
        let builder =
            with(BchCodec::builder(m, t).bit_order(order), self.poly, |b, p| b.modulus(p));
        let codec = with(builder, radius, |b, r| b.radius(r)).build()?;
        let most = codec.max_data_bytes();
        ensure!(most > 0, BuildError::NoWholeByte);
        let block = self
            .block
            .with_context(|| format!("--bch needs --block BYTES, here at most {most}"))?;
        Ok((Box::new(codec), block))
    }

    fn reed_solomon(
        &self,
        parity: usize,
        radius: Option<usize>,
    ) -> Result<(Box<dyn Codec>, usize)> {
        let builder = with(ReedSolomonCodec::builder(parity), self.poly, |b, p| b.modulus(p));
        let builder = with(builder, self.first, |b, first| b.first_root(first));
        let builder = with(builder, self.step, |b, step| b.root_step(step));
        let codec = with(builder, radius, |b, r| b.radius(r)).build()?;
        let block = self.block.unwrap_or(codec.max_data_bytes());
        Ok((Box::new(codec), block))
    }
}

fn degree_and_strength(text: &str) -> Result<(usize, usize), &'static str> {
    let parse = |(m, t): (&str, &str)| Some((m.trim().parse().ok()?, t.trim().parse().ok()?));
    text.split_once(',').and_then(parse).ok_or("give two numbers with a comma between, as in 13,8")
}

fn preset(name: &str) -> Result<Preset, String> {
    if ["pocsag", "qr"].iter().any(|word| name.to_ascii_lowercase().starts_with(word)) {
        return Err(
            "POCSAG and QR words are not whole bytes; the library's WordCodec has them".into()
        );
    }
    name.parse().map_err(|error| format!("{error}; --help lists them"))
}

fn preset_help() -> String {
    let names: Vec<_> = Preset::all().map(|preset| preset.name()).collect();
    let lines: Vec<_> = names.chunks(4).map(|names| names.join(", ")).collect();
    format!("The code of a standard:\n{}", lines.join(",\n"))
}
