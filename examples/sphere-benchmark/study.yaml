# A plane wave on a hard unit sphere at k = 20, to an error of 1e-3 at 200 points of radius 1.1. points.csv holds those
# points, on a Fibonacci spiral, and series.csv the exact field there. The whole sphere is meshed, with one shell of
# prisms; the points lie beyond it, where the Helmholtz integral is more accurate than the elements themselves.
title: A hard sphere at k = 20
mesh: {shape: spherical_shell, inner_radius: 1, outer_radius: 1.03, divisions: [1, 32], cells: prism, geometry_order: 4}
order: 4
regions:
  domain: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior:
  outer: {type: aml, layers: 1, thickness: 0.15, strength: 1.7}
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
