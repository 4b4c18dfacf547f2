format: 1
decimal_sign: point
translated: true
title: Rating life of a rolling bearing
description: >-
  The life follows from the ratio of the bearing's dynamic load rating to its equivalent load, and from the speed.
  The static safety guards against lasting dents.
source: >-
  After ISO 281, from a maker's pages and public copies of its table; the standard itself was not read. The formula of
  the basic life agrees with textbook examples. None was found for the axial load or the reliability.
inputs:
  product: {text: Bearing, catalogue: true, order_by: dynamic_rating}
  type:
    text: Type of bearing
    value: deep-groove-ball
    choices: {deep-groove-ball: Deep groove ball, roller: Roller}
  shaft_diameter: {symbol: d, text: Shaft diameter, unit: mm, above: 0, optional: true}
  dynamic_rating: {symbol: C, text: Dynamic load rating, unit: N, above: 0}
  static_rating: {symbol: C_0, text: Static load rating, unit: N, above: 0, optional: true}
  f0: {symbol: f_0, text: The maker's calculation factor, above: 0, optional: true}
  radial_load: {symbol: F_r, text: Radial load, unit: N, magnitude: true, optional: true}
  axial_load: {symbol: F_a, text: Axial load, unit: N, magnitude: true, optional: true}
  speed: {symbol: n, text: Speed, unit: rpm, magnitude: true, above: 0, optional: true}
  duty:
    text: Duty cycle
    optional: true
    columns:
      share: {symbol: q, text: Share of the time, unit: "%", min: 0, max: 100 %}
      radial_load: {symbol: F_r, text: Radial load, unit: N, magnitude: true}
      axial_load: {symbol: F_a, text: Axial load, value: 0 N, magnitude: true}
      speed: {symbol: n, text: Speed, unit: rpm, magnitude: true}
  reliability: {symbol: R, text: Reliability, value: 90 %, min: 90 %, max: 99.95 %}
  required_life: {symbol: L_needed, text: Required life, unit: h, above: 0, optional: true}
  min_static_safety: {symbol: s_0_min, text: Required static safety, above: 0, optional: true}
reminders:
  - inputs: [axial_load, duty.axial_load]
    known_as: [axial_reaction, axial_force]
    text: >-
      The report knows an axial force, but none is given here. Enter it, as 0 if there is none at this place.
  - inputs: [type]
    known_as: [product]
    text: >-
      Neither the catalogue nor the inputs give the type, so it counts as a deep groove ball bearing.
tables:
  factors:
    title: Factors of deep groove ball bearings
    columns: {thrust: {symbol: κ}}
    rows:
      - [thrust, e, Y]
      - [0.172, 0.19, 2.3]
      - [0.345, 0.22, 1.99]
      - [0.689, 0.26, 1.71]
      - [1.03, 0.28, 1.55]
      - [1.38, 0.3, 1.45]
      - [2.07, 0.34, 1.31]
      - [3.45, 0.38, 1.15]
      - [5.17, 0.42, 1.04]
      - [6.89, 0.44, 1]
  reliabilities:
    title: Factor for the reliability
    columns: {reliability: {symbol: R}, a1: {symbol: a_1}}
    rows:
      - ["reliability [%]", a1]
      - [90, 1]
      - [95, 0.64]
      - [96, 0.55]
      - [97, 0.47]
      - [98, 0.37]
      - [99, 0.25]
      - [99.2, 0.22]
      - [99.4, 0.19]
      - [99.6, 0.16]
      - [99.8, 0.12]
      - [99.9, 0.093]
      - [99.92, 0.087]
      - [99.94, 0.08]
      - [99.95, 0.077]
steps:
  - require: given(duty) and missing(radial_load) or missing(duty) and given(radial_load) and given(speed)
    input: radial_load
    text: Give either the radial load and the speed, or a duty cycle.
  - require: missing(duty) or missing(axial_load)
    input: axial_load
    text: A duty cycle has its axial loads in a column of its own.
  - when: given(duty) and given(speed)
    code: speed-not-used
    warning: true
    note: The duty cycle has its own speeds, so `n` = {speed} does not count.
  - require: missing(duty) or abs(sum(duty.share) - 100 [%]) <= 0.01 [%]
    input: duty
    text: The shares of the time must add up to 100 %.
  - require: missing(duty) or sum(duty.share*duty.speed) > 0
    input: duty
    text: The bearing must turn in some part of the cycle.
  - require: type != "roller" or missing(axial_load) or axial_load = 0
    input: axial_load
    text: &radial A roller bearing is computed under radial load only.
  - {require: type != "roller" or missing(duty) or max(duty.axial_load) = 0, input: duty, text: *radial}
  - require: given(static_rating) and given(f0) or missing(axial_load) or axial_load = 0
    input: f0
    text: &maker An axial load needs the maker's `C_0` and `f_0`.
  - {require: given(static_rating) and given(f0) or missing(duty) or max(duty.axial_load) = 0, input: f0, text: *maker}
  - require: missing(axial_load) or axial_load = 0 or f0*axial_load/static_rating <= 6.89
    input: axial_load
    text: &thrust The axial load is beyond the table, which ends at `f_0` · `F_a`/`C_0` = 6.89.
  - require: missing(duty) or max(duty.axial_load) = 0 or f0*max(duty.axial_load)/static_rating <= 6.89
    input: duty
    text: *thrust
  - {figure: bearing, with: {type: type, radial: radial_load, axial: axial_load}}

  - name: thrust
    symbol: κ
    text: &relative Relative axial load, at least the table's first
    when: axial_load > 0
    formula: max(f0*axial_load/static_rating, 0.172)
  - {name: e, text: Limit of the load ratio, lookup: factors, by: {thrust: interpolate}}
  - {name: Y, text: Axial load factor, when: axial_load > e*radial_load, lookup: factors, by: {thrust: interpolate}}
  - name: duty.thrust
    symbol: κ
    text: *relative
    when: max(duty.axial_load) > 0
    formula: max(f0*duty.axial_load/static_rating, 0.172)
  - {name: duty.e, text: Limit of the load ratio, lookup: factors, by: {thrust: {match: interpolate, value: duty.thrust}}}
  - {name: duty.Y, text: Axial load factor, lookup: factors, by: {thrust: {match: interpolate, value: duty.thrust}}}
  - name: duty.P
    text: Equivalent load
    unit: kN
    choose:
      - {when: missing(duty.e) or duty.axial_load <= duty.e*duty.radial_load, formula: duty.radial_load}
      - formula: 0.56*duty.radial_load + duty.Y*duty.axial_load
  - {name: mean_speed, symbol: n_m, text: Mean speed, formula: sum(duty.share*duty.speed), unit: rpm}
  - name: equivalent_load
    symbol: P
    text: Equivalent load
    unit: N
    general: true
    choose:
      - when: given(duty) and type = "roller"
        formula: (sum(duty.share*duty.speed*(duty.P/1 [kN])^(10/3))/mean_speed)^(3/10)*1 [kN]
      - when: given(duty)
        formula: (sum(duty.share*duty.speed*duty.P^3)/mean_speed)^(1/3)
      - when: missing(e) or axial_load <= e*radial_load
        formula: radial_load
      - formula: 0.56*radial_load + Y*axial_load
  - {name: a1, symbol: a_1, text: Factor for the reliability, lookup: reliabilities, by: {reliability: next-higher}}
  - name: exponent
    symbol: p
    text: Exponent of the life
    choose: [{when: type = "roller", formula: 10/3}, {formula: 3}]
  - name: life
    symbol: L_h
    text: Rating life
    when: equivalent_load > 0
    unit: h
    round: down
    result: true
    general: true
    choose:
      - {when: given(duty), formula: a1*(dynamic_rating/equivalent_load)^exponent*10^6/mean_speed}
      - formula: a1*(dynamic_rating/equivalent_load)^exponent*10^6/speed
  - name: life
    when: equivalent_load > 0
    check: life >= required_life
    text: Rating life
  - when: equivalent_load = 0
    code: no-load
    warning: true
    note: No load is given, so nothing is checked.
  - {chart: life, over: equivalent_load, log: y, limit: required_life}

  - name: duty.P_0
    text: Static equivalent load
    when: given(static_rating)
    formula: max(duty.radial_load, 0.6*duty.radial_load + 0.5*duty.axial_load)
    unit: N
  - name: static_load
    symbol: P_0
    text: Static equivalent load
    when: given(static_rating)
    unit: N
    choose:
      - {when: given(duty), formula: max(duty.P_0)}
      - {when: given(axial_load), formula: "max(radial_load, 0.6*radial_load + 0.5*axial_load)"}
      - formula: radial_load
  - name: static_safety
    symbol: s_0
    text: Static safety
    when: static_load > 0
    formula: static_rating/static_load
    round: down
    result: true
    general: true
  - name: static
    when: missing(static_load) or static_load > 0
    check: static_safety >= min_static_safety
    text: Static safety
limits:
  - Lubrication and dirt (`a_ISO`) are not considered, and neither are the bearing's least load and its top speed.
examples:
  # By hand: (22.4/3.2)³ · 10⁶ / (60 · 650) = 8795 h.
  - title: Worked by hand
    inputs:
      dynamic_rating: 22.4 kN
      static_rating: 15 kN
      radial_load: 3.2 kN
      speed: 650 rpm
      required_life: 8000 h
      min_static_safety: 1
    expect: {life: 8794 h, static_safety: 4.68}
  # κ = 14 · 1.5/19 = 1.105, so Y = 1.5285 and P = 0.56 · 3000 + 1.5285 · 1500 = 3973 N.
  - title: Worked by hand, with an axial load
    inputs: {dynamic_rating: 32 kN, static_rating: 19 kN, f0: 14, radial_load: 3 kN, axial_load: 1.5 kN, speed: 1000 rpm}
    expect: {equivalent_load: 3973 N, life: 8710 h}
