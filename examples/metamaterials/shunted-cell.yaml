# Sugino, Ruzzene and Erturk's lattice of round electrodes. The cell's border cuts the electrode in four, and the lattice joins
# them again. Compare `--set analysis.reduction=plane_waves`.
# Slow
title: The bands of a plate with shunted discs
mesh: shunted-cell.geo
order: 3
regions:
  all:
    physics: piezo_plate
    shim: {density: 2700, youngs_modulus: 68.9e9, poisson_ratio: 0.33}
    shim_thickness: 1e-3
    piezo: {density: 7500, stiffness: 66.2e9, poisson_ratio: 0.29, coupling: -23.38, permittivity: 17.29e-9}
    piezo_thickness: 1e-3
attachments:
  - {type: shunt, group: patch, inductance: 5}
analysis: {type: bands, lattice: [[0.05, 0], [0, 0.05]], count: 2, points: [[0, 0], [0.5, 0], [0.5, 0.5]]}
expect:
  - {table: gaps, column: from, value: 254.37, tolerance: 2e-3, source: A converged sum of plane waves at M.}
  - {table: gaps, column: to, value: 282.57, tolerance: 2e-3, source: The same at the centre of the zone.}
