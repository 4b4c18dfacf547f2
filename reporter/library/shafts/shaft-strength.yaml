format: 1
decimal_sign: point
translated: true
title: Strength of a shaft at a notch
description: >-
  The nominal stresses at the notch are held against what the part bears, for infinite life and against yielding at the
  peak load. Size, notch and roughness lower the material's strength.
source: >-
  After DIN 743, from two public transcriptions; the standard itself was not read. Checked against the three examples
  of its supplement 1 (shoulder, keyway, ring groove), as one of them quotes these. The other notches have no example.
inputs:
  material:
    text: Shaft material
    material: true
    gives: {tensile_strength: reference_tensile_strength, yield_strength: reference_yield_strength, steel_group: steel_group}
  tensile_strength:
    symbol: σ_B
    text: Tensile strength at the reference size
    unit: N/mm^2
    above: 20 N/mm^2
    caution: &reference There it is the strength at the reference size. A thicker part has less.
  yield_strength: {symbol: σ_S, text: Yield strength at the reference size, unit: N/mm^2, above: 0, caution: *reference}
  steel_group:
    text: Group of the steel
    choices: &groups
      structural: Structural
      quenched-tempered: Quenched and tempered
      case-hardening: Case-hardening
      case-hardening-CrNiMo: Case-hardening, CrNiMo
      nitriding: Nitriding
  blank_size: {symbol: d_eff, text: Diameter of the blank at its heat treatment, unit: mm, above: 0}
  notch:
    text: Notch
    choices: &notches
      shoulder: Shoulder
      groove: Round groove
      keyway: Keyway
      press-fit: Press fit
      cross-hole: Cross hole
      ring-groove: Ring groove
  diameter: {symbol: d, text: Diameter at the notch, unit: mm, above: 0}
  shaft_bore: {symbol: d_i, text: Bore of the shaft, unit: mm, min: 0, optional: true}
  large_diameter: {symbol: D, text: Diameter beside the notch, unit: mm, above: 0, optional: true}
  radius: {symbol: r, text: Radius of the notch, unit: mm, above: 0, optional: true}
  groove_width: {symbol: m, text: Width of the groove, unit: mm, above: 0, optional: true}
  roughness: {symbol: Rz, text: Roughness in the notch, unit: um, above: 0, optional: true}
  bending_mean: {symbol: M_bm, text: Mean bending moment, value: 0 Nm, work_unit: Nmm, magnitude: true}
  bending_amplitude: {symbol: M_ba, text: Amplitude of the bending moment, value: 0 Nm, work_unit: Nmm, magnitude: true}
  torque_mean: {symbol: T_m, text: Mean torque, value: 0 Nm, work_unit: Nmm, magnitude: true}
  torque_amplitude: {symbol: T_a, text: Amplitude of the torque, value: 0 Nm, work_unit: Nmm, magnitude: true}
  axial_mean: {symbol: F_m, text: Mean axial force, value: 0 N}
  axial_amplitude: {symbol: F_a, text: Amplitude of the axial force, value: 0 N, magnitude: true}
  peak_factor: {symbol: K_S, text: Factor for the peak load, min: 1}
  overload_case:
    text: Overload case
    choices: {1: "1, the mean stays", 2: "2, the ratio stays"}
  min_safety: {symbol: S_min, text: Required safety, value: 1.2, min: 1}
reminders:
  - inputs: [shaft_bore]
    known_as: [sections.bore, shaft_bore]
    text: >-
      The report knows a bore in the shaft, but none is given here. Enter it, as 0 if the shaft is solid at this place.
  - inputs: [bending_amplitude, bending_mean]
    known_as: [max_bending_moment, bending_moment]
    text: >-
      The report knows a bending moment, but none is given here. Enter it, as 0 if there is none at this place.
  - inputs: [torque_mean]
    known_as: [loads.T, torque]
    text: >-
      The report knows a torque, but no mean torque is given here. Enter it, even if it is 0.
  - inputs: [axial_mean]
    known_as: [loads.F_x, axial_force]
    text: >-
      The report knows an axial force, but none is given here. Enter it, as 0 if there is none at this place.
  - inputs: [torque_amplitude]
    reverses: [loads.T, torque_mean, torque, power, speed]
    text: >-
      The torque changes its direction between load cases, but each case counts as steady. Enter the amplitude,
      as 0 if the drive seldom reverses.
  - inputs: [bending_amplitude]
    reverses: [bending_mean]
    text: &reverses >-
      A mean load changes its direction between load cases, but each case counts as steady. Enter its amplitude, even if it is 0.
  - {inputs: [axial_amplitude], reverses: [axial_mean], text: *reverses}
