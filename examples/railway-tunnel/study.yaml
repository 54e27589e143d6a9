# Long: about ninety sections are solved.
title: The ground above a railway tunnel, under a force on its invert
parameters: {v: 0}
mesh: tunnel.geo
order: 4
regions:
  soil: {physics: solid, material: {density: 1900, pressure_speed: 500, shear_speed: 250, loss_factor: 0.08}}
  lining: {physics: solid, material: {density: 2500, youngs_modulus: 35e9, poisson_ratio: 0.2, loss_factor: 0.04}}
boundaries: {middle: symmetry}
exterior: {beyond: aml}
sources:
  - {type: force, at: [0, -12, 0], value: [0, -500, 0], speed: v}   # the half of 1 kN that acts on this half
analysis: {type: harmonic, invariant: z, frequencies: [20], error_estimate: false}
outputs:
  probes: {points: [[0, 0, 0], [8, 0, 0], [8, 0, 6]], quantities: [uy]}
expect:
  - table: probes
    values: [-3.21629e-8-2.44511e-8i, 2.61943e-8+0.73212e-8i, 1.81656e-8+1.39201e-8i]
    tolerance: 2e-3
    source: quartic elements in 3D with aml, on this section extruded along z
