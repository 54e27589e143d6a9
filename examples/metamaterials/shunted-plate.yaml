# Sugino, Ruzzene and Erturk's simply supported bimorph, covered by 10 by 10 electrodes that are tuned to ten times its first
# frequency of 16.4703 Hz.
title: A plate with shunted electrodes
mesh: {shape: rectangle, to: [0.8, 0.7], divisions: [10, 10], cells: quadrilateral}
order: 3
regions:
  domain:
    physics: piezo_plate
    shim: {density: 2700, youngs_modulus: 68.9e9, poisson_ratio: 0.33}
    shim_thickness: 1e-3
    piezo: {density: 7500, stiffness: 66.2e9, poisson_ratio: 0.29, coupling: -23.38, permittivity: 17.29e-9}
    piezo_thickness: 1e-3
boundaries:
  xmin: {type: fixed, components: [uz, rx]}
  xmax: {type: fixed, components: [uz, rx]}
  ymin: {type: fixed, components: [uz, ry]}
  ymax: {type: fixed, components: [uz, ry]}
attachments:
  - {type: shunt, group: domain, tiles: [10, 10], inductance: 4.82194}
analysis: {type: modes, count: 4}
expect:
  - table: modes
    column: frequency_re / 16.4703
    values: [0.9979, 2.2753, 2.6572, 3.8587]
    tolerance: 5e-4
    source: A series of sine modes.
