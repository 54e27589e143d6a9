# Boutin and others' panel with bridged bays, as an infinite plate in closed form. Its mass is negative from 170 to 182 Hz.
title: The wavenumbers of a ribbed plate
analysis:
  type: rib_waves
  frequencies: {from: 10, to: 300, count: 59}
  along_x: {material: {density: 2700, youngs_modulus: 69e9, poisson_ratio: 0.3}, width: 0.01, height: 0.01, spacing: 0.1}
  along_y: {material: {density: 2700, youngs_modulus: 69e9, poisson_ratio: 0.3}, width: 0.01, height: 0.01, spacing: 0.1}
  bay: {material: {density: 1200, youngs_modulus: 3e9, poisson_ratio: 0.3}, thickness: 1e-3, support: bridged}
expect:
  - {table: stop_bands, column: from, value: 170.3, tolerance: 1e-3, source: The paper's first resonance of a bay.}
  - {table: dispersion, where: {frequency: [100, 250, 300]}, column: k, values: [8.3373, 12.1430, 13.5139], tolerance: 5e-4, source: An independent evaluation.}
