# Slow: one of the models that compare the treatments. A quarter of a hard unit sphere at k = 4.
title: Treatments on a sphere
mesh: {shape: spherical_shell, inner_radius: 1, outer_radius: 1.25, part: quarter, size: 0.4, geometry_order: 4}
order: 4
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: aml}
sources: [{type: plane_wave, direction: [1, 0, 0]}]
analysis: {type: comparison, frequencies: 4 / (2 * pi), exact: round_body}
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_most: 1e-3
    source: The series for a hard sphere.
