# A bracket that a spring presses on, welded to a plate that is bolted to a frame. All loads and limits are assumed.
language: en
decimal_sign: point
document:
  title: {en: Spring bracket, de: Federkonsole, sv: Fjäderkonsol, cs: Konzola pružiny, fi: Jousikannatin}
  number: BR-2026-040
  revision: A
  date: 2026-03-09
  owner: Example Engineering
  prepared_by: AB
calculations:
  - id: spring
    method: methods/helical-spring.yaml
    inputs: {d: 10 mm, D: 60 mm, n: 7, G: 81500 N/mm^2, s_1: 15 mm, s_2: 50 mm}
  - id: welds
    method: methods/weld-group.yaml
    inputs:
      welds: {file: bracket-welds.csv}
      F: 4*spring.F(spring.s_2)  # four springs
      x_F: 260 mm
      tau_lim: 100 N/mm^2
  - id: bolts
    method: methods/bolted-joint.yaml
    inputs: {F_Q: welds.F, z: 6, mu: 0.15, S: 1.3, alpha_A: 1.6, sigma_lim: 480 N/mm^2, t: 15 mm}
