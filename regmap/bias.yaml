block: bias
doc: Master bias and band gap reference. Write both registers before turning the clocks on.
source: Table 77

registers:
  - address: 0x2A6
    name: config0
    doc: First bias and band gap constant. The required value is not the reset value.
    source: Table 77
    reset: 0x04
    fields:
      - { bits: 7..0, fixed: 0x0E }

  - address: 0x2A8
    name: config1
    doc: Second bias and band gap constant. The required value is not the reset value.
    source: Table 77
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0x0E }
