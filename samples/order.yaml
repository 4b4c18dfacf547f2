# What all positions of an order have in common. order.csv holds what differs:
#   reporter batch samples/order.yaml samples/order.csv -o reports
language: en
decimal_sign: point
document:
  date: 2026-03-09
  owner: Example Engineering
  prepared_by: AB
inputs:
  torque: 150 Nm
calculations:
  - id: sprocket
    method: combined-load
    inputs:
      product: 25050.0125
      safety_factor: 2
