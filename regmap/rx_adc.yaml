block: rx_adc
doc: >-
  Timing, component values and bias of the receiver's ADC, named after the header of the vendor's driver. The manual
  omits all 40 registers, yet they need recomputing from the ADC clock and the tuned Rx filter at start-up and after
  each change of bandwidth.
source: ad9361.h and ad9361.c

registers:
  - address: 0x200
    name: reserved_200
    doc: First byte of the ADC set-up; even the vendor's header gives it no name.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    erratum: >-
      The manual leaves out 0x200 to 0x227. The vendor's driver writes all 40 at start-up and at each bandwidth
      change.
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.

  - address: 0x201
    name: dac_clock_delay1
    doc: Clock delay 1 of the feedback DACs.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.

  - address: 0x202
    name: dac_clock_delay2
    doc: Clock delay 2 of the feedback DACs.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.

  - address: 0x203
    name: flash_clock_delay_p
    doc: Delay of the flash quantizer's sample clock, positive side.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x24.

  - address: 0x204
    name: flash_clock_delay_n
    doc: Delay of the flash quantizer's sample clock, negative side.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x24.

  - address: 0x205
    name: test_mux_i
    doc: Test multiplexer of the I converter.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.

  - address: 0x206
    name: test_mux_q
    doc: Test multiplexer of the Q converter.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.

  - address: 0x207
    name: integrator1_resistance
    doc: Resistor of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 124.

  - address: 0x208
    name: integrator1_capacitance
    doc: Capacitor of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 255.

  - address: 0x209
    name: integrator23_resistance
    doc: Resistor shared by integrators 2 and 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor writes 0.8 times `integrator2_resistance`.

  - address: 0x20A
    name: integrator2_resistance
    doc: Resistor of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x20B
    name: integrator2_capacitance
    doc: Capacitor of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 255.

  - address: 0x20C
    name: integrator3_resistance
    doc: Resistor of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x20D
    name: integrator3_capacitance
    doc: Capacitor of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 255.

  - address: 0x20E
    name: amplifier_compensation
    doc: Compensation capacitor of the integrators' amplifiers.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; zero above 64 MHz.

  - address: 0x20F
    name: dac1_nmos_current
    doc: NMOS current source in the feedback DAC of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x210
    name: dac1_nmos_cascode
    doc: NMOS cascode bias in the feedback DAC of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x211
    name: dac1_pmos_current
    doc: PMOS current source in the feedback DAC of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x212
    name: dac2_nmos_current
    doc: NMOS current source in the feedback DAC of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x213
    name: dac2_nmos_cascode
    doc: NMOS cascode bias in the feedback DAC of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x214
    name: dac2_pmos_current
    doc: PMOS current source in the feedback DAC of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x215
    name: dac3_nmos_current
    doc: NMOS current source in the feedback DAC of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x216
    name: dac3_nmos_cascode
    doc: NMOS cascode bias in the feedback DAC of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x217
    name: dac3_pmos_current
    doc: PMOS current source in the feedback DAC of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock and the tuned filter; the vendor writes at most 127.

  - address: 0x218
    name: dac_bias
    doc: Bias current common to the feedback DACs.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x2E.

  - address: 0x219
    name: integrator1_stage1_current
    doc: First-stage current in the amplifier of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 191.

  - address: 0x21A
    name: integrator1_stage1_cascode
    doc: First-stage cascode current in the amplifier of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 63.

  - address: 0x21B
    name: integrator1_stage2_current
    doc: Second-stage current in the amplifier of integrator 1.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 63.

  - address: 0x21C
    name: integrator2_stage1_current
    doc: First-stage current in the amplifier of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 191.

  - address: 0x21D
    name: integrator2_stage1_cascode
    doc: First-stage cascode current in the amplifier of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 63.

  - address: 0x21E
    name: integrator2_stage2_current
    doc: Second-stage current in the amplifier of integrator 2.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 63.

  - address: 0x21F
    name: integrator3_stage1_current
    doc: First-stage current in the amplifier of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 191.

  - address: 0x220
    name: integrator3_stage1_cascode
    doc: First-stage cascode current in the amplifier of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 63.

  - address: 0x221
    name: integrator3_stage2_current
    doc: Second-stage current in the amplifier of integrator 3.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 63.

  - address: 0x222
    name: flash_bias
    doc: Bias current of the flash quantizer.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: Computed from the ADC clock; the vendor writes at most 127.

  - address: 0x223
    name: flash_ladder_bias
    doc: Bias of the quantizer's reference ladder.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x40.

  - address: 0x224
    name: flash_ladder_cascode
    doc: Cascode current of the quantizer's reference ladder.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x40.

  - address: 0x225
    name: flash_ladder_bias2
    doc: Second bias of the quantizer's reference ladder.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x2C.

  - address: 0x226
    name: reset_control
    doc: Reset of the converter.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.

  - address: 0x227
    name: reserved_227
    doc: Last byte of the ADC set-up; even the vendor's header gives it no name.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    fields:
      - bits: 7..0
        name: value
        doc: The vendor always writes 0x00.
