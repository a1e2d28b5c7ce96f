block: reference_cycles
doc: The time base of the chip's microsecond delays.
source: Table 22

registers:
  - address: 0x03A
    name: per_microsecond
    doc: >-
      Tells the chip how fast its reference is. The GPO, AuxDAC and AGC attack delays are right only once this
      is set.
    source: Table 22
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: cycles
        doc: "Reference clock cycles in one microsecond, less one: 39 for 40 MHz."
        unit: cycles
        offset: 1
