# Finnveden's pipe with a mass on its wall at the driven point. The mass couples the harmonics. Take harmonics up to 5 and
# sweep from 60 to 80 Hz to see it resonate just below 74 Hz, where the wave with three lobes cuts on.
title: A water-filled pipe with a mass
parameters:
  mass: 10
  bare: (2.42937e-9-2.159290e-7i) + (1.648743e-6+9.41975e-7i) + (5.865859e-6+4.716043e-6i) + (2.48952e-7-2.132685e-5i)
mesh: {nodes: {driven: [0.3, 0], beyond: [0.3, 6]}, lines: {wall: [driven, beyond]}}
order: 1
materials:
  steel: {density: 7800, youngs_modulus: 7800 * 5196^2, poisson_ratio: 0.3, loss_factor: 0.005}
  water: {density: 1000, sound_speed: 1500, loss_factor: 0.005}
regions:
  wall: {physics: pipe, material: steel, thickness: 0.006, fluid: water, harmonics: [0, 1, 2, 3]}
exterior: {driven: semi_infinite, beyond: semi_infinite}
attachments:
  - {type: rigid_body, group: driven, mass: mass}
sources:
  - {type: force, group: driven, value: [1, 0]}
analysis: {type: harmonic, frequencies: [60]}
outputs:
  probes: {points: [[0.3, 0]], quantities: ux}
expect:
  - table: probes
    column: -2i * pi * frequency * value
    value: bare / (1 - 2i * pi * frequency * mass * bare)
    tolerance: 1e-4
    source: The bare pipe's mobility for each harmonic, from the Bessel solution, in parallel with the mass.
