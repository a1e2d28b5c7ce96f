block: bb_dc_words
doc: Read-back of the baseband DC corrections, calibrated and tracked.
source: Table 60

registers:
  - address: 0x19A
    name: i_high
    doc: Top of the calibrated I correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Bits 14 to 8 of the correction.
        volatile: true

  - address: 0x19B
    name: i_low
    doc: Low byte of the calibrated I correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the correction.
        volatile: true

  - address: 0x19C
    name: q_high
    doc: Top of the calibrated Q correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Bits 14 to 8 of the correction.
        volatile: true

  - address: 0x19D
    name: q_low
    doc: Low byte of the calibrated Q correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the correction.
        volatile: true

  - address: 0x19E
    name: reserved_19e
    doc: Unused on the AD9364.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x19F
    name: reserved_19f
    doc: Unused on the AD9364.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1A0
    name: reserved_1a0
    doc: Unused on the AD9364.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1A1
    name: reserved_1a1
    doc: Unused on the AD9364.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1A2
    name: tracking_i_high
    doc: Top of the tracked I correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Bits 14 to 8 of the correction.
        volatile: true

  - address: 0x1A3
    name: tracking_i_low
    doc: Low byte of the tracked I correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the correction.
        volatile: true

  - address: 0x1A4
    name: tracking_q_high
    doc: Top of the tracked Q correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Bits 14 to 8 of the correction.
        volatile: true

  - address: 0x1A5
    name: tracking_q_low
    doc: Low byte of the tracked Q correction.
    source: Table 60
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the correction.
        volatile: true

words:
  - name: i
    doc: The calibrated I correction for the present LPF gain.
    source: Table 60
    slices:
      - { bits: 14..8, field: i_high.value }
      - { bits: 7..0, field: i_low.value }
  - name: q
    doc: The calibrated Q correction for the present LPF gain.
    source: Table 60
    slices:
      - { bits: 14..8, field: q_high.value }
      - { bits: 7..0, field: q_low.value }
  - name: tracking_i
    doc: The tracked I correction as of the last rising edge of `latch_tracking_words`.
    source: Table 60
    slices:
      - { bits: 14..8, field: tracking_i_high.value }
      - { bits: 7..0, field: tracking_i_low.value }
  - name: tracking_q
    doc: The tracked Q correction as of the last rising edge of `latch_tracking_words`.
    source: Table 60
    slices:
      - { bits: 14..8, field: tracking_q_high.value }
      - { bits: 7..0, field: tracking_q_low.value }
