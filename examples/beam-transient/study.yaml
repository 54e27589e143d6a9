# Zhou and Feng, "Transient response analysis of one-dimensional distributed parameter systems": a damped, simply
# supported beam under a sine at midspan, with one exact member and Wilson's scheme. The paper's step is long, and its
# error in time is as large as the response; a twentieth of it comes close to the true history.
title: Time steps on one exact beam
mesh: {nodes: {left: [0], right: [3]}, lines: {span: [left, right]}}
order: 1
regions:
  span: {physics: beam, section: {type: stiffness, bending: 20, mass: 10}, damping: 15, method: exact}
boundaries:
  left: {type: fixed, components: [uy]}
  right: {type: fixed, components: [uy]}
sources:
  - {type: force, at: [1.5], value: [0, 1000], signal: {type: sine, frequency: 38 / (2 * pi)}}
analysis: {type: member_transient, end: 5, step: 0.01, theta: 1.4}
outputs:
  probes: {points: [[1.5]], quantities: [uy]}
expect:
  - table: history
    where: {time: [1, 2, 3, 4, 5]}
    values: [0.0803, -0.6010, -0.8160, -0.6010, -0.3055]
    tolerance: 0
    absolute: 1e-4
    source: Zhou and Feng, Table 1, the row of 100 elements.
