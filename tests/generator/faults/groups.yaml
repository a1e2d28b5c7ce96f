format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    page: 1
    registers:
      - { address: 0, name: first }
      - { address: 1, name: second, shadow: true }
      - { address: 3, name: fourth, access: wo, shadow: true }
    groups:
      - { name: slip, registers: [first, secnod] }
      - { name: gap, registers: [second, fourth] }
      - { name: long, registers: [first, second] }
      - { name: none, registers: [] }
