# Finnveden, "Spectral finite element analysis of the vibration of straight fluid-filled pipes with flanges": a steel pipe
# full of water, without end in both directions, with a flange 6 m from a radial force. The mesh is a line of the wall,
# with x the radius.
title: A water-filled pipe with a flange
parameters:
  n: 2
mesh:
  nodes: {driven: [0.3, -6], joint: [0.3, 0], beyond: [0.3, 6], rim: [0.375, 0]}
  lines: {wall: [driven, joint, beyond], flange: [joint, rim]}
order: 1
materials:
  steel: {density: 7800, youngs_modulus: 7800 * 5196^2, poisson_ratio: 0.3, loss_factor: 0.005}
  water: {density: 1000, sound_speed: 1500, loss_factor: 0.005}
regions:
  wall: {physics: pipe, material: steel, thickness: 0.006, fluid: water, harmonics: n}
  flange: {physics: conical_shell, material: steel, thickness: 0.01, harmonics: n}
exterior: {driven: semi_infinite, beyond: semi_infinite}
sources:
  - {type: force, group: driven, value: [1, 0]}
analysis: {type: harmonic, frequencies: [60]}
sweep: {n: [1, 2]}
outputs:
  probes: {points: [[0.3, -6], [0.3, 6]], quantities: ux}
expect:
  - table: probes
    column: -2i * pi * frequency * value
    values: [1.658108e-6+9.35555e-7i, -9.31358e-7-1.331863e-6i, 9.130222e-6+9.381860e-6i, 5.0920e-8-6.1126e-8i]
    tolerance: 0.005
    source: The mobilities from a separate code of Finnveden's elements.
