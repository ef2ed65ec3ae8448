//! The two readings of a formula such as `9/10^3`.
//!
//! As with any other fraction, it is `(9/10)^3` where `^` is the real power. In the other logics it is the number 9/1000,
//! which texts of version 1 rely on. Either way it gets a warning that offers both.

use halftruth_logic::Family;

use crate::fault::{Fault, MOST_DIAGNOSTICS, quote};
use crate::tree::SyntaxTree;

/// Gives each its reading, and returns the warnings. `family` is asked only if that matters.
pub(crate) fn read_raised_tenths(
    text: &str,
    tree: &mut SyntaxTree,
    family: impl Fn(&SyntaxTree) -> Family,
) -> Vec<Fault> {
    let is_real_power = !tree.raised_tenths.is_empty() && family(tree) == Family::Product;
    let mut warnings = Vec::new();
    for raised in std::mem::take(&mut tree.raised_tenths) {
        let (base, number) = (raised.span.start..raised.base_end, tree[raised.number].to_string());
        let reading = if is_real_power {
            tree[raised.number] = raised.power;
            format!("a power of the whole fraction {}", quote(&text[base.clone()]))
        } else {
            format!("the number {}", quote(&number))
        };
        if warnings.len() < MOST_DIAGNOSTICS {
            let help = "For a power of the whole fraction, put that in brackets. For a power of ten, write the result.";
            let bracketed = format!("({})", &text[base.clone()]);
            let fault = Fault::new(raised.span, &format!("this is read as {reading}"), help);
            warnings.push(fault.or_edit(base, "Add the brackets", &bracketed).or_write(&number));
        }
    }
    warnings
}
