# A duct whose middle metre holds a gas with four times the impedance, which acts on plane waves as an expansion chamber does.
title: The transmission loss of a duct
mesh: {shape: rectangle, from: [-0.25, 0], to: [1.25, 0.1], divisions: [12, 1], cells: quadrilateral}
order: 4
regions:
  domain:
    physics: acoustic
    material: {density: 1.2 * (2.5 + 1.5 * (0.5 - abs(x - 0.5)) / abs(0.5 - abs(x - 0.5) + 1e-12)), sound_speed: 343}
exterior:
  xmin: {type: hardy_port}
  xmax: {type: hardy_port}
sources:
  - {type: port_mode, port: xmin, mode: 1}
analysis: {type: harmonic, frequencies: {from: 20, to: 500, count: 25}}
outputs: {field: false}
expect:
  - table: transmission
    column: transmission
    value: 1 / (1 + (1.875 * sin(2 * pi * frequency / 343))^2)
    tolerance: 1e-4
    source: The plane-wave transfer matrix of the middle part.
