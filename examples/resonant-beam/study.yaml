# Russillo, Failla and Fraternali, "Free and forced vibrations of damped locally-resonant sandwich beams": a cantilever
# with 30 damped resonators, whose modes crowd below the gap. The paper's tables follow from these data, not from those
# that it prints.
# Slow: it takes some seconds.
title: A locally resonant sandwich beam
mesh: {nodes: {root: [0], tip: [0.3]}, lines: {beam: [root, tip]}, divisions: 30}
order: 1
regions:
  beam:
    physics: beam
    section: {type: stiffness, bending: 677.355, shear: 1.12e4, mass: 0.1248, rotary_inertia: 1.69e-5}
    theory: timoshenko
    method: exact
boundaries: {root: fixed}
attachments:
  - type: resonator_chain
    points: [[0.01]]
    repeat: {step: [0.01], count: 30}
    direction: [0, 1]
    chain: [{mass: 0.00117, stiffness: 14831.48, damping: 0.05}]
analysis: {type: modes, count: 31}
expect:
  - table: modes
    where: {mode: [1, 2, 3, 29, 30, 31]}
    column: 2 * pi * frequency
    values: [967.680-0.062i, 2498.070-4.094i, 3177.911-13.012i, 3554.392-21.225i, 3554.439-21.226i, 5094.551-41.909i]
    tolerance: 0
    absolute: 0.01
    source: Russillo, Failla and Fraternali, Table 1, conjugated.
