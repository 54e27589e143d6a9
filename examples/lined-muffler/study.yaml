# Slow
title: A packed muffler with a perforated tube
mesh: muffler.geo
axisymmetric: true
order: 3
materials:
  foam: {type: jca, flow_resistivity: 4896, porosity: 0.96, tortuosity: 1, viscous_length: 170e-6, thermal_length: 340e-6}
regions:
  pipe: {physics: acoustic, material: air}
  chamber: {physics: acoustic, material: foam}
boundaries:
  holes: {type: perforate, porosity: 0.263, thickness: 0.0009, hole_diameter: 0.00249}
exterior: {inlet: hardy_port, outlet: hardy_port}
sources: [{type: port_mode, port: inlet}]
analysis: {type: harmonic, frequencies: {from: 50, to: 2500, count: 50}}
sweep: {regions.chamber.material: [foam, air]}
outputs: {field: false}
expect:
  - table: transmission
    where: {frequency: [100, 500, 1000, 2000]}
    column: transmission_loss_db
    values: [10.595, 19.219, 23.563, 36.051, 8.740, 12.736, 16.043, 3.326]
    absolute: 0.02
    source: A separate program with axisymmetric quartic elements.
