block: external_lna
doc: >-
  The two gains of a bypassable LNA ahead of the chip, which the gain table switches through a GPO. Leave both
  at 0 without one.
source: Table 46

registers:
  - address: 0x12C
    name: high_gain
    doc: Gain of the external LNA when it is active.
    source: Table 46
    reset: unknown
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5..0, name: value, doc: Counted as positive gain ahead of the input., unit: dB, step: 0.5 }

  - address: 0x12D
    name: low_gain
    doc: Gain of the external LNA when it is bypassed.
    source: Table 46
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Counted as positive gain ahead of the input, so a loss cannot be entered.
        unit: dB
        step: 0.5
