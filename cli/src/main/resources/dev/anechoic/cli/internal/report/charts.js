// Draws the report's plots with Apache ECharts.
'use strict';

/** Levels that differ by less than this are drawn as flat. */
const LEAST_SPAN_DB = 2;

function tickOf(value, axis) {
  if (axis.unit !== 'Hz' || Math.abs(value) < 1e4) return shown(value, 5);
  return Math.abs(value) < 1e6 ? `${shown(value / 1e3, 5)}k` : `${shown(value / 1e6, 5)}M`;
}

function axisOption(axis, gap, unit = 1) {
  const widen = (range, side) => (range.max - range.min < LEAST_SPAN_DB ? Math.round((range.min + range.max + side * 1.5 * LEAST_SPAN_DB) / 2) : null);
  const limit = (given, side) => (given !== null ? Number((given / unit).toPrecision(2)) : /^dB(?!\/)/.test(axis.unit) ? range => widen(range, side) : null);
  return {
    type: axis.log ? 'log' : 'value', name: axis.label, nameLocation: 'middle', nameGap: gap, scale: true,
    min: limit(axis.least, -1), max: limit(axis.most, 1),
    axisLine: {onZero: false}, axisLabel: {formatter: value => tickOf(value * unit, axis)},
  };
}

/** A logarithmic axis of frequency ends with its data, and is ruled at 1, 2 and 5 times the powers of ten. */
function ruleFrequencies(plot, option) {
  const all = plot.curves.flatMap(curve => curve.points.map(point => point[0]));
  const [min, max] = [Math.min(...all) / 1.05, Math.max(...all) * 1.05];
  const marks = [];
  for (let decade = 10 ** Math.floor(Math.log10(min)); decade < max; decade *= 10) {
    marks.push(...(max / min < 12 ? [1, 1.5, 2, 3, 5, 7] : max / min < 2000 ? [1, 2, 5] : [1]).map(step => step * decade));
  }
  Object.assign(option.xAxis, {min, max, axisLabel: {show: false}, axisTick: {show: false}, splitLine: {show: false}});
  option.series.push({type: 'line', data: [], markLine: {
    symbol: 'none', silent: true, z: 1, precision: 12, lineStyle: {color: '#e0e6f1', type: 'solid'},
    label: {position: 'start', color: '#6e7079', formatter: line => tickOf(line.value, plot.x)},
    data: marks.filter(mark => mark >= min && mark <= max).map(mark => ({xAxis: mark})),
  }});
}

/** A branch has the colour of its number in every chart. */
function colourOf(curve, index, count) {
  const branch = /^branch (\d+)$/.exec(curve.name);
  return COLOURS[branch ? (branch[1] - 1) % COLOURS.length : count > 20 ? 0 : index % COLOURS.length];
}

/** The error of a curve: a band round a line, or a bar through each point. `at` gives the coordinates of x and y. */
function errorBand(curve, series, at) {
  const points = curve.points.filter(point => point.length === 4);
  const renderItem = (item, api) => {
    const [low, high] = [2, 3].map(end => points.map(point => api.coord(at(point[0], point[end]))));
    const bar = (from, i) => ({type: 'polyline', shape: {points: [from, high[i]]}, style: {stroke: series.color, lineWidth: 6, opacity: 0.3}});
    return series.type === 'scatter'
      ? {type: 'group', children: low.map(bar)}
      : {type: 'polygon', shape: {points: [...low, ...high.reverse()]}, style: {fill: series.color, opacity: 0.22}};
  };
  return points.length === 0 ? [] : [{
    type: 'custom', name: series.name, color: series.color, coordinateSystem: series.coordinateSystem || 'cartesian2d', renderItem,
    data: [series.data[0]], clip: true, silent: true, tooltip: {show: false}, z: 1,
  }];
}

/**
 * ECharts rounds its ticks to a fixed number of decimals, so tiny values are drawn in a unit of their own size.
 * On a linear axis, round-off about zero would add an empty step below it.
 */
function inOwnUnit(plot) {
  const sizes = plot.curves.flatMap(curve => curve.points.map(point => Math.abs(point[1])));
  const size = sizes.reduce((a, b) => (plot.y.log ? Math.min(a, b) : Math.max(a, b)), sizes[0]);
  const unit = plot.kind !== 'polar' && size > 0 && size < 1e-4 ? 10 ** Math.floor(Math.log10(size)) : 1;
  return {unit, scaled: ([x, y]) => [x, Math.abs(y) < 1e-9 * size ? 0 : y / unit]};
}

/** A band diagram runs from the first named point of its path to the last, and shades its complete gaps. */
function markBands(plot, option, unit) {
  const gaps = dataOf('report')[0].tables.find(table => table.name === 'gaps' && table.columns[0] === 'along');
  option.series[0].markArea = {silent: true, itemStyle: {color: 'rgba(91, 104, 118, 0.15)'},
    data: (gaps ? gaps.rows : []).filter(([along]) => along === 'complete').map(([, , from, to]) => [{yAxis: from / unit}, {yAxis: to / unit}])};
  if (!plot.corners.length) return;
  option.series[0].markLine = {symbol: 'none', silent: true, lineStyle: {color: '#5b6876'},
    label: {position: 'start', formatter: line => (line.name === 'G' ? 'Γ' : line.name)},
    data: plot.corners.map(corner => ({xAxis: corner.point, name: corner.label}))};
  Object.assign(option.xAxis, {name: 'wavevector', min: 'dataMin', max: 'dataMax', axisLabel: {show: false}, axisTick: {show: false}, splitLine: {show: false}});
}

