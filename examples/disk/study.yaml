# A small model on which nearly every exterior applies. Try: anechoic compare examples/disk
title: A plane wave on a hard cylinder
mesh: {shape: annulus, inner_radius: 0.5, outer_radius: 0.7, size: 0.2, geometry_order: 4}
order: 4
regions:
  domain: {physics: acoustic, material: {density: 1.2, sound_speed: 343}}
exterior:
  outer: {type: aml}
sources:
  - {type: plane_wave, direction: [1, 0]}
analysis: {type: harmonic, frequencies: [300]}
outputs:
  probes: [[-0.5, 0], [0.5, 0]]
  far_field: {plane: xy, count: 180}
expect:
  - table: probes
    where: {quantity: pressure}
    values: [-1.8531594-0.4740349i, 0.2168957-0.6104259i]
    tolerance: 1e-4
    source: The series of cylindrical harmonics for a hard cylinder.
