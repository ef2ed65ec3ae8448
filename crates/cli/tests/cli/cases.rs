//! The problems in `tests/cases`.

use std::fs;

use serde::Deserialize;

use crate::{halftruth, in_repository, solve};

/// A repeated query lists its answers with `;` between them.
fn expected_answers(text: &str) -> usize {
    let comments = text.lines().filter_map(|line| line.split_once("#=>"));
    comments.map(|(query, answers)| if query.contains(" for ") { answers.split(';').count() } else { 1 }).sum()
}

fn assert_folder_passes(folder: &str) {
    let files = fs::read_dir(in_repository("tests/cases").join(folder)).unwrap();
    let files: Vec<_> = files.map(|file| file.unwrap().path().display().to_string()).collect();
    let expectations: usize = files.iter().map(|file| expected_answers(&fs::read_to_string(file).unwrap())).sum();
    let arguments: Vec<_> = ["test"].into_iter().chain(files.iter().map(String::as_str)).collect();
    let run = halftruth(&arguments, "");
    assert!(run.out.ends_with(&format!("\n{expectations} passed, 0 failed\n")), "{}{}", run.out, run.err);
    assert_eq!(run.status, Some(0));
}

#[test]
fn core() {
    assert_folder_passes("core");
}

#[test]
fn full() {
    assert_folder_passes("full");
}

#[test]
fn logics() {
    assert_folder_passes("logics");
}

#[test]
fn predicates() {
    assert_folder_passes("predicates");
}

#[test]
fn probability() {
    assert_folder_passes("probability");
}

#[test]
fn product() {
    assert_folder_passes("product");
}

#[test]
fn soft() {
    assert_folder_passes("soft");
}

#[test]
fn steps() {
    assert_folder_passes("steps");
}

/// Has either `clean`, whose answers it shares, or `error`, a choice of words that its first error says.
#[derive(Deserialize)]
struct Typed {
    typed: String,
    encoding: Option<String>,
    clean: Option<String>,
    error: Option<String>,
    line: Option<usize>,
}

fn encoded(text: &str, encoding: Option<&str>) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        None => text.into(),
        Some("utf-8-sig") => marked.into(),
        Some("utf-16") => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Some("cp1252") => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        Some(other) => panic!("no encoder for {other}"),
    }
}

/// The patterns are regular expressions that use only `|` and escapes.
fn matches(pattern: &str, text: &str) -> bool {
    let unescaped =
        |choice: &str| choice.split(r"\\").map(|part| part.replace('\\', "")).collect::<Vec<_>>().join("\\");
    pattern.split('|').any(|choice| text.to_lowercase().contains(&unescaped(choice)))
}

#[test]
fn input_as_people_type_it() {
    let cases: Vec<Typed> =
        serde_json::from_slice(&fs::read(in_repository("tests/cases/typed.json")).unwrap()).unwrap();
    for case in cases {
        let run = solve(encoded(&case.typed, case.encoding.as_deref()));
        if let Some(clean) = case.clean {
            assert_eq!(run.answers(), solve(clean).answers(), "{}", case.typed);
            continue;
        }
        let error = &run.report().errors[0];
        assert!(matches(&case.error.unwrap(), &format!("{} {}", error.message, error.help)), "{error:?}");
        assert_eq!((run.status, error.line), (Some(2), case.line.unwrap_or(1)), "{}", case.typed);
    }
}
