# Halla and Nannen's strip, pushed at its end at a frequency where one of its waves runs backwards. A layer gives a wrong
# answer here, and says so: try `--set exterior.xmax.type=aml`.
title: A strip that carries a backward wave
mesh: {shape: rectangle, from: [0, -1], to: [3, 1], divisions: [12, 8], cells: quadrilateral}
order: 5
regions:
  domain: {physics: plane_strain, material: {density: 1, youngs_modulus: 1, poisson_ratio: 0.25}}
exterior:
  xmax: {type: hardy_port}
sources:
  - {type: traction, group: xmin, value: [1, 0]}
analysis: {type: harmonic, frequencies: 1.66 / (2 * pi)}
outputs:
  averages: {groups: [xmin], quantities: [ux]}
expect:
  - table: averages
    value: (0.002435+0.529764i) / 2
    tolerance: 2e-4
    source: An independent finite element model, which an expansion in 21 Lamb waves confirms.
