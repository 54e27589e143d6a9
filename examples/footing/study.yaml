# Long. The harmonic 0 gives the vertical and the torsional impedance, and 1 those of sway and rocking.
title: A round footing on soil over rock
mesh: site.geo
parameters: {m: 0}
sweep: {m: [0, 1]}
axisymmetric: {harmonic: m}
tolerance: 5e-3
regions:
  soil: {physics: solid, material: {density: 1800, shear_speed: 150, pressure_speed: 300, loss_factor: 0.06}}
  rock: {physics: solid, material: {density: 2100, shear_speed: 450, pressure_speed: 900, loss_factor: 0.02}}
boundaries:
  footing: {type: rigid, impedance: true}
exterior: {outer: aml}
analysis: {type: harmonic, frequencies: {from: 2, to: 30, count: 15}}
outputs: {field: false}
expect:
  - table: reactions
    where: {case: footing_ry, component: my, frequency: [2, 10, 20, 30]}
    values: [1.72507e9-1.03942e8i, 1.53691e9-2.15303e8i, 1.29264e9-5.29120e8i, 1.16002e9-1.00460e9i]
    tolerance: 5e-3
    source: Galerkin's method for the stress under the disk, with the layered ground's exact flexibility at each wavenumber.
