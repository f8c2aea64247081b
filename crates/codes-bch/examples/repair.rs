//! Builds a BCH code, damages a message and repairs it.

use codes_bch::{BchCode, Code, Element, Error};

fn text(bits: &[Element]) -> String {
    let bytes =
        bits.chunks(8).map(|byte| byte.iter().fold(0, |value, &bit| value << 1 | bit as u8));
    String::from_utf8_lossy(&bytes.collect::<Vec<_>>()).into_owned()
}

fn main() -> Result<(), Error> {
    let bytes = b"error-correcting codes";
    let message: Vec<Element> = bytes
        .iter()
        .flat_map(|byte| (0..8).rev().map(move |i| Element::from(byte >> i & 1)))
        .collect();
    let code = BchCode::smallest_binary(message.len(), 4)?;
    let check_bits = code.length() - message.len();
    println!("code:     {}", code.parameters());

    let encoder = code.encoder()?;
    let mut word = encoder.encode(&message)?;
    println!("sent:     {}", text(&word[check_bits..]));

    for bit in [7, 62, 101, 157] {
        word[check_bits + bit] ^= 1;
    }
    println!("damaged:  {}", text(&word[check_bits..]));

    let decoded = code.decoder()?.decode(&word)?;
    println!("repaired: {}", text(&encoder.message(decoded.codeword())?));
    println!("flipped:  {:?}", decoded.changed_positions());
    Ok(())
}
