// Draws the report's plots with Apache ECharts.
'use strict';

function axisOption(axis, gap, unit = 1) {
  return {
    type: axis.log ? 'log' : 'value', name: axis.label, nameLocation: 'middle', nameGap: gap, scale: true,
    axisLine: {onZero: false}, axisLabel: {formatter: value => shown(value * unit, 5)},
  };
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
  for (const curve of series) {
    const points = [...curve.data].sort((a, b) => a[0] - b[0]);
    const gaps = points.map((point, i) => (points[(i + 1) % points.length][0] - point[0] + 360) % 360);
    const widest = gaps.indexOf(Math.max(...gaps));
    const turned = [...points.slice(widest + 1), ...points.slice(0, widest + 1)];
    if (gaps[widest] < 3 * 360 / points.length) turned.push(turned[0]);
    Object.assign(curve, {coordinateSystem: 'polar', clip: false, data: turned.map(([angle, level]) => [Math.max(level, bottom), angle])});
  }
  return {
    polar: {center: ['50%', '48%'], radius: '76%'},
    angleAxis: {type: 'value', min: 0, max: 360, interval: 30, startAngle: 0, clockwise: false, axisLabel: {formatter: '{value}°'}},
    radiusAxis: {type: 'value', min: bottom, max: top, splitNumber: 4, axisLabel: {fontSize: 10}},
    title: {subtext: `radius: ${plot.y.label}\nangle: ${plot.x.label}`, subtextStyle: {lineHeight: 16}, left: 0, top: -10},
  };
}

function chartOption(plot) {
  const many = plot.curves.length > 20;
  const {unit, scaled} = inOwnUnit(plot);
  const series = plot.curves.map(curve => ({
    name: curve.name, type: plot.kind === 'scatter' ? 'scatter' : 'line', data: curve.points.map(scaled),
    showSymbol: curve.points.length < 25, symbolSize: curve.points.length > 200 ? 3 : 7, lineStyle: {width: 1.6},
  }));
  const common = {
    animation: false, backgroundColor: '#fff', color: many ? COLOURS.slice(0, 1) : COLOURS, series,
    legend: {show: plot.curves.length > 1 && !many, type: 'scroll', bottom: 0},
    tooltip: {renderMode: 'richText', trigger: plot.kind === 'line' && !many ? 'axis' : 'item', valueFormatter: value => shown(value * unit, 5)},
  };
  if (plot.kind === 'polar') return {...common, ...polarOption(plot, series)};
  const option = {
    ...common, grid: {left: 76, right: 24, top: 16, bottom: plot.curves.length > 1 ? 74 : 50},
    xAxis: axisOption(plot.x, 28), yAxis: axisOption(plot.y, 58, unit),
    dataZoom: [{type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'shift'}],
  };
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

function addChart(grid, plot) {
  const {card, bar} = addCard(grid, plot.title);
  const chart = echarts.init(add(card, 'div', '', 'chart'), null, {renderer: 'canvas'});
  chart.setOption(chartOption(plot));
  add(bar, 'button', 'SVG').onclick = () => save(`${plot.title}.svg`, imageOf(chart, 'svg'));
  add(bar, 'button', 'PNG').onclick = () => save(`${plot.title}.png`, imageOf(chart, 'canvas'));
  add(card, 'div', plot.note, 'note');
  new ResizeObserver(() => chart.resize()).observe(card);
}
