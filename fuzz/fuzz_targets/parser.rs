//! Decodes, parses, prints and parses again.

#![no_main]

#[path = "../../crates/syntax/tests/syntax/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| invariants::check(bytes));
