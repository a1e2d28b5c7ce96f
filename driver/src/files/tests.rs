use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::*;
use crate::{Decibels, Filter, Fir, GainRow, GainTable, GainTableKind, Hertz, Path};

const WIZARD: &str = "# a filter\nRX 3 GAIN -12 DEC 4\nTX 1 GAIN -6 INT 2\n\
    RTX 768000000 48000000 16000000 8000000 2000000 1000000\n\
    RRX 768000000 48000000 16000000 8000000 4000000 1.000000e+06\n\
    BWTX 1250000\nBWRX 900000.7\n1,-2\n32767,-32768\n5\n";
const EVALUATION: &str = "Tx Filter,Rx Filter\nGAIN=1,GAIN=3\n1,-2\n3,4\n,19\n";
const TABLES: &str = "<?xml version=\"1.0\"?>\n<list>\n<!-- two\n of three -->\n\
    <gaintable AD9361 type=FULL dest=3 start=0 end=1300000000>\n\
    -1, 0x00, 0x01, 0x20\n7, 0x6F, 56, 0x00\n</gaintable>\n\
    <gaintable AD9361 type=FULL dest=2 start=0 end=1>\n0, 0, 0, 0\n</gaintable>\n\
    <gaintable AD9361 type=SPLIT dest=1 start=1300000000 end=6000000000>\n\
    3, 0x04, 0x18, 0x20\n</gaintable>\n</list>\n";

fn filter_file(bytes: impl AsRef<[u8]>) -> Result<FilterFile, ParseError> {
    FilterFile::parse_with_factors(bytes.as_ref(), 2, 4)
}

fn tables(bytes: impl AsRef<[u8]>) -> Result<String, ParseError> {
    let mut storage = GainTableStorage::<2>::new();
    Ok(format!("{:?}", storage.parse(bytes.as_ref())?))
}

/// The same text, as other people and their editors save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms: Vec<_> = ["\r\n", "\r", "\r\r\n", "\n\r", " \t\n\u{A0} ", " // µ\n"]
        .map(|end| text.replace('\n', end))
        .into_iter()
        .chain([text.to_lowercase(), text.to_uppercase()])
        .chain([text.replace(' ', "\t  "), text.replace(',', " ; ")])
        .chain([format!("\u{FEFF}{text}\x1A"), format!("{text}\0\0")])
        .chain([text.trim_end().to_string(), text.replace('-', "−")])
        .map(String::into_bytes)
        .collect();
    for text in [text.to_string(), format!("\u{FEFF}{text}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            forms.push(text.encode_utf16().flat_map(order).collect());
        }
    }
    for latin1_or_gbk in [&b" # \xB5s \x85\n"[..], b" # \xC2\xCB\xB2\xA8\xC6\n"] {
        let lines: Vec<_> = text.split('\n').map(str::as_bytes).collect();
        forms.push(lines.join(latin1_or_gbk));
    }
    forms
}

#[test]
fn a_wizard_file_gives_its_own_factors_clocks_and_bandwidths() {
    let rx = Fir::new(&[-2, -32768, 5], 4).with_gain(Decibels::new(-12));
    let tx = Fir::new(&[1, 32767, 5], 2).with_gain(Decibels::new(-6));
    let clocks = |fir| [768, 48, 16, 8, fir, 1].map(Hertz::from_mhz);
    let expected = (Filter::new(rx, tx).with_clocks(clocks(4), clocks(2)))
        .with_bandwidth(Path::Rx, Hertz::from_khz(900))
        .with_bandwidth(Path::Tx, Hertz::from_khz(1250));
    let file = filter_file(WIZARD).unwrap();
    assert_eq!(file.format(), FilterFormat::Wizard);
    assert_eq!(file.filter(), expected);
    assert_eq!(FilterFile::parse(WIZARD.as_bytes()), Ok(file));

    let without_clocks = WIZARD.replace("RTX", "#").replace("RRX", "#");
    let file = filter_file(without_clocks).unwrap();
    assert_eq!(file.filter(), Filter::new(rx, tx));
}

#[test]
fn an_evaluation_file_has_gain_codes_and_uneven_columns() {
    let rx = Fir::new(&[-2, 4, 19], 2).with_gain(Decibels::new(-12));
    let tx = Fir::new(&[1, 3], 4).with_gain(Decibels::new(-6));
    let swapped = "Rx Filter,Tx Filter\nGAIN=3,GAIN=1\n-2,1\n4,3\n19,\n,\n";
    let untitled = EVALUATION.replace("Tx Filter", "#");
    for text in [EVALUATION, swapped, &untitled] {
        let file = filter_file(text).unwrap();
        assert_eq!(file.format(), FilterFormat::Evaluation);
        assert_eq!(file.filter(), Filter::new(rx, tx));
        let error = FilterFile::parse(text.as_bytes()).unwrap_err();
        assert_eq!(error.cause(), ParseCause::NoDecimation);
    }
}

#[test]
fn gain_tables_keep_their_order_without_the_second_receiver() {
    let low = [
        GainRow::new(-1, [0x00, 0x01, 0x20]),
        GainRow::new(7, [0x6F, 0x38, 0x00]),
    ];
    let high = [GainRow::new(3, [0x04, 0x18, 0x20])];
    let [bottom, edge, top] = [0, 1300, 6000].map(Hertz::from_mhz);
    let expected = [
        GainTable::new(GainTableKind::Full, bottom, edge, &low),
        GainTable::new(GainTableKind::Split, edge, top, &high),
    ];
    let mut storage = GainTableStorage::<2>::new();
    assert_eq!(storage.parse(TABLES.as_bytes()).unwrap(), expected);
}

