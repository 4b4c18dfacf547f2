format: 1
decimal_sign: point
translated: true
title: Minimum hub diameter for a shaft clamping unit
description: >-
  A shaft clamping unit presses the hub outwards. How large the hub must be to bear that depends on the pressure, on
  the hub's length and on the yield strength of its material. The result is an estimate.
source: Halder, technical data and assembly instructions for the shaft clamping units EH 25050.
maker: Halder

inputs:
  product: {text: Shaft clamping unit, catalogue: true}
  shaft_diameter: {symbol: d_1, text: Shaft diameter, unit: mm, above: 0, optional: true}
  bore_diameter: {symbol: d_2, text: Diameter of the hub's bore, unit: mm, above: 0}
  hub_pressure: {symbol: p_N, text: Surface pressure on the hub, unit: N/mm^2, above: 0}
  hub_material:
    text: Hub material
    material: clamping-unit
    gives: hub_yield
    by_diameter: shaft_diameter
    by_size: [hub_blank_size, blank_size]
  hub_blank_size: {symbol: t_N, text: Size of the hub's blank, unit: mm, above: 0, optional: true}
  blank_size: {symbol: t, text: Size of the blank, unit: mm, above: 0, optional: true}
  hub_yield: {symbol: R_e, text: Yield strength of the hub material, unit: N/mm^2, above: 0}
  hub_length: {symbol: L_N, text: Hub length, unit: mm, above: 0, optional: true}
  fit_length: {symbol: L_2, text: Fitting length of the unit, unit: mm, above: 0, optional: true}
  length_factor: {symbol: C_N, text: Factor for the hub length, value: 1, above: 0}
  hub_diameter: {symbol: d_3, text: Outer diameter of the hub, unit: mm, above: 0, optional: true}

reminders:
  - inputs: [length_factor]
    known_as: [length_factor]
    text: The report knows a factor for the hub length, but none is given here. Enter it, as 1 if this hub is long enough.

steps:
  - require: hub_length >= fit_length or given(length_factor)
    input: length_factor
    text: The hub is shorter than the fit, and the sheet has no factor for that. Ask the maker for it, and enter it.

  - figure: unit-hub
    with: {shaft: shaft_diameter, bore: bore_diameter, hub: hub_diameter, hub_length: hub_length, fit_length: fit_length}
    when: not other_maker(product)

  - name: hub_yield
    check: hub_pressure*length_factor < hub_yield
    text: Pressure against the hub's yield strength
    met: The pressure stays below the yield strength, so a hub can be sized.
    not_met: The pressure reaches the yield strength, so no hub is large enough. Choose a stronger material.

  - name: min_hub_diameter
    symbol: d_3_min
    text: Minimum outer diameter of the hub
    when: passed(hub_yield)
    formula: bore_diameter*sqrt((hub_yield + hub_pressure*length_factor)/(hub_yield - hub_pressure*length_factor))
    unit: mm
    decimals: 1
    round: up

  - when: >-
      given(hub_material) and given(hub_blank_size) and hub_blank_size < min_hub_diameter
      or given(hub_material) and missing(hub_blank_size) and given(blank_size) and blank_size < min_hub_diameter
    code: thin-blank
    warning: true
    note: >-
      The hub's blank is thinner than the hub. That holds only for a hub that is made from a tube, a ring or a plate.

  - name: hub_diameter
    check: hub_diameter >= min_hub_diameter
    text: Outer diameter of the hub
    met: The hub is large enough.
    not_met: The hub is too small.
    general: true

  - chart: min_hub_diameter
    over: hub_yield
    between: [90 N/mm^2, 400 N/mm^2]
    limit: hub_diameter
    limit_text: Chosen outer diameter {hub_diameter}

limits:
  - The sheet gives `C_N` = 1 for a hub that is at least as long as the fit (`L_N` ≥ `L_2`).
  - For some materials, the table gives the proof stress `R_p0.1` or `R_p0.2`. It takes the place of `R_e`.

examples:
  - title: The sheet's example
    inputs: {product: 25050.0025, hub_material: GG25, hub_diameter: 90 mm}
    expect: {min_hub_diameter: 87.4 mm}
