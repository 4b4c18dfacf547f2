description: Sectional drawings of the three hub forms.
values: {chosen: C, narrow: C, medium: C, wide: C, shaft: D, bore: D1, hub: DM}
frame: [0, -62, 245, 50]
parts:
  - at: [79, 0]
    symbol: chosen
    value: narrow
    marked: chosen = narrow
    width: 65
    view:
      - {turned: [[-26, 0], [26, 11]]}
      - {centre: [[-30, 0], [30, 0]]}
      - {turned: [[-10, 11], [10, 11], [10, 14.08], [-10, 18.92]], look: light}
      - {turned: [[-10, 18.92], [10, 14.08], [10, 22], [-10, 22]], look: dark}
      - {turned: [[-10, 22], [10, 43]], look: cut}
  - at: [145, 0]
    symbol: chosen
    value: medium
    marked: chosen = medium
    width: 65
    view:
      - {turned: [[-26, 0], [26, 11]]}
      - {centre: [[-30, 0], [30, 0]]}
      - {turned: [[-10, 11], [10, 11], [10, 14.08], [-10, 18.92]], look: light}
      - {turned: [[-10, 18.92], [10, 14.08], [10, 22], [-10, 22]], look: dark}
      - {turned: [[-16, 22], [16, 43]], look: cut}
  - at: [211, 0]
    symbol: chosen
    value: wide
    marked: chosen = wide
    width: 65
    view:
      - {turned: [[-26, 0], [26, 11]]}
      - {centre: [[-30, 0], [30, 0]]}
      - {turned: [[-10, 11], [10, 11], [10, 14.08], [-10, 18.92]], look: light}
      - {turned: [[-10, 18.92], [10, 14.08], [10, 22], [-10, 22]], look: dark}
      - {turned: [[-23, 22], [23, 43]], look: cut}
  - {diameter: 22, at: 40, from: 53, symbol: shaft}
  - {diameter: 44, at: 26, from: 69, symbol: bore}
  - {diameter: 86, at: 12, from: 69, symbol: hub}
