format: 1
device:
  name: fc210
  doc: An invented controller for two fans.
  register_bits: 8
  address_bits: 7
  burst: { max_registers: 4, order: ascending }
  i2c: { address: 0x2C }
  unlisted_bits: open

blocks:
  - block: system
    doc: What the two channels share.
    registers:
      - address: 0x00
        name: temperature
        doc: The die's temperature.
        access: ro
        fields:
          - { bits: 7..0, name: celsius, signed: true, unit: °C }
      - address: 0x01
        name: alerts
        doc: Faults, each kept until it is cleared.
        reset: 0x00
        fields:
          - { bits: 1, name: stalled, write_one_to_clear: true, doc: A fan has stopped. }
          - { bits: 0, name: too_hot, write_one_to_clear: true, doc: The die passed 100 °C. }
    groups:
      - { name: status, registers: [temperature, alerts] }

  - block: fan
    doc: One fan's drive and tachometer.
    instances: { intake: 0x10, exhaust: 0x20 }
    enums:
      - name: mode
        doc: What sets a fan's speed.
        values:
          - { code: 0, name: stopped, doc: Nothing drives the fan. }
          - { code: 1, name: fixed_duty, doc: The `duty` field. }
          - { code: 2, name: closed_loop, doc: The `target` word. }
    registers:
      - offset: 0
        name: control
        doc: How the fan is driven.
        reset: 0x00
        fields:
          - { bits: 7, fixed: 1 }
          - { bits: 6..5, name: mode, enum: mode }
          - { bits: 4..0, name: duty, range: 0..20, unit: "%", step: 5 }
      - offset: 1
        name: target_high
        reset: 0x00
        fields:
          - { bits: 3..0, name: value }
      - { offset: 2, name: target_low, reset: 0x00 }
    words:
      - name: target
        doc: The speed to hold. The chip takes it when the low byte is written.
        unit: rpm
        step: 4
        write_last: target_low
        slices:
          - { bits: 11..8, field: target_high.value }
          - { bits: 7..0, field: target_low }
