format: 1
decimal_sign: point
translated: true
title: Loads and deflection of a shaft
description: >-
  Statics gives the forces on two bearings, and the forces and moments along the shaft. Beam theory gives its
  deflection. `x` runs from the left end, and `x`, `y` and `z` form a right-handed set.
source: >-
  Statics and beam theory. Checked against finite elements on random stepped shafts, not against a published example.
inputs:
  sections:
    text: Sections of the shaft, from the left
    columns:
      length: {symbol: l, text: Length of the section, unit: mm, above: 0}
      diameter: {symbol: D, text: Shaft diameter, unit: mm, above: 0}
      bore: {symbol: d, text: Bore of the shaft, value: 0 mm, min: 0}
  bearing_a: {symbol: x_A, text: "Place of bearing A, which takes the axial force", unit: mm, min: 0}
  bearing_b: {symbol: x_B, text: Place of bearing B, unit: mm, min: 0}
  loads:
    text: Loads
    columns:
      x: {symbol: x_F, text: Place of the load, unit: mm, min: 0}
      F_x: {text: Axial force, value: 0 N}
      F_y: {text: Force along y, value: 0 N}
      F_z: {text: Force along z, value: 0 N}
      T: {text: Torque, value: 0 Nm}
      M_y: {text: Moment about y, value: 0 Nm}
      M_z: {text: Moment about z, value: 0 Nm}
  modulus: {symbol: E, text: Modulus of elasticity, value: 210000 N/mm^2, min: 500 N/mm^2, max: 1000000 N/mm^2}
  allowed_deflection: {symbol: w_allowed, text: Allowed deflection, unit: mm, above: 0, optional: true}
  allowed_slope: {symbol: φ_allowed, text: Allowed slope at a bearing, unit: mrad, above: 0, optional: true}
reminders:
  - inputs: [sections.bore]
    known_as: [shaft_bore]
    text: >-
      The report knows a bore in the shaft, but none is given here. Enter it, as 0 if the shaft is solid at this place.
  - inputs: [modulus]
    known_as: [shaft_modulus]
    text: The report knows another modulus for the shaft than steel's, which counts here. Enter it.
