# The flat ground is read from the two straight edges, which meet the open boundary. With no canyon, it would move by 2.
title: A semicircular canyon under an SH wave
mesh: {shape: annulus, inner_radius: 50, outer_radius: 100, angles: [180, 360], divisions: [2, 8], geometry_order: 4}
tolerance: 1e-4
regions:
  domain: {physics: antiplane, material: {density: 2200, shear_speed: 1000, pressure_speed: 1800}}
exterior: {outer: aml}
sources:
  - {type: plane_wave, wave: sh, direction: [1, 1]}
analysis: {type: harmonic, frequencies: 10}
outputs:
  probes: {points: [[-50, 0], [0, -50], [50, 0]], quantities: [uz]}
expect:
  - table: probes
    values: [-2.569067-2.445474i, -2.030743-0.882010i, -1.492419+0.681454i]
    tolerance: 1e-4
    norm: true
    source: Trifunac's series.
