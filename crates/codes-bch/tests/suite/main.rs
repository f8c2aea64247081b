//! The tests of codes-bch, a module a topic.

mod codec;
