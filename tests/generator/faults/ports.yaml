format: 1
device: { name: chip, register_bits: 8, address_bits: 8, spi: { mode: 0 } }
blocks:
  - block: main
    registers: [{ address: 0, name: status }]
    fifos:
      - { address: 0, name: over }
      - { opcode: 1, name: both_ways }
    commands:
      - { name: nowhere }
      - { opcode: 0x100, name: wide }
      - { opcode: 2, name: stop }
      - { opcode: 2, name: halt }
