//! Data files, the table of a repeated query, and results for a spreadsheet.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::{BINARY, Run, halftruth};

const SMOKERS: &str = "facts friends(person, person) from \"tables/friends.csv\" closed
assume smokes(anna) >= 0.8
assume friends(x, y) & smokes(x) -> smokes(y) for x, y in person
bounds smokes(x) for x in person  #=> [4/5, 1]; [0.7, 1]; [3/10, 1]
check smokes(bob) >= 0.7  #=> entailed
";

/// A folder with `outside.csv`, and below it one with a problem and its table.
fn problem_folder(name: &str) -> PathBuf {
    let outer = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&outer);
    let folder = outer.join("problem");
    fs::create_dir_all(folder.join("tables")).unwrap();
    fs::write(outer.join("outside.csv"), "secret,1\n").unwrap();
    fs::write(folder.join("tables/friends.csv"), "from;to;strength\r\nanna;bob;0,9\r\nbob;Zoe\u{308};60%\r\n").unwrap();
    fs::write(folder.join("smokers.rvl"), SMOKERS).unwrap();
    folder
}

#[test]
fn every_command_reads_the_tables_beside_its_problem() {
    let folder = problem_folder("every-command");
    let problem = folder.join("smokers.rvl");
    let run = |command: &str, input: &str| {
        let certificate = (command == "verify").then_some("-");
        let run =
            halftruth(&[command, problem.to_str().unwrap()].into_iter().chain(certificate).collect::<Vec<_>>(), input);
        assert_eq!((run.status, &*run.err), (Some(0), ""), "{command}: {}", run.out);
        run.out
    };
    let table = "line 4: bounds smokes(x) for x in person
  x     answer
  anna  [4/5, 1]  = [0.8, 1]
  bob   [7/10, 1]  = [0.7, 1]
  Zoë   [3/10, 1]  = [0.3, 1]
";
    assert!(run("solve", "").starts_with(table), "{}", run("solve", ""));
    let explained = halftruth(&["solve", "--explain", problem.to_str().unwrap()], "").out;
    assert!(
        explained
            .contains("line 3 for x = bob, y = Zoë, with friends(bob,Zoë) = 3/5 (tables/friends.csv, row 3): assume"),
        "{explained}"
    );
    assert!(run("test", "").ends_with("4 passed, 0 failed\n"));
    assert!(run("why", "").contains("line 4 for x = bob: bounds smokes(bob)"));
    assert!(halftruth(&["export", problem.to_str().unwrap()], "").out.contains("(check-sat)"));
    fs::write(folder.join("derived.rvl"), run("derive", "")).unwrap();
    let steps = halftruth(&["solve", "--json", folder.join("derived.rvl").to_str().unwrap()], "").answers();
    assert!(steps.len() > 4 && steps[4..].iter().all(|answer| answer == "valid"), "{steps:?}");

    let certificate = run("prove", "");
    assert!(run("verify", &certificate).contains(":4 for x = Zoë: verified: [3/10, 1]"));
    fs::write(folder.join("tables/friends.csv"), "anna,bob,0.5\nbob,Zoë,0.6\n").unwrap();
    assert_eq!(halftruth(&["verify", problem.to_str().unwrap(), "-"], certificate).status, Some(1));
    let failed = halftruth(&["test", problem.to_str().unwrap()], "").out;
    assert!(failed.contains(":4 for x = bob: expected [0.7, 1], but the answer is [3/10, 1]"), "{failed}");
}

#[test]
fn a_problem_reads_nothing_outside_its_folder() {
    let folder = problem_folder("outside");
    let outside = folder.join("../outside.csv").canonicalize().unwrap();
    let error_of = |path: &str| {
        fs::write(folder.join("p.rvl"), format!("facts p(d, d) from \"{path}\"\nsat")).unwrap();
        let run = Run::of(Command::new(BINARY).current_dir(&folder).args(["solve", "--json", "p.rvl"]), b"");
        run.report().errors.first().map(|error| error.message.clone())
    };
    assert_eq!(error_of("./tables/../tables\\friends.csv"), None);
    assert_eq!(error_of("none.csv").unwrap(), "none.csv: there is no such file");
    assert_eq!(error_of("tables").unwrap(), "tables: this is not a file");
    for path in ["../outside.csv", "../none.csv", "tables/../../outside.csv", outside.to_str().unwrap()] {
        assert!(error_of(path).unwrap().contains("only files in or below its own folder"), "{path}");
    }
    #[cfg(unix)]
    {
        let link = |target: &str, name: &str| std::os::unix::fs::symlink(target, folder.join(name)).unwrap();
        link("tables/friends.csv", "within.csv");
        link("../outside.csv", "out.csv");
        link("..", "up");
        assert_eq!(error_of("within.csv"), None);
        for path in ["out.csv", "up/outside.csv", "up/none.csv"] {
            assert!(error_of(path).unwrap().contains("through a link"), "{path}");
        }
    }
}

#[test]
fn standard_input_reads_no_file() {
    let folder = problem_folder("standard-input");
    let run = Run::of(Command::new(BINARY).current_dir(folder).args(["solve", "--json", "-"]), SMOKERS.as_bytes());
    assert_eq!((run.status, run.report().errors[0].line), (Some(2), 1));
}

#[test]
fn a_spreadsheet_gets_names_and_fractions_as_text() {
    let text = "facts p(d)\n \"=1+1\", 0.5\n \"1/2\", 1/3, 1\n \"a, b\"\nbounds p(x) for x in d\ncheck q";
    let expected = "line,query,x,answer,low,high,note
5,bounds p(x) for x in d,'=1+1,{1/2},0.5,0.5,
5,bounds p(x) for x in d,'1/2,\"[1/3, 1]\",0.333333333333333,1,
5,bounds p(x) for x in d,\"a, b\",{1},1,1,
6,check q,,not entailed,,,
";
    assert_eq!(halftruth(&["solve", "--csv", "-"], text).out, expected);
    let results = halftruth(&["solve", "--json", "--no-models", "-"], text).report().results.unwrap();
    assert_eq!(results[1].instance.as_ref().unwrap()["x"], "1/2");
    assert!(results.iter().all(|result| result.model.is_none() && result.lower_model.is_none()));
}
