# A strip of Boutin and others' panel, clamped at both ends. The bays resonate at 170 Hz, which splits its first mode in two.
title: A ribbed panel with resonating bays
mesh: {shape: rectangle, to: [0.5, 0.05], divisions: [4, 1], cells: quadrilateral}
order: 4
regions:
  domain:
    physics: ribbed_plate
    along_x: {material: {density: 2700, youngs_modulus: 69e9, poisson_ratio: 0.3}, width: 0.01, height: 0.01, spacing: 0.1}
    bay: {material: {density: 1200, youngs_modulus: 3e9, poisson_ratio: 0.3}, thickness: 1e-3, support: bridged}
boundaries:
  xmin: {type: fixed}
  xmax: {type: fixed}
analysis: {type: modes, count: 1}
expect:
  - {table: modes, column: frequency_re, value: 124.33, tolerance: 3e-3, source: The clamped beam's root with the bays' mass.}
