// Values over two coordinates: maps over angle and frequency, the field on a plane, and balloons.
'use strict';

const MAP_SPAN_DB = 40;
const BALLOON_SPAN_DB = 30;

/** The ends of a colour scale. Its top overlooks a few values, as a point source has. */
function scaleOf(plot, values) {
  const sorted = values.map(value => (plot.value.unit === 'dB' ? value : Math.abs(value))).sort((a, b) => a - b);
  const top = sorted[Math.floor((plot.kind === 'plane' ? 0.99 : 1) * (sorted.length - 1))];
  if (plot.value.unit !== 'dB') return {min: -Number(top.toPrecision(2)), max: Number(top.toPrecision(2)), palette: DIVERGING};
  const max = Math.ceil(top);
  return {min: Math.min(max - 2, Math.max(max - MAP_SPAN_DB, Math.floor(sorted[Math.floor(0.01 * sorted.length)]))), max, palette: SEQUENTIAL};
}

/** A cell for each point. A plane keeps its shape. */
function mapOption(plot) {
  const points = plot.curves[0].points;
  const [xs, ys] = [0, 1].map(axis => [...new Set(points.map(point => point[axis]))].sort((a, b) => a - b));
  const {min, max, palette} = scaleOf(plot, points.map(point => point[2]));
  // The cells lie on an axis of categories. Where their steps are equal, one of round numbers is shown over it.
  const axesOf = (axis, values, nameGap, position) => {
    const step = (values.at(-1) - values[0]) / (values.length - 1);
    const even = values.every((value, i) => Math.abs(value - values[0] - i * step) < 0.01 * step);
    const named = {name: axis.label, nameLocation: 'middle', nameGap, position};
    return [{...named, type: 'category', show: !even, data: values.map(value => shown(value, 4)), axisTick: {alignWithLabel: true}},
      {...named, type: 'value', show: even, min: values[0] - step / 2, max: values.at(-1) + step / 2, splitLine: {show: false},
        axisLine: {show: true, onZero: false}, axisTick: {show: true}, axisLabel: {showMinLabel: false, showMaxLabel: false, formatter: value => shown(value, 4)}}];
  };
  const cell = Math.min(380 / xs.length, 316 / ys.length);
  return {
    animation: false, backgroundColor: '#fff',
    grid: plot.kind === 'plane' ? {left: 76, top: 16, width: cell * xs.length, height: cell * ys.length} : {left: 76, right: 96, top: 16, bottom: 50},
    xAxis: axesOf(plot.x, xs, 28, 'bottom'), yAxis: axesOf(plot.y, ys, 52, 'left'),
    tooltip: {renderMode: 'richText', formatter: ({value}) => `${shown(xs[value[0]], 4)}, ${shown(ys[value[1]], 4)}: ${shown(value[2], 4)} ${plot.value.unit}`},
    visualMap: {
      min, max, right: 8, top: 'middle', itemHeight: 240, hoverLink: false, text: [max, min].map(end => `${shown(end)} ${plot.value.unit}`),
      inRange: {color: Array.from({length: 16}, (unused, i) => `rgb(${[...palette.slice(51 * i, 51 * i + 3)].map(Math.round).join(',')})`)},
    },
    series: [{type: 'heatmap', progressive: 0, data: points.map(([x, y, value]) => [xs.indexOf(x), ys.indexOf(y), Math.max(min, Math.min(max, value))])}],
  };
}

/** A surface whose distance from the middle is the level, with triangles between the directions that are there. */
function balloonPart(points) {
  const most = Math.max(...points.map(point => point[2]));
  const values = points.map(point => Math.max(0, 1 + (point[2] - most) / BALLOON_SPAN_DB));
  const vertices = points.map(([azimuth, elevation], i) => {
    const [a, e] = [azimuth, elevation].map(degrees => degrees * Math.PI / 180);
    return [Math.cos(e) * Math.cos(a), Math.cos(e) * Math.sin(a), Math.sin(e)].map(part => part * values[i]);
  });
  const [azimuths, elevations] = [0, 1].map(axis => [...new Set(points.map(point => point[axis]))].sort((a, b) => a - b));
  const numbers = new Map(points.map(([azimuth, elevation], i) => [`${azimuth} ${elevation}`, i]));
  const at = (i, j) => numbers.get(`${Math.abs(elevations[j]) === 90 ? 0 : azimuths[i % azimuths.length]} ${elevations[j]}`);
  const triangles = azimuths.flatMap((azimuth, i) => elevations.slice(1).flatMap((elevation, j) => {
    const corners = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1)];
    const apart = (azimuths[(i + 1) % azimuths.length] - azimuth + 360) % 360;
    return corners.includes(undefined) || apart > 90 ? [] : corners;
  }));
  return {most, part: {vertices, values, triangles, palette: SEQUENTIAL, bias: 0, points: [], segments: [], edges: [], tetrahedra: []}};
}

function addBalloon(grid, plot) {
  const balloons = plot.curves.map(curve => balloonPart(curve.points));
  const view = new View(grid, plot.title, [balloons[0].part]);
  const update = () => {
    const {most, part} = balloons[choice.selectedIndex];
    view.fit([part]);
    view.scale = {palette: SEQUENTIAL, least: most - BALLOON_SPAN_DB, most, label: plot.value.label};
    view.draw();
  };
  Object.assign(view, {flat: false, ruled: false, yaw: 1, pitch: 1.1});
  view.cut.hidden = view.place.hidden = true;
  const choice = addChoice(view.controls, 'Shown', plot.curves.map(curve => curve.name), update);
  choice.selectedIndex = balloons.length >> 1;
  add(view.card, 'div', `Drag to turn. ${plot.note}`, 'note');
  update();
}