/** A polar plot shows the top 60 dB, and closes a curve that goes all the way round. */
function polarOption(plot, series) {
  const levels = plot.curves.flatMap(curve => curve.points.map(point => point[1]));
  const top = 5 * Math.ceil(Math.max(...levels) / 5 + 1e-9);
  const bottom = Math.max(top - 60, Math.min(top - 10, 5 * Math.floor(Math.min(...levels) / 5)));
  const bands = [];
  for (const [index, curve] of series.entries()) {
    const points = [...plot.curves[index].points].sort((a, b) => a[0] - b[0]);
    const gaps = points.map((point, i) => (points[(i + 1) % points.length][0] - point[0] + 360) % 360);
    const widest = gaps.indexOf(Math.max(...gaps));
    const turned = [...points.slice(widest + 1), ...points.slice(0, widest + 1)];
    if (gaps[widest] < 3 * 360 / points.length) turned.push(turned[0]);
    Object.assign(curve, {coordinateSystem: 'polar', clip: false, data: turned.map(([angle, level]) => [Math.max(level, bottom), angle])});
    bands.push(...errorBand({points: turned}, curve, (angle, level) => [Math.max(level, bottom), angle]));
  }
  return {
    series: [...series, ...bands],
    polar: {center: ['50%', '48%'], radius: '76%'},
    angleAxis: {type: 'value', min: 0, max: 360, interval: 30, startAngle: 0, clockwise: false, axisLabel: {formatter: '{value}°'}},
    radiusAxis: {type: 'value', min: bottom, max: top, splitNumber: 4, axisLabel: {fontSize: 10}},
    title: {subtext: `radius: ${plot.y.label}\n${plot.x.label}`, subtextStyle: {lineHeight: 16}, left: 0, top: -10},
  };
}

function chartOption(plot) {
  if (plot.kind === 'map' || plot.kind === 'plane') return mapOption(plot);
  const many = plot.curves.length > 20;
  const {unit, scaled} = inOwnUnit(plot);
  const series = plot.curves.map((curve, index) => ({
    z: 6, color: curve.colour || colourOf(curve, index, plot.curves.length),
    name: curve.name, type: plot.kind === 'scatter' ? 'scatter' : 'line', data: curve.points.map(scaled),
    showSymbol: curve.points.length === 1 || plot.curves.every(each => each.points.length < 25), symbolSize: curve.points.length > 200 ? 3 : 6, lineStyle: {width: 1.8, type: curve.dash || 'solid'},
  }));
  const common = {
    animation: false, backgroundColor: '#fff', series,
    legend: {show: plot.curves.length > 1 && !many, type: 'scroll', bottom: 0, data: plot.curves.map(curve => curve.name)},
    tooltip: {renderMode: 'richText', trigger: plot.kind === 'line' && !many ? 'axis' : 'item', valueFormatter: value => shown(value * unit, 5)},
  };
  if (plot.kind === 'polar') return {...common, ...polarOption(plot, series)};
  const option = {
    ...common, grid: {left: 76, right: 24, top: 16, bottom: plot.curves.length > 1 ? 74 : 50},
    xAxis: axisOption(plot.x, 28), yAxis: axisOption(plot.y, 58, unit),
    dataZoom: [{type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'shift'}],
  };
  series.push(...plot.curves.flatMap((curve, index) => errorBand(curve, series[index], (x, y) => [x, y / unit])));
  if (plot.x.log && plot.x.unit === 'Hz') ruleFrequencies(plot, option);
  if ('corners' in plot) markBands(plot, option, unit);
  return option;
}

/** The chart as it stands, as an image drawn by one of the two renderers. */
function imageOf(chart, renderer) {
  const copy = echarts.init(document.createElement('div'), null, {renderer, width: chart.getWidth(), height: chart.getHeight()});
  copy.setOption(chart.getOption());
  const address = copy.getDataURL({type: renderer === 'svg' ? 'svg' : 'png', pixelRatio: 3});
  copy.dispose();
  return address;
}

/** Adds a chart. With `choices`, which are named plots, it shows one of them at a time. */
function addChart(grid, plot, choices = [plot]) {
  const {card, bar} = addCard(grid, plot.title);
  const choice = addChoice(bar, 'Shown', choices.map(each => each.name), () => chart.setOption(chartOption(choices[choice.selectedIndex]), true));
  const chart = echarts.init(add(card, 'div', '', 'chart'), null, {renderer: 'canvas'});
  chart.setOption(chartOption(choices[0]));
  add(bar, 'button', 'SVG').onclick = () => save(`${plot.title}.svg`, imageOf(chart, 'svg'));
  add(bar, 'button', 'PNG').onclick = () => save(`${plot.title}.png`, imageOf(chart, 'canvas'));
  add(card, 'div', plot.note, 'note');
  new ResizeObserver(() => chart.resize()).observe(card);
}

function addPlot(grid, plot) {
  if (plot.kind === 'balloon') return addBalloon(grid, plot);
  const layered = plot.kind === 'map' || plot.kind === 'plane';
  addChart(grid, plot, layered ? plot.curves.map(curve => ({...plot, name: curve.name, curves: [curve]})) : [plot]);
}
