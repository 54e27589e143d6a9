# A hard sphere with about six nodes to a wavelength, whatever the size of its cells.
parameters: {size: 0.07}
mesh: {shape: spherical_shell, inner_radius: 1, outer_radius: 1 + size, size: size, cells: hexahedron}
order: 4
exterior: {inner: {type: bem, material: {density: 1, sound_speed: 1}}}
sources: [{type: plane_wave, direction: [1, 0, 0]}]
analysis: {type: harmonic, frequencies: [2 / (3 * size)], error_estimate: false}
outputs: {far_field: {plane: xy, count: 72}, field: false}
