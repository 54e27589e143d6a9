# A point source half a metre over grass, heard up to 100 m away. The mesh is one metre across: the ground meets the
# open boundary, and so goes on for ever.
title: A source over ground
mesh: {shape: rectangle, from: [0, 0], to: [1, 1], size: 0.25}
axisymmetric: true
order: 6
regions:
  domain: {physics: acoustic, material: {density: 1.2, sound_speed: 343}}
boundaries:
  ymin: {type: impedance, value: 1700 + 1950i}
exterior:
  xmax: {type: pml, order: 8}
  ymax: {type: pml, order: 8}
sources:
  - {type: monopole, at: [0, 0.5]}
analysis: {type: harmonic, frequencies: [500]}
outputs:
  probes: {points: [[0.8, 0.2], [10, 0], [100, 1.5]]}
  far_field: {plane: xy, count: 360}
expect:
  - table: probes
    values: [-4.284626e-2+5.399308e-2i, 2.468120e-3-7.477245e-3i, 4.601606e-5-5.282002e-5i]
    tolerance: 1e-4
    source: The source, its image, and a line of images at complex heights, integrated by adaptive quadrature.
