block: aux_dac
doc: >-
  The two 10-bit auxiliary DACs; 0x023, 0x026 and 0x030 to 0x033 decide when they are on. With reference V,
  step factor k and code c, the output in volts is 0.97 V + k (c (0.000738 + 0.000009 (1.6 V - 2)) - 0.3572) +
  0.05, up to 3 V from a 3.3 V VDDA_GPO.
source: Table 15

enums:
  - name: aux_dac_reference
    doc: Reference voltage of an auxiliary DAC.
    source: Table 16
    erratum: Table 16 is titled for the AuxADC. It describes the AuxDACs.
    values:
      - { code: 0, name: mv1000, doc: A reference of 1.0 V. }
      - { code: 1, name: mv1500, doc: A reference of 1.5 V. }
      - { code: 2, name: mv2000, doc: A reference of 2.0 V. }
      - { code: 3, name: mv2500, doc: A reference of 2.5 V. }

registers:
  - address: 0x018
    name: dac1_high
    doc: Upper eight bits of the code of AuxDAC 1.
    source: Table 15
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Bits 9 to 2 of `dac1`. }

  - address: 0x019
    name: dac2_high
    doc: Upper eight bits of the code of AuxDAC 2.
    source: Table 15
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Bits 9 to 2 of `dac2`. }

  - address: 0x01A
    name: dac1_config
    doc: Range of AuxDAC 1, and the two lowest bits of its code.
    source: Table 15
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows it running with 0x37 here, against the must-
      be bits.
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, fixed: 0 }
      - bits: 4
        name: half_step
        doc: 1 sets the step factor to 1, about 0.74 mV a code; 0 sets it to 2, for twice the span.
      - bits: 3..2
        name: reference
        doc: The voltage near the middle of the output range.
        enum: aux_dac_reference
      - { bits: 1..0, name: code_low, doc: Bits 1 and 0 of `dac1`. }

  - address: 0x01B
    name: dac2_config
    doc: Range of AuxDAC 2, and the two lowest bits of its code.
    source: Table 15
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows it running with 0x37 here, against the must-
      be bits.
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, fixed: 0 }
      - bits: 4
        name: half_step
        doc: 1 sets the step factor to 1, about 0.74 mV a code; 0 sets it to 2, for twice the span.
      - bits: 3..2
        name: reference
        doc: The voltage near the middle of the output range.
        enum: aux_dac_reference
      - { bits: 1..0, name: code_low, doc: Bits 1 and 0 of `dac2`. }

words:
  - name: dac1
    doc: Output code of AuxDAC 1. The voltage also depends on the reference and step in `dac1_config`.
    source: Table 15
    slices:
      - { bits: 9..2, field: dac1_high.value }
      - { bits: 1..0, field: dac1_config.code_low }

  - name: dac2
    doc: Output code of AuxDAC 2. The voltage also depends on the reference and step in `dac2_config`.
    source: Table 15
    slices:
      - { bits: 9..2, field: dac2_high.value }
      - { bits: 1..0, field: dac2_config.code_low }
