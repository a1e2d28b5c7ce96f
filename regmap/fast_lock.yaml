block: fast_lock
doc: >-
  Eight stored synthesizer profiles, for hopping between frequencies without a VCO calibration. Each synthesizer has
  its own set.
source: Tables 71 and 75
instances: { rx_fast_lock: 0x25A, tx_fast_lock: 0x29A }

registers:
  - offset: 0x00
    name: setup
    doc: Fast-lock mode and choice of profile.
    source: Tables 71 and 75
    reset: 0x00
    fields:
      - bits: 7..5
        name: profile
        doc: Profile to create or use, unless `pin_select` is set.
      - { bits: 4, open: true }
      - bits: 3
        name: load_synth
        doc: >-
          Calibrates the VCO and stores the result in the profile; needs `enable` and `profile_init`. Not needed when
          the host writes the tune and ALC words itself.
        self_clearing: true
      - bits: 2
        name: profile_init
        doc: >-
          Lets calibration results go into the chosen profile. Take it low and high again between profiles, and leave
          it low to use them. Needs `enable`.
      - bits: 1
        name: pin_select
        doc: Lets pins CTRL_IN0 to CTRL_IN2 pick the profile. Needs `enable`.
      - bits: 0
        name: enable
        doc: Turns fast lock on, for making profiles as well as for recalling them.

  - offset: 0x01
    name: init_delay
    doc: How long the loop stays on its first settings after a recall, common to all profiles.
    source: Tables 71 and 75
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: How long the pump current, R1, R3 and C3 keep their first values before taking their settled ones.
        unit: ns
        step: 250

  - offset: 0x02
    name: program_address
    doc: Which byte of which profile to read or write.
    source: Tables 71 and 75
    reset: unknown
    erratum: >-
      The manual shows one 8-bit address and counts words 0 to 0xD, or 0 to 0xF, as 13 or 15. They are 14 or 16, with
      the profile in bits 6 to 4 and the word in bits 3 to 0. That leaves bit 7 without a use.
    fields:
      - { bits: 7, open: true }
      - bits: 6..4
        name: profile
        doc: Profile number.
      - bits: 3..0
        name: word
        doc: Byte within the profile. The vendor's driver keeps the VCO tune and ALC results in bytes 14 and 15.

  - offset: 0x03
    name: program_data
    doc: Byte to store in a profile.
    source: Tables 71 and 75
    reset: unknown
    erratum: The manual puts the data in the low nibble. Each profile word is a whole byte.
    fields:
      - bits: 7..0
        name: value
        doc: Goes to the addressed profile byte on the next write strobe.

  - offset: 0x04
    name: program_read
    doc: Read-back of a profile byte.
    source: Tables 71 and 75
    reset: unknown
    access: ro
    erratum: Read-only, yet the vendor's driver writes 0 here in passing, inside the burst that stores a profile byte.
    fields:
      - bits: 7..0
        name: value
        doc: Content of the addressed profile byte.
        volatile: true

  - offset: 0x05
    name: program_control
    doc: Clock and write strobe of the profile memory.
    source: Tables 71 and 75
    reset: 0x00
    fields:
      - { bits: 7..2, open: true }
      - bits: 1
        name: write_strobe
        doc: Stores `program_data` at `program_address`. Set `clock_enable` along with it.
        self_clearing: true
      - bits: 0
        name: clock_enable
        doc: Clocks the profile memory, which reads and writes both need.
