block: gain_readback
doc: The Rx gain in effect, and the state of the AGC and its detectors.
source: Table 80

enums:
  - name: fast_agc_state
    doc: State of the fast-attack AGC.
    source: Table 81
    values:
      - { code: 0, name: reset, doc: Reception has just begun and every detector is held cleared. }
      - { code: 1, name: peak_detect, doc: Cutting gain until no peak overloads. }
      - { code: 2, name: power_measurement, doc: "Settling, measuring power and steering the gain to the lock level." }
      - { code: 3, name: final_settling, doc: "Last check: a large overload cuts the gain, and without one it locks." }
      - { code: 4, name: final_over_range, doc: "Clearing the peak detectors for the peak wait time, then checking again." }
      - { code: 5, name: gain_lock, doc: Gain is frozen until something unlocks it. }
  - name: slow_agc_state
    doc: State of the slow-attack AGC.
    source: Table 82
    values:
      - { code: 0, name: reset, doc: Reception has just begun and the update counter is zeroed. }
      - { code: 1, name: measurement, doc: Measuring power until the gain update counter runs out. }
      - { code: 2, name: gain_change, doc: Moving the gain as the measurement demands. }
      - { code: 3, name: clear_peak_detectors, doc: Clearing the detectors and waiting for the signal to settle. }

registers:
  - address: 0x2B0
    name: gain
    doc: Gain index in effect. It holds in every gain mode, while in the Rx or FDD state.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: index
        doc: Row of the full table, or of the LMT table when the table is split.
        volatile: true

  - address: 0x2B1
    name: lpf_gain
    doc: Low-pass filter gain in effect with a split table.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: index
        doc: Gain index of the filter.
        volatile: true

  - address: 0x2B2
    name: digital_gain
    doc: Digital gain in effect with a split table.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: index
        doc: Index of the digital gain.
        volatile: true

  - address: 0x2B3
    name: fast_attack
    doc: Progress of the fast AGC.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..3, open: true }
      - bits: 2..0
        name: state
        doc: Where its state machine stands.
        volatile: true
        enum: fast_agc_state
        erratum: The manual calls this the state of Rx2. It belongs to the AD9364's only receiver.

  - address: 0x2B4
    name: slow_loop
    doc: Progress of the slow AGC.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..3, open: true }
      - bits: 2..0
        name: state
        doc: Where its state machine stands.
        volatile: true
        enum: slow_agc_state
        erratum: >-
          The manual's text puts two bits at D2:D1 and adds a field for Rx2. The table is right: one field, at D2:D0.

  - address: 0x2B5
    name: reserved_2b5
    doc: Unused on the AD9364.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x2B6
    name: reserved_2b6
    doc: Unused on the AD9364.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x2B7
    name: reserved_2b7
    doc: Unused on the AD9364.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x2B8
    name: overload
    doc: Flags of the AGC and the overload detectors.
    source: Table 80
    reset: unknown
    access: ro
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: gain_locked
        doc: The fast AGC has settled on a gain.
        volatile: true
      - bits: 5
        name: low_power
        doc: Mean power is under the low-power threshold.
        volatile: true
      - bits: 4
        name: large_lmt
        doc: A peak passed the large threshold of the LNA, mixer and TIA detector.
        volatile: true
      - bits: 3
        name: small_lmt
        doc: A peak passed the small threshold of the LNA, mixer and TIA detector.
        volatile: true
      - bits: 2
        name: large_adc
        doc: The ADC passed its large overload threshold.
        volatile: true
      - bits: 1
        name: small_adc
        doc: The ADC passed its small overload threshold.
        volatile: true
      - bits: 0
        name: digital_saturation
        doc: Samples clipped between HB1 and the Rx FIR.
        volatile: true
