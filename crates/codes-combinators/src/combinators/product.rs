use super::graded::GradedBlocks;
use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy};
use codes_linear::{Code, Element, Error, Parameters, Received};

/// The arrays whose columns lie in `columns` and whose rows lie in `rows`, written row by row.
///
/// Both codes are linear. Lengths, dimensions and distances multiply, and G is the Kronecker product
/// of theirs. The decoder reaches the product of their decoding distances.
///
/// ```
/// use codes_combinators::{Code, Field, codes_linear::families::hamming, product};
///
/// let hamming = hamming(&Field::binary(), 3)?;
/// let code = product(hamming.clone(), hamming)?;
/// assert_eq!(code.parameters().to_string(), "[49, 16, 9] over GF(2)");
/// assert_eq!(code.decoder()?.reach().radius(), 4);
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn product(
    columns: impl Code + 'static,
    rows: impl Code + 'static,
) -> Result<SharedCode, Error> {
    let (columns, rows) = (Part::new(columns), Part::new(rows));
    columns.field().check_same(rows.field())?;
    let dimension = columns.linear_dimension()?.saturating_mul(rows.linear_dimension()?);
    let parameters = Parameters::linear(
        rows.field(),
        columns.length().saturating_mul(rows.length()),
        dimension,
    )?
    .assume_distance(Ends::of(&*columns).combine(Ends::of(&*rows), usize::saturating_mul))?;
    Ok(Composite::of(parameters, Product { columns, rows }))
}

#[derive(Debug)]
struct Product {
    columns: Part,
    rows: Part,
}

/// Maps each of the `count` rows of an array, and transposes the result.
fn map_and_transpose(
    array: &[Element],
    count: usize,
    map: impl Fn(&[Element]) -> Result<Vec<Element>, Error>,
) -> Result<Vec<Element>, Error> {
    let width = array.len().checked_div(count).unwrap_or(0);
    let rows: Vec<_> =
        (0..count).map(|i| map(&array[i * width..][..width])).collect::<Result<_, _>>()?;
    Ok((0..rows.first().map_or(0, Vec::len))
        .flat_map(|column| rows.iter().map(move |row| row[column]))
        .collect())
}

impl Body for Product {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let (rows, columns) = (self.rows.encoder()?, self.columns.encoder()?);
        let half =
            map_and_transpose(&message.into_symbols()?, self.columns.linear_dimension()?, |row| {
                rows.encode(row)
            })?;
        map_and_transpose(&half, self.rows.length(), |column| columns.encode(column))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let (rows, columns) = (self.rows.encoder()?, self.columns.encoder()?);
        let half = map_and_transpose(word, self.columns.length(), |row| rows.message(row))?;
        map_and_transpose(&half, self.rows.linear_dimension()?, |column| columns.message(column))
            .map(Message::Symbols)
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        let (down, across) = (self.columns.message_positions()?, self.rows.message_positions()?);
        Some(
            down.iter()
                .flat_map(|row| across.iter().map(move |column| row * self.rows.length() + column))
                .collect(),
        )
    }
}

impl Strategy for Product {
    fn decoding_distance(&self) -> Result<usize, Error> {
        Ok(self.columns.decoding_distance()? * self.rows.decoding_distance()?)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let (rows, width) = (GradedBlocks::new(&self.rows, received)?, self.rows.length());
        let mut word = vec![0; received.word().len()];
        for column in 0..width {
            let symbols: Vec<_> =
                rows.blocks.iter().map(|row| row.as_ref().map_or(0, |row| row[column])).collect();
            for (row, symbol) in rows.decode_outer(&self.columns, &symbols)?.into_iter().enumerate()
            {
                word[row * width + column] = symbol;
            }
        }
        Some(word)
    }

    fn may_leave_code(&self) -> bool {
        true
    }
}
