# The launcher runs this once, to learn which classes a typical run loads.
mesh: {shape: spherical_shell, inner_radius: 1, outer_radius: 1.3, size: 0.8}
order: 3
materials:
  fluid: {density: 1, sound_speed: 1}
regions:
  all: {physics: acoustic, material: fluid}
boundaries:
  inner: {type: hard}
exterior:
  outer: {type: aml}
sources:
  - {type: plane_wave, direction: [1, 0, 0]}
analysis: {type: harmonic, frequencies: [0.3]}
outputs:
  probes: {points: [[0, 0, 1.1]], quantities: [scattered_pressure]}
  far_field: {plane: xy, count: 36}
expect:
  - {summary: residual, at_most: 1e-6}
