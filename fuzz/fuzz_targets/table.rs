//! Any bytes are read as a table or refused, without a panic. What is read is in range, and its block parses back.
#![no_main]

use halftruth_data::{Shape, Surroundings, facts_block, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (arity, has_header) in [(1, false), (2, false), (2, true)] {
        for row in read(bytes, Shape { arity, has_header }).unwrap_or_default() {
            assert!(row.arguments.len() == arity && row.arguments.iter().all(|name| !name.is_empty()));
            assert!(row.low.is_truth_value() && row.high.is_truth_value() && row.low <= row.high);
        }
    }
    if let Ok(block) = facts_block(bytes, "", Surroundings::default()) {
        let parsed = halftruth_syntax::parse(&block.text);
        assert_eq!(parsed.errors, [], "{}", block.text);
        assert_eq!(parsed.problem.grounding.tables[0].len(), block.rows, "{}", block.text);
    }
});
