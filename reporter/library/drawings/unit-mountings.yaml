description: Sectional drawings of four ways to mount the unit.
values: {chosen: m, free: η, against_shoulder: η, two_units: η}
frame: [0, -52, 504, 40]
parts:
  - at: [63, 0]
    text: "Free: {share}"
    with: {share: free}
    marked: chosen = "free"
    width: 124
    view:
      - {turned: [[-52, 0], [52, 10]]}
      - {centre: [[-56, 0], [56, 0]]}
      - {turned: [[-14, 10], [19, 10], [19, 12.24], [-14, 15.76]], look: light}
      - {turned: [[-14, 15.76], [19, 12.24], [19, 18], [-14, 18]], look: dark}
      - {turned: [[19, 10], [27.4, 12.24]], look: light}
      - {turned: [[19, 12.24], [25.4, 12.24], [25.4, 19.2], [23.8, 20.8], [19, 20.8]], look: dark}
      - {turned: [[-17, 18], [16, 33]], look: cut}
      - {span: [[-42, 26], [-21, 26]]}
  - at: [189, 0]
    text: "Against a shoulder: {share}"
    with: {share: against_shoulder}
    marked: chosen = "against-shoulder"
    width: 124
    view:
      - {turned: [[-52, 0], [52, 10]]}
      - {centre: [[-56, 0], [56, 0]]}
      - {turned: [[-14, 10], [19, 10], [19, 12.24], [-14, 15.76]], look: light}
      - {turned: [[-14, 15.76], [19, 12.24], [19, 18], [-14, 18]], look: dark}
      - {turned: [[19, 10], [27.4, 12.24]], look: light}
      - {turned: [[19, 12.24], [25.4, 12.24], [25.4, 19.2], [23.8, 20.8], [19, 20.8]], look: dark}
      - {turned: [[-17, 18], [16, 33]], look: cut}
      - {turned: [[-52, 0], [-17, 25]]}
      - {centre: [[-56, 0], [-13, 0]]}
  - at: [315, 0]
    text: "Two units: {share}"
    with: {share: two_units}
    marked: chosen = "two-units"
    width: 124
    view:
      - {turned: [[-52, 0], [52, 10]]}
      - {centre: [[-56, 0], [56, 0]]}
      - view: &unit
          - {turned: [[3, 10], [32, 10], [32, 12.24], [3, 15.76]], look: light}
          - {turned: [[3, 15.76], [32, 12.24], [32, 18], [3, 18]], look: dark}
          - {turned: [[32, 10], [40.4, 12.24]], look: light}
          - {turned: [[32, 12.24], [38.4, 12.24], [38.4, 19.2], [36.8, 20.8], [32, 20.8]], look: dark}
      - {view: *unit, mirrored: true}
      - {turned: [[-29, 18], [29, 33]], look: cut}
  - at: [441, 0]
    text: Pre-centred
    marked: chosen = "pre-centred"
    width: 124
    view:
      - {turned: [[-52, 0], [52, 10]]}
      - {centre: [[-56, 0], [56, 0]]}
      - {turned: [[-3, 10], [29, 10], [29, 12.24], [-3, 15.76]], look: light}
      - {turned: [[-3, 15.76], [29, 12.24], [29, 18], [-3, 18]], look: dark}
      - {turned: [[29, 10], [37.4, 12.24]], look: light}
      - {turned: [[29, 12.24], [35.4, 12.24], [35.4, 19.2], [33.8, 20.8], [29, 20.8]], look: dark}
      - {turned: [[-36, 10], [-12, 10], [-12, 18], [26, 18], [26, 33], [-36, 33]], look: cut}
