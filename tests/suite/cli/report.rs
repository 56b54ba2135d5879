//! The data in `ferrotal report`'s page. tests/browser tries the page itself.

use super::command::{ferrotal, read};
use serde_json::Value;

fn data(page: &str, id: &str) -> Value {
    page.split_once(&format!("id=\"{id}\">")).unwrap().1.split_once("</script>").unwrap().0.parse().unwrap()
}

/// The text of each part of a listing, and of its origin.
fn links(listing: &Value, source: &str) -> Vec<(String, String)> {
    let slice = |text: &str, start: i64, length: i64| {
        String::from_utf16(
            &text.encode_utf16().skip(start as usize).take(length as usize).collect::<Vec<_>>(),
        )
        .unwrap()
    };
    let numbers: Vec<i64> = serde_json::from_value(listing["parts"].clone()).unwrap();
    let (mut start, mut origin) = (0, 0);
    let link = |part: &[i64]| {
        (start, origin) = (start + part[0], origin + part[2]);
        (slice(listing["text"].as_str().unwrap(), start, part[1]), slice(source, origin, part[3]))
    };
    numbers.chunks(5).map(link).collect()
}

#[test]
fn each_stage_is_what_emit_prints_and_is_linked_to_the_source() {
    let file = "tests/browser/markup.sf";
    let page = ferrotal(&format!("report {file} -o -")).success();
    let (program, source) = (data(&page, "program"), read(file));
    assert_eq!(program["text"], source);
    let stages = program["stages"].as_array().unwrap();
    assert_eq!(stages.len(), 2 * ferrotal::Stage::ALL.len() - 1);
    for id in stages.iter().map(|stage| stage["id"].as_str().unwrap()) {
        let listing = data(&page, &format!("listing-{id}"));
        assert_eq!(
            listing["text"],
            ferrotal(&format!("emit {} {file}", id.replace("-O", " -O"))).success(),
            "{id}"
        );
        let links = links(&listing, &source);
        let is_product = |text: &str| text.contains('*') || text.contains("mul");
        assert!(
            links.iter().any(|(text, origin)| origin == "größe * 7" && is_product(text)),
            "{id}: {links:#?}"
        );
    }
}

#[test]
fn markup_in_a_program_stays_in_its_data() {
    let page = ferrotal("report tests/browser/markup.sf -O0 -o -").success();
    assert!(page.contains("img src=x") && !page.contains("<img") && !page.contains("<!--"));
    assert_eq!(page.matches("<script").count(), page.matches("</script").count());
    assert!(!page.contains("http:") && !page.contains("https:"));
}
