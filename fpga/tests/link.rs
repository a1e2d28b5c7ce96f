//! Link tuning through the core.

use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use ad9364::{
    Bist, Config, DataPort, Duplex, Hertz, Link, LinkError, LinkTuning, Path, PortDelays,
    Reception, State, TunedLink,
};
use ad9364_axi::{Bus, Error, TxSource, asynch};
use ad9364_sim::{Eye, Fault, Simulator};

use super::{Board, BusFault, Model};

/// The monitors, the Tx switches and sources, and the resets.
const SETTINGS: [u16; 8] = [
    0x0418, 0x0458, 0x4414, 0x4454, 0x4418, 0x4458, 0x0040, 0x4040,
];

const DWELL: Duration = Duration::from_millis(1);

#[track_caller]
fn assert_found(tuned: TunedLink) {
    assert_eq!(tuned.rx, (-2..=8).collect());
    assert_eq!(tuned.tx, Some((-9..=-3).collect()));
}

impl Board {
    #[track_caller]
    fn assert_tunes(&mut self, tuning: &LinkTuning) {
        let before = self.get(SETTINGS);
        assert_found(self.radio.tune_link(&mut self.core, tuning).unwrap());
        assert_eq!(self.get(SETTINGS), before);
        assert_eq!(self.sim.complaints(), []);
    }

    /// In the middle of a test of Rx, which passes.
    fn passing(port: DataPort) -> Self {
        let mut board = Self::started(|it| it.data_port = port);
        board.radio.set_port_delays(PortDelays::default()).unwrap();
        board.radio.set_bist(Bist::Prbs(Path::Rx)).unwrap();
        (board.core.start_test(Path::Rx, board.radio.sample_rate())).unwrap();
        assert_eq!(board.core.check(DWELL), Ok(Reception::Intact));
        board
    }

    /// Lets the monitors find the PRBS, so that whatever stops them leaves them content.
    fn content_monitors(&mut self) {
        for offset in [0x0418, 0x0458] {
            self.model.write(offset, 0).unwrap();
        }
        self.sim.wait(DWELL);
        drop(self.model.fpga());
    }
}

#[test]
fn both_eyes_are_found_in_every_format_and_at_the_extreme_rates() {
    for (port, two_channels, top_khz) in [
        (DataPort::lvds(), false, 61_440),
        (DataPort::lvds(), true, 30_720),
        (DataPort::cmos(), false, 61_440),
        (DataPort::cmos(), true, 30_720),
    ] {
        let mut board = Board::started(|it| {
            it.data_port = port;
            it.data_port.two_channel_timing = two_channels;
        });
        board.model.fpga().loses_frames = two_channels;
        let rates = [521, top_khz].map(Hertz::from_khz);
        let mut tuning = LinkTuning::at(&rates);
        tuning.dwell = Duration::ZERO;
        board.assert_tunes(&tuning);
    }
}

#[test]
fn the_users_sources_and_corrections_come_back_after_a_reset_of_rx() {
    let mut board = Board::started(|it| it.duplex = Duplex::Tdd);
    board.core.set_tx_source(TxSource::Dma).unwrap();
    let own = [(0x0458, 0x1_0000), (0x4414, 4), (0x4454, 4), (0x4458, 1)];
    board.model.fpga().registers.extend(own);
    board.assert_tunes(&LinkTuning::new());
    assert!(
        board
            .model
            .fpga()
            .writes
            .ends_with(&[(0x0040, 2), (0x0040, 3)])
    );
}

#[test]
fn a_lost_restart_is_repeated() {
    for (access_ns, lost, sent) in [(10, 0, 1), (10, 2, 3), (50_000, 2, 3)] {
        let mut board = Board::started(|_| {});
        board.model.fpga().loses_frames = true;
        board.radio.set_port_delays(PortDelays::default()).unwrap();
        let mut fpga = board.model.fpga();
        (fpga.access_time, fpga.lost_restarts) = (Duration::from_nanos(access_ns), lost);
        fpga.writes.clear();
        drop(fpga);
        board.core.set_tx_source(TxSource::Sequence).unwrap();
        assert_eq!(board.model.fpga().writes[2..], vec![(0x4044, 1); sent]);
    }
}

#[test]
fn tx_is_tuned_though_the_start_had_no_frames_to_restart_on() {
    let mut board = Board::started(|it| it.state = Some(State::Alert));
    board.assert_tunes(&LinkTuning::new());
}

#[test]
fn a_clock_that_stops_after_a_good_run_does_not_pass() {
    let mut board = Board::passing(DataPort::lvds());
    board.content_monitors();
    board.sim.inject(Fault::DataClockStopped);
    assert_eq!(board.core.check(Duration::ZERO), Ok(Reception::NoClock));
    // All that the vendor's check looks at is in order.
    assert_eq!(board.get([0x005C, 0x0404, 0x0444]), [1, 0, 0]);
}

