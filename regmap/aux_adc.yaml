block: aux_adc
doc: The 12-bit auxiliary ADC.
source: Table 17

enums:
  - name: aux_decimation
    doc: >-
      Decimation of the sigma-delta converter behind the AuxADC and the temperature sensor (Equations 4 and
      7).
    source: Table 10, Table 17
    values:
      - { code: 0, name: by256, doc: One result for 256 converter clocks. }
      - { code: 1, name: by512, doc: One result for 512 converter clocks. }
      - { code: 2, name: by1024, doc: One result for 1024 converter clocks. }
      - { code: 3, name: by2048, doc: One result for 2048 converter clocks. }
      - { code: 4, name: by4096, doc: One result for 4096 converter clocks. }
      - { code: 5, name: by8192, doc: One result for 8192 converter clocks. }
      - { code: 6, name: by16384, doc: One result for 16384 converter clocks. }
      - { code: 7, name: by32768, doc: One result for 32768 converter clocks. }

registers:
  - address: 0x01C
    name: clock
    doc: Derives the converter's clock from the BBPLL.
    source: Table 17
    reset: 0x10
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: divider
        doc: The AuxADC clock is the BBPLL frequency over this number.
        range: 1..63

  - address: 0x01D
    name: config
    doc: Averaging and power of the converter.
    source: Table 17
    reset: 0x01
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..1
        name: decimation
        doc: "Converter samples in one result: 256 x 2^code."
        enum: aux_decimation
      - { bits: 0, name: power_down, doc: "1 turns the AuxADC off, as a temperature reading needs." }

  - address: 0x01E
    name: reading_high
    doc: Upper byte of the latest conversion.
    source: Table 17
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, name: value, doc: Bits 11 to 4 of `reading`., volatile: true }

  - address: 0x01F
    name: reading_low
    doc: Lowest four bits of the latest conversion.
    source: Table 17
    reset: unknown
    access: ro
    fields:
      - { bits: 7..4, open: true }
      - { bits: 3..0, name: value, doc: Bits 3 to 0 of `reading`., volatile: true }

words:
  - name: reading
    doc: The latest conversion. Stop the temperature sensor from measuring while you read it.
    source: Table 17
    slices:
      - { bits: 11..4, field: reading_high.value }
      - { bits: 3..0, field: reading_low.value }
