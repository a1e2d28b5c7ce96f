format: 1
device: { name: chip, register_bits: 32, address_bits: 32, address_unit_bits: 8, byte_order: little }
blocks:
  - block: uart
    instances: { uart0: 0x4000_0000 }
    registers:
      - { offset: 4, name: data, reset: 0 }
      - { offset: 4, name: data_low, bits: 16, reset: 0, alternate: true }
