use ad9364_sim::trace::Trace;
use ad9364_sim::{Options, Simulator};
use embedded_hal::delay::DelayNs;

const TEXT: &str = "> rx_lo 915MHz\nRESET\nW 029 0A FF\nR 037 0A\nD 2\n";

fn run(options: Options) -> Simulator {
    let sim = Simulator::new(options);
    sim.mark("rx_lo\n915MHz");
    sim.reset();
    sim.write(0x029, &[0x0A, 0xFF]);
    sim.read(0x037);
    sim.delay().delay_ns(1001);
    sim
}

#[test]
fn traffic_is_recorded_as_text_that_parses_back() {
    let sim = run(Options::new());
    assert_eq!(sim.trace().to_string(), TEXT);
    let parsed: Trace = TEXT.parse().unwrap();
    assert_eq!(
        (parsed.to_string().as_str(), parsed.cost()),
        (TEXT, sim.cost())
    );
}

#[test]
fn without_a_trace_traffic_is_still_counted() {
    let sim = run(Options::new().record_trace(false));
    assert_eq!((sim.trace().events().len(), sim.cost().bytes), (0, 7));
}

#[test]
fn text_as_people_save_it_gives_the_same_trace() {
    let variants = [
        format!("\u{feff}{TEXT}"),
        TEXT.replace('\n', "\r\n"),
        TEXT.replace('\n', "\r"),
        TEXT.replace('\n', "\r\r\n") + "\x1A",
        TEXT.replace('\n', " \n\n# note\n\t")
            .replace("W 029 0A FF", "w\t29  a ff # burst"),
    ];
    for variant in variants {
        assert_eq!(
            variant.parse::<Trace>().unwrap().to_string(),
            TEXT,
            "{variant:?}"
        );
    }
}

#[test]
fn a_bad_line_is_named_with_its_cause() {
    let cases = [
        ("X 1", "expected `>`, `W`, `R`, `D` or `RESET`, found `X`"),
        ("W", "the address is missing"),
        ("W 400 00", "expected a hex address up to 3FF, found `400`"),
        ("R 037", "a transaction carries 1 to 8 bytes, not 0"),
        (
            "W 037 0 1 2 3 4 5 6 7 8",
            "a transaction carries 1 to 8 bytes, not 9",
        ),
        ("W 037 100", "expected a hex byte, found `100`"),
        ("D -1", "expected whole microseconds, found `-1`"),
        ("D", "a delay has one value, in microseconds"),
        ("RESET now", "expected nothing after `RESET`, found `now`"),
    ];
    for (line, cause) in cases {
        let error = format!("RESET\r\n\r\n{line}").parse::<Trace>().unwrap_err();
        assert_eq!(error.to_string(), format!("line 3: {cause}"));
    }
}
