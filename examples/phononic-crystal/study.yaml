# Krattiger and Hussein's Bloch mode synthesis, on a square cell with a stiff, heavy inclusion. Compare `--set
# analysis.reduction=none`. The materials switch at the inclusion's edges, which the cells follow.
title: The bands of a phononic crystal, from a reduced cell
parameters:
  core: 0.5 + 0.5 * (0.25 - max(abs(x), abs(y))) / (abs(0.25 - max(abs(x), abs(y))) + 1e-15)
mesh: {shape: rectangle, from: [-0.5, -0.5], to: [0.5, 0.5], divisions: [20, 20], cells: quadrilateral}
regions:
  domain:
    physics: plane_strain
    material: {density: 1 + 7 * core, youngs_modulus: 1 + 15 * core, poisson_ratio: 0.3}
analysis: {type: bands, lattice: [[1, 0], [0, 1]], count: 6, path: [G, X, M, G], reduction: bloch_modes}
outputs: {field: false}
expect:
  - table: bands
    where: {point: 19}
    column: 2 * pi * frequency
    values: [1.067091, 1.838501, 1.946948, 3.751367, 4.611506, 4.676283]
    tolerance: 1e-3
    source: An independent unreduced model of the same mesh, at X.
