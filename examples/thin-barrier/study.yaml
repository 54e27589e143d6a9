# A barrier of no thickness, 2 m high, on hard ground, with a line source in front of it. Only the barrier is meshed:
# it is wetted on both sides, and the ground is its image. The tolerance grades its cells towards the top.
title: A thin barrier on hard ground, by boundary elements
mesh: {nodes: {foot: [0, 0], middle: [0, 1], top: [0, 2]}, lines: {barrier: [[foot, middle], [middle, top]]}}
tolerance: 1e-3
exterior:
  barrier: {type: bem, material: air, planes: [{type: hard, normal: [0, 1]}]}
sources: [{type: monopole, at: [-3, 0.5]}]
analysis: {type: harmonic, frequencies: [125, 250]}
outputs:
  probes: {points: [[5, 1.5], [20, 1.5]]}
expect:
  - table: probes
    values: [-0.0135792+0.00113825i, 0.0177691-0.0171357i, -0.0047901+0.00401773i, -0.00334672+0.000635908i]
    tolerance: 1e-3
    source: The series of Mathieu functions for a strip 4 m wide, with the source and its image.
