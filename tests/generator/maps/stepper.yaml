# Like a motor driver on a UART: no ready bus, shadows, and a read and a write at one address.
format: 1
device:
  name: stepper
  register_bits: 16
  address_bits: 7
  burst: { max_registers: 2, order: ascending }
blocks:
  - block: motor
    registers:
      - address: 1
        name: ramp
        access: wo
        fields: [{ bits: 15..8, name: phase, default: 1 }, { bits: 7..0, name: modulus, default: 2 }]
      - address: 2
        name: current
        access: wo
        shadow: true
        reset: 0
        fields: [{ bits: 15..8, name: run }, { bits: 7..0, name: hold }]
      - { address: 2, name: load, access: ro, alternate: true }
      - { address: 3, name: speed, access: wo, shadow: true, reset: 0x0100 }
      - { address: 5, name: limit, access: wo, shadow: true, byte_order: little, reset: 0x0102 }
    groups:
      - { name: drive, registers: [current, speed] }
