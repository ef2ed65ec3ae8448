//! Tables as people save them give the right rows, or a refusal that names the row and the cause.

use halftruth_data::{Shape, Surroundings, facts_block, facts_rows, read};

const PAIRS: Shape = Shape { arity: 2, has_header: false };
const SINGLES: Shape = Shape { arity: 1, has_header: false };
const HEADED_PAIRS: Shape = Shape { arity: 2, has_header: true };

#[track_caller]
fn facts(bytes: impl AsRef<[u8]>, shape: Shape) -> Vec<String> {
    let bytes = bytes.as_ref();
    let rows = read(bytes, shape).unwrap_or_else(|fault| panic!("{:?}: {fault:?}", String::from_utf8_lossy(bytes)));
    rows.iter().map(|row| format!("{} {}..{}", row.arguments.join("|"), row.low, row.high)).collect()
}

#[test]
fn one_table_in_many_forms() {
    let forms = [
        "anna,bob,0.9\nbob,cara,0.6\n",
        "anna,bob,0.9\rbob,cara,0.6",
        "\u{feff}from,to,strength\r\nanna,bob,90%\r\nbob,cara,60 %\r\n,,\r\n",
        "von;nach;Stärke\nanna;bob;0,9\nbob;cara;0,6\n",
        "anna\tbob\t0,9\t\t\nbob\tcara\t6E-01\t\t\n",
        "anna,\tbob,\t0.9\nbob,\tcara,\t3/5\n",
        "\"anna\", \"bob\" , \"0,9\"\n  \n bob , cara\u{a0}, .6\n",
        "sep=|\nanna|bob|0.9\nbob|cara|0.6\n",
        "Friends, spring survey\n\nfrom,to,strength\nanna,bob,0.9\n,,\nbob,cara,0.6\n",
        "Friends, spring survey;;\n;;\nfrom;to;strength\nanna;bob;0,9\nbob;cara;0,6\n",
        "Friends\nfrom,to,strength\nanna,bob,0.9\nbob,cara,0.6\n",
        "# Exported: 2024, \"spring\nanna,bob,0.9\nbob,cara,0.6\n",
        "```csv\nanna,bob,0.9\nbob,cara,0.6\n```\n",
        ",,,\n,from,to,strength\n,anna,bob,0.9\n,bob,cara,０.６\n",
    ];
    for form in forms {
        assert_eq!(facts(form, PAIRS), ["anna|bob 9/10..9/10", "bob|cara 3/5..3/5"], "{form:?}");
    }
}

#[test]
fn a_row_has_no_value_or_one_or_two() {
    assert_eq!(facts("a\nb,FALSE\nc,0.2,Wahr\n#d,1/3", SINGLES), ["a 1..1", "b 0..0", "c 1/5..1", "#d 1/3..1/3"]);
    assert_eq!(facts("from,to\na,b\n", HEADED_PAIRS), ["a|b 1..1"]);
    assert_eq!(facts("Friends,\n,\nfrom,to\na,b\n", HEADED_PAIRS), ["a|b 1..1"]);
    assert_eq!(facts("from,to,strength\n", PAIRS), [""; 0]);
    assert_eq!(facts("7.0,007\n12.0,2.0\n", PAIRS), ["7|007 1..1", "12|2.0 1..1"]);
}

#[test]
fn names_come_out_the_same_in_every_encoding() {
    let text = "Zoë\t\"Smith, \"\"Bob\"\"\"\t1\r\n";
    let utf_16: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let windows: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [text.into(), utf_16, windows] {
        assert_eq!(facts(bytes, PAIRS), ["Zoë|Smith, \"Bob\" 1..1"]);
    }
}

#[test]
fn rows_are_numbered_as_the_lines_of_the_file() {
    let rows = read(b"title\n\n\na,\"b\r\nc\",1\r\n\r\nd,e,0", PAIRS).unwrap();
    assert_eq!(rows.iter().map(|row| (row.number, &*row.arguments[1])).collect::<Vec<_>>(), [(4, "b c"), (7, "e")]);
}

