# A round footing presses on three metres of soil over rock, just below the stratum's vertical resonance at 30 Hz. A layer
# is wrong here, and says so: try `--set exterior.xmax.type=aml`.
title: A footing on soil over rock
mesh: {shape: rectangle, from: [0, -3], to: [3, 0], divisions: [6, 6], cells: quadrilateral}
axisymmetric: true
order: 4
regions:
  domain: {physics: solid, material: {density: 1800, shear_speed: 180, pressure_speed: 360, loss_factor: 0.04}}
boundaries:
  ymin: {type: fixed}
exterior:
  xmax: {type: thin_layer}
sources:
  - {type: traction, group: ymax, pressure: "1000 * (x < 1)"}
analysis: {type: harmonic, frequencies: 28}
outputs:
  probes: {points: [[0, 0]], quantities: [uy]}
expect:
  - table: probes
    value: -2.030443e-5-1.493077e-5i
    tolerance: 1e-4
    source: The same cells continued to a radius of 900 m, where the waves have died out, with no exterior.
