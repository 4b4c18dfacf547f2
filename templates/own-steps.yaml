  - id: axle
    title: Axle in bending
    inputs:
      F: {value: 5 kN, text: Load in the middle}
      L: {value: 400 mm, text: Bearing span}
      d: {value: 30 mm, text: Diameter}
      sigma_lim: {value: 200 N/mm^2, text: Allowed bending stress}
    steps:
      # In a formula the decimal sign is the point, and a number's unit stands in brackets: 0.5 [mm].
      - name: M_b  # prints as M with the subscript b
        text: Bending moment
        formula: F*L/4
        unit: Nm
      - name: sigma_b  # prints as σ with the subscript b
        text: Bending stress
        formula: 32*M_b/(pi*d^3)
        unit: N/mm^2
      - name: bending
        text: Bending stress
        check: sigma_b <= sigma_lim  # what there is on the left, its limit on the right
      - name: d_min
        text: Smallest diameter
        solve: 32*M_b/(pi*d_min^3) = sigma_lim
        between: [1 mm, 500 mm]
        unit: mm
        round: up
      - chart: sigma_b
        over: d
        limit: sigma_lim
