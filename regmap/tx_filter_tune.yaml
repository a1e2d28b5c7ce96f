block: tx_filter_tune
doc: The clock that the transmit baseband filter is tuned against, which sets its corner.
source: Table 38

registers:
  - address: 0x0D6
    name: divider_low
    doc: Low byte of the tuning clock's divider.
    source: Table 38
    reset: 0x12
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the divider. }

  - address: 0x0D7
    name: mode
    doc: Fixed tuner settings, and the divider's top bit.
    source: Table 38
    reset: 0x1E
    fields:
      - { bits: 7, open: true }
      - { bits: 6..5, fixed: 0 }
      - { bits: 4, fixed: 1 }
      - { bits: 3..1, fixed: 7 }
      - { bits: 0, name: divider_high, doc: Bit 8 of the divider. }

words:
  - name: divider
    doc: "Divides the BBPLL down to the tuning clock: ceil(BBPLL x ln 2 / (3.2 x pi x baseband bandwidth))."
    source: Table 38
    slices:
      - { bits: 8, field: mode.divider_high }
      - { bits: 7..0, field: divider_low.value }
