# Slow: one of the models that compare the treatments. A hard unit disk at k = 10, in a tight circle.
title: Treatments on a disk
mesh: {shape: annulus, inner_radius: 1, outer_radius: 1.2, size: 0.1, geometry_order: 4}
order: 5
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: aml}
sources: [{type: plane_wave, direction: [1, 0]}]
analysis: {type: comparison, frequencies: 10 / (2 * pi), exact: round_body}
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_most: 1e-3
    source: The series for a hard cylinder.