#[test]
fn a_clock_that_stops_after_errors_is_named_as_the_cause() {
    let mut board = Board::started(|_| {});
    board.sim.wait(DWELL);
    drop(board.model.fpga());
    board.sim.inject(Fault::DataClockStopped);
    let outcome = board.radio.tune_link(&mut board.core, &LinkTuning::new());
    assert!(matches!(outcome, Err(LinkError::NoClock(_))), "{outcome:?}");
}

#[test]
fn frames_that_stop_after_a_good_run_do_not_pass() {
    let mut board = Board::passing(DataPort::cmos());
    board.content_monitors();
    board.radio.set_state(State::Alert).unwrap();
    assert_eq!(board.core.check(DWELL), Ok(Reception::Damaged));
    assert_eq!(board.get([0x005C, 0x0404, 0x0444]), [1, 0, 0]);
}

#[test]
fn a_core_in_reset_or_with_unlocked_delays_does_not_pass() {
    let mut board = Board::passing(DataPort::lvds());
    board.model.fpga().delays_locked = false;
    assert_eq!(board.core.check(DWELL), Ok(Reception::Damaged));
    board.model.write(0x0040, 0).unwrap();
    assert_eq!(board.core.check(2 * DWELL), Ok(Reception::NoClock));
}

#[test]
fn one_wrong_word_in_either_channel_fails_one_check() {
    let mut board = Board::passing(DataPort::lvds());
    for channel in [0, 1] {
        board.model.fpga().glitch = Some((board.sim.now() + DWELL, channel));
        assert_eq!(board.core.check(DWELL), Ok(Reception::Damaged));
        assert_eq!(board.core.check(DWELL), Ok(Reception::Intact));
    }
}

#[test]
fn a_bad_delay_does_not_wait_out_the_dwell() {
    let mut board = Board::passing(DataPort::lvds());
    board.sim.set_eye(ad9364_sim::Path::Rx, Eye::closed());
    let before = board.sim.now();
    assert_eq!(board.core.check(DWELL), Ok(Reception::Damaged));
    assert!(board.sim.now() - before < DWELL / 10);
}

#[test]
fn a_bus_error_leaves_nothing_that_the_next_call_does_not_mend() {
    let mut board = Board::new(|_| {});
    let not_started = board.radio.tune_link(&mut board.core, &LinkTuning::new());
    assert_eq!(not_started, Err(LinkError::Fpga(Error::NotStarted)));
    board.start().unwrap();
    let (before, first) = (board.get(SETTINGS), board.model.fpga().accesses);
    board.assert_tunes(&LinkTuning::new());
    let count = board.model.fpga().accesses - first;
    for access in (0..10)
        .chain([count / 4, count * 3 / 4])
        .chain(count - 9..count)
    {
        let next = board.model.fpga().accesses;
        board.model.fpga().failing_access = Some(next + access);
        let outcome = board.radio.tune_link(&mut board.core, &LinkTuning::new());
        assert_eq!(
            outcome,
            Err(LinkError::Fpga(Error::Bus(BusFault))),
            "{access}"
        );
        assert!(board.get(SETTINGS) == before || board.radio.is_tx_muted());
        if access % 2 == 0 {
            board.core.set_tx_source(TxSource::Zeros).unwrap();
            assert_eq!(board.get(SETTINGS), before);
        }
        let tuned = board.radio.tune_link(&mut board.core, &LinkTuning::new());
        assert_found(tuned.unwrap());
        assert!(board.get(SETTINGS) == before && !board.radio.is_tx_muted());
    }
}

#[test]
fn the_async_core_does_the_same() {
    let (sim, config) = (Rc::new(Simulator::default()), Config::new());
    sim.set_eye(ad9364_sim::Path::Rx, Eye::new(-2..=8));
    sim.set_eye(ad9364_sim::Path::Tx, Eye::new(-9..=-3));
    let model = Model::new(&sim, false);
    let mut radio = ad9364::asynch::Ad9364::new(sim.spi(), sim.delay());
    let mut core = asynch::Core::new(model.clone(), sim.delay(), Hertz::from_mhz(100));
    let bring_up = pin!(async {
        radio.init(&config).await.unwrap();
        core.start(&config.data_port, config.sample_rate)
            .await
            .unwrap();
        assert_found(
            radio
                .tune_link(&mut core, &LinkTuning::new())
                .await
                .unwrap(),
        );
        let mut registers = core.registers();
        let mut channel = registers.tx_i();
        let source = channel
            .data()
            .modify_async(|r| r.with_source(TxSource::Dma));
        source.await.unwrap();
    });
    assert_eq!(
        bring_up.poll(&mut Context::from_waker(Waker::noop())),
        Poll::Ready(())
    );
    assert_eq!(model.fpga().get(0x4418), 2);

    let mut blocking = Board::started(|_| {});
    blocking.assert_tunes(&LinkTuning::new());
    let writes = blocking.model.fpga().writes.clone();
    assert_eq!(model.fpga().writes[..writes.len()], writes);
}
