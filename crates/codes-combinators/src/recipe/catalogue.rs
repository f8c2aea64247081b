//! Every form of recipe. A released row never changes its meaning.

use super::arguments::Arguments;
use super::error::BuildError;
use super::form::{Kind, Need, Parameter, RecipeForm};
use crate::{LocatingCode, SharedCode, families};
use codes_bch::{
    BchCode, ConstacyclicCode, CyclicCode, GoppaCode, QuasiCyclicBuilder, ReedSolomonCode,
};
use codes_linear::families as linear;
use codes_linear::{Code, Error, Field, LinearCode, ModularRepresentation, Polynomial};
use std::sync::Arc;

const fn number(name: &'static str) -> Parameter {
    Parameter::positional(name, Kind::Integer)
}

const fn code(name: &'static str) -> Parameter {
    Parameter::positional(name, Kind::Code)
}

const fn named(name: &'static str, need: Need) -> Parameter {
    Parameter::named(name, Kind::Integer, need)
}

const Q: Parameter = named("q", Need::Default(2));
const FIRST: Parameter = named("first", Need::Default(1));
const G: Parameter = Parameter::named("g", Kind::Integers, Need::Required);
const POLY: Parameter = named("poly", Need::Optional);
/// A file may state its own field, so `q` has no default here.
const FROM_MATRIX: &[Parameter] = &[
    Parameter::positional("matrix", Kind::Matrix),
    named("q", Need::Optional),
    POLY,
    Parameter::named("numbering", Kind::Text, Need::Optional),
];
const WITH_POSITIONS: &[Parameter] = &[
    code("C"),
    Parameter { need: Need::Alternative, ..number("count") },
    Parameter::named("at", Kind::Integers, Need::Alternative),
];

fn shared(code: Result<impl Code + 'static, Error>) -> Result<SharedCode, BuildError> {
    Ok(Arc::new(code?))
}

