# A loudspeaker as a vibrating patch on a ball. The patch is cut out of the body, and a quarter of the model is solved.
mesh:
  body: ball.geo
  scale: 0.001
  patches: {cone: {near: [0.1, 0, 0], radius: 0.05}}
  symmetry: [xy, xz]
regions:
  fluid: {physics: acoustic, material: air}
boundaries:
  cone: {type: velocity, value: 0.01}
exterior:
  outer: {type: aml}
analysis: {type: harmonic, frequencies: [1000]}
outputs: {far_field: {plane: xy, count: 72}}
expect:
  - table: far_field
    where: {azimuth: [0, 90, 180]}
    values: [-0.067115+0.031573i, -0.011494-0.046498i, 0.019430+0.042452i]
    tolerance: 0.01
    source: the series for a cap on a rigid sphere
