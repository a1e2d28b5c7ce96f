block: temperature
doc: The sensor of die temperature. It shares its converter with the AuxADC.
source: Table 10

registers:
  - address: 0x00B
    name: offset
    doc: Trims the temperature reading.
    source: Table 10
    reset: 0x00
    erratum: The section's heading starts at 0x00C, but this register belongs to it.
    fields:
      - bits: 7..0
        name: value
        doc: Added to each measurement, in counts of the reading.
        signed: true
        erratum: The manual gives no sign; the vendor's example uses a negative value.

  - address: 0x00C
    name: control
    doc: Takes a single measurement.
    source: Table 10
    reset: 0x00
    reset_mask: 0xF0
    erratum: >-
      The manual prints only the upper digit of the reset value. A dump of one real chip of this family, not an
      AD9364, has open bits at 1 here, so mask them before comparing.
    fields:
      - { bits: 7..1, open: true }
      - bits: 0
        name: start
        doc: >-
          A change from 0 to 1 measures once, if `periodic` is off. Clear it yourself before the next. It may
          not read back as written.
        volatile: true

  - address: 0x00D
    name: timing
    doc: Repeats the measurement at a set interval.
    source: Table 10
    reset: 0x03
    fields:
      - bits: 7..1
        name: interval
        doc: "Time between measurements while `periodic` is set: code x 2^29 / the BBPLL frequency."
        unit: BBPLL cycles
        step: 536870912
      - { bits: 0, name: periodic, doc: 1 measures at every `interval`; 0 only on `start` in 0x00C. }

  - address: 0x00E
    name: reading
    doc: The latest die temperature. It is valid only with the AuxADC powered down (`aux_adc.config.power_down`).
    source: Table 10
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: About 1.16 counts a degree, with `offset` already added.
        volatile: true
        unit: degC
        step: 0.862
        erratum: >-
          The manual's slope is 1.16 counts a degree and the vendor's driver uses 1.14. Which is right is
          unresolved; they differ by about 2 %.

  - address: 0x00F
    name: config
    doc: Averaging of the measurement. The converter runs at BBPLL / 64 while it reads the sensor.
    source: Table 10
    reset: 0x04
    fields:
      - { bits: 7..3, open: true }
      - bits: 2..0
        name: decimation
        doc: "Converter samples in one result: 256 x 2^code."
        enum: aux_decimation
