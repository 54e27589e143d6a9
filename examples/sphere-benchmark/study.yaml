# Slow: about 100,000 unknowns. A plane wave on a hard unit sphere at k = 20, to an error of 1e-3 at 200 points of
# radius 1.1. points.csv holds those points, on a Fibonacci spiral, and series.csv the exact field there.
title: A hard sphere at k = 20
mesh: {file: sphere.geo, parameters: {size: 0.22, radius: 1.11}}
order: 5
regions:
  fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior:
  outer: {type: aml, layers: 1, order: 4, thickness: 0.1}
sources:
  - {type: plane_wave, direction: [1, 0, 0]}
analysis:
  type: harmonic
  frequencies: [20 / (2 * pi)]
  error_estimate: false
outputs:
  probes: {points: points.csv, quantities: [scattered_pressure]}
  field: false
expect:
  - table: probes
    values: series.csv
    norm: true
    tolerance: 1e-3
    source: The series of spherical harmonics for a hard sphere.
