# Yang, "Exact transient vibration of stepped bars, shafts and strings carrying lumped masses": the first 200 frequencies
# of a shaft of three exact segments, with a heavy disk and two springs.
# Slow: it takes some seconds.
title: A stepped shaft with a disk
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
analysis: {type: modes, count: 200}
outputs: {field: false}
expect:
  - table: modes
    where: {mode: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 17, 20, 50, 100, 200]}
    column: 2 * pi * frequency_re
    values: [3.25798, 20.80147, 26.33416, 53.47210, 53.76396, 77.40565, 88.01690, 105.66194, 122.66715, 130.30087,
             156.73334, 157.42196, 236.42430, 287.77085, 732.01238, 1482.48060, 2979.78780]
    tolerance: 0
    absolute: 2e-5
    source: Yang, Table 2.