#[test]
fn what_is_wrong_or_ambiguous_is_refused_with_its_row() {
    let refused: [(&[u8], Shape, usize, &str); 29] = [
        (b"a,b,0.9\nb,c,6\n", PAIRS, 2, "not between 0 and 1"),
        (b"a,b,0.9\nb\n", PAIRS, 2, "1 cell"),
        (b"b\na,b,0.9\n", PAIRS, 1, "1 cell"),
        (b"a b 0.9\nb c 0.5\n", PAIRS, 1, "1 cell"),
        (b"a 0.9\nb 0.5\n", SINGLES, 2, "one name, or a name and a value"),
        (b"a,b,0,9\n", PAIRS, 1, "decimal comma"),
        (b"a,b,0.9,0.8\n", PAIRS, 1, "above the upper bound"),
        (b"a,b,0.9\nb,c,\n", PAIRS, 2, "empty"),
        (b"from,to,strength\na,b\n", PAIRS, 2, "empty"),
        (b"from,to,low,high\na,b,0.5,\n", PAIRS, 2, "`high` is empty"),
        (b"a,b,n/a\nc,d,1\n", PAIRS, 1, "header"),
        (b"a,b,high\nb,a,1\n", PAIRS, 1, "header"),
        (b"a,b\nc,d,high\n", PAIRS, 2, "not a number"),
        (b"a,b,1\nc,d,02-Jan\n", PAIRS, 2, "date"),
        (b"name,share (%)\na,1\n", SINGLES, 2, "percentage"),
        (b"a,0.25\nb,0.5\nTotal,0.75\n", SINGLES, 3, "total"),
        (b"a,b\nc,\"d\ne,f\n", PAIRS, 2, "never closed"),
        (b"a,\"b\"c\n", PAIRS, 1, "closing quote"),
        (b"a,b\n#REF!,c\n", PAIRS, 2, "spreadsheet's error"),
        (b"Friends, spring survey\n\na,b,0.9\n", PAIRS, 1, "title or a fact"),
        (b"Friends, spring survey\n\nfrom,to\na,b\n", HEADED_PAIRS, 1, "title or the header"),
        (b"Smith, Bob;anna\n", PAIRS, 1, "semicolons or by commas"),
        (b"to,strength\na,0.9\nb,1\n", PAIRS, 2, "where a name belongs"),
        (b"0.2,0.4\n0.5,1\n", SINGLES, 1, "where a name belongs"),
        (b"101,a\n\"1,030\",b\n", PAIRS, 2, "thousands"),
        (b"NaN,a\n102,b\n", PAIRS, 1, "missing number"),
        // Cyrillic, Polish and a Mac's own code page.
        (b"a,1\n\xc0\xed\xed\xe0,1\n", SINGLES, 2, "encoding"),
        (b"Pawe\xb3,1\n", SINGLES, 1, "encoding"),
        (b"Ren\x8ee,1\n", SINGLES, 1, "encoding"),
    ];
    for (bytes, shape, row, cause) in refused {
        let fault = read(bytes, shape).expect_err(&String::from_utf8_lossy(bytes)).in_file("t.csv");
        let words = format!("{} {}", fault.message, fault.help);
        assert!(words.starts_with(&format!("t.csv, row {row}: ")) && words.contains(cause), "{words}");
    }
    assert!(read(b"\n,,\n", PAIRS).unwrap_err().message.contains("empty"));
    assert!(read(b"PK\x03\x04", PAIRS).unwrap_err().message.contains("workbook"));
}

#[test]
fn a_table_of_unknown_shape_becomes_a_block_that_parses() {
    let people = [("person".to_owned(), vec!["anna".to_owned()])];
    let surroundings = Surroundings { taken: &["near".into()], domains: &people };
    let blocks = [
        (
            "Friends (1).csv",
            "from;to;w\nbob;anna;0,9\nbob;\"Smith, Al\";1",
            "facts friends(person, person)\n  bob, anna, 0.9\n  bob, \"Smith, Al\", 1",
        ),
        ("", "City\tBig?\nRome\tTRUE\ncheck\t50%", "facts big(city)\n  Rome, 1\n  \"check\", 0.5"),
        ("near.tsv", "a\tb\t0.2\t0.4\nb\tc\t1/3\t1/3", "facts near_2(thing, thing)\n  a, b, 0.2, 0.4\n  b, c, 1/3"),
        ("check.csv", "from,to\n1,2\n2,3", "facts fact(thing, thing)\n  1, 2\n  2, 3"),
        ("like.csv", ",a,b\na,1,0.5\nb,,1", "facts like(thing, thing)\n  a, a, 1\n  a, b, 0.5\n  b, b, 1"),
    ];
    for (file, table, expected) in blocks {
        let block = facts_block(table.as_bytes(), file, surroundings).unwrap();
        assert_eq!(block.text, expected);
        let parsed = halftruth_syntax::parse(&block.text);
        assert_eq!((parsed.errors, parsed.problem.grounding.tables[0].len()), (Vec::new(), block.rows));
    }
    assert_eq!(facts_rows(b"from,to\na,b", HEADED_PAIRS).unwrap().text, "  a, b");
    assert_eq!(facts_block(b"a,0.5\nb,0.7\nc,7", "", surroundings).unwrap_err().row, Some(3));
}
