use halftruth_state::gallery::{self, EXAMPLES};
use halftruth_state::{Action, Gesture, State, View};

#[test]
fn every_example_gives_its_recorded_answers_without_a_warning() {
    for example in EXAMPLES {
        let report = halftruth_api::solve(&example.text(), &halftruth_api::Options::default());
        let answers: Vec<_> = report.results.unwrap().into_iter().map(|result| result.answer).collect();
        let recorded: Vec<_> = example
            .source
            .lines()
            .filter_map(|line| Some(line.split_once("#=> ")?.1))
            .flat_map(|all| all.split("; "))
            .collect();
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

#[test]
fn every_example_has_a_link_that_opens_its_step_of_the_tour() {
    for (index, example) in EXAMPLES.iter().enumerate() {
        let state = State::from_link(&gallery::fragment(index), "", View::Text);
        assert_eq!((state.tour_step(), &*state.text), (Some(index), &*example.text()));
        assert!(example.explanation().starts_with(&example.lesson()) && !state.text.contains(&example.lesson()));
    }
}

#[test]
fn the_tour_stays_through_edits_until_it_is_closed() {
    let mut state = State::from_link("#example=sorites", "", View::Text);
    state.apply(Action::Type(state.text.replace("0.8", "0.9"), Gesture(1)));
    assert_eq!(state.tour_step(), Some(2));
    state.apply(Action::CloseTour);
    assert_eq!(state.tour_step(), None);
    state.apply(Action::OpenLink("#example=graded-rules".into()));
    assert_eq!(state.tour_step(), Some(0));
}
