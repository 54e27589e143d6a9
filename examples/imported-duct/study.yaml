# A Nastran mesh in millimetres that names no faces. Its property number is the region, and the piston is picked by position.
title: A closed duct from a Nastran mesh
parameters: {rho: 1.2, c: 343}
mesh: {file: duct.bdf, scale: 0.001, faces: {piston: x < 1e-6}}
order: 4
regions:
  1: {physics: acoustic, material: {density: rho, sound_speed: c}}
boundaries:
  piston: {type: velocity, value: 1}
analysis: {type: harmonic, frequencies: [100, 250]}
outputs:
  probes: {points: [[0.3, 0.05, 0.05], [1, 0.05, 0.05]]}
expect:
  - table: probes
    value: i * rho * c * cos(2 * pi * frequency / c * (1 - x)) / sin(2 * pi * frequency / c)
    tolerance: 1e-4
    source: The standing plane wave in a closed duct.
