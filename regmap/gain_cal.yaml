block: gain_cal
doc: Set-up of the receive gain step calibration, and the temperature compensation of RSSI.
source: Table 50

registers:
  - address: 0x145
    name: max_mixer_index
    doc: How much of the mixer table the calibration covers.
    source: Table 50
    reset: 0x0B
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: Highest mixer index to measure. Use 15 for a gain step calibration (`ensm.calibration.rx_gain_step`).

  - address: 0x146
    name: temperature_coefficient
    doc: Drift of the LNA and mixer gain, for correcting RSSI.
    source: Table 50
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Gain change per degree away from the temperature in 0x149.
        signed: true
        unit: dB/degC
        step: 0.0078

  - address: 0x147
    name: config
    doc: Turns the corrections on, and sets the settling time of the calibration.
    source: Table 50
    reset: 0x10
    fields:
      - bits: 7
        name: correction_enable
        doc: Applies the measured gain step errors. Set it once the calibration has run.
      - bits: 6
        name: force_temperature
        doc: Set for temperature compensation in normal use; keep it clear during the calibration.
      - bits: 5..0
        name: settle_time
        doc: Wait at each gain before the power is measured. The reset value suits most cases.
        unit: ClkRF cycles

  - address: 0x148
    name: duration
    doc: How long the calibration measures each gain.
    source: Table 50
    reset: 0x04
    fields:
      - { bits: 7..4, open: true }
      - { bits: 3..0, name: value, doc: A measurement lasts 2^code ClkRF cycles. }

  - address: 0x149
    name: temperature
    doc: The reference point of the temperature compensation.
    source: Table 50
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Temperature sensor reading that the chip saved during the gain step calibration.
        volatile: true
