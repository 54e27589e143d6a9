# Klanner and Ellermann, "Steady-state linear harmonic vibrations of multiple-stepped Euler-Bernoulli beams under
# arbitrarily distributed loads carrying any number of concentrated elements": five steps, under point, polynomial and
# general loads. The paper gives its stations only in a figure, so these are assumed.
title: A stepped beam with supports, disks and spread loads
mesh:
  nodes: {n1: [0], n2: [0.25], n3: [0.45], n4: [0.6], n5: [0.8], n6: [1.25]}
  lines: {thin: [[n1, n2], [n5, n6]], left: [n2, n3], thick: [n3, n4], right: [n4, n5]}
order: 1
materials:
  alloy: {density: 2700, youngs_modulus: 7e10, poisson_ratio: 0.33}
regions:
  thin: {physics: beam, material: alloy, section: {type: circle, radius: 0.025}, method: exact}
  left: &middle {physics: beam, material: alloy, section: {type: circle, radius: 0.0375}, method: exact}
  thick: {physics: beam, material: alloy, section: {type: circle, radius: 0.05}, method: exact}
  right: *middle
attachments:
  - {type: spring, group: n1, stiffness: 7e7, damping: 1e4, rotational_stiffness: 4e6, rotational_damping: 1e3}
  - {type: spring, group: n6, stiffness: 7e7, damping: 1e4, rotational_stiffness: 4e6, rotational_damping: 1e3}
  - {type: spring, group: n2, stiffness: 7e7, damping: 1e4}
  - {type: spring, group: n3, rotational_stiffness: 4e6, rotational_damping: 1e3}
  - {type: mass, group: n3, mass: 0.6, rotary_inertia: 0.05}
  - {type: mass, group: n4, mass: 0.6, rotary_inertia: 0.05}
sources:
  - {type: force, at: [0.2], value: [0, 500]}
  - {type: force, at: [0.525], moment: -100}
  - {type: traction, group: left, value: [0, 400 * (100 * (x - 0.25)^2 - 20 * (x - 0.25) + 4)]}
  - {type: traction, group: right, value: [0, 2000 * exp(sin(50 * (x - 0.6))^2)]}
analysis: {type: harmonic, frequencies: [10, 250, 2100, 5000]}
outputs:
  probes: {points: [[1]], quantities: [uy, bending_moment]}
expect:
  - table: probes
    values: [2.801915e-5+1.71017e-7i, -3.348246-0.016203i, -8.607887e-5+1.862324e-4i, 21.45226-45.43889i,
             -2.978017e-7-1.311081e-6i, 1.267823+5.663954i, 4.851244e-8-2.397049e-7i, -0.562682+2.552125i]
    tolerance: 1e-5
    source: A separate code of the paper's method, whose deflections 250 cubic elements confirm.
