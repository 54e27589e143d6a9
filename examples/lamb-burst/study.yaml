# Five cycles of the mode S0 come in through the left port of an aluminium plate, 2 mm thick.
title: A tone burst along a plate
mesh: {shape: rectangle, from: [0, -1e-3], to: [0.1, 1e-3], divisions: [5, 1], cells: quadrilateral}
order: 5
regions:
  domain: {physics: plane_strain, material: aluminium}
exterior: {xmin: hardy_port, xmax: hardy_port}
sources:
  - {type: port_mode, port: xmin, mode: S0, amplitude: 1e-9, signal: {type: tone_burst, frequency: 50e3, cycles: 5}}
analysis: {type: harmonic_transient, end: 150e-6, error_estimate: false}
outputs:
  probes: {points: [[0.09, 0]], quantities: [ux]}
parameters:
  lag: 0.09 / sqrt(70e9 / 2700 / (1 - 0.33^2))
expect:
  - table: history
    value: 1e-9 * (time > lag) * (time < lag + 1e-4) * sin(1e5 * pi * (time - lag)) * sin(1e4 * pi * (time - lag))^2
    tolerance: 0.01
    norm: true
    source: At so low a frequency, S0 keeps its shape and travels at the speed of a thin plate.
