format: 1
device:
  name: chip
  register_bits: 8
  address_bits: 8
  burst: { order: ascending, max_registers: 5 }
  spi: { mode: 0, instruction_bits: 8, address: 5..0, length: 7..6 }
blocks:
  - block: main
    registers:
      - { address: 0x01, name: near }
      - { address: 0x41, name: far, bits: 40 }
    commands:
      - { address: 2, name: go }
