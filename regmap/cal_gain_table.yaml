block: cal_gain_table
doc: >-
  Indirect access to the tables of LNA gain steps and of LNA and mixer gain errors, which make RSSI more
  accurate.
source: Table 49

registers:
  - address: 0x140
    name: address
    doc: Picks the entry to write or read.
    source: Table 49
    reset: unknown
    fields:
      - { bits: 7..0, name: value, doc: Gain index of the LNA or the mixer. }

  - address: 0x141
    name: write_data
    doc: The word that the next strobe stores.
    source: Table 49
    reset: unknown
    access: wo
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: >-
          An LNA gain difference (how far this index is under the LNA's maximum) in 0.5 dB steps, or a gain
          error in 0.25 dB steps, depending on the strobe.

  - address: 0x142
    name: gain_error
    doc: Reads the LNA or mixer error table, as `config.read_lna_errors` selects.
    source: Table 49
    reset: unknown
    access: ro
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: Error that the gain step calibration found at the addressed index.
        volatile: true
        unit: dB
        step: 0.25

  - address: 0x143
    name: config
    doc: The controls that load and read the tables. Use one strobe at a time.
    source: Table 49
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - bits: 6..5
        name: channels
        doc: Which receiver's tables the data registers reach.
        enum: table_channels
        default: 1
        erratum: >-
          The manual fixes these two bits at 01. They select channels: 01 is the AD9364's only one, and the
          vendor's driver also writes other codes. Reset leaves 00, so they need a write.
        origin: vendor
      - { bits: 4, name: read_lna_errors, doc: "0x142 shows LNA errors; when clear, mixer errors." }
      - bits: 3
        name: write_mixer_error
        doc: Stores the write data as the mixer error of the addressed index.
        self_clearing: true
      - bits: 2
        name: write_lna_error
        doc: Stores the write data as the LNA error of the addressed index.
        self_clearing: true
        erratum: >-
          For ending a load, the manual says to clear the mixer strobe. Clear this one, the strobe that was
          used.
      - bits: 1
        name: write_lna_difference
        doc: Stores the write data as the LNA gain difference of the addressed index.
        self_clearing: true
        erratum: >-
          For ending a load, the manual says to clear the mixer strobe. Clear this one, the strobe that was
          used.
      - bits: 0
        name: start_clock
        doc: >-
          Runs the table clock, for any access. After the last entry, write once with only the strobe clear,
          then clear this bit.

  - address: 0x144
    name: lna_difference
    doc: Reads the table of LNA gain differences.
    source: Table 49
    reset: unknown
    access: ro
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: How far the addressed index is under the LNA's maximum gain.
        volatile: true
        unit: dB
        step: 0.5
