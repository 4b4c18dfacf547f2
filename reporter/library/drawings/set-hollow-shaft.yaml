description: Sectional drawing of the connection, with its dimensions.
values: {bore: DW_inner, shaft: D, pressure: PW}
frame: [0, -61, 245, 61]
parts:
  - {turned: [[70, 0], [205, 20]]}
  - {turned: [[70, 20], [205, 30]], look: cut-back}
  - {centre: [[66, 0], [209, 0]]}
  - {turned: [[116, 30], [160, 30], [160, 33.64], [116, 39.36]], look: light}
  - {turned: [[116, 39.36], [160, 33.64], [160, 43], [116, 43]], look: dark}
  - {turned: [[108, 43], [168, 60]], look: cut}
  - {diameter: 40, at: 52, from: 70, symbol: bore}
  - {diameter: 60, at: 32, from: 70, symbol: shaft}
  - {arrow: [[124, 29], [124, 13]], look: light}
  - {arrow: [[138, 29], [138, 13]], look: light}
  - {arrow: [[152, 29], [152, 13]], look: light}
  - {label: [138, 4], symbol: pressure}
