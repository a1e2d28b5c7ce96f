block: power_down
doc: Overrides that keep analog circuits off, whatever the state machine asks. A 1 means powered down.
source: Table 26

enums:
  - name: adc_power
    doc: Power state of the Rx ADC. No other code is valid.
    source: Table 26
    values:
      - { code: 0x00, name: running, doc: The ADC works normally. }
      - { code: 0xFF, name: powered_down, doc: The ADC is held off. }

registers:
  - address: 0x050
    name: rx_synth
    doc: Forces parts of the Rx synthesizer off. For an external LO, set `vco_alc`, `ptat` and `vco`.
    source: Table 26
    reset: 0x00
    fields:
      - { bits: 7..5, open: true }
      - bits: 4
        name: lo
        doc: >-
          1 powers down the Rx LO dividers. With `setup.multichip_sync.rf_enable` set, they instead follow the
          synthesizer as the
          ENSM switches it. An external LO always turns them off.
      - { bits: 3, name: vco_alc, doc: 1 powers down the VCO's automatic level control. }
      - bits: 2
        name: ptat
        doc: >-
          1 powers down the temperature-tracking (PTAT) bias; clear 0x242 bits 4 and 3 as well. The
          synthesizer then runs without temperature compensation.
      - { bits: 1, name: vco, doc: 1 powers down the Rx VCO. }
      - { bits: 0, name: vco_ldo, doc: 1 powers down the regulator that feeds the VCO. }

  - address: 0x051
    name: tx_synth
    doc: Forces parts of the Tx synthesizer off. For an external LO, set `vco_alc`, `ptat` and `vco`.
    source: Table 26
    reset: 0x00
    fields:
      - { bits: 7..5, open: true }
      - bits: 4
        name: lo
        doc: >-
          1 powers down the Tx LO dividers. With `setup.multichip_sync.rf_enable` set, they instead follow the
          synthesizer as the
          ENSM switches it. An external LO always turns them off.
      - { bits: 3, name: vco_alc, doc: 1 powers down the VCO's automatic level control. }
      - bits: 2
        name: ptat
        doc: >-
          1 powers down the temperature-tracking (PTAT) bias; clear 0x282 bits 4 and 3 as well. The
          synthesizer then runs without temperature compensation.
      - { bits: 1, name: vco, doc: 1 powers down the Tx VCO. }
      - { bits: 0, name: vco_ldo, doc: 1 powers down the regulator that feeds the VCO. }

  - address: 0x052
    name: control0
    doc: Internal power settings. Keep the reset value.
    source: Table 26
    reset: 0x03
    fields:
      - { bits: 7..2, fixed: 0 }
      - { bits: 1..0, fixed: 3 }

  - address: 0x053
    name: reserved_053
    doc: No documented function. Keep it 0.
    source: Table 26
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0 }

  - address: 0x054
    name: rx_adc
    doc: Forces the Rx ADC off.
    source: Table 26
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Power state of the ADC. All eight bits must agree., enum: adc_power }

  - address: 0x055
    name: reserved_055
    doc: Unused on the AD9364.
    source: Table 26
    reset: 0x00
    fields:
      - { bits: 7..0, open: true }

  - address: 0x056
    name: tx_analog
    doc: Forces parts of the analog Tx baseband off.
    source: Table 26
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - { bits: 6, name: secondary_filter, doc: 1 powers down the Tx secondary filter. }
      - { bits: 5, open: true }
      - { bits: 4, name: baseband_filter, doc: 1 powers down the Tx baseband low-pass filter. }
      - { bits: 3, open: true }
      - { bits: 2, name: dac, doc: 1 powers down the Tx DAC. }
      - { bits: 1, open: true }
      - { bits: 0, name: dac_bias, doc: 1 powers down the bias supply of the Tx DAC. }

  - address: 0x057
    name: analog
    doc: Forces the external LO buffers, the Tx monitor and the upconverter off.
    source: Table 26
    reset: 0x3C
    fields:
      - { bits: 7..6, open: true }
      - bits: 5
        name: rx_external_lo_buffer
        doc: 1 powers down the Rx external LO input's buffer. Clear it to use that input.
      - bits: 4
        name: tx_external_lo_buffer
        doc: 1 powers down the Tx external LO input's buffer. Clear it to use that input.
      - bits: 3
        name: tx_monitor2
        doc: 1 powers down the AD9361's second Tx monitor.
        origin: vendor
        erratum: >-
          The manual shows this bit as open, though it resets to 1; the vendor's driver uses it for channel 2.
      - bits: 2
        name: tx_monitor
        doc: 1 powers down the Tx monitor's LO circuits, as after reset. Clear it to use the monitor.
      - { bits: 1, open: true }
      - { bits: 0, name: tx_upconverter, doc: 1 powers down the Tx upconverter. }

  - address: 0x058
    name: misc
    doc: Forces the LNA, the Rx calibration circuits, the DCXO and the master bias off.
    source: Table 26
    reset: 0x30
    erratum: >-
      Bits 5 and 4 are open in the manual, yet reset to 1. A write built up from zero would change them.
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: rx_lna
        doc: 1 powers down the Rx LNAs.
        erratum: >-
          The manual's table row begins with this bit, so that it looks like bit 7. It is bit 6, as the prose
          says.
      - { bits: 5..3, open: true }
      - { bits: 2, name: rx_calibration, doc: 1 powers down the circuits that calibrate the receiver. }
      - bits: 1
        name: dcxo
        doc: 1 powers down the crystal oscillator, which saves power with an external reference.
      - { bits: 0, name: master_bias, doc: "1 powers down every analog bias, leaving only leakage current." }
