format: 1
decimal_sign: point
translated: true
title: Hollow shaft for a shaft clamping unit
description: >-
  A shaft clamping unit presses the shaft inwards. How large its bore may be depends on the pressure and on the
  yield strength of its material. The result is an estimate.
source: Halder, technical data and assembly instructions for the shaft clamping units EH 25050.
maker: Halder

inputs:
  product: {text: Shaft clamping unit, catalogue: true}
  shaft_diameter: {symbol: d_1, text: Shaft diameter, unit: mm, above: 0}
  shaft_pressure: {symbol: p_W, text: Surface pressure on the shaft, unit: N/mm^2, above: 0}
  shaft_material:
    {text: Shaft material, material: clamping-unit, gives: shaft_yield, by_diameter: shaft_diameter, by_size: blank_size}
  blank_size: {symbol: t, text: Size of the blank, unit: mm, above: 0, optional: true}
  shaft_yield: {symbol: R_e, text: Yield strength of the shaft material, unit: N/mm^2, above: 0}
  length_factor: {symbol: C_N, text: Factor for the hub length, value: 1, above: 0}
  shaft_bore: {symbol: d_4, text: Inner diameter of the hollow shaft, unit: mm, min: 0, optional: true}

reminders:
  - inputs: [shaft_bore]
    known_as: [sections.bore, shaft_bore]
    text: >-
      The report knows a bore in the shaft, but none is given here. Enter it, as 0 if the shaft is solid at this place.
  - inputs: [length_factor]
    known_as: [length_factor]
    text: The report knows a factor for the hub length, but none is given here. Enter it, as 1 if this hub is long enough.

steps:
  - when: given(shaft_material) and given(blank_size) and blank_size < shaft_diameter
    code: thin-blank
    warning: true
    note: The blank is thinner than the shaft. That holds only for a tube, whose wall it must then be.

  - figure: unit-hollow-shaft
    with: {bore: shaft_bore, shaft: shaft_diameter, pressure: shaft_pressure}
    when: not other_maker(product)

  - name: shaft_yield
    check: 2*shaft_pressure*length_factor < shaft_yield
    text: Pressure against the shaft's yield strength
    met: The material is strong enough for a hollow shaft.
    not_met: With this material, only a solid shaft will do.

  - name: max_shaft_bore
    symbol: d_4_max
    text: Largest inner diameter of the shaft
    when: passed(shaft_yield)
    formula: shaft_diameter*sqrt((shaft_yield - 2*shaft_pressure*length_factor)/shaft_yield)
    unit: mm
    decimals: 1
    round: down

  - name: shaft_bore
    check: shaft_bore <= max_shaft_bore
    text: Inner diameter of the hollow shaft
    met: The wall of the shaft is thick enough.
    not_met: The wall of the shaft is too thin.
    general: true

  - chart: max_shaft_bore
    over: shaft_yield
    between: [150 N/mm^2, 600 N/mm^2]
    limit: shaft_bore
    limit_text: Chosen inner diameter {shaft_bore}

limits:
  - Only the clamping pressure is considered. Torsion and bending of the shaft need their own check.
  - The sheet's general formula has a plus under the root. We follow its worked example, which has the minus.
  - For some materials, the table gives the proof stress `R_p0.1` or `R_p0.2`. It takes the place of `R_e`.

examples:
  - title: The sheet's example
    inputs: {product: 25050.0025, shaft_material: Ck 45, shaft_bore: 7 mm}
    expect: {max_shaft_bore: 7.2 mm}
