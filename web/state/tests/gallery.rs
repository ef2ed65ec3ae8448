use halftruth_state::gallery::EXAMPLES;

#[test]
fn every_example_gives_its_recorded_answers_without_a_warning() {
    for example in EXAMPLES {
        let report = halftruth_api::solve(&example.text(), &halftruth_api::Options::default());
        let answers: Vec<_> = report.results.unwrap().into_iter().map(|result| result.answer).collect();
        let recorded: Vec<_> = example.source.lines().filter_map(|line| Some(line.split_once("#=> ")?.1)).collect();
        assert_eq!(answers, recorded, "{}", example.title());
        assert_eq!(report.warnings, [], "{}", example.title());
    }
}

#[test]
fn every_example_fits_in_a_link_with_room_for_an_address() {
    for example in EXAMPLES {
        assert!(halftruth_link::encode(&example.text()).len() < 1800, "{}", example.title());
    }
}

#[test]
fn every_file_of_the_gallery_is_in_the_tour() {
    assert_eq!(std::fs::read_dir("../gallery").unwrap().count(), EXAMPLES.len());
}
