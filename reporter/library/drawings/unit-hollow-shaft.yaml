description: Sectional drawing of the connection, with its dimensions.
values: {bore: d_4, shaft: d_1, pressure: p_W}
frame: [0, -61, 245, 61]
parts:
  - {turned: [[70, 0], [210, 18]]}
  - {turned: [[70, 18], [210, 28]], look: cut-back}
  - {centre: [[66, 0], [214, 0]]}
  - {turned: [[108, 28], [164, 28], [164, 31.36], [108, 36.64]], look: light}
  - {turned: [[108, 36.64], [164, 31.36], [164, 40], [108, 40]], look: dark}
  - {turned: [[164, 28], [175.6, 31.36]], look: light}
  - {turned: [[164, 31.36], [173.6, 31.36], [173.6, 41.8], [171.2, 44.2], [164, 44.2]], look: dark}
  - {turned: [[108, 40], [160, 60]], look: cut}
  - {diameter: 36, at: 52, from: 70, symbol: bore}
  - {diameter: 56, at: 32, from: 70, symbol: shaft}
  - {arrow: [[120, 27], [120, 12]], look: light}
  - {arrow: [[134, 27], [134, 12]], look: light}
  - {arrow: [[148, 27], [148, 12]], look: light}
  - {label: [134, 4.5], symbol: pressure}
