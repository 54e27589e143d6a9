# Fu, Li, Yin and Yuan's gold rods in epoxy, from a table of points with no mesh: a square grid, and the rod's edge once for each
# material. The frequencies are 0.2 and 0.5 times c / a, both in the first gap along x.
title: The complex bands of a crystal, from a cloud of points
regions:
  epoxy: {physics: antiplane, material: {density: 1180, pressure_speed: 2540, shear_speed: 1161}}
  gold: {physics: antiplane, material: {density: 19500, pressure_speed: 3360, shear_speed: 1239}}
analysis: {type: trefftz, cloud: crystal-cloud.csv, lattice: [[1, 0], [0, 1]], frequencies: [0.2 * 1161, 0.5 * 1161], count: 1}
expect:
  - {table: dispersion, column: k, values: [pi + 0.79675i, pi + 2.41794i], absolute: 2e-3, source: Converged finite elements.}