steps:
  - require: sections.bore < sections.diameter
    input: sections
    text: The bore must be smaller than the diameter.
  - {name: sections.end, symbol: x_e, text: End of the section, formula: sections.length, running: true, unit: mm, digits: 6}
  - name: sections.I
    text: Axial moment of area
    formula: pi*(sections.diameter^4 - sections.bore^4)/64
    unit: mm^4
  - require: bearing_a <= sum(sections.length)
    input: bearing_a
    text: &outside This place lies beyond the shaft's end.
  - {require: bearing_b <= sum(sections.length), input: bearing_b, text: *outside}
  - {require: loads.x <= sum(sections.length), input: loads, text: *outside}
  - require: bearing_a != bearing_b
    input: bearing_b
    text: The two bearings cannot stand at one place.
  - require: abs(sum(loads.T)) <= 0.001*max(abs(loads.T))
    input: loads
    text: The torques must add up to zero. Give the one that drives and those that are driven opposite signs.

  - title: Forces on the bearings
    text: Each follows from the balance of moments about bearing A, or from the balance of forces.
  - name: B_y
    formula: -sum(loads.F_y*(loads.x - bearing_a) + loads.M_z)/(bearing_b - bearing_a)
    unit: N
    accept: negative-value  # B may stand to the left of A
  - {name: A_y, formula: -sum(loads.F_y) - B_y, unit: N}
  - name: B_z
    formula: -sum(loads.F_z*(loads.x - bearing_a) - loads.M_y)/(bearing_b - bearing_a)
    unit: N
    accept: negative-value
  - {name: A_z, formula: -sum(loads.F_z) - B_z, unit: N}
  - {name: reaction_a, symbol: F_A, text: Radial force on bearing A, formula: sqrt(A_y^2 + A_z^2), unit: N, result: true}
  - {name: reaction_b, symbol: F_B, text: Radial force on bearing B, formula: sqrt(B_y^2 + B_z^2), unit: N, result: true}
  - {name: axial_reaction, symbol: F_Ax, text: Axial force on bearing A, formula: abs(sum(loads.F_x)), unit: N}

  - title: Forces and moments along the shaft
    text: >-
      The shaft is cut into spans at each step, bearing and load. In a span, the forces and the torque are constant,
      and the bending moments are linear. The index 1 is a span's start, and 2 its end.
  - {name: spans, symbol: x, intervals: [0 mm, sections.end, loads.x, bearing_a, bearing_b], unit: mm}
  - name: shear_y(x)
    symbol: V_y
    text: Shear forces and bending moments just right of a place
    formula: sum(loads.F_y where loads.x <= x) + if(bearing_a <= x, A_y, 0) + if(bearing_b <= x, B_y, 0)
    unit: N
  - name: moment_y(x)
    symbol: M_xy
    formula: >-
      sum(loads.F_y*(x - loads.x) - loads.M_z where loads.x <= x)
      + A_y*max(x - bearing_a, 0) + B_y*max(x - bearing_b, 0)
    unit: Nm
  - name: shear_z(x)
    symbol: V_z
    formula: sum(loads.F_z where loads.x <= x) + if(bearing_a <= x, A_z, 0) + if(bearing_b <= x, B_z, 0)
    unit: N
  - name: moment_z(x)
    symbol: M_xz
    formula: >-
      sum(loads.F_z*(x - loads.x) + loads.M_y where loads.x <= x)
      + A_z*max(x - bearing_a, 0) + B_z*max(x - bearing_b, 0)
    unit: Nm
  - name: twist(x)
    symbol: M_x
    text: Torque and axial force just right of a place
    formula: sum(loads.T where loads.x <= x)
    unit: Nm
  - name: pull(x)
    symbol: N_x
    formula: if(bearing_a <= x, sum(loads.F_x), 0) - sum(loads.F_x where loads.x <= x)
    unit: N
  - {name: spans.length, symbol: L, text: Length of the span, formula: spans.end - spans.start, unit: mm, digits: 6}
  - {name: spans.V_y, text: Shear force and bending moments in the plane xy, formula: shear_y(spans.start), unit: N}
  - {name: spans.M_y1, symbol: M_xy_1, formula: moment_y(spans.start), unit: Nm}
  - {name: spans.M_y2, symbol: M_xy_2, formula: spans.M_y1 + spans.V_y*spans.length, unit: Nm}
  - {name: spans.V_z, text: Shear force and bending moments in the plane xz, formula: shear_z(spans.start), unit: N}
  - {name: spans.M_z1, symbol: M_xz_1, formula: moment_z(spans.start), unit: Nm}
  - {name: spans.M_z2, symbol: M_xz_2, formula: spans.M_z1 + spans.V_z*spans.length, unit: Nm}
  - {name: spans.T, symbol: M_x, text: Torque, formula: twist(spans.start), unit: Nm}
  - {name: spans.N, symbol: N_x, text: Axial force, formula: pull(spans.start), unit: N}
  - name: spans.M
    symbol: M_b
    text: Largest bending moment in the span
    formula: max(sqrt(spans.M_y1^2 + spans.M_z1^2), sqrt(spans.M_y2^2 + spans.M_z2^2))
    unit: Nm
  - {name: max_bending_moment, symbol: M_b_max, text: Largest bending moment, formula: max(spans.M), unit: Nm, result: true}

  - title: Values at a place
    text: >-
      Where two spans meet, the worse of the two sides counts. At a load, torque and axial force are at least that load's.
  - name: bending_moment(x)
    symbol: M_b
    text: Bending moment
    formula: >-
      max(sqrt((spans.M_y1 + spans.V_y*(x - spans.start))^2 + (spans.M_z1 + spans.V_z*(x - spans.start))^2)
      where spans.start <= x <= spans.end)
    unit: Nm
  - name: torque(x)
    symbol: T
    text: Torque
    formula: >-
      max(max(abs(spans.T) where spans.start <= x <= spans.end),
      sum(loads.T where loads.x = x and loads.T > 0), -sum(loads.T where loads.x = x and loads.T < 0))
    unit: Nm
  - name: axial_force(x)
    symbol: N
    text: Axial force
    formula: >-
      max(max(abs(spans.N) where spans.start <= x <= spans.end), if(x = bearing_a, axial_reaction, 0),
      sum(loads.F_x where loads.x = x and loads.F_x > 0), -sum(loads.F_x where loads.x = x and loads.F_x < 0))
    unit: N
  - name: diameter(x)
    symbol: D
    text: Shaft diameter
    formula: min(sections.diameter where sections.end - sections.length <= x <= sections.end)
    unit: mm
  - name: bore(x)
    symbol: d
    text: Bore of the shaft
    formula: max(sections.bore where sections.end - sections.length <= x <= sections.end)
    unit: mm

  - title: Deflection
    text: >-
      Slope and deflection are summed from the left end, as if it were clamped (`φ'` and `w'`). A straight line through
      the two bearings is then taken off.
  - name: inertia(x)
    symbol: I
    text: Axial moment of area
    formula: sum(sections.I where sections.end - sections.length <= x < sections.end)
    unit: mm^4
  - {name: spans.I, symbol: I_L, formula: inertia(spans.start), unit: mm^4}
  - name: spans.phi_y
    symbol: φ'_y
    text: Slope and deflection along y at the span's end, if clamped
    formula: (spans.M_y1 + spans.M_y2)*spans.length/(2*modulus*spans.I)
    running: true
    unit: mrad
  - name: spans.w_y
    symbol: w'_y
    formula: spans.phi_y*spans.length - (spans.M_y1 + 2*spans.M_y2)*spans.length^2/(6*modulus*spans.I)
    running: true
    unit: mm
  - name: spans.phi_z
    symbol: φ'_z
    text: Slope and deflection along z at the span's end, if clamped
    formula: (spans.M_z1 + spans.M_z2)*spans.length/(2*modulus*spans.I)
    running: true
    unit: mrad
  - name: spans.w_z
    symbol: w'_z
    formula: spans.phi_z*spans.length - (spans.M_z1 + 2*spans.M_z2)*spans.length^2/(6*modulus*spans.I)
    running: true
    unit: mm
  - name: offset_y
    symbol: w'_Ay
    text: The line through the bearings
    formula: sum(spans.w_y where spans.end = bearing_a)
    unit: mm
  - name: tilt_y
    symbol: ψ_y
    formula: (sum(spans.w_y where spans.end = bearing_b) - offset_y)/(bearing_b - bearing_a)
    unit: mrad
  - name: offset_z
    symbol: w'_Az
    formula: sum(spans.w_z where spans.end = bearing_a)
    unit: mm
  - name: tilt_z
    symbol: ψ_z
    formula: (sum(spans.w_z where spans.end = bearing_b) - offset_z)/(bearing_b - bearing_a)
    unit: mrad
  - name: bent_y(x)
    symbol: w_y
    text: Deflection within a span
    formula: >-
      spans.w_y - spans.phi_y*(spans.end - x)
      + (3*spans.M_y2 - spans.V_y*(spans.end - x))*(spans.end - x)^2/(6*modulus*spans.I)
      - offset_y - tilt_y*(x - bearing_a)
    unit: mm
  - name: bent_z(x)
    symbol: w_z
    formula: >-
      spans.w_z - spans.phi_z*(spans.end - x)
      + (3*spans.M_z2 - spans.V_z*(spans.end - x))*(spans.end - x)^2/(6*modulus*spans.I)
      - offset_z - tilt_z*(x - bearing_a)
    unit: mm
  - name: spans.w
    text: Largest deflection in the span
    formula: maximum(sqrt(bent_y(x)^2 + bent_z(x)^2), x, spans.start, spans.end)
    unit: mm
  - name: deflection(x)
    symbol: w
    text: Deflection
    formula: max(sqrt(bent_y(x)^2 + bent_z(x)^2) where spans.start <= x <= spans.end)
    unit: mm
  - {name: max_deflection, symbol: w_max, text: Largest deflection, formula: max(spans.w), unit: mm, result: true}
  - {name: deflection, check: max_deflection <= allowed_deflection, text: Largest deflection}
  - name: slope_a
    symbol: φ_A
    text: Slope at bearing A
    formula: >-
      sqrt((sum(spans.phi_y where spans.end = bearing_a) - tilt_y)^2
      + (sum(spans.phi_z where spans.end = bearing_a) - tilt_z)^2)
    unit: mrad
  - {name: slope_a, check: slope_a <= allowed_slope, text: Slope at bearing A}
  - name: slope_b
    symbol: φ_B
    text: Slope at bearing B
    formula: >-
      sqrt((sum(spans.phi_y where spans.end = bearing_b) - tilt_y)^2
      + (sum(spans.phi_z where spans.end = bearing_b) - tilt_z)^2)
    unit: mrad
  - {name: slope_b, check: slope_b <= allowed_slope, text: Slope at bearing B}

  - at_top: true
    figure:
      description: The shaft to scale with its bearings and loads, and under it the forces, moments and deflection.
      wide: true
      parts:
        - with: {u: "max(sum(sections.length)/50, max(sections.diameter)/10)", r: max(sections.diameter)/2}
          view:
            - {turned: [[sections.end - sections.length, 0], [sections.end, sections.diameter/2]]}
            - turned: [[sections.end - sections.length, sections.bore/2], [sections.end, sections.diameter/2]]
              look: cut
              when: sections.bore > 0
            - {centre: [[-u, 0], [sum(sections.length) + u, 0]]}
            - with: {x: bearing_a, y: -diameter(bearing_a)/2}
              view:
                - {outline: [[x, y], [x - 0.7*u, y - 1.2*u], [x + 0.7*u, y - 1.2*u]], look: dark}
                - {line: [[x - u, y - 1.2*u], [x + u, y - 1.2*u]]}
                - {label: [x, y - 2.6*u], symbol: A}
            - with: {x: bearing_b, y: -diameter(bearing_b)/2}
              view:
                - {outline: [[x, y], [x - 0.7*u, y - 1.2*u], [x + 0.7*u, y - 1.2*u]], look: dark}
                - {line: [[x - u, y - 1.5*u], [x + u, y - 1.5*u]]}
                - {label: [x, y - 2.6*u], symbol: B}
            - arrow: [[loads.x, r + 3*u], [loads.x, diameter(loads.x)/2]]
              symbol: F
              when: loads.F_y < 0 or loads.F_y = 0 and loads.F_z != 0
            - {arrow: [[loads.x, -r - 3*u], [loads.x, -diameter(loads.x)/2]], symbol: F, when: loads.F_y > 0}
            - {arrow: [[loads.x, 0], [loads.x + 2*u*sign(loads.F_x), 0]], when: loads.F_x != 0}
            - {arc: [loads.x, 0, 0.7*u, r + 0.8*u, 80, -80], when: loads.T > 0}
            - {arc: [loads.x, 0, 0.7*u, r + 0.8*u, -80, 80], when: loads.T < 0}
            - {label: [loads.x + 1.2*u, r + 1.1*u], symbol: T, when: loads.T != 0}
            - {arc: [loads.x, 0, 1.2*u, 1.2*u, 100, 260], when: loads.M_y != 0 or loads.M_z != 0}
            - {label: [loads.x - 1.2*u, r + 1.1*u], symbol: M, when: loads.M_y != 0 or loads.M_z != 0}
        - diagram: sqrt(spans.V_y^2 + spans.V_z^2)
          between: &span [spans.start, spans.end]
          symbol: V
          text: Shear force
          unit: N
        - diagram: >-
            sqrt((spans.M_y1 + spans.V_y*(x - spans.start))^2 + (spans.M_z1 + spans.V_z*(x - spans.start))^2)
          over: x
          between: *span
          symbol: M_b
          text: Bending moment
          unit: Nm
          mark: max_bending_moment
        - {diagram: torque((spans.start + spans.end)/2), between: *span, symbol: T, text: Torque, unit: Nm}
        - diagram: sqrt(bent_y(x)^2 + bent_z(x)^2)
          over: x
          between: *span
          symbol: w
          text: Deflection
          unit: mm
          mark: max_deflection
    text: Forces, moments and deflection are the resultants of both planes.
limits:
  - The bearings are rigid, and take no moment. Shear deflection and the shaft's own weight are left out.
  - This does not check the shaft's strength.
examples:
  # By statics and finite elements.
  - title: A stepped shaft with an overhang
    inputs:
      sections: [{length: 100 mm, diameter: 40 mm}, {length: 400 mm, diameter: 60 mm}, {length: 200 mm, diameter: 45 mm}]
      bearing_a: 20 mm
      bearing_b: 560 mm
      loads: [{name: Gear, x: 300 mm, F_y: -8 kN, F_z: 2.9 kN, T: 800 Nm}, {name: Pulley, x: 680 mm, F_y: 3 kN, T: -800 Nm}]
      allowed_deflection: 0.4 mm
      allowed_slope: 3 mrad
    expect: {reaction_a: 4729.3 N, reaction_b: 1578.9 N, max_bending_moment: 1324.2 Nm, max_deflection: 0.3448 mm}
