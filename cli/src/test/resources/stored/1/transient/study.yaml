mesh: {shape: rectangle, to: [1, 0.5], size: 0.25}
order: 1
regions: {all: {physics: plane_strain, material: {density: 1, pressure_speed: 2, shear_speed: 1}}}
exterior: {xmax: {type: pml, layers: 3}, ymax: {type: pml, layers: 3}}
sources: [{type: force, at: [0, 0], value: [0, 1], signal: {type: ricker, period: 8, delay: 0}}]
analysis: {type: transient, end: 2, step: 0.1, frames: 2, initial: {ux: x + y}, subdomains: {xmax: {substeps: 4}}}
outputs: {probes: {points: [[0.5, 0]]}}