tables:
  tensile_by_size:
    title: Size factor for the tensile strength
    columns:
      steel_group: {text: Group of the steel, choices: *groups}
      slope: {symbol: c_B}
      first: {symbol: d_1B}
      last: {symbol: d_2B}
      beyond: {symbol: K_1B_min}
    rows:
      - [steel_group, slope, "first [mm]", "last [mm]", beyond]
      - [structural, 0.23, 100, 300, 0.89]
      - [nitriding, 0.23, 100, 300, 0.89]
      - [quenched-tempered, 0.26, 16, 300, 0.67]
      - [case-hardening-CrNiMo, 0.26, 16, 300, 0.67]
      - [case-hardening, 0.41, 16, 150, 0.6]
  yield_by_size:
    title: Size factor for the yield strength
    columns:
      steel_group: {text: Group of the steel, choices: *groups}
      slope: {symbol: c_S}
      first: {symbol: d_1S}
      last: {symbol: d_2S}
      beyond: {symbol: K_1S_min}
    rows:
      - [steel_group, slope, "first [mm]", "last [mm]", beyond]
      - [structural, 0.26, 32, 300, 0.75]
      - [nitriding, 0.23, 100, 300, 0.89]
      - [quenched-tempered, 0.34, 16, 300, 0.57]
      - [case-hardening-CrNiMo, 0.26, 16, 300, 0.67]
      - [case-hardening, 0.41, 16, 150, 0.6]
  tension_form:
    title: Constants of the notch in tension
    columns:
      notch: {text: Notch, choices: *notches}
      A: {symbol: A_zd}
      B: {symbol: B_zd}
      C: {symbol: C_zd}
      z: {symbol: z_zd}
      g: {symbol: g_zd}
    rows:
      - [notch, A, B, C, z, g]
      - [shoulder, 0.62, 3.5, 0, 0, 2.3]
      - [groove, 0.22, 1.37, 0, 0, 2]
  bending_form:
    title: Constants of the notch in bending
    columns:
      notch: {text: Notch, choices: *notches}
      A: {symbol: A_b}
      B: {symbol: B_b}
      C: {symbol: C_b}
      z: {symbol: z_b}
      g: {symbol: g_b}
    rows:
      - [notch, A, B, C, z, g]
      - [shoulder, 0.62, 5.8, 0.2, 3, 2.3]
      - [groove, 0.2, 2.75, 0, 0, 2]
  torsion_form:
    title: Constants of the notch in torsion
    columns:
      notch: {text: Notch, choices: *notches}
      A: {symbol: A_t}
      B: {symbol: B_t}
      C: {symbol: C_t}
      z: {symbol: z_t}
      g: {symbol: g_t}
    rows:
      - [notch, A, B, C, z, g]
      - [shoulder, 3.4, 19, 1, 2, 1.15]
      - [groove, 0.7, 10.3, 0, 0, 1]
  raising:
    title: Rise of the yield point at a notch
    columns: {gamma: {symbol: γ_F}}
    rows:
      - [over, up_to, gamma]
      - ["-", 1.5, 1]
      - [1.5, 2, 1.05]
      - [2, 3, 1.1]
      - [3, "-", 1.15]
