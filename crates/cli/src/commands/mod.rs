//! The subcommands, one in each file.

mod export;
mod solve;
mod test;

use std::io;

use crate::Status;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Answer the queries of a problem
    Solve(solve::Arguments),
    /// Compare answers with the `#=>` comments of each file
    Test(test::Arguments),
    /// Write the `sat` and `check` queries as SMT-LIB, for another solver
    Export(export::Arguments),
}

impl Command {
    pub fn run(self) -> io::Result<Status> {
        match self {
            Self::Solve(arguments) => solve::run(&arguments),
            Self::Test(arguments) => test::run(&arguments),
            Self::Export(arguments) => export::run(&arguments),
        }
    }
}
