# Slow: one of the models that compare the treatments. A hard ring with a mouth, at k = 6. The boundary follows it into the
# hollow, so waves that leave the mesh come back to it.
title: Treatments on a cup in a skin
mesh: cup.geo
order: 4
regions:
  fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: bem}
sources: [{type: plane_wave, direction: [-1, -0.5]}]
analysis: {type: comparison, frequencies: 6 / (2 * pi)}
expect:
  - table: comparison
    where: {treatment: sommerfeld, setting: default}
    column: error
    at_least: 0.1
    source: The exact exterior by boundary elements, whose returning waves a local condition lacks.