#[test]
fn every_saved_form_gives_the_clean_result_and_the_same_line_numbers() {
    for text in [WIZARD, EVALUATION] {
        for form in saved_forms(text) {
            assert_eq!(filter_file(&form), filter_file(text), "{form:?}");
        }
    }
    for form in saved_forms(TABLES) {
        assert_eq!(tables(&form), tables(TABLES), "{form:?}");
    }
    for form in saved_forms("Tx Filter,Rx Filter\n\n\nGAIN=0,GAIN=0\n\nx\n") {
        assert_eq!(filter_file(&form).unwrap_err().line(), 6, "{form:?}");
    }
}

#[track_caller]
fn assert_fault<T: core::fmt::Debug>(result: Result<T, ParseError>, start: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn faults_in_filters_name_the_line_and_the_cause() {
    let (long, many) = ("1".repeat(161), "5\n".repeat(127));
    for (text, from, to, message) in [
        (WIZARD, "32767", "32768", "line 9: the tap 32768 is outside"),
        (WIZARD, "1,-2", "0.25,0.5", "line 8: expected whole taps"),
        (WIZARD, "1,-2", "1,2,3", "line 8: expected whole taps"),
        (WIZARD, "1,-2", ",2", "line 8: expected whole taps"),
        (WIZARD, "1,-2", "1\0,2", "line 8: holds control characters"),
        (WIZARD, "1,-2", &long, "line 8: longer than the limit"),
        (WIZARD, "5\n", &many, "line 136: the Tx FIR has more than"),
        (WIZARD, "DEC", "INT", "line 2: expected `RX CHANNELS"),
        (WIZARD, "TX 1 ", "TX 2 ", "line 3: this is for channel 2"),
        (
            WIZARD,
            "TX 1 ",
            "#",
            "line 8: the file lacks a line like `TX",
        ),
        (WIZARD, "RRX", "#", "line 4: the file lacks an `RRX`"),
        (WIZARD, " 2000000", "", "line 4: expected six clocks"),
        (WIZARD, "BWRX", "BWTX", "line 7: an earlier line"),
        (WIZARD, "BWRX", "BW", "line 7: expected a filter's `TX`"),
        (WIZARD, WIZARD, "", "line 1: the file lacks a filter's taps"),
        (EVALUATION, "=3", "=-6", "line 2: expected an Rx gain code"),
        (EVALUATION, "=1", "=2", "line 2: expected a Tx gain code"),
        (EVALUATION, "1,-2", ",-2", "line 4: the Tx column goes on"),
        (EVALUATION, ",19", "\t19", "line 5: expected two whole taps"),
    ] {
        assert_fault(filter_file(text.replace(from, to)), message);
    }
}

#[test]
fn faults_in_gain_tables_name_the_line_and_the_cause() {
    let rows = |count| "0, 0, 0, 0\n".repeat(count);
    let (full_row, split_row) = ("7, 0x6F, 56, 0x00\n", "3, 0x04, 0x18, 0x20\n");
    assert!(tables(TABLES.replace(full_row, &rows(90))).is_ok());
    for (from, to, message) in [
        ("0x6F", "0x16F", "line 7: expected a gain of"),
        ("0x6F,", "", "line 7: expected a gain of"),
        ("SPLIT", "HALF", "line 12: expected `<gaintable"),
        ("end=6000000000", "end=6", "line 12: expected a `start`"),
        ("dest=2", "dest=3", "line 12: more than the limit of 2"),
        ("0x00\n</gaintable>", "0", "line 5: the file lacks the `</"),
        ("-->", "", "line 3: the file lacks a `-->`"),
        (full_row, &rows(91), "line 5: expected at most 91 rows"),
        (split_row, &rows(42), "line 12: the number of rows"),
        (split_row, "", "line 12: the number of rows"),
        (TABLES, "", "line 1: the file lacks a gain table"),
    ] {
        assert_fault(tables(TABLES.replace(from, to)), message);
    }
}

#[test]
fn numbers_are_exact_or_refused() {
    for (word, value) in [
        ("-0x1f", Some(-31)),
        ("+7.000", Some(7)),
        ("1.28e+02", Some(128)),
        ("1200e-2", Some(12)),
        ("3e2", Some(300)),
        ("1.5", None),
        ("1e99", None),
        ("9223372036854775808", None),
        ("1f", None),
        ("0x", None),
        ("-", None),
        (".", None),
        ("1e", None),
    ] {
        assert_eq!(number::integer::<i64>(word.as_bytes()), value, "{word}");
    }
}

#[test]
fn damaged_files_are_read_or_faulted_at_a_line_that_exists() {
    let mut random = fastrand::Rng::with_seed(9364);
    let alphabet = b"\0\n\r ,=<>-+.ex0129#/\xFF\xFE\xE2";
    let forms = [WIZARD, EVALUATION, TABLES].map(saved_forms).concat();
    for form in forms.iter().cycle().take(3000) {
        let mut bytes = form.clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            let noise: Vec<_> = random.choose_multiple(alphabet.iter().copied(), 2);
            bytes.splice(at..(at + random.usize(..3)).min(bytes.len()), noise);
        }
        let lines = 1 + bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
        for error in [filter_file(&bytes).err(), tables(&bytes).err()] {
            assert!(error.is_none_or(|error| (1..=lines).contains(&error.line())));
        }
    }
}