steps:
  - {require: missing(shaft_bore) or shaft_bore = 0, input: shaft_bore, text: The method holds for solid shafts only.}
  - require: axial_mean >= 0
    input: axial_mean
    text: The method does not cover a compressive mean stress.
  - require: yield_strength <= tensile_strength
    input: yield_strength
    text: The yield strength must not exceed the tensile strength, {tensile_strength}.
  - require: blank_size >= diameter
    input: blank_size
    text: The blank must be at least as thick as the shaft, {diameter}.
  - when: blank_size < large_diameter
    code: thin-blank
    warning: true
    note: The blank is thinner than `D` = {large_diameter}. Make sure that it is the size at the heat treatment.
  - require: notch = "keyway" or notch = "press-fit" or given(radius)
    input: radius
    text: &needed This notch needs this input.
  - {require: notch = "keyway" or notch = "press-fit" or given(roughness), input: roughness, text: *needed}
  - {require: notch != "ring-groove" or given(groove_width), input: groove_width, text: *needed}
  - require: notch = "keyway" or notch = "press-fit" or notch = "cross-hole" or given(large_diameter)
    input: large_diameter
    text: *needed
  - require: notch = "keyway" or notch = "press-fit" or notch = "cross-hole" or large_diameter > diameter
    input: large_diameter
    text: This must be larger than the diameter at the notch, {diameter}.
  - require: notch != "shoulder" and notch != "groove" or diameter/large_diameter <= 0.98
    input: large_diameter
    text: The notch's formula holds only for `d`/`D` ≤ 0.98.
  - require: notch != "shoulder" and notch != "groove" or 2*radius/(large_diameter - diameter) >= 0.03
    input: radius
    text: The notch's formula holds only for `r`/`t` ≥ 0.03, with `t` = (`D` − `d`)/2.
  - require: notch != "cross-hole" or 2*radius/diameter <= 0.3
    input: radius
    text: The notch's formula holds only for 2 · `r`/`d` ≤ 0.3.
  - figure: notch
    with: {notch: notch, small: diameter, large: large_diameter, radius: radius, width: groove_width}

  - title: Nominal stresses
    text: They count at `d`. A kind of stress that has no load is left out.
  - name: area
    symbol: A
    text: Area of the section
    when: &tension axial_mean > 0 or axial_amplitude > 0
    unit: mm^2
    choose:
      - {when: notch = "cross-hole", formula: pi*diameter^2/4 - 2*radius*diameter}
      - formula: pi*diameter^2/4
  - name: tension_mean_stress
    symbol: σ_zdm
    text: Mean stress in tension
    when: axial_mean > 0
    formula: axial_mean/area
    otherwise: 0
    unit: N/mm^2
  - name: tension_stress_amplitude
    symbol: σ_zda
    text: Stress amplitude in tension
    when: &tension_swings axial_amplitude > 0
    formula: axial_amplitude/area
    otherwise: 0
    unit: N/mm^2
  - name: tension_peak_stress
    symbol: σ_zd_max
    text: Peak stress in tension
    when: *tension
    formula: peak_factor*(tension_mean_stress + tension_stress_amplitude)
    otherwise: 0
    unit: N/mm^2
  - name: section_modulus
    symbol: W_b
    text: Axial section modulus
    when: &bending bending_mean > 0 or bending_amplitude > 0
    unit: mm^3
    choose:
      - {when: notch = "cross-hole", formula: pi*diameter^3/32 - radius*diameter^2/3}
      - formula: pi*diameter^3/32
  - name: bending_mean_stress
    symbol: σ_bm
    text: Mean stress in bending
    when: bending_mean > 0
    formula: bending_mean/section_modulus
    otherwise: 0
    unit: N/mm^2
  - name: bending_stress_amplitude
    symbol: σ_ba
    text: Stress amplitude in bending
    when: &bending_swings bending_amplitude > 0
    formula: bending_amplitude/section_modulus
    otherwise: 0
    unit: N/mm^2
  - name: bending_peak_stress
    symbol: σ_b_max
    text: Peak stress in bending
    when: *bending
    formula: peak_factor*(bending_mean_stress + bending_stress_amplitude)
    otherwise: 0
    unit: N/mm^2
  - name: polar_modulus
    symbol: W_t
    text: Polar section modulus
    when: &torsion torque_mean > 0 or torque_amplitude > 0
    unit: mm^3
    choose:
      - {when: notch = "cross-hole", formula: pi*diameter^3/16 - radius*diameter^2/3}
      - formula: pi*diameter^3/16
  - name: torsion_mean_stress
    symbol: τ_tm
    text: Mean stress in torsion
    when: torque_mean > 0
    formula: torque_mean/polar_modulus
    otherwise: 0
    unit: N/mm^2
  - name: torsion_stress_amplitude
    symbol: τ_ta
    text: Stress amplitude in torsion
    when: &torsion_swings torque_amplitude > 0
    formula: torque_amplitude/polar_modulus
    otherwise: 0
    unit: N/mm^2
  - name: torsion_peak_stress
    symbol: τ_t_max
    text: Peak stress in torsion
    when: *torsion
    formula: peak_factor*(torsion_mean_stress + torsion_stress_amplitude)
    otherwise: 0
    unit: N/mm^2
  - name: mean_stress
    symbol: σ_mv
    text: Equivalent mean stress
    when: &swings axial_amplitude > 0 or bending_amplitude > 0 or torque_amplitude > 0
    formula: sqrt((tension_mean_stress + bending_mean_stress)^2 + 3*torsion_mean_stress^2)
    unit: N/mm^2
  - name: mean_shear_stress
    symbol: τ_mv
    text: Equivalent mean stress in torsion
    when: *torsion_swings
    formula: mean_stress/sqrt(3)
    unit: N/mm^2

  - title: Strength at this size
  - name: tensile_size
    when: *swings
    lookup: tensile_by_size
    by: {steel_group: exact}
  - name: tensile_size_factor
    symbol: K_1B
    when: *swings
    choose:
      - {when: blank_size <= tensile_size.first, formula: 1}
      - {when: blank_size < tensile_size.last, formula: 1 - tensile_size.slope*log10(blank_size/tensile_size.first)}
      - formula: tensile_size.beyond
  - name: part_tensile_strength
    symbol: σ_Bd
    text: Tensile strength at this size
    formula: tensile_size_factor*tensile_strength
    unit: N/mm^2
  - name: yield_size
    lookup: yield_by_size
    by: {steel_group: exact}
  - name: yield_size_factor
    symbol: K_1S
    choose:
      - {when: blank_size <= yield_size.first, formula: 1}
      - {when: blank_size < yield_size.last, formula: 1 - yield_size.slope*log10(blank_size/yield_size.first)}
      - formula: yield_size.beyond
  - name: part_yield_strength
    symbol: σ_Sd
    text: Yield strength at this size
    formula: yield_size_factor*yield_strength
    unit: N/mm^2
  - name: geometric_size_factor
    symbol: K_2
    text: Geometric size factor
    when: bending_amplitude > 0 or torque_amplitude > 0
    choose:
      - {when: "diameter < 7.5 [mm]", formula: 1}
      - {when: "diameter < 150 [mm]", formula: "1 - 0.2*log10(diameter/7.5 [mm])/log10(20)"}
      - formula: 0.8

  - title: The notch and its surface
  - name: depth
    symbol: t
    text: Depth of the notch
    when: notch = "shoulder" or notch = "groove" or notch = "ring-groove"
    formula: (large_diameter - diameter)/2
    unit: mm
  - name: gradient_share
    symbol: φ
    text: Addition to the stress gradient
    when: >-
      notch = "shoulder" and axial_amplitude > 0 or notch = "shoulder" and bending_amplitude > 0 or
      notch = "groove" and axial_amplitude > 0 or notch = "groove" and bending_amplitude > 0
    choose:
      - {when: diameter/large_diameter > 0.67, formula: 1/(4*sqrt(depth/radius) + 2)}
      - formula: 0
  - {name: hole_ratio, symbol: x, text: Relative size of the hole, when: notch = "cross-hole", formula: 2*radius/diameter}
  - name: structural_radius
    symbol: ρ*
    text: Structural radius
    when: notch = "ring-groove"
    formula: 10^(-(0.514 + 0.00152*part_yield_strength/1 [N/mm^2]))*1 [mm]
    unit: mm
  - name: narrow_groove_factor
    symbol: K_m
    text: Factor for a narrow groove
    when: notch = "ring-groove"
    choose:
      - {when: groove_width < 1.4*depth, formula: 1.08*(groove_width/depth)^(-0.2)}
      - formula: 1
  - name: tested_diameter
    symbol: d_BK
    text: Diameter of the tested sample
    when: notch = "keyway" or notch = "press-fit" or notch = "ring-groove"
    unit: mm
    choose: [{when: notch = "ring-groove", formula: "30 [mm]"}, {formula: "40 [mm]"}]
  - name: held_diameter
    symbol: d_K
    text: Diameter for the size factor of a tested notch
    when: given(tested_diameter)
    formula: min(max(diameter, 7.5 [mm]), 150 [mm])
    unit: mm
  - name: tested_notch_factor
    symbol: β_σ_BK
    text: Notch factor of the tested sample
    when: notch = "keyway" or notch = "press-fit"
    choose:
      - {when: notch = "keyway", formula: "3.0*(part_tensile_strength/1000 [N/mm^2])^0.38"}
      - formula: 2.7*(part_tensile_strength/1000 [N/mm^2])^0.43
  - name: surface_factor
    symbol: K_Fσ
    text: Factor for the roughness
    when: *swings
    choose:
      - when: notch = "keyway" or notch = "press-fit"
        formula: 1
        text: The tested notch factor includes the roughness.
      - when: roughness <= 1 [um]
        formula: 1
      - formula: 1 - 0.22*log10(roughness/1 [um])*(log10(part_tensile_strength/20 [N/mm^2]) - 1)
  - name: tested_surface_factor
    symbol: K_Fσ_BK
    text: Factor for the roughness of the tested sample
    when: notch = "ring-groove"
    formula: 1 - 0.22*log10(20)*(log10(part_tensile_strength/20 [N/mm^2]) - 1)
  - name: torsion_surface_factor
    symbol: K_Fτ
    text: Factor for the roughness in torsion
    when: *torsion_swings
    formula: 0.575*surface_factor + 0.425

  - title: What the part bears in tension
    when: *tension
  - name: tension_form
    when: >-
      notch = "shoulder" and axial_mean > 0 or notch = "shoulder" and axial_amplitude > 0 or notch = "groove"
      and axial_mean > 0 or notch = "groove" and axial_amplitude > 0
    lookup: tension_form
    by: {notch: exact}
  - name: tension_concentration
    symbol: α_zd
    text: Stress concentration factor
    when: given(tension_form) or notch = "cross-hole" and axial_amplitude > 0
    choose:
      - {when: notch = "cross-hole", formula: 3 - hole_ratio}
      - formula: >-
          1 + 1/sqrt(tension_form.A*radius/depth + 2*tension_form.B*(radius/diameter)*(1 + 2*radius/diameter)^2
          + tension_form.C*(radius/depth)^tension_form.z*diameter/large_diameter)
  - require: missing(tension_concentration) or tension_concentration <= 6
    input: radius
    text: &sharp The notch's formula holds only for `α` ≤ 6.
  - name: tension_gradient
    symbol: G'_zd
    text: Relative stress gradient
    when: axial_amplitude > 0 and given(tension_concentration)
    unit: 1/mm
    choose:
      - {when: notch = "cross-hole", formula: 2.3/radius}
      - formula: tension_form.g*(1 + gradient_share)/radius
  - name: tension_support
    symbol: n_zd
    text: Support factor
    formula: >-
      min(1 + sqrt(tension_gradient*1 [mm])*10^(-(0.33 + part_yield_strength/712 [N/mm^2])), tension_concentration)
  - name: tension_tested_factor
    symbol: β_zd_BK
    text: Notch factor of the tested sample
    when: axial_amplitude > 0 and given(tested_diameter) or axial_mean > 0 and notch = "ring-groove"
    choose:
      - when: notch = "ring-groove"
        formula: min(0.9*(1.27 + 1.17*sqrt(depth/(radius + 2.9*structural_radius))), 4)*narrow_groove_factor
      - formula: tested_notch_factor
  - name: tension_notch_factor
    symbol: β_zd
    text: Fatigue notch factor
    when: axial_amplitude > 0 or given(tension_tested_factor)
    choose:
      - when: given(tested_diameter)
        formula: >-
          tension_tested_factor*(1 - 0.2*log10(tension_tested_factor)*log10(tested_diameter/7.5 [mm])/log10(20))
          /(1 - 0.2*log10(tension_tested_factor)*log10(held_diameter/7.5 [mm])/log10(20))
      - formula: tension_concentration/tension_support
  - name: tension_rise
    symbol: γ_Fzd
    when: given(tension_form)
    lookup: raising
    by: {alpha: {match: band, value: tension_concentration}}
  - name: tension_ring_rise
    symbol: γ_Fzd
    when: notch = "ring-groove"
    lookup: raising
    by: {beta: {match: band, value: tension_notch_factor}}
  - name: tension_yield_limit
    symbol: σ_zdFK
    text: Yield point of the part in tension
    when: *tension
    unit: N/mm^2
    choose:
      - {when: notch = "shoulder" or notch = "groove", formula: tension_rise*part_yield_strength}
      - {when: notch = "ring-groove", formula: tension_ring_rise*part_yield_strength}
      - formula: part_yield_strength
  - name: tension_total_factor
    symbol: K_zd
    text: Overall factor of notch, size and surface
    when: *tension_swings
    choose:
      - when: notch = "ring-groove"
        formula: tension_notch_factor + tested_surface_factor/surface_factor - 1
      - formula: tension_notch_factor + 1/surface_factor - 1
  - name: tension_fatigue_limit
    symbol: σ_zdWK
    text: Fatigue limit of the part
    formula: 0.4*part_tensile_strength/tension_total_factor
    unit: N/mm^2
  - name: tension_sensitivity
    symbol: ψ_zd
    text: Sensitivity to the mean stress
    formula: tension_fatigue_limit/(2*part_tensile_strength - tension_fatigue_limit)
  - name: tension_allowed_amplitude
    symbol: σ_zdADK
    text: Amplitude that the part bears in tension
    when: *tension_swings
    unit: N/mm^2
    choose:
      - when: overload_case = "1"
        formula: >-
          min(tension_fatigue_limit - tension_sensitivity*mean_stress, tension_yield_limit - mean_stress)
      - formula: >-
          min(tension_fatigue_limit/(1 + tension_sensitivity*mean_stress/tension_stress_amplitude),
          tension_yield_limit/(1 + mean_stress/tension_stress_amplitude))

  - title: What the part bears in bending
    when: *bending
  - name: bending_form
    when: >-
      notch = "shoulder" and bending_mean > 0 or notch = "shoulder" and bending_amplitude > 0 or
      notch = "groove" and bending_mean > 0 or notch = "groove" and bending_amplitude > 0
    lookup: bending_form
    by: {notch: exact}
  - name: bending_concentration
    symbol: α_b
    text: Stress concentration factor
    when: given(bending_form) or notch = "cross-hole" and bending_amplitude > 0
    choose:
      - {when: notch = "cross-hole", formula: 3 + 1.4*hole_ratio - 2.8*sqrt(hole_ratio)}
      - formula: >-
          1 + 1/sqrt(bending_form.A*radius/depth + 2*bending_form.B*(radius/diameter)*(1 + 2*radius/diameter)^2
          + bending_form.C*(radius/depth)^bending_form.z*diameter/large_diameter)
  - require: missing(bending_concentration) or bending_concentration <= 6
    input: radius
    text: *sharp
  - name: bending_gradient
    symbol: G'_b
    text: Relative stress gradient
    when: bending_amplitude > 0 and given(bending_concentration)
    unit: 1/mm
    choose:
      - {when: notch = "cross-hole", formula: 2.3/radius + 2/diameter}
      - formula: bending_form.g*(1 + gradient_share)/radius
  - name: bending_support
    symbol: n_b
    text: Support factor
    formula: >-
      min(1 + sqrt(bending_gradient*1 [mm])*10^(-(0.33 + part_yield_strength/712 [N/mm^2])), bending_concentration)
  - name: bending_tested_factor
    symbol: β_b_BK
    text: Notch factor of the tested sample
    when: bending_amplitude > 0 and given(tested_diameter) or bending_mean > 0 and notch = "ring-groove"
    choose:
      - when: notch = "ring-groove"
        formula: min(0.9*(1.14 + 1.08*sqrt(depth/(radius + 2.9*structural_radius))), 4)*narrow_groove_factor
      - formula: tested_notch_factor
  - name: bending_notch_factor
    symbol: β_b
    text: Fatigue notch factor
    when: bending_amplitude > 0 or given(bending_tested_factor)
    choose:
      - when: given(tested_diameter)
        formula: >-
          bending_tested_factor*(1 - 0.2*log10(bending_tested_factor)*log10(tested_diameter/7.5 [mm])/log10(20))
          /(1 - 0.2*log10(bending_tested_factor)*log10(held_diameter/7.5 [mm])/log10(20))
      - formula: bending_concentration/bending_support
  - name: bending_rise
    symbol: γ_Fb
    when: given(bending_form)
    lookup: raising
    by: {alpha: {match: band, value: bending_concentration}}
  - name: bending_ring_rise
    symbol: γ_Fb
    when: notch = "ring-groove"
    lookup: raising
    by: {beta: {match: band, value: bending_notch_factor}}
  - name: bending_yield_limit
    symbol: σ_bFK
    text: Yield point of the part in bending
    when: *bending
    unit: N/mm^2
    choose:
      - {when: notch = "shoulder" or notch = "groove", formula: 1.2*bending_rise*part_yield_strength}
      - {when: notch = "ring-groove", formula: 1.2*bending_ring_rise*part_yield_strength}
      - formula: 1.2*part_yield_strength
  - name: bending_total_factor
    symbol: K_b
    text: Overall factor of notch, size and surface
    when: *bending_swings
    choose:
      - when: notch = "ring-groove"
        formula: bending_notch_factor/geometric_size_factor + tested_surface_factor/surface_factor - 1
      - formula: bending_notch_factor/geometric_size_factor + 1/surface_factor - 1
  - name: bending_fatigue_limit
    symbol: σ_bWK
    text: Fatigue limit of the part
    formula: 0.5*part_tensile_strength/bending_total_factor
    unit: N/mm^2
  - name: bending_sensitivity
    symbol: ψ_b
    text: Sensitivity to the mean stress
    formula: bending_fatigue_limit/(2*part_tensile_strength - bending_fatigue_limit)
  - name: bending_allowed_amplitude
    symbol: σ_bADK
    text: Amplitude that the part bears in bending
    when: *bending_swings
    unit: N/mm^2
    choose:
      - when: overload_case = "1"
        formula: >-
          min(bending_fatigue_limit - bending_sensitivity*mean_stress, bending_yield_limit - mean_stress)
      - formula: >-
          min(bending_fatigue_limit/(1 + bending_sensitivity*mean_stress/bending_stress_amplitude),
          bending_yield_limit/(1 + mean_stress/bending_stress_amplitude))

  - title: What the part bears in torsion
    when: *torsion
  - name: torsion_form
    when: notch = "shoulder" and torque_amplitude > 0 or notch = "groove" and torque_amplitude > 0
    lookup: torsion_form
    by: {notch: exact}
  - name: torsion_concentration
    symbol: α_t
    text: Stress concentration factor
    when: given(torsion_form) or notch = "cross-hole" and torque_amplitude > 0
    choose:
      - {when: notch = "cross-hole", formula: 2.023 - 1.125*sqrt(hole_ratio)}
      - formula: >-
          1 + 1/sqrt(torsion_form.A*radius/depth + 2*torsion_form.B*(radius/diameter)*(1 + 2*radius/diameter)^2
          + torsion_form.C*(radius/depth)^torsion_form.z*diameter/large_diameter)
  - require: missing(torsion_concentration) or torsion_concentration <= 6
    input: radius
    text: *sharp
  - name: torsion_gradient
    symbol: G'_t
    text: Relative stress gradient
    when: torque_amplitude > 0 and given(torsion_concentration)
    unit: 1/mm
    choose:
      - {when: notch = "cross-hole", formula: 1.15/radius + 2/diameter}
      - formula: torsion_form.g/radius
  - name: torsion_support
    symbol: n_t
    text: Support factor
    formula: >-
      min(1 + sqrt(torsion_gradient*1 [mm])*10^(-(0.33 + part_yield_strength/712 [N/mm^2])), torsion_concentration)
  - name: torsion_tested_factor
    symbol: β_t_BK
    text: Notch factor of the tested sample
    when: torque_amplitude > 0 and given(tested_diameter)
    choose:
      - when: notch = "ring-groove"
        formula: min(1.48 + 0.45*sqrt(depth/(radius + structural_radius)), 2.5)*narrow_groove_factor
      - {when: notch = "keyway", formula: 0.56*tested_notch_factor + 0.1}
      - formula: 0.65*tested_notch_factor
  - name: torsion_notch_factor
    symbol: β_t
    text: Fatigue notch factor
    when: torque_amplitude > 0
    choose:
      - when: given(tested_diameter)
        formula: >-
          torsion_tested_factor*(1 - 0.2*log10(torsion_tested_factor)*log10(tested_diameter/7.5 [mm])/log10(20))
          /(1 - 0.2*log10(torsion_tested_factor)*log10(held_diameter/7.5 [mm])/log10(20))
      - formula: torsion_concentration/torsion_support
  - name: torsion_yield_limit
    symbol: τ_tFK
    text: Yield point of the part in torsion
    when: *torsion
    unit: N/mm^2
    formula: 1.2*part_yield_strength/sqrt(3)
  - name: torsion_total_factor
    symbol: K_t
    text: Overall factor of notch, size and surface
    when: *torsion_swings
    choose:
      - when: notch = "ring-groove"
        formula: torsion_notch_factor/geometric_size_factor + (0.575*tested_surface_factor + 0.425)/torsion_surface_factor - 1
      - formula: torsion_notch_factor/geometric_size_factor + 1/torsion_surface_factor - 1
  - name: torsion_fatigue_limit
    symbol: τ_tWK
    text: Fatigue limit of the part
    formula: 0.3*part_tensile_strength/torsion_total_factor
    unit: N/mm^2
  - name: torsion_sensitivity
    symbol: ψ_t
    text: Sensitivity to the mean stress
    formula: torsion_fatigue_limit/(2*part_tensile_strength - torsion_fatigue_limit)
  - name: torsion_allowed_amplitude
    symbol: τ_tADK
    text: Amplitude that the part bears in torsion
    when: *torsion_swings
    unit: N/mm^2
    choose:
      - when: overload_case = "1"
        formula: >-
          min(torsion_fatigue_limit - torsion_sensitivity*mean_shear_stress, torsion_yield_limit - mean_shear_stress)
      - formula: >-
          min(torsion_fatigue_limit/(1 + torsion_sensitivity*mean_shear_stress/torsion_stress_amplitude),
          torsion_yield_limit/(1 + mean_shear_stress/torsion_stress_amplitude))

  - title: Safeties
  - name: fatigue_safety
    symbol: S_D
    text: Safety against fatigue
    when: *swings
    round: down
    result: true
    general: true
    choose:
      - when: >-
          axial_amplitude > 0 and tension_allowed_amplitude <= 0 or bending_amplitude > 0 and bending_allowed_amplitude <= 0
          or torque_amplitude > 0 and torsion_allowed_amplitude <= 0
        formula: 0
        text: The mean stress leaves no amplitude that the part could bear.
      - formula: >-
          1/sqrt((tension_stress_amplitude/tension_allowed_amplitude + bending_stress_amplitude/bending_allowed_amplitude)^2
          + (torsion_stress_amplitude/torsion_allowed_amplitude)^2)
        text: Each amplitude is held against the one that the part bears.
  - {name: fatigue, when: *swings, check: fatigue_safety >= min_safety, text: Safety against fatigue}
  - name: yield_safety
    symbol: S_F
    text: Safety against yielding
    when: &loaded tension_peak_stress + bending_peak_stress + torsion_peak_stress > 0
    formula: >-
      1/sqrt((tension_peak_stress/tension_yield_limit + bending_peak_stress/bending_yield_limit)^2
      + (torsion_peak_stress/torsion_yield_limit)^2)
    round: down
    result: true
    general: true
  - {name: yield, when: *loaded, check: yield_safety >= min_safety, text: Safety against yielding}
  - when: missing(yield_safety)
    code: no-load
    warning: true
    note: No load is given, so nothing is checked.
  - when: missing(fatigue_safety) and given(yield_safety)
    code: no-amplitude
    warning: true
    note: No amplitude is given, so fatigue is not checked. On a turning shaft, a steady bending moment is an amplitude.
  - when: given(fatigue_safety) and bending_mean > bending_amplitude
    code: steady-bending
    warning: true
    note: The mean bending moment exceeds its amplitude. On a turning shaft, a steady bending moment is an amplitude.
  - when: notch = "keyway" and bending_amplitude > 0
    code: keyway-in-bending
    note: Under pure rotating bending, a keyway's strength may be lower by a factor of up to 1.3.
  - chart: max(min(bending_fatigue_limit - bending_sensitivity*mean_stress, bending_yield_limit - mean_stress), 0)
    when: bending_amplitude > 0
    over: mean_stress
    between: [0 N/mm^2, bending_yield_limit]
    mark: bending_stress_amplitude
    text: &diagram The amplitude that the part bears, over the mean stress, with the design point.
  - chart: max(min(torsion_fatigue_limit - torsion_sensitivity*mean_shear_stress, torsion_yield_limit - mean_shear_stress), 0)
    when: bending_amplitude = 0 and torque_amplitude > 0
    over: mean_shear_stress
    between: [0 N/mm^2, torsion_yield_limit]
    mark: torsion_stress_amplitude
    text: *diagram
  - chart: max(min(tension_fatigue_limit - tension_sensitivity*mean_stress, tension_yield_limit - mean_stress), 0)
    when: bending_amplitude = 0 and torque_amplitude = 0 and axial_amplitude > 0
    over: mean_stress
    between: [0 N/mm^2, tension_yield_limit]
    mark: tension_stress_amplitude
    text: *diagram
