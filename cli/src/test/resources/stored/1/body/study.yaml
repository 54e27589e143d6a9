mesh: {body: ball.geo}
regions: {fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
exterior: {outer: {type: aml, layers: 1}}
sources: [{type: plane_wave, direction: [1, 0, 0]}]
analysis: {type: harmonic, frequencies: [0.25, 0.3, 0.35], sweep: direct, error_estimate: false}
outputs: {far_field: {monostatic: true}, field: false}
