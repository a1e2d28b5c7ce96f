block: mixer_table
doc: >-
  Indirect access to the 16-row mixer table, which the gain table's mixer index points into. Load it with the
  vendor's values only.
source: Table 48

registers:
  - address: 0x138
    name: address
    doc: Picks the row to write or read.
    source: Table 48
    reset: unknown
    fields:
      - { bits: 7..4, fixed: 0 }
      - bits: 3..0
        name: value
        doc: Mixer gain index of the row.
        erratum: The manual labels the address [7:0], though the upper four bits must be 0. It is D3:D0.

  - address: 0x139
    name: write_gain
    doc: Mixer gain of the row to store.
    source: Table 48
    reset: unknown
    fields:
      - { bits: 7, open: true }
      - { bits: 6..0, name: value, doc: The gain that RSSI assumes for this row., unit: dB, step: 0.25 }

  - address: 0x13A
    name: write_bias
    doc: Mixer bias of the row to store.
    source: Table 48
    reset: unknown
    fields:
      - { bits: 7..5, open: true }
      - { bits: 4..0, name: value, doc: Code for the mixer's bias at this index. }

  - address: 0x13B
    name: write_control
    doc: Mixer control word of the row to store.
    source: Table 48
    reset: unknown
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5..0, name: value, doc: Code that configures the mixer at this index. }

  - address: 0x13C
    name: read_gain
    doc: Mixer gain of the addressed row.
    source: Table 48
    reset: unknown
    access: ro
    erratum: The vendor's driver writes 0 to this read-only register, only to pass time after a strobe.
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: The gain that RSSI assumes for this row.
        volatile: true
        unit: dB
        step: 0.25

  - address: 0x13D
    name: read_bias
    doc: Mixer bias of the addressed row.
    source: Table 48
    reset: unknown
    access: ro
    fields:
      - { bits: 7..5, open: true }
      - { bits: 4..0, name: value, doc: Code for the mixer's bias at this index., volatile: true }

  - address: 0x13E
    name: read_control
    doc: Mixer control word of the addressed row.
    source: Table 48
    reset: unknown
    access: ro
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5..0, name: value, doc: Code that configures the mixer at this index., volatile: true }

  - address: 0x13F
    name: config
    doc: The controls that load the table.
    source: Table 48
    reset: 0x00
    erratum: >-
      The manual credits the gain table loader with filling this table. The vendor's driver does it
      separately, once at start-up.
    fields:
      - { bits: 7..3, open: true }
      - bits: 2
        name: write_strobe
        doc: >-
          Stores the three write registers in the addressed row. Set it anew for each row, at least four Rx
          sample periods apart.
        self_clearing: true
        erratum: >-
          The manual does not say that this bit clears itself. It is taken to, like the other table strobes:
          the vendor's driver never clears it between rows.
      - { bits: 1, name: start_clock, doc: Runs the table clock during a load. }
      - { bits: 0, open: true }
