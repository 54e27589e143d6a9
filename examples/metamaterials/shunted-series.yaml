# The plate of shunted-plate.yaml by Sugino, Ruzzene and Erturk's own 900 sine modes, driven below, in and above its gap. The
# resistors damp the circuits by 0.5%. The mesh only outlines the electrodes.
title: A shunted plate's response, by a series of sines
parameters: {first: 16.4703}
mesh: {shape: rectangle, to: [0.8, 0.7], divisions: [10, 10], cells: quadrilateral}
regions:
  domain:
    physics: piezo_plate
    shim: {density: 2700, youngs_modulus: 68.9e9, poisson_ratio: 0.33}
    shim_thickness: 1e-3
    piezo: {density: 7500, stiffness: 66.2e9, poisson_ratio: 0.29, coupling: -23.38, permittivity: 17.29e-9}
    piezo_thickness: 1e-3
boundaries:
  outer: {type: fixed, components: [uz]}
attachments:
  - type: shunt
    group: domain
    tiles: [10, 10]
    inductance: 4.82194
    parallel_resistance: 1 / (2 * 0.005 * 20 * pi * first * 3.458e-5 * 0.0056)
sources:
  - {type: force, at: [0.68, 0.588], value: 1}
analysis: {type: sine_series, frequencies: [8.13 * first, 9.09 * first, 10.45 * first], corrected: false}
outputs:
  probes: {points: [[0.12, 0.112]]}
expect:
  - table: probes
    column: abs(value)
    values: [5.950e-6, 2.817e-10, 1.2104e-6]
    tolerance: 5e-3
    source: An independent sum of the same modes.
