# After Zhang and others: an epoxy plate on 0.2 m of water with a rigid bottom, at a quarter of the way across the zone.
title: A periodic plate on a liquid
mesh: {shape: box, from: [0, 0, -0.2], to: [0.2, 0.2, 0], divisions: [2, 2, 2], cells: hexahedron}
order: 3
regions:
  domain: {physics: incompressible, material: {density: 1000, sound_speed: 1500}}
  zmax: {physics: plate, material: {density: 1180, youngs_modulus: 3.3e9, poisson_ratio: 0.33}, thickness: 0.01}
analysis: {type: bands, lattice: [[0.2, 0], [0, 0.2]], count: 3, points: [[0.25, 0], [0.5, 0], [0.5, 0.5]]}
expect:
  - table: bands
    where: {point: 1, band: 1}
    column: frequency
    value: 14.039
    tolerance: 2e-3
    source: Mindlin's dispersion relation, with the added mass of a plane wave.