limits:
  - It holds for solid steel shafts and infinite life. Surface hardening is not counted.
  - The strengths must be those at the reference size. One that is already lowered for the thickness would count twice.
examples:
  - title: DIN 743, supplement 1, a shoulder
    inputs:
      material: 34CrMo4+QT
      blank_size: 50 mm
      notch: shoulder
      diameter: 42 mm
      large_diameter: 50 mm
      radius: 5 mm
      roughness: 5 um
      bending_mean: 3636.8 Nm
      bending_amplitude: 363.68 Nm
      torque_mean: 1454.7 Nm
      torque_amplitude: 436.41 Nm
      peak_factor: 1
      overload_case: 1
    expect: {fatigue_safety: 2.62, yield_safety: 1.40}
    tolerance: 0.3 %
  - title: DIN 743, supplement 1, a keyway
    inputs:
      material: 42CrMo4+QT
      blank_size: 50 mm
      notch: keyway
      diameter: 50 mm
      bending_amplitude: 1200 Nm
      torque_mean: 3000 Nm
      peak_factor: 1.5
      overload_case: 1
    expect: {fatigue_safety: 1.27, yield_safety: 2.57}
    tolerance: 0.3 %
  - title: DIN 743, supplement 1, a ring groove
    inputs:
      material: E335
      blank_size: 80 mm
      notch: ring-groove
      diameter: 76.5 mm
      large_diameter: 80 mm
      radius: 0.25 mm
      groove_width: 2.65 mm
      roughness: 25 um
      bending_mean: 8000 Nm
      bending_amplitude: 2500 Nm
      peak_factor: 1
      overload_case: 2
    expect: {fatigue_safety: 1.19, yield_safety: 1.66}
    checks: {fatigue: false, yield: true}
    tolerance: 0.3 %
