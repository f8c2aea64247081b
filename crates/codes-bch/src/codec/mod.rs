//! Codecs that protect bytes.
