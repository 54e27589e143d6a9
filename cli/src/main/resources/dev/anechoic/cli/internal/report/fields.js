// The view of a run's fields: a choice of frame and quantity, and for a run in time an animation.
'use strict';

const FRAME_MILLISECONDS = 120;

function frameName(frame, inTime) {
  const modal = /mode/.test(frame.series);
  const series = frame.series.replace(/_?(field|mode)s?_?/, ' ').trim();
  return `${series ? `${series}, ` : ''}${modal ? `mode ${frame.key}` : `${shown(frame.key)} ${inTime ? 's' : 'Hz'}`}`;
}

/** What can be shown of a frame: [name, quantity, components]. A vector offers its length, then each component. */
function choicesOf(frame) {
  return frame.quantities.flatMap(quantity => {
    const name = quantity.name.replaceAll('_', ' ');
    const all = quantity.re.map((unused, i) => i);
    return [[name, quantity, all], ...(all.length > 1 ? all.map(i => [`${name} ${AXES[i]}`, quantity, [i]]) : [])];
  });
}

function largest(values) {
  return values.reduce((most, value) => Math.abs(value) > most ? Math.abs(value) : most, 0);
}

/** A frame's values at the vertices, and its motion if it has one, each with its largest size. */
function sample(frame, count, [, quantity, components], form) {
  const read = (of, which, picked) => picked.map(i => of[which] ? numbersOf(of[which][i], count) : new Float64Array(count));
  const pieces = (form === 'magnitude' ? ['re', 'im'] : [form === 'real part' ? 're' : 'im']).flatMap(which => read(quantity, which, components));
  const signed = pieces.length === 1;
  const values = signed ? pieces[0] : pieces[0].map((unused, i) => Math.hypot(...pieces.map(piece => piece[i])));
  const motion = frame.quantities.find(each => each.name === 'displacement' && each.re.length === 3);
  const moves = motion && read(motion, form === 'imaginary part' ? 'im' : 're', [0, 1, 2]);
  return {signed, values, moves, most: largest(values), reach: moves ? largest(moves[0].map((x, i) => Math.hypot(x, moves[1][i], moves[2][i]))) : 0};
}

/** Gives the parts their colours, and their shape: displaced by a motion, or for a model on a line, by the value. */
function paint(view, {signed, values, moves, ...sizes}, label, deformed) {
  const most = sizes.most || 1;
  const gain = 0.06 * view.size / (sizes.reach || 1);
  const onLine = view.flat && view.high[1] - view.low[1] <= 1e-9 * view.size;
  const palette = signed ? DIVERGING : SEQUENTIAL;
  let start = 0;
  for (const part of view.parts) {
    const own = values.subarray(start, start + part.count);
    const shift = i => onLine ? [0, 0.2 * view.size * own[i] / most, 0] : moves.map(move => gain * move[start + i]);
    part.moved = onLine || (deformed && moves) ? part.vertices.map((vertex, i) => shift(i).map((by, axis) => vertex[axis] + (by || 0))) : null;
    Object.assign(part, {palette, values: own.map(value => signed ? 0.5 + 0.5 * value / most : value / most)});
    part.hidden = !own.some(Number.isFinite);
    start += part.count;
  }
  view.scale = {palette, least: signed ? -most : 0, most, label};
  view.draw();
}

/** Steps through the options of a list, again and again, until the button is pressed once more. */
function addPlayButton(bar, list, update) {
  const button = add(bar, 'button', 'Play', 'play');
  let timer = null;
  const advance = () => {
    list.selectedIndex = (list.selectedIndex + 1) % list.length;
    update();
    timer = setTimeout(advance, FRAME_MILLISECONDS);
  };
  button.onclick = () => {
    button.textContent = timer === null ? 'Pause' : 'Play';
    if (timer === null) return advance();
    clearTimeout(timer);
    timer = null;
  };
}

function addFieldView(grid, frames, report) {
  const geometries = new Map([...new Set(frames.map(frame => frame.view))].map(name => [name, dataOf(`view-${name}`)[0]]));
  const partsOf = frame => geometries.get(frame.view).unpacked ??= geometries.get(frame.view).parts.map(unpacked);
  const view = new View(grid, /mode/.test(frames[0].series) ? 'Mode shapes' : 'Field', partsOf(frames[0]));
  const inTime = /transient/.test(report.summary.options?.analysis?.type);
  const choiceOf = frame => choicesOf(frame)[quantity.selectedIndex] || choicesOf(frame)[0];
  const sampleOf = frame => sample(frame, partsOf(frame).reduce((sum, part) => sum + part.count, 0), choiceOf(frame), form.value);
  // The frames of one run in time share a scale, so that a wave that fades is seen to fade. It is their median peak,
  // since the largest belongs to the moment of the load and would leave the waves dark.
  const scales = new Map();
  const scaleOf = series => {
    const key = `${series} ${quantity.selectedIndex}`;
    if (!scales.has(key)) {
      const samples = frames.filter(frame => frame.series === series).map(sampleOf);
      const peaks = samples.map(each => each.most).sort((a, b) => b - a).filter((peak, i, all) => peak >= 0.01 * all[0]);
      scales.set(key, {most: peaks[peaks.length >> 1], reach: largest(samples.map(each => each.reach))});
    }
    return scales.get(key);
  };
  const update = () => {
    const frame = frames[step.selectedIndex];
    const [name, chosen] = choiceOf(frame);
    const unit = /mode/.test(frame.series) ? 'any scale' : report.units[chosen.name];
    view.fit(partsOf(frame));
    paint(view, {...sampleOf(frame), ...(inTime ? scaleOf(frame.series) : {})},
        `${name}${chosen.im || form.value === 'magnitude' ? `, ${form.value}` : ''}${unit ? ` [${unit}]` : ''}`, shape.selectedIndex === 0);
  };
  const step = addChoice(view.controls, 'Field', frames.map(frame => frameName(frame, inTime)), update);
  if (inTime && frames.length > 1) addPlayButton(view.controls, step, update);
  const quantity = addChoice(view.controls, 'Quantity', choicesOf(frames[0]).map(choice => choice[0]), update);
  const form = addChoice(view.controls, 'Part', ['real part', ...(frames[0].quantities[0].im ? ['imaginary part'] : []), 'magnitude'], update);
  const shape = addChoice(view.controls, 'Shape', frames[0].quantities.some(each => each.name === 'displacement') ? ['displaced', 'at rest'] : [], update);
  form.hidden ||= inTime;
  step.hidden = false;
  step.selectedIndex = Math.floor(frames.length / 2);
  if (/mode/.test(frames[0].series)) {
    step.selectedIndex = Math.max(0, frames.findIndex(frame => frame.key >= report.firstMode));
    quantity.selectedIndex = Math.max(0, choicesOf(frames[0]).findIndex(([name]) => name === 'displacement'));
    view.cut.selectedIndex = 0;
  }
  const notes = [frames.length < report.fields ? `${frames.length} of ${report.fields} fields are here.` : '',
    geometries.get(frames[0].view).thinned ? 'The mesh is thinned for this page.' : ''].join(' ').trim();
  add(view.card, 'div', notes && `${notes} The VTU files hold everything.`, 'note');
  update();
}
