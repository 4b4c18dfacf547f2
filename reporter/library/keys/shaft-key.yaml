format: 1
decimal_sign: point
translated: true
title: Parallel key
description: >-
  The key carries the torque by the pressure on its flank. The shaft's diameter gives its section, and the weakest of
  shaft, hub and key gives the allowed pressure. It is a rough sizing, for torque in one direction.
source: >-
  Sizes after DIN 6885-1, from several public copies that agree. Formula after DIN 6892, method C, from one
  transcription. Neither standard was read, and no published example was found.
inputs:
  shaft_diameter: {symbol: d, text: Shaft diameter, unit: mm, above: 6 mm, max: 500 mm}
  shaft_bore: {symbol: d_i, text: Bore of the shaft, unit: mm, min: 0, optional: true}
  key_length:
    symbol: l
    text: Length of the key
    unit: mm
    above: 0
    auto:
      [6 mm, 8 mm, 10 mm, 12 mm, 14 mm, 16 mm, 18 mm, 20 mm, 22 mm, 25 mm, 28 mm, 32 mm, 36 mm, 40 mm, 45 mm,
       50 mm, 56 mm, 63 mm, 70 mm, 80 mm, 90 mm, 100 mm, 110 mm, 125 mm, 140 mm, 160 mm, 180 mm, 200 mm,
       220 mm, 250 mm, 280 mm, 320 mm, 360 mm, 400 mm]
  key_form: {text: Form of the key, value: A, choices: {A: "A, round ends", B: "B, square ends"}}
  keys: {symbol: i, text: Number of keys, value: 1, min: 1, max: 2}
  yield_strength: {symbol: R_e, text: "Least yield strength of shaft, hub and key", unit: N/mm^2, above: 0, optional: true}
  shaft_material: {text: Shaft material, material: true, gives: shaft_yield, by_diameter: shaft_diameter, by_size: blank_size}
  blank_size: {symbol: t, text: Size of the blank, unit: mm, above: 0, optional: true}
  shaft_yield: {symbol: R_eW, text: Yield strength of the shaft material, unit: N/mm^2, above: 0, optional: true}
  hub_material:
    {text: Hub material, material: true, gives: hub_yield, by_diameter: shaft_diameter, by_size: [hub_blank_size, blank_size]}
  hub_blank_size: {symbol: t_N, text: Size of the hub's blank, unit: mm, above: 0, optional: true}
  hub_yield: {symbol: R_eN, text: Yield strength of the hub material, unit: N/mm^2, above: 0, optional: true}
  key_material: {text: Key material, material: true, gives: key_yield, by_size: [key_blank_size, blank_size]}
  key_blank_size: {symbol: t_P, text: Size of the key's blank, unit: mm, above: 0, optional: true}
  key_yield: {symbol: R_eP, text: Yield strength of the key material, unit: N/mm^2, above: 0, optional: true}
  torque: {symbol: T, text: Torque, unit: Nm, magnitude: true}
  service_factor: {symbol: K_A, text: Service factor, value: 1, min: 1}
reminders:
  - inputs: [shaft_bore]
    known_as: [sections.bore, shaft_bore]
    text: >-
      The report knows a bore in the shaft, but none is given here. Enter it, as 0 if the shaft is solid at this place.
  - inputs: [service_factor]
    reverses: [loads.T, torque_mean, torque, power, speed]
    text: >-
      The torque changes its direction between load cases, but this method holds for one direction. Enter a service
      factor that allows for it.
tables:
  sizes:
    title: Parallel keys and their keyways
    file: built-in:key-sizes.csv
    columns: {t1: {symbol: t_1}, t2: {symbol: t_2}}
steps:
  - require: keys = 1 or keys = 2
    input: keys
    text: The method holds for one key or two.
  - require: given(yield_strength) or given(shaft_yield) and given(hub_yield) and given(key_yield)
    input: yield_strength
    text: Give the least yield strength, or a material or a strength for each of shaft, hub and key.
  - require: missing(blank_size) or missing(shaft_material) or blank_size >= shaft_diameter
    input: blank_size
    text: The blank must be at least as thick as the shaft, {shaft_diameter}.
  - when: given(hub_material) and given(shaft_material) and given(blank_size) and missing(hub_blank_size)
    code: one-blank-size
    warning: true
    note: The blank's size {blank_size} counts for the hub too. If the hub's blank is larger, give its own size.
  - when: given(hub_material) and given(hub_blank_size) and hub_blank_size < shaft_diameter
    code: thin-blank
    warning: true
    note: >-
      The hub's blank is thinner than the shaft. That holds only for a hub that is made from a tube, a ring or a plate.
  - when: torque = 0
    code: no-load
    warning: true
    note: No load is given, so the checks prove nothing.
  - name: yield_strength
    when: missing(yield_strength)
    formula: min(shaft_yield, hub_yield, key_yield)
  - require: missing(shaft_yield) or yield_strength <= shaft_yield
    input: yield_strength
    text: &least This must be the least yield strength, but one of the parts has less.
  - {require: missing(hub_yield) or yield_strength <= hub_yield, input: yield_strength, text: *least}
  - {require: missing(key_yield) or yield_strength <= key_yield, input: yield_strength, text: *least}
  - name: key_width
    symbol: b
    text: Width of the key
    lookup: sizes
    column: b
    by: &band {d: {match: band, value: shaft_diameter}}
  - {name: key_height, symbol: h, text: Height of the key, lookup: sizes, column: h, by: *band}
  - {name: keyway_depth, symbol: t_1, text: Depth of the keyway in the shaft, lookup: sizes, column: t1, by: *band}
  - require: missing(key_blank_size) or key_blank_size >= key_height
    input: key_blank_size
    text: The blank must be at least as thick as the part.
  - require: missing(shaft_bore) or (shaft_diameter - shaft_bore)/2 > keyway_depth
    input: shaft_bore
    text: The keyway would cut through the shaft's wall.
  - when: given(shaft_bore) and shaft_bore > 0
    code: hollow-shaft
    warning: true
    note: The wall of the hollow shaft under the keyway is not checked.
  - require: key_form = "B" or key_length > key_width
    input: key_length
    text: A key with round ends must be longer than it is wide, {key_width}.
  # The table has lengths for shafts up to 130 mm.
  - when: >-
      shaft_diameter <= 130 [mm] and key_length < max(sizes.l_min where sizes.d_over < shaft_diameter <= sizes.d_up_to)
      or shaft_diameter <= 130 [mm] and key_length > max(sizes.l_max where sizes.d_over < shaft_diameter <= sizes.d_up_to)
    code: unusual-key-length
    note: The length {key_length} lies outside the table's range for this section. That range has only one source.
  - name: bearing_length
    symbol: l_tr
    text: Load-bearing length
    unit: mm
    general: true
    choose:
      - when: key_form = "A"
        formula: min(key_length - key_width, 1.3*shaft_diameter)
        text: Round ends carry nothing, and neither does a length beyond 1.3 · `d`.
      - formula: min(key_length, 1.3*shaft_diameter)
        text: A length beyond 1.3 · `d` carries nothing.
  - name: load_share
    symbol: φ
    text: Factor for the load's share
    choose:
      - {when: keys = 1, formula: 1, text: One key carries the whole load.}
      - {formula: 0.75, text: Two keys do not share the load evenly.}
  - name: allowed_torque
    symbol: T_allowed
    text: Allowed torque
    formula: 0.9*yield_strength*(key_height - keyway_depth)*bearing_length*(shaft_diameter/2)*keys*load_share
    unit: Nm
    general: true
    result: true
  - name: torque
    check: service_factor*torque <= allowed_torque
    text: Torque on the key
    met: The key transmits the torque.
    not_met: The key does not transmit the torque.
    general: true
  - chart: allowed_torque
    over: key_length
    between: [key_width, 2*shaft_diameter]
    limit: service_factor*torque
    limit_text: Torque with the service factor
  - figure: parallel-key
    at_top: true
    with: {shaft: shaft_diameter, length: key_length, width: key_width, height: key_height, depth: keyway_depth, form: key_form}
limits:
  - The factor 0.9 holds no further safety. Put what you need into the service factor.
  - The hub must cover the key's whole load-bearing length. The keyway's notch in the shaft needs its own check.
examples:
  # By hand: 0.9 · 500 · (9 − 5.5) · 40 · 25 = 1 575 000 Nmm.
  - title: Worked by hand
    inputs: {shaft_diameter: 50 mm, key_length: 54 mm, yield_strength: 500 MPa, torque: 536 Nm, service_factor: 1.75}
    expect: {key_width: 14 mm, key_height: 9 mm, bearing_length: 40 mm, allowed_torque: 1575 Nm}
    checks: {torque: true}
