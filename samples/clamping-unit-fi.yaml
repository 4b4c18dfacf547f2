# The three examples on the Finnish sheet: 325 Nm ≤ 397 Nm, d3 ≥ 87,4 mm and d4 ≤ 7,2 mm.
language: fi
decimal_sign: comma
document:
  title: Akselin kiinnitysnavat EH 25050
  number: BR-2026-004
  revision: A
  date: 2026-03-09
  owner: Esimerkki Oy
  prepared_by: AB
calculations:
  - method: combined-load
    inputs:
      product: 25050.0125
      torque: 150 Nm
      axial_force: 5 kN
      safety_factor: 2
  - method: clamping-unit-hub
    inputs:
      product: 25050.0025
      hub_material: GG25
      hub_diameter: 90 mm
  - method: clamping-unit-hollow-shaft
    inputs:
      product: 25050.0025
      shaft_material: Ck 45
      shaft_bore: 7 mm
