description: Sectional drawing of the connection, with its dimensions.
values: {shaft: d_1, torque: M_t, force: F_a}
frame: [0, -52, 245, 52]
parts:
  - {turned: [[42, 0], [192, 16]]}
  - {centre: [[38, 0], [196, 0]]}
  - {turned: [[80, 16], [132, 16], [132, 19.36], [80, 24.64]], look: light}
  - {turned: [[80, 24.64], [132, 19.36], [132, 28], [80, 28]], look: dark}
  - {turned: [[132, 16], [143.6, 19.36]], look: light}
  - {turned: [[132, 19.36], [141.6, 19.36], [141.6, 29.8], [139.2, 32.2], [132, 32.2]], look: dark}
  - {turned: [[80, 28], [128, 51]], look: cut}
  - {diameter: 32, at: 26, from: 42, symbol: shaft}
  - {arc: [170, 0, 9, 29, 130, -118]}
  - {label: [170, 34], symbol: torque}
  - {arrow: [[200, 0], [234, 0]], symbol: force}
