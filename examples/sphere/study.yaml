# A plane wave on a hard sphere of radius 0.5 m in air. Only a thin shell of air is meshed: the layer grows itself on
# its outer surface. For a body of your own, name its Gmsh file as the mesh, and its groups in place of these.
title: A plane wave on a hard sphere
mesh: {shape: spherical_shell, inner_radius: 0.5, outer_radius: 0.65, size: 0.25, geometry_order: 4}
order: 4
materials:
  air: {density: 1.2, sound_speed: 343}
regions:
  domain: {physics: acoustic, material: air}
boundaries:
  inner: {type: hard}
exterior:
  outer: {type: aml}
sources:
  - {type: plane_wave, direction: [1, 0, 0], amplitude: 1}
analysis:
  type: harmonic
  frequencies: [400]
outputs:
  probes:
    points: [[-0.55, 0, 0], [0, 0.6, 0], [3, 0, 0]]     # the last lies beyond the mesh
    quantities: [pressure, scattered_pressure]
  far_field: {plane: xy, count: 360}
expect:
  - table: probes
    where: {quantity: scattered_pressure}
    values: [-0.61265686+0.3759952i, 0.27562315-0.1187685i, -0.07619891-0.23470802i]
    tolerance: 1e-3
    source: The series of spherical harmonics for a hard sphere.
  - table: far_field
    where: {azimuth: [0, 180]}
    values: [0.32270109+0.52466696i, 0.04536441-0.26315282i]
    tolerance: 1e-3
    source: The far-field limit of the same series.
