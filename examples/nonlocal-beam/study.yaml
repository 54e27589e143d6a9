# Alotta, Di Paola, Failla and Pinnola, "On the dynamics of non-local fractional viscoelastic beams under stochastic
# agencies": a micro-cantilever with elastic and fractional forces at a distance, under a white noise of base
# acceleration.
title: A non-local fractional beam under white noise
parameters:
  h: 15e-6
  area: 30e-6 * h
mesh: {nodes: {root: [0], tip: [300e-6]}, lines: {beam: [root, tip]}, divisions: 20}
order: 1
regions:
  beam:
    physics: beam
    material: {density: 1000, youngs_modulus: 1.4e9, poisson_ratio: 0.35}
    section: {type: rectangle, width: 30e-6, height: h}
    theory: timoshenko
boundaries: {root: fixed}
attachments:
  - {type: nonlocal, group: beam, bending: 1e11 * (area / h)^2, length: 20e-6}
  - {type: nonlocal, group: beam, bending: 1e10 * (area / h)^2, length: 20e-6, order: 0.25}
sources:
  - {type: traction, group: beam, value: [0, 1000 * area]}
analysis: {type: random, density: 1 / (2 * pi), frequencies: {from: 5e3, to: 3e5, count: 40}}
outputs:
  probes: {points: [[300e-6], [150e-6]], quantities: [uy]}
expect:
  - {table: covariance, where: {first: 1, second: 1}, value: 2.22e-15, tolerance: 0.02, source: Table 1 of the paper.}
  - {table: covariance, values: [2.21923e-15, 7.78096e-16, 2.74469e-16], tolerance: 1e-4, source: A separate code of the same model.}
