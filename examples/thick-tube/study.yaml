# A steel tube under internal pressure, as a ring about its axis between two mirror planes.
title: A thick tube under pressure
parameters: {a: 0.1, b: 0.2, p: 3e7}
mesh: {shape: rectangle, from: [a, 0], to: [b, 0.05], divisions: [4, 1]}
axisymmetric: true
order: 5
regions:
  domain: {physics: solid, material: steel}
boundaries:
  ymin: {type: symmetry}
  ymax: {type: symmetry}
sources:
  - {type: traction, group: xmin, pressure: p}
analysis: {type: static}
outputs:
  probes: {points: [[0.11, 0.02], [0.15, 0.02], [0.19, 0.02]], quantities: [ux, sxx, szz]}
expect:
  - table: probes
    where: {quantity: szz}
    value: p * a^2 / (b^2 - a^2) * (1 + b^2 / x^2)
    tolerance: 1e-4
    source: Lamé's hoop stress.
