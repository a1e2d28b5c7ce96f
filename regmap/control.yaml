block: control
doc: A chip-wide control bit that start-up has to set.
source: Table 83

registers:
  - address: 0x3DF
    name: config
    doc: "Write this once at start-up: its one required bit resets to 0."
    source: Table 83
    reset: 0x00
    fields:
      - { bits: 7..1, open: true }
      - { bits: 0, fixed: 1 }
