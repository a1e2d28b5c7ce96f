format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - { adress: 0, name: a }
      - { address: 1, name: b, colour: red }
      - { address: 2, name: c, name: d }
      - { address: 3 }
      - { offset: 4, name: e }
      - { address: 5, name: f, doc: Größe, then some more }
