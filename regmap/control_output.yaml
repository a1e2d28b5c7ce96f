block: control_output
doc: The eight CTRL_OUT pins, which show internal status signals in real time.
source: Table 19

registers:
  - address: 0x035
    name: pointer
    doc: Chooses the signals on the CTRL_OUT pins.
    source: Table 19
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: >-
          Row of the control output table, which is in the chip's reference manual. Each row is a set of eight
          signals.

  - address: 0x036
    name: enable
    doc: Switches each CTRL_OUT pin on or off.
    source: Table 19
    reset: 0xFF
    fields:
      - { bits: 7, name: out7, doc: "1 enables CTRL_OUT7, on ball G4.", source: Table 20 }
      - { bits: 6, name: out6, doc: "1 enables CTRL_OUT6, on ball F4.", source: Table 20 }
      - { bits: 5, name: out5, doc: "1 enables CTRL_OUT5, on ball F5.", source: Table 20 }
      - { bits: 4, name: out4, doc: "1 enables CTRL_OUT4, on ball F6.", source: Table 20 }
      - { bits: 3, name: out3, doc: "1 enables CTRL_OUT3, on ball E6.", source: Table 20 }
      - { bits: 2, name: out2, doc: "1 enables CTRL_OUT2, on ball E5.", source: Table 20 }
      - { bits: 1, name: out1, doc: "1 enables CTRL_OUT1, on ball E4.", source: Table 20 }
      - { bits: 0, name: out0, doc: "1 enables CTRL_OUT0, on ball D4.", source: Table 20 }
