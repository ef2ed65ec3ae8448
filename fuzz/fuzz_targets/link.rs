//! Any fragment is read or refused without a panic, and any text comes back from its link.
#![no_main]

use halftruth_link::{decode, encode};
use halftruth_logic::limits::TEXT_BYTES;

libfuzzer_sys::fuzz_target!(|input: &str| {
    for fragment in [input, &format!("z1={input}")] {
        if let Some(text) = decode(fragment).ok().and_then(|link| link.text) {
            assert!(text.len() <= TEXT_BYTES);
        }
    }
    assert_eq!(decode(&encode(input)).unwrap().text.as_deref(), Some(input));
});
