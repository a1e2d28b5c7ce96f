block: bist
doc: "Built-in self test: a tone or PRBS generator, and loopback at the data port."
source: Table 84

enums:
  - name: bist_tone_level
    doc: Amplitude of the test tone.
    source: Table 85
    values:
      - { code: 0, name: full_scale, doc: Peaks at digital full scale. }
      - { code: 1, name: half, doc: "Half of full scale, or -6 dB." }
      - { code: 2, name: quarter, doc: "A quarter of full scale, or -12 dB." }
      - { code: 3, name: eighth, doc: "An eighth of full scale, or -18 dB." }
  - name: bist_injection
    doc: Where the test signal enters. Codes 1 and 3 have no use.
    source: Table 86
    values:
      - { code: 0, name: tx, doc: "At the head of the transmitter, in place of port data, at the Tx sample rate." }
      - { code: 2, name: rx, doc: "At the data port, in place of received data, at the Rx sample rate." }
  - name: bist_signal
    doc: What the test generator makes.
    source: Text of 0x3F4
    values:
      - { code: 0, name: prbs, doc: A pseudo-random bit sequence. }
      - { code: 1, name: tone, doc: A single tone. }

registers:
  - address: 0x3F4
    name: config
    doc: The test signal generator.
    source: Table 84
    reset: 0x00
    fields:
      - bits: 7..6
        name: tone_frequency
        doc: The tone lies at (code + 1)/32 of the sample rate at the injection point.
        unit: x sample rate
        step: 0.03125
        offset: 0.03125
      - bits: 5..4
        name: tone_level
        doc: Amplitude of the tone.
        enum: bist_tone_level
      - bits: 3..2
        name: injection
        doc: Where the signal enters.
        enum: bist_injection
      - bits: 1
        name: signal
        doc: Tone or pseudo-random data.
        enum: bist_signal
      - bits: 0
        name: enable
        doc: Runs the generator.

  - address: 0x3F5
    name: loopback
    doc: Data port loopback and masking of the receiver.
    source: Table 84
    reset: 0x00
    fields:
      - bits: 7
        name: half_duplex_output
        doc: Drives the Rx port during loopback even in half-duplex mode.
      - bits: 6
        name: rx_mask
        doc: Keeps the analog receiver from reaching the digital blocks.
      - bits: 5
        name: observe_channel2
        doc: Watches the AD9361's second channel. Leave 0.
        erratum: The manual offers a channel 2, which the AD9364 lacks.
      - { bits: 4..1, fixed: 0 }
      - bits: 0
        name: enable
        doc: Returns data arriving on the Tx port through the Rx port. Half duplex also needs `half_duplex_output`.

  - address: 0x3F6
    name: mask
    doc: Zeroes I or Q test data, to tell the two apart at the port.
    source: Table 84
    reset: 0x00
    fields:
      - bits: 7..6
        fixed: 0
        erratum: The vendor's driver can change these bits through its raw test setter only. They stay at zero.
      - bits: 5
        name: channel2_q
        doc: Zeroes Q of the AD9361's second channel.
        origin: vendor
        erratum: Open in the manual. The vendor's driver uses it as a test mask for the second channel.
      - bits: 4
        name: channel2_i
        doc: Zeroes I of the AD9361's second channel.
        origin: vendor
        erratum: Open in the manual. The vendor's driver uses it as a test mask for the second channel.
      - bits: 3
        name: q
        doc: Replaces the Q data with zeros.
      - bits: 2
        name: i
        doc: Replaces the I data with zeros.
      - bits: 1..0
        fixed: 0
        erratum: The vendor's driver can change these bits through its raw test setter only. They stay at zero.
