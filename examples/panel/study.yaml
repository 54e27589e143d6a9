# Long
title: An aluminium panel, 350 × 220 × 1 mm, in a baffle
mesh: panel.geo
order: 4
materials:
  alloy: {youngs_modulus: 70e9, poisson_ratio: 0.33, density: 2700, loss_factor: 0.01}
regions:
  air: {physics: acoustic, material: air}
  plate: {physics: plate, material: alloy, thickness: 0.001, theory: kirchhoff}
boundaries:
  baffle: hard
  edges: {type: fixed, components: [uz]}
exterior: {source_side: aml, receiver_side: aml}
sources:
  - {type: plane_wave, direction: [0, 0, 1], case: normal}
  - {type: diffuse_field, through: source_side, case: diffuse}
analysis: {type: harmonic, frequencies: {from: 50, to: 500, count: 46}, error_estimate: false}
outputs: {transmission_loss: {panel: plate, into: receiver_side}, field: false}
expect:
  - table: transmission
    where: {frequency: [200, 500]}
    column: transmission_loss_db
    values: [27.53, 24.37, 20.52, 18.81]
    absolute: 0.1
    source: The plate's modes, with Rayleigh's integral.
