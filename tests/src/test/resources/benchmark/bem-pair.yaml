parameters: {count: 2}
mesh: {file: spheres.geo, scale: 1, parameters: {count: count, size: 0.3}}
order: 3
exterior: {body: {type: bem, material: {density: 1, sound_speed: 1}}}
sources: [{type: plane_wave, direction: [1, 0, 0]}]
analysis: {type: harmonic, frequencies: [1], error_estimate: false}
outputs: {far_field: {plane: xy, count: 72}, field: false}
