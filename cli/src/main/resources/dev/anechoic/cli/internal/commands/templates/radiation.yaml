# A sphere whose upper half pulsates, as an axisymmetric model: x is the radius and y the axis.
title: A sphere that radiates from one side
mesh: {shape: annulus, inner_radius: 0.1, outer_radius: 0.2, angles: [-90, 90], size: 0.025}
axisymmetric: true
order: 4
regions:
  domain: {physics: acoustic, material: air}
boundaries:
  inner: {type: velocity, value: "0.001 * max(y / r, 0)"}     # m/s; a value may depend on x, y, z, r and f
exterior:
  outer: {type: aml}
analysis:
  type: harmonic
  frequencies: {from: 100, to: 5000, count: 25}
outputs:
  probes: {points: [[0, 1], [0, -1]]}
  far_field: {plane: xy, count: 180}
