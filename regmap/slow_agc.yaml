block: slow_agc
doc: >-
  The slow attack and hybrid AGC: two nested power windows, overload counters and the update interval. The
  inner high threshold is in 0x101.
source: Table 45

registers:
  - address: 0x120
    name: inner_low
    doc: Bottom of the inner power window.
    source: Table 45
    reset: unknown
    fields:
      - { bits: 7, name: prevent_increase, doc: Small LMT or ADC overloads block any rise in gain. }
      - bits: 6..0
        name: threshold
        doc: Below this power the gain goes up by the inner low step.
        unit: dBFS
        step: -1

  - address: 0x121
    name: lmt_overload_counts
    doc: How many LMT overloads it takes for the AGC to react.
    source: Table 45
    reset: unknown
    fields:
      - { bits: 7..4, name: large, doc: Large overloads needed to cut the gain by the step in 0x103. }
      - { bits: 3..0, name: small, doc: Small overloads needed to block a rise in gain. Needs `inner_low.prevent_increase`. }

  - address: 0x122
    name: adc_overload_counts
    doc: How many ADC overloads it takes for the AGC to react.
    source: Table 45
    reset: unknown
    fields:
      - { bits: 7..4, name: large, doc: Large overloads needed to cut the gain by the large step in 0x106. }
      - { bits: 3..0, name: small, doc: Small overloads needed to block a rise in gain. Needs `inner_low.prevent_increase`. }

  - address: 0x123
    name: inner_steps
    doc: Gain steps for the inner window, and which overloads skip the update interval.
    source: Table 45
    reset: unknown
    fields:
      - bits: 7
        name: immediate_on_lmt_overload
        doc: A large LMT overload cuts the gain at once, without waiting for the next update.
      - bits: 6..4
        name: high
        doc: Cut in gain when the power is above the inner window.
        unit: gain indices
      - bits: 3
        name: immediate_on_adc_overload
        doc: A large ADC overload cuts the gain at once, without waiting for the next update.
      - bits: 2..0
        name: low
        doc: Rise in gain when the power is below the inner window.
        unit: gain indices

  - address: 0x124
    name: update_counter_low
    doc: Low byte of the gain update interval.
    source: Table 45
    reset: unknown
    erratum: The manual's access column holds a default here. The register is read/write.
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the count. }

  - address: 0x125
    name: update_counter_high
    doc: High byte of the gain update interval.
    source: Table 45
    reset: unknown
    erratum: The manual's access column holds a default here. The register is read/write.
    fields:
      - { bits: 7..0, name: value, doc: Bits 15 to 8 of the count. }

  - address: 0x126
    name: reserved_126
    doc: Unused on the AD9364.
    source: Table 45
    reset: unknown
    erratum: The manual's access column holds a default here. Read/write is assumed.
    fields:
      - { bits: 7..0, open: true }

  - address: 0x127
    name: reserved_127
    doc: Unused on the AD9364.
    source: Table 45
    reset: unknown
    erratum: The manual's access column holds a default here. Read/write is assumed.
    fields:
      - { bits: 7..0, open: true }

  - address: 0x128
    name: counter_config
    doc: Options of the update counter, and the digital saturation count.
    source: Table 45
    reset: unknown
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, name: double_interval, doc: "Doubles the update interval, to four ClkRF cycles a count." }
      - { bits: 4, name: sync_enable, doc: A rising edge on CTRL_IN2 restarts the update counter. }
      - bits: 3..0
        name: digital_saturation_count
        doc: Digital saturations needed to block a rise in gain. Needs `inner_low.prevent_increase`.

  - address: 0x129
    name: outer_thresholds
    doc: How far the outer power window reaches beyond the inner one.
    source: Table 45
    reset: unknown
    fields:
      - bits: 7..4
        name: high
        doc: Distance from the inner high threshold up to the outer one.
        unit: dB
        erratum: >-
          The manual adds both fields to their inner thresholds. Each is a distance outward, so in -dBFS
          counts this one is subtracted and only the low one is added.
      - bits: 3..0
        name: low
        doc: Distance from the inner low threshold down to the outer one.
        unit: dB
        erratum: The manual's sum holds for this field only in -dBFS counts, where more means a weaker signal.

  - address: 0x12A
    name: outer_steps
    doc: Gain steps for the outer window.
    source: Table 45
    reset: unknown
    fields:
      - bits: 7..4
        name: high
        doc: Cut in gain when the power is above the outer window.
        unit: gain indices
      - bits: 3..0
        name: low
        doc: Rise in gain when the power is below the outer window.
        unit: gain indices

words:
  - name: update_counter
    doc: >-
      Interval between gain updates; `counter_config.double_interval` doubles it. Counting begins three ClkRF cycles
      into the Rx
      state.
    source: Table 45
    unit: ClkRF cycles
    step: 2
    slices:
      - { bits: 15..8, field: update_counter_high.value }
      - { bits: 7..0, field: update_counter_low.value }
