block: rx_filter_tune
doc: Clock and target bandwidth for tuning the Rx baseband filter.
source: Table 66

enums:
  - name: rx_tune_eval_time
    doc: Wait before the tuner's comparators are sampled.
    source: Text of 0x1F9
    values:
      - { code: 0, name: cycles16, doc: "16 cycles of the tune clock." }
      - { code: 1, name: cycles32, doc: "32 cycles of the tune clock." }

registers:
  - address: 0x1F8
    name: divider_low
    doc: Low byte of the tune clock divider.
    source: Table 66
    reset: 0x14
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the divider.

  - address: 0x1F9
    name: config
    doc: Comparator timing and the top bit of the tune clock divider.
    source: Table 66
    reset: 0x1E
    fields:
      - { bits: 7, open: true }
      - { bits: 6..5, fixed: 0 }
      - bits: 4
        name: eval_time
        doc: How long the comparators get to settle.
        enum: rx_tune_eval_time
      - { bits: 3..1, fixed: 7 }
      - bits: 0
        name: divider_high
        doc: Bit 8 of the divider.

  - address: 0x1FA
    name: pole_gain
    doc: >-
      Gain of the single pole during a tune, to be left at its reset value. The manual gives only the value; the name
      and purpose come from the header of the vendor's driver.
    source: Table 66
    reset: 0x01
    fields:
      - { bits: 7..0, fixed: 0x01 }

  - address: 0x1FB
    name: bandwidth_mhz
    doc: Whole megahertz of the baseband bandwidth, which is half the RF bandwidth.
    source: Table 66
    reset: 0x05
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: The bandwidth rounded down. The chip picks the op amps' compensation from it.
        unit: MHz

  - address: 0x1FC
    name: bandwidth_khz
    doc: Remainder of the baseband bandwidth.
    source: Table 66
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: What is left over the whole megahertz, rounded to the nearest 1/128 MHz.
        unit: kHz
        step: 7.8125
        erratum: The manual's Equation 23 can round up to 128, which does not fit. Use 127 then.

words:
  - name: divider
    doc: >-
      Divides the BBPLL down to the tune clock, and so sets the corner: BBPLL x ln 2 / (2 pi x 1.4 x baseband
      bandwidth), rounded up.
    source: Table 66
    range: 1..511
    slices:
      - { bits: 8, field: config.divider_high }
      - { bits: 7..0, field: divider_low.value }
