# Three method files from textbook mechanics. All loads, material values and limits are assumed.
language: en
decimal_sign: point
document:
  title: {en: Gear shaft, de: Getriebewelle, sv: Växelaxel, cs: Hřídel převodovky, fi: Vaihteen akseli}
  number: BR-2026-030
  revision: A
  date: 2026-03-09
  owner: Example Engineering
  prepared_by: AB
inputs:
  T: 300 Nm
calculations:
  - method: methods/shaft.yaml
    inputs: {M_b: 400 Nm, d: 35 mm, sigma_lim: 140 N/mm^2}
  - method: methods/parallel-key.yaml
    inputs: {d: 35 mm, b: 10 mm, h: 3 mm, l: 63 mm, p_lim: 120 N/mm^2, tau_lim: 60 N/mm^2}
  - method: methods/press-fit.yaml
    inputs:
      d: 50 mm
      D: 100 mm
      l: 60 mm
      U_min: 25 µm
      U_max: 60 µm
      E_1: 210 GPa
      E_2: 210 GPa
      nu_1: 0.3
      nu_2: 0.3
      mu: 0.12
      S: 2
      sigma_lim: 300 N/mm^2
