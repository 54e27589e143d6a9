# Yang's shaft under a torque that rises along its second segment. The history is a sum of 50 residues, with no time step,
# so `step` only spaces the output.
title: The transient of a stepped shaft
mesh:
  nodes: {root: [0], step: [1], disk: [1.7], tip: [3]}
  lines: {first: [root, step], second: [step, disk], third: [disk, tip]}
order: 1
regions:   # with a unit polar moment and no Poisson's ratio, the stiffness is half of Young's modulus
  first: {physics: shaft, material: {density: 2, youngs_modulus: 800, poisson_ratio: 0}, polar_moment: 1, method: exact}
  second: {physics: shaft, material: {density: 1.5, youngs_modulus: 600, poisson_ratio: 0}, polar_moment: 1, method: exact}
  third: {physics: shaft, material: {density: 1.2, youngs_modulus: 500, poisson_ratio: 0}, polar_moment: 1, method: exact}
boundaries:
  root: {type: fixed}
attachments:
  - {type: spring, group: step, rotational_stiffness: 50}
  - {type: mass, group: disk, mass: 0, rotary_inertia: 25}
  - {type: spring, group: tip, rotational_stiffness: 100}
sources:
  - {type: traction, group: second, moment: [2.5, 0, 0], signal: {type: rise, rate: 10}}
analysis: {type: modal_transient, end: 3, step: 0.0125, modes: 50}
outputs:
  probes: {points: [[1], [1.7], [3]], quantities: [rx]}
expect:
  - table: history
    where: {time: [0.3, 1]}
    values: [1.19931e-3, 1.10660e-3, 6.6061e-4, 5.06678e-3, 8.85260e-3, 5.93945e-3]
    tolerance: 0
    absolute: 1e-7
    source: A separate code with 400 terms, which 900 linear elements confirm.
