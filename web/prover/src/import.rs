//! Reads a table that was dropped or pasted.

use halftruth_data::{Shape, Surroundings, facts_block, facts_rows};
use halftruth_protocol::Reply;
use halftruth_protocol::proof::TableFile;

pub fn reply(file: &TableFile) -> Reply {
    let bytes: Vec<u8> = file.bytes.chars().map(|c| c as u8).collect();
    let block = match file.shape {
        Some((arity, has_header)) => facts_rows(&bytes, Shape { arity, has_header }),
        None => facts_block(&bytes, &file.name, Surroundings { taken: &file.taken, domains: &file.domains }),
    };
    match block {
        Ok(block) => Reply::Facts { text: block.text, rows: block.rows },
        Err(fault) => {
            let fault = fault.in_file(if file.name.is_empty() { "The pasted table" } else { &file.name });
            Reply::Refused(format!("{}. {}", fault.message, fault.help))
        }
    }
}
