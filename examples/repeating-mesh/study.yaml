# A monopole in a square of equal quadrilaterals, closed in six ways by changing one word.
title: One model, six exteriors
mesh: {shape: rectangle, from: [-1, -1], to: [1, 1], divisions: [12, 12], cells: quadrilateral}
order: 3
regions:
  domain: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior:
  outer: {type: discrete_green}
sources:
  - {type: monopole, at: [0, 0]}
analysis: {type: harmonic, frequencies: 8 / (2 * pi)}
sweep:
  exterior.outer.type: [aml, pml, hardy, discrete_green, periodic_abc, sommerfeld]
outputs:
  probes: {points: [[0.625, 0]]}
  field: false
expect:
  - table: probes
    where: {exterior.outer.type: [aml, pml, hardy, discrete_green]}
    value: 0.07712941-0.04439919i
    tolerance: 1e-3
    source: (i/4) H₀(5).
  - table: probes
    where: {exterior.outer.type: periodic_abc}
    value: 0.07712941-0.04439919i
    tolerance: 0.03
    source: (i/4) H₀(5), within the reflection of a second-order condition at 45°.
