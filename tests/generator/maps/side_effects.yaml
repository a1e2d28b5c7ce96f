format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0x20
        name: events
        reset: 0x80
        fields:
          - { bits: 7, name: start, self_clearing: true }
          - { bits: 6, name: done, write_one_to_clear: true }
          - { bits: 5, name: fault, on_write: zero_to_clear }
          - { bits: 4, name: busy, access: ro }
          - { bits: 3, name: key, access: wo }
          - { bits: 2..0, name: level, volatile: true }
