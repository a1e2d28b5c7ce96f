block: ensm
doc: >-
  The enable state machine (ENSM), which moves the radio between Wait, Alert, Rx, Tx and FDD, and the
  calibration triggers.
source: Table 12

enums:
  - name: calibration_state
    doc: A step of the calibration sequencer.
    source: Table 13
    erratum: The manual gives no meaning to codes 0, 5 to 8 and 0xD. A read may still return them.
    values:
      - { code: 1, name: done, doc: No calibration is running. }
      - { code: 2, name: baseband_dc, doc: Calibrating the baseband DC offset. }
      - { code: 3, name: rf_dc, doc: Calibrating the RF DC offset. }
      - { code: 4, name: tx_quad, doc: Calibrating Tx quadrature. }
      - { code: 9, name: rx_gain_step, doc: Measuring the Rx gain steps. }
      - { code: 0xA, name: baseband_flush, doc: Flushing after a baseband calibration. }
      - { code: 0xB, name: rf_flush, doc: Flushing after an RF calibration. }
      - { code: 0xC, name: tx_quad_flush, doc: Flushing after a Tx quadrature calibration. }
      - { code: 0xE, name: tx_power_detector_flush, doc: Flushing after a Tx power detector calibration. }
      - { code: 0xF, name: rx_gain_step_flush, doc: Flushing after an Rx gain step calibration. }

  - name: ensm_state
    doc: A state of the enable state machine.
    source: Table 14
    erratum: >-
      The manual lists Sleep and Wait separately, both with code 0, so they are one value here; 0x009 tells
      them apart. A read may return an unlisted code.
    values:
      - code: 0
        name: sleep_or_wait
        doc: Wait if the clocks are running, Sleep if they and the BBPLL are off.
      - { code: 5, name: alert, doc: The synthesizers run; both signal paths are off. }
      - { code: 6, name: tx, doc: "Transmitting, in TDD." }
      - { code: 7, name: tx_flush, doc: Emptying the Tx digital path after Tx. }
      - { code: 8, name: rx, doc: "Receiving, in TDD." }
      - { code: 9, name: rx_flush, doc: Emptying the Rx digital path after Rx. }
      - { code: 0xA, name: fdd, doc: Transmitting and receiving together. }
      - { code: 0xB, name: fdd_flush, doc: Emptying both digital paths after FDD. }

registers:
  - address: 0x013
    name: mode
    doc: The duplex scheme that the state machine follows.
    source: Table 12
    reset: 0x01
    fields:
      - { bits: 7..1, open: true }
      - { bits: 0, name: fdd, doc: "1 is FDD, with both paths on together; 0 is TDD, with one at a time." }

  - address: 0x014
    name: config1
    doc: Moves the state machine over SPI, or hands it to the ENABLE and TXNRX pins.
    source: Table 12
    reset: 0x13
    fields:
      - bits: 7
        name: rx_data_port_enable
        doc: >-
          1 keeps the Rx data port running in the Tx state of TDD, where it carries Tx monitor samples if the
          monitor is on.
      - bits: 6
        name: force_rx
        doc: >-
          In TDD, 1 enters Rx, and 0 returns to Alert through a flush, during which state commands are
          ignored. No effect in FDD.
      - bits: 5
        name: force_tx
        doc: >-
          1 enters Tx in TDD, or the FDD state in FDD. 0 returns to Alert through a flush, during which state
          commands are ignored.
      - bits: 4
        name: pin_control
        doc: 1 lets the ENABLE and TXNRX pins change the state; 0 leaves that to the force bits here.
      - bits: 3
        name: level_mode
        doc: 1 follows the level of ENABLE (and of TXNRX in TDD); 0 steps on ENABLE pulses.
      - bits: 2
        name: force_alert
        doc: 1 goes from Wait to Alert. From other states it goes to Alert or Wait, as `to_alert` chooses.
      - bits: 1
        name: auto_gain_lock
        doc: >-
          1 lets the fast AGC hold its locked gain through some overloads. Needs `gain.config2.gain_unlock_control`
          set.
      - { bits: 0, name: to_alert, doc: "Where Rx, Tx and FDD lead when they end: 1 is Alert, 0 is Wait." }

  - address: 0x015
    name: config2
    doc: How the state machine runs the two RF synthesizers, and independent control of the paths in FDD.
    source: Table 12
    reset: 0x08
    fields:
      - bits: 7
        name: fdd_independent
        doc: In FDD, 1 lets the ENABLE and TXNRX pins switch the receiver and the transmitter separately.
      - bits: 6
        name: rx_synth_power_down
        doc: 1 turns the Rx synthesizer off, for tests or an external LO. Normally 0.
      - bits: 5
        name: tx_synth_power_down
        doc: 1 turns the Tx synthesizer off, for tests or an external LO. Normally 0.
      - bits: 4
        name: txnrx
        doc: >-
          Stands in for the TXNRX pin when `dual_synth` and `synth_pin_control` are both 0: 1 runs the Tx
          synthesizer, 0 the Rx one.
      - bits: 3
        name: synth_pin_control
        doc: >-
          With `dual_synth` clear, 1 lets the TXNRX pin pick the running synthesizer; 0 leaves that to
          `txnrx`.
      - { bits: 2, name: dual_synth, doc: 1 keeps both synthesizers running; 0 powers one at a time. }
      - bits: 1
        name: rx_synth_ready_mask
        doc: >-
          1 allows the Rx state without a successful Rx VCO calibration, as an external LO needs. Normally 0.
      - bits: 0
        name: tx_synth_ready_mask
        doc: >-
          1 allows the Tx state without a successful Tx VCO calibration, as an external LO needs. Normally 0.

  - address: 0x016
    name: calibration
    doc: Write 1 to a bit to start that calibration. The bit reads 1 until it has finished.
    source: Table 12
    reset: 0x00
    fields:
      - bits: 7
        name: rx_filter
        doc: Tunes the corner of the Rx analog baseband filter.
        self_clearing: true
      - bits: 6
        name: tx_filter
        doc: Tunes the corner of the Tx analog baseband filter.
        self_clearing: true
      - { bits: 5, fixed: 0 }
      - bits: 4
        name: tx_quad
        doc: Runs the Tx quadrature calibration, which trims the image and LO leakage.
        self_clearing: true
      - bits: 3
        name: rx_gain_step
        doc: Measures the gain steps of the LNA and mixer. Apply an RF signal to the Rx input first.
        self_clearing: true
      - { bits: 2, open: true }
      - { bits: 1, name: rf_dc, doc: Runs the RF DC offset calibration of the receiver., self_clearing: true }
      - bits: 0
        name: baseband_dc
        doc: Runs the baseband DC offset calibration of the receiver.
        self_clearing: true

  - address: 0x017
    name: state
    doc: What the calibration sequencer and the state machine are doing now.
    source: Table 12
    reset: unknown
    access: ro
    fields:
      - bits: 7..4
        name: calibration
        doc: The step that the calibration sequencer is in.
        volatile: true
        enum: calibration_state
      - bits: 3..0
        name: ensm
        doc: The present state of the enable state machine.
        volatile: true
        enum: ensm_state
