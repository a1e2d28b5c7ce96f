use std::pin::pin;
use std::task::{Context, Waker};

use ad9364_sim::{ComplaintKind, Fault, Simulator, Yield};
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;

use crate::support::{complaints, micros};

/// A chip whose first frame was cut after so many bytes.
fn cut(frame: &[u8], bytes: u8) -> Simulator {
    let sim = Simulator::default();
    sim.inject(Fault::Cut {
        transaction: 0,
        bytes,
    });
    assert!(sim.spi().write(frame).is_err());
    sim
}

#[test]
fn a_repeat_after_a_cut_instruction_lands_as_data() {
    let frame = [0x80, 0x73, 0x28];
    let sim = cut(&frame, 2);
    sim.spi().write(&frame).unwrap();
    assert_eq!(sim.register(0x073), Some(0x80));
    assert_eq!(
        complaints(&sim),
        [ComplaintKind::WriteOutOfStep { address: 0x073 }]
    );
    assert!(!sim.bus_in_step());
}

#[test]
fn the_rest_of_a_frame_finishes_it_wherever_it_was_cut() {
    let frame = [0xA0, 0x2A, 1, 2, 3];
    for bytes in 0..=5 {
        let sim = cut(&frame, bytes);
        assert_eq!(sim.bus_in_step(), matches!(bytes, 0 | 5));
        assert_eq!(sim.register(0x029), Some(if bytes < 4 { 0 } else { 2 }));
        sim.spi().write(&frame[bytes.into()..]).unwrap();
        assert_eq!(
            [0x02A, 0x029, 0x028].map(|at| sim.register(at)),
            [Some(1), Some(2), Some(3)]
        );
        assert!(sim.bus_in_step());
        assert_eq!(complaints(&sim), []);
    }
}

#[test]
fn a_suspended_read_answers_into_the_next_frame() {
    let sim = cut(&[0x10, 0x37, 0, 0], 2);
    let mut frame = [0x00, 0x00, 0x00];
    sim.spi().transfer_in_place(&mut frame).unwrap();
    assert_eq!(frame, [0x0A, 0xFF, 0x00]);
}

#[test]
fn filler_that_lands_in_a_register_is_traced_and_draws_no_complaint() {
    let sim = cut(&[0x92, 0x3C, 0x01, 0x8C], 3);
    sim.spi().write(&[0x00]).unwrap();
    assert_eq!(sim.trace().to_string(), "W 23C 01\nW 23B 00\n");
    assert_eq!(complaints(&sim), []);
}

#[test]
fn the_reset_pin_ends_a_cycle() {
    let sim = cut(&[0x80, 0x73, 0x28], 2);
    sim.reset_pin().set_low().unwrap();
    sim.wait(micros(1000));
    sim.reset_pin().set_high().unwrap();
    assert!(sim.bus_in_step());
}

#[test]
fn a_future_dropped_within_a_frame_suspends_it_and_one_polled_again_does_not() {
    let mut context = Context::from_waker(Waker::noop());
    for (polls, left, in_step) in [(1, 0, false), (2, 2, true)] {
        let sim = Simulator::default();
        sim.set_yield(Yield::Within { bytes: 3 });
        let mut spi = sim.spi();
        {
            let frame = [0x90, 0x29, 1, 2];
            let mut write = pin!(embedded_hal_async::spi::SpiDevice::write(&mut spi, &frame));
            for poll in 1..=polls {
                assert_eq!(write.as_mut().poll(&mut context).is_ready(), poll == 2);
            }
        }
        assert_eq!(
            (sim.register(0x029), sim.register(0x028)),
            (Some(1), Some(left))
        );
        assert_eq!(sim.bus_in_step(), in_step);
    }
}

#[test]
fn a_malformed_frame_is_a_complaint_and_is_heard_byte_by_byte() {
    let frames: [(&[u8], u8, bool); 5] = [
        (&[0x80], 0, false),
        (&[0x80, 0x28], 0, false),
        (&[0x90, 0x28, 1], 1, false),
        (&[0x84, 0x28, 1], 1, true),
        (&[0x80, 0x28, 1, 0x80, 0x28, 2], 2, true),
    ];
    for (frame, left, in_step) in frames {
        let sim = Simulator::default();
        sim.spi().write(frame).unwrap();
        assert_eq!(
            complaints(&sim),
            [ComplaintKind::MalformedTransaction],
            "{frame:02X?}"
        );
        assert_eq!(
            (sim.register(0x028), sim.bus_in_step()),
            (Some(left), in_step)
        );
    }
}

#[test]
fn odd_frames_are_allowed_only_from_an_interruption_to_the_next_write() {
    let sim = cut(&[0x80, 0x28, 1], 0);
    let mut spi = sim.spi();
    (0..3).for_each(|_| spi.write(&[0]).unwrap());
    spi.write(&[0x80, 0x28, 1]).unwrap();
    assert_eq!(complaints(&sim), []);
    spi.write(&[0]).unwrap();
    assert_eq!(complaints(&sim), [ComplaintKind::MalformedTransaction]);
}
