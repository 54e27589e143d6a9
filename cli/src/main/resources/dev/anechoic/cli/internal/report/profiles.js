// The shapes of a layered guide's waves through its thickness, drawn from the fields.
'use strict';

const DASHES = ['solid', 'dashed', 'dotted', [8, 3, 2, 3]];

/** A component is in phase with the wave or a quarter turn from it, so the larger of its two parts is drawn. */
function profileOf(frame, places) {
  const curves = frame.quantities.filter(quantity => /^(displacement|pressure)$/.test(quantity.name)).flatMap(quantity => {
    const components = quantity.re.map((real, i) => [real, quantity.im?.[i] ?? real].map(part => numbersOf(part, places.length)))
        .map(([real, imaginary]) => (largest(real) >= largest(imaginary) ? real : imaginary));
    const peak = largest(components.map(largest));
    return components.map((values, i) => ({
      name: components.length > 1 ? `u${AXES[i]}` : quantity.name,
      points: places.map((x, at) => [x, values[at] / peak]).filter(point => Number.isFinite(point[1])).sort((a, b) => a[0] - b[0]),
    })).filter((curve, i) => largest(components[i]) > 1e-4 * peak);
  });
  const name = `branch ${frame.key}`;
  const axis = {unit: '', least: null, most: null};
  return {
    title: 'Profile through the thickness', name, kind: 'line', note: 'At the highest frequency.',
    x: {...axis, label: 'x [m]'}, y: {...axis, label: 'share of the peak', least: -1, most: 1},
    curves: curves.map((curve, i) => ({...curve, colour: colourOf({name}), dash: DASHES[i]})),
  };
}

/** One plot for each wave, if the section is a line. */
function profilesOf(frames, report) {
  if (report.summary.options?.analysis?.type !== 'dispersion' || !frames.length) return [];
  const vertices = dataOf(`view-${frames[0].view}`)[0].parts.map(unpacked).flatMap(part => part.vertices);
  const onLine = vertices.every(vertex => vertex[1] === vertices[0][1] && vertex[2] === vertices[0][2]);
  const own = frames.filter(frame => frame.view === frames[0].view && frame.series === frames[0].series);
  return onLine && !report.summary.options.analysis.lattice.length ? own.map(frame => profileOf(frame, vertices.map(vertex => vertex[0]))) : [];
}
