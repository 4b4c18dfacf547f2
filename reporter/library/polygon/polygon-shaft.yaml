format: 1
decimal_sign: point
translated: true
title: Polygon shaft, P4C profile
description: >-
  The stresses in a P4C polygon shaft to DIN 32712 follow from the loads and from the section's approximate
  properties. Torsion and bending are each compared with their own limit. The result is an estimate.
source: Catalogue sheet on the strength of polygon shafts and hubs, P4C profile to DIN 32712.

inputs:
  outer_diameter: {symbol: d_1, text: Outer diameter of the profile, unit: mm, above: 0}
  inner_diameter: {symbol: d_2, text: Inner diameter of the profile, unit: mm, above: 0}
  eccentricity: {symbol: e, text: Form eccentricity (for the figure only), unit: mm, above: 0, optional: true}
  shaft_bore: {symbol: d_i, text: Bore of the shaft, unit: mm, min: 0, optional: true}
  torque: {symbol: T_t, text: Torque, value: 0 Nm, work_unit: Nmm, magnitude: true}
  bending_moment: {symbol: T_b, text: Bending moment, value: 0 Nm, work_unit: Nmm, magnitude: true}
  allowed_shear_stress: {symbol: τ_allowed, text: Allowed torsional stress, unit: N/mm^2, above: 0, optional: true}
  allowed_bending_stress: {symbol: σ_allowed, text: Allowed bending stress, unit: N/mm^2, above: 0, optional: true}

reminders:
  - inputs: [shaft_bore]
    known_as: [sections.bore, shaft_bore]
    text: >-
      The report knows a bore in the shaft, but none is given here. Enter it, as 0 if the shaft is solid at this place.
  - inputs: [bending_moment]
    known_as: [spans.M, bending_moment, bending_amplitude, bending_mean]
    text: >-
      The report knows a bending moment, but none is given here. Enter it, as 0 if there is none at this place.
  - inputs: [torque]
    known_as: [loads.T, torque, torque_mean, torque_amplitude]
    text: >-
      The report knows a torque, but none is given here. Enter it, as 0 if there is none at this place.

steps:
  - {require: missing(shaft_bore) or shaft_bore = 0, input: shaft_bore, text: The method holds for solid shafts only.}
  - require: inner_diameter < outer_diameter
    input: inner_diameter
    text: The inner diameter must be smaller than the outer diameter, {outer_diameter}.

  - figure: polygon
    with: {outer: outer_diameter, inner: inner_diameter, eccentricity: eccentricity}

  - {name: mean_diameter, symbol: d_m, text: Mean diameter, formula: (outer_diameter + inner_diameter)/2, unit: mm}
  - {name: area, symbol: A, text: Area of the section, formula: pi*mean_diameter^2/4, unit: mm^2}

  - name: polar_modulus
    symbol: W_p
    text: Polar section modulus
    formula: 0.2*inner_diameter^3
    unit: mm^3
    general: true
  - {name: polar_inertia, symbol: J_p, text: Polar moment of area, formula: 0.14*inner_diameter^4, unit: mm^4}
  - name: shear_stress
    symbol: τ
    text: Torsional stress
    formula: torque/polar_modulus
    unit: N/mm^2
    general: true
    result: true
  - {name: shear_stress, check: shear_stress <= allowed_shear_stress, text: Torsional stress}
  - name: max_torque
    symbol: T_t_max
    text: Largest torque that can be transmitted
    formula: polar_modulus*allowed_shear_stress
    unit: Nm
    round: down

  # The real section has 0.113 to 0.119 · d2³.
  - name: bending_modulus
    symbol: W_x
    text: Axial section modulus
    formula: 0.11*inner_diameter^3
    unit: mm^3
    general: true
  - name: bending_inertia
    symbol: J_x
    text: Axial moment of area
    formula: bending_modulus*outer_diameter/2
    unit: mm^4
  - name: bending_stress
    symbol: σ_b
    text: Bending stress
    formula: bending_moment/bending_modulus
    unit: N/mm^2
    general: true
    result: true
  - {name: bending_stress, check: bending_stress <= allowed_bending_stress, text: Bending stress}
  - name: max_bending_moment
    symbol: T_b_max
    text: Largest bending moment that can be carried
    formula: bending_modulus*allowed_bending_stress
    unit: Nm
    round: down

  - title: The sheet as printed, for comparison only
    text: These values overrate the shaft. No check uses them.
  - name: sheet_polar_modulus
    symbol: W_p_sheet
    text: Polar section modulus
    formula: 0.2*outer_diameter^3
    unit: mm^3
  - name: sheet_polar_inertia
    symbol: J_p_sheet
    text: Polar moment of area
    formula: 0.14*outer_diameter^4
    unit: mm^4
  - name: sheet_bending_modulus
    symbol: W_x_sheet
    text: Axial section modulus
    formula: 0.15*outer_diameter^3
    unit: mm^3
  - name: sheet_bending_inertia
    symbol: J_x_sheet
    text: Axial moment of area
    formula: 0.075*outer_diameter^4
    unit: mm^4

  - when: torque = 0 and bending_moment = 0
    code: no-load
    warning: true
    note: No load is given, so the checks prove nothing.
  - code: sheet-corrected
    warning: true
    note: The sheet is unsafe as printed, so its section moduli are corrected.
  - code: correction-explained
    note: >-
      The sheet is unsafe as printed. It uses `d_1`, which would rate the shaft above a solid round bar, so we use
      `d_2`: `W_p` is {polar_modulus}, not {sheet_polar_modulus}. Its factor 0.15 for bending is too high for the real
      section, so we use 0.11: `W_x` is {bending_modulus}, not {sheet_bending_modulus}.

limits:
  - These are nominal stresses. Notch effects, fatigue and the combined stress need their own check.

examples:
  # The sheet has no example. By hand: 300 000 / (0.2 · 25³) = 96 and 100 000 / (0.11 · 25³) = 58.18.
  - title: Worked by hand
    inputs:
      outer_diameter: 30 mm
      inner_diameter: 25 mm
      torque: 300 Nm
      bending_moment: 100 Nm
      allowed_shear_stress: 100 N/mm^2
      allowed_bending_stress: 120 N/mm^2
    expect: {shear_stress: 96.0 N/mm^2, bending_stress: 58.18 N/mm^2, max_torque: 312.5 Nm}
