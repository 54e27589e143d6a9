# A slab of a heavier, faster fluid at oblique incidence, between periodic sides.
title: Transmission through a slab at oblique incidence
parameters:
  inside: 0.5 + 0.5 * (0.25 - abs(x)) / (abs(0.25 - abs(x)) + 1e-15)
  across: sqrt(1 / 1.44 - 0.36)
  ratio: across / 2.4
mesh: {shape: rectangle, from: [-0.5, 0], to: [0.5, 0.25], divisions: [4, 1], cells: quadrilateral}
order: 6
regions:
  domain: {physics: acoustic, material: {density: 1 + 2 * inside, sound_speed: 1 + 0.2 * inside}}
boundaries:
  ymin: {type: bloch, period: [0, 0.25], direction: [0.8, 0.6], speed: 1}
  ymax: {type: bloch, period: [0, 0.25], direction: [0.8, 0.6], speed: 1}
exterior:
  xmin: {type: hardy_port}
  xmax: {type: hardy_port}
sources:
  - {type: port_mode, port: xmin}
analysis: {type: harmonic, frequencies: {from: 0.2, to: 2, count: 19}}
outputs: {field: false}
expect:
  - table: transmission
    column: transmission
    value: 1 / (1 + ((ratio - 1 / ratio) / 2 * sin(pi * frequency * across))^2)
    tolerance: 1e-4
    source: The slab's transfer matrix.
