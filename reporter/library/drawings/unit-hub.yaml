description: Sectional drawing of the connection, with its dimensions.
values: {shaft: d_1, bore: d_2, hub: d_3, hub_length: L_N, fit_length: L_2}
frame: [0, -70, 245, 70]
parts:
  - {turned: [[72, 0], [215, 17]]}
  - {centre: [[68, 0], [219, 0]]}
  - {turned: [[116, 17], [168, 17], [168, 20.36], [116, 25.64]], look: light}
  - {turned: [[116, 25.64], [168, 20.36], [168, 29], [116, 29]], look: dark}
  - {turned: [[168, 17], [179.6, 20.36]], look: light}
  - {turned: [[168, 20.36], [177.6, 20.36], [177.6, 30.8], [175.2, 33.2], [168, 33.2]], look: dark}
  - {turned: [[100, 29], [164, 52]], look: cut}
  - {diameter: 34, at: 58, from: 72, symbol: shaft}
  - {diameter: 58, at: 40, from: 100, symbol: bore}
  - {diameter: 104, at: 22, from: 100, symbol: hub}
  - {turned: [[100, 17], [100, 29]]}
  - {length: [100, 164], at: 59, from: 52, symbol: hub_length}
  - {length: [116, 164], at: -66, from: -29, symbol: fit_length}