pub(super) static FORMS: &[RecipeForm] = &[
    RecipeForm {
        name: "repetition",
        parameters: &[number("n"), Q],
        summary: "the constant words",
        build: |a| shared(linear::repetition(&a.field()?, a.number("n")?)),
    },
    RecipeForm {
        name: "parity",
        parameters: &[number("n"), Q],
        summary: "the words whose symbols sum to zero",
        build: |a| shared(linear::parity(&a.field()?, a.number("n")?)),
    },
    RecipeForm {
        name: "hamming",
        parameters: &[number("r"), Q],
        summary: "the perfect code of distance 3 with r check symbols",
        build: |a| shared(linear::hamming(&a.field()?, a.number("r")?)),
    },
    RecipeForm {
        name: "simplex",
        parameters: &[number("k"), Q],
        summary: "the dual of the Hamming code",
        build: |a| shared(linear::simplex(&a.field()?, a.number("k")?)),
    },
    RecipeForm {
        name: "golay",
        parameters: &[number("n")],
        summary: "ternary for n = 11 or 12, binary for 23 or 24",
        build: |a| shared(linear::golay(a.number("n")?)),
    },
    RecipeForm {
        name: "sec",
        parameters: &[number("n"), Q],
        summary: "distance 3 with the least redundancy",
        build: |a| shared(linear::sec(&a.field()?, a.number("n")?)),
    },
    RecipeForm {
        name: "secded",
        parameters: &[number("n")],
        summary: "binary distance 4 with the least redundancy",
        build: |a| shared(linear::secded(a.number("n")?)),
    },
    RecipeForm {
        name: "conic",
        parameters: &[number("q")],
        summary: "[q+1, q−2, 4], checked by a conic",
        build: |a| shared(linear::conic(&a.field()?)),
    },
    RecipeForm {
        name: "hyperoval",
        parameters: &[number("q")],
        summary: "[q+2, q−1, 4] for even q, checked by a hyperoval",
        build: |a| shared(linear::hyperoval(&a.field()?)),
    },
    RecipeForm {
        name: "ovoid",
        parameters: &[number("q")],
        summary: "[q²+1, q²−3, 4], checked by an elliptic quadric",
        build: |a| shared(linear::ovoid(&a.field()?)),
    },
    RecipeForm {
        name: "cap20",
        parameters: &[],
        summary: "the ternary [20, 15, 4] code",
        build: |_| shared(linear::cap20()),
    },
    RecipeForm {
        name: "griesmer",
        parameters: &[number("k"), number("d")],
        summary: "a binary code that meets the Griesmer bound",
        build: |a| shared(linear::griesmer(a.number("k")?, a.number("d")?)),
    },
    RecipeForm {
        name: "modular",
        parameters: &[Parameter::positional("counts", Kind::Integers)],
        summary: "binary, from the counts of the column types 1 to 2^k − 1",
        build: |a| shared(ModularRepresentation::new(&a.numbers("counts"))?.to_code()),
    },
    RecipeForm {
        name: "greedy",
        parameters: &[number("n"), number("d"), Q],
        summary: "by repeated adjunction",
        build: |a| shared(linear::greedy(&a.field()?, a.number("n")?, a.number("d")?)),
    },
    RecipeForm {
        name: "bch",
        parameters: &[
            number("n"),
            named("t", Need::Alternative),
            named("d", Need::Alternative),
            named("k", Need::Alternative),
            Q,
            FIRST,
            POLY,
        ],
        summary: "by errors, designed distance or dimension; `poly` defines the field of the zeros",
        build: |a| shared(bch(a)),
    },
    RecipeForm {
        name: "rs",
        parameters: &[
            number("n"),
            number("k"),
            named("q", Need::Default(256)),
            FIRST,
            named("step", Need::Default(1)),
            POLY,
        ],
        summary: "Reed–Solomon with zeros α^(step·(first+i)), shortened where n < q−1",
        build: |a| shared(reed_solomon(a)),
    },
    RecipeForm {
        name: "cyclic",
        parameters: &[number("n"), G, Q],
        summary: "the multiples of g, constant term first",
        build: |a| {
            shared(CyclicCode::new(a.number("n")?, &Polynomial::new(&a.field()?, a.elements("g"))?))
        },
    },
    RecipeForm {
        name: "constacyclic",
        parameters: &[number("n"), G, named("twist", Need::Required), Q],
        summary: "the multiples of a divisor g of x^n − twist",
        build: |a| {
            let generator = Polynomial::new(&a.field()?, a.elements("g"))?;
            shared(ConstacyclicCode::new(a.number("n")?, &generator, a.element("twist")?))
        },
    },
    RecipeForm {
        name: "quasi_cyclic",
        parameters: &[
            Parameter { need: Need::Alternative, ..number("m") },
            Parameter::named("blocks", Kind::Integers, Need::Alternative),
            Parameter::named("g", Kind::Polynomials, Need::Required),
            named("twist", Need::Default(1)),
            Q,
        ],
        summary: "all shifts of the rows of g: a polynomial for each block, as a base-q integer",
        build: |a| shared(quasi_cyclic(a)),
    },
    RecipeForm {
        name: "goppa",
        parameters: &[number("order"), G, Q],
        summary: "the Goppa code of g over GF(order), on all elements that are not its roots",
        build: |a| {
            let large = Field::new(a.number("order")? as u64)?;
            shared(GoppaCode::new(&a.field()?, &Polynomial::new(&large, a.elements("g"))?))
        },
    },
    RecipeForm {
        name: "qr",
        parameters: &[number("p"), Q],
        summary: "quadratic-residue",
        build: |a| shared(CyclicCode::quadratic_residue(&a.field()?, a.number("p")?)),
    },
    RecipeForm {
        name: "rm",
        parameters: &[number("r"), number("m")],
        summary: "Reed–Muller of order r and length 2^m",
        build: |a| Ok(families::reed_muller(a.number("r")?, a.number("m")?)?),
    },
    RecipeForm {
        name: "julin",
        parameters: &[number("n")],
        summary: "non-linear of distance 3, for n from 8 to 11",
        build: |a| Ok(families::julin(a.number("n")?)?),
    },
    RecipeForm {
        name: "steiner",
        parameters: &[],
        summary: "the (12, 132, 4) code of S(5, 6, 12)",
        build: |_| Ok(families::steiner()?),
    },
    RecipeForm {
        name: "sloane_whitehead",
        parameters: &[number("n")],
        summary: "non-linear of distance 3, for n that begins 10 in binary",
        build: |a| Ok(families::sloane_whitehead(a.number("n")?)?),
    },
    RecipeForm {
        name: "distance7",
        parameters: &[number("n")],
        summary: "Sloane and Whitehead's non-linear code, for n from 32 to 47",
        build: |a| Ok(families::distance7(a.number("n")?)?),
    },
    RecipeForm {
        name: "conference",
        parameters: &[number("p")],
        summary: "the (p, 2p+2, (p−1)/2) residue code, for a prime p = 4m + 1",
        build: |a| Ok(families::conference(a.number("p")?)?),
    },
    RecipeForm {
        name: "nordstrom_robinson",
        parameters: &[],
        summary: "the (16, 256, 6) code",
        build: |_| Ok(families::nordstrom_robinson()?),
    },
    RecipeForm {
        name: "vasilev",
        parameters: &[number("m")],
        summary: "perfect and non-linear, of length 2^m − 1",
        build: |a| Ok(families::vasilev(a.number("m")?)?),
    },
    RecipeForm {
        name: "generator",
        parameters: FROM_MATRIX,
        summary: "from G: a path in quotes, or rows such as [[1, 0, 1], [0, 1, 1]]",
        build: |a| shared(LinearCode::from_generator(a.matrix()?)),
    },
    RecipeForm {
        name: "check",
        parameters: FROM_MATRIX,
        summary: "from H, likewise",
        build: |a| shared(LinearCode::from_parity_check(a.matrix()?)),
    },
    RecipeForm {
        name: "words",
        parameters: FROM_MATRIX,
        summary: "from a list of words, likewise",
        build: |a| Ok(crate::from_words(&a.matrix()?)?),
    },
    RecipeForm {
        name: "dual",
        parameters: &[code("C")],
        summary: "the words orthogonal to C",
        build: |a| Ok(crate::dual(a.code("C")?)?),
    },
    RecipeForm {
        name: "extend",
        parameters: &[code("C")],
        summary: "appends the symbol that makes the sum zero",
        build: |a| Ok(crate::extend(a.code("C")?)?),
    },
    RecipeForm {
        name: "even",
        parameters: &[code("C")],
        summary: "the words whose symbols sum to zero",
        build: |a| Ok(crate::even(a.code("C")?)?),
    },
    RecipeForm {
        name: "subcode",
        parameters: &[code("C"), number("k")],
        summary: "uses only the first k message symbols",
        build: |a| Ok(crate::subcode(a.code("C")?, a.number("k")?)?),
    },
    RecipeForm {
        name: "residual",
        parameters: &[code("C")],
        summary: "C where its first word of least weight is zero",
        build: |a| Ok(crate::residual(a.code("C")?)?),
    },
    RecipeForm {
        name: "shorten",
        parameters: WITH_POSITIONS,
        summary: "fixes the last information symbols, or those at `at`, at zero and removes them",
        build: |a| {
            Ok(if a.has("at") {
                crate::shorten_at(a.code("C")?, &a.numbers("at"))
            } else {
                crate::shorten(a.code("C")?, a.number("count")?)
            }?)
        },
    },
    RecipeForm {
        name: "puncture",
        parameters: WITH_POSITIONS,
        summary: "removes the last positions, or those at `at`",
        build: |a| {
            Ok(if a.has("at") {
                crate::puncture_at(a.code("C")?, &a.numbers("at"))
            } else {
                crate::puncture(a.code("C")?, a.number("count")?)
            }?)
        },
    },
    RecipeForm {
        name: "pad",
        parameters: &[code("C"), number("count")],
        summary: "appends positions that are always zero",
        build: |a| Ok(crate::pad(a.code("C")?, a.number("count")?)?),
    },
    RecipeForm {
        name: "adjoin",
        parameters: &[
            code("C"),
            Parameter::positional("word", Kind::Integers),
            named("tail", Need::Default(1)),
        ],
        summary: "one more dimension: the word, followed by `tail` ones at new positions",
        build: |a| Ok(crate::adjoin(a.code("C")?, a.elements("word"), a.number("tail")?)?),
    },
    RecipeForm {
        name: "juxtapose",
        parameters: &[code("A"), code("B")],
        summary: "the words of A and of B for one message, side by side",
        build: |a| Ok(crate::juxtapose(a.code("A")?, a.code("B")?)?),
    },
    RecipeForm {
        name: "plotkin",
        parameters: &[code("C1"), code("C2")],
        summary: "the words (x+y, y) with x in C1 and y in C2",
        build: |a| Ok(crate::plotkin(a.code("C1")?, a.code("C2")?)?),
    },
    RecipeForm {
        name: "direct_sum",
        parameters: &[code("A"), code("B")],
        summary: "a word of A, then a word of B",
        build: |a| Ok(crate::direct_sum(a.code("A")?, a.code("B")?)?),
    },
    RecipeForm {
        name: "product",
        parameters: &[code("A"), code("B")],
        summary: "arrays with columns in A and rows in B",
        build: |a| Ok(crate::product(a.code("A")?, a.code("B")?)?),
    },
    RecipeForm {
        name: "concatenate",
        parameters: &[code("outer"), code("inner")],
        summary: "each outer symbol becomes an inner word",
        build: |a| Ok(crate::concatenate(a.code("outer")?, a.code("inner")?)?),
    },
    RecipeForm {
        name: "construction_x",
        parameters: &[code("big"), code("small"), code("tail")],
        summary: "appends the word of tail that names the coset of small in big",
        build: |a| Ok(crate::construction_x(a.code("big")?, a.code("small")?, a.code("tail")?)?),
    },
    RecipeForm {
        name: "locating",
        parameters: &[code("inner"), code("outer")],
        summary: "Wolf's error-locating code",
        build: |a| Ok(Arc::new(locating(a)?)),
    },
];

