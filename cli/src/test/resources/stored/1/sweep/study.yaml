mesh: {shape: line, to: 1, divisions: 4}
order: 3
regions: {all: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
boundaries: {xmin: {type: pressure, value: 1}}
exterior: {xmax: aml}
analysis: {type: harmonic, frequencies: {from: 0.5, to: 1, count: 3}, sweep: direct}
outputs: {probes: {points: [[0.7]]}}