fn bch(arguments: &Arguments) -> Result<BchCode, Error> {
    let mut builder = BchCode::builder(&arguments.field()?, arguments.number("n")?)
        .first_root(arguments.number("first")?);
    if let Some(modulus) = arguments.integer("poly") {
        builder = builder.modulus(modulus);
    }
    if arguments.has("t") {
        builder.correcting(arguments.number("t")?)
    } else if arguments.has("d") {
        builder.designed_distance(arguments.number("d")?)
    } else {
        builder.dimension(arguments.number("k")?)
    }
}

fn reed_solomon(arguments: &Arguments) -> Result<ReedSolomonCode, Error> {
    ReedSolomonCode::builder(&arguments.alphabet()?, arguments.number("n")?)
        .first_root(arguments.number("first")?)
        .root_step(arguments.number("step")?)
        .dimension(arguments.number("k")?)
}

fn quasi_cyclic(arguments: &Arguments) -> Result<LinearCode, Error> {
    let generators = arguments.polynomials("g")?;
    let blocks = if arguments.has("m") {
        vec![arguments.number("m")?; generators.first().map_or(1, Vec::len)]
    } else {
        arguments.numbers("blocks")
    };
    QuasiCyclicBuilder::new(&arguments.field()?, &blocks)
        .twist(arguments.element("twist")?)
        .span(&generators)
}

pub(super) fn locating(arguments: &Arguments) -> Result<LocatingCode, BuildError> {
    Ok(LocatingCode::new(arguments.code("inner")?, arguments.code("outer")?)?)
}
