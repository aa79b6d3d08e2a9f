'use strict';

const study = JSON.parse(document.getElementById('data').textContent);
const LEAST_ERROR = 0.0001;
const ERROR = 'Error, % of the feeder';
const INK = '#1c2530';
const GREY = '#7b8794';
const ORANGE = '#c8640a';
const BLUE = '#0b62a4';
const COLOURS = {compensated: ORANGE, network: BLUE, final: BLUE, first: '#2f9c8b'};

const colour = method => COLOURS[method] || GREY;
const drawable = error => Math.max(error, LEAST_ERROR);
const boxStyle = method => ({color: colour(method) + '40', borderColor: colour(method), borderWidth: 1.5});

function draw(id, option) {
  const element = document.getElementById(id);
  const chart = echarts.getInstanceByDom(element) || echarts.init(element, null, {renderer: 'svg'});
  const grid = {left: 66, right: 20, top: 34, bottom: 48, ...option.grid};
  chart.setOption({animation: false, textStyle: {color: INK}, legend: {}, ...option, grid}, true);
}

function axis(type, name, nameGap, more) {
  return {type, name, nameGap, nameLocation: 'middle', axisLine: {show: true}, ...more};
}

/** Whole decades around the errors. */
function errorAxis(errors, name, nameGap) {
  const decades = errors.length ? errors.map(error => Math.log10(drawable(error))) : [0];
  const least = Math.floor(Math.min(...decades));
  const most = Math.max(Math.ceil(Math.max(...decades)), least + 1);
  const axisLabel = {formatter: value => String(Number(value.toPrecision(1)))};
  return axis('log', name, nameGap, {min: 10 ** least, max: 10 ** most, splitNumber: most - least, axisLabel});
}

function drawByType() {
  const errors = Object.values(study.families).flatMap(family => Object.values(family.boxes).flat());
  for (const family of Object.keys(study.families).filter(name => name !== 'all')) {
    const boxes = Object.entries(study.families[family].boxes);
    const data = boxes.map(([method, box]) => ({value: box.map(drawable), itemStyle: boxStyle(method)}));
    draw(family, {
      grid: {left: 120, top: 8},
      xAxis: errorAxis(errors, ERROR, 28),
      yAxis: {type: 'category', inverse: true, data: boxes.map(([method]) => method)},
      series: [{type: 'boxplot', layout: 'horizontal', boxWidth: [7, 18], data}],
    });
  }
}

function drawBoxes(id, name, byMethod = {}) {
  const methods = Object.entries(byMethod);
  const errors = methods.flatMap(([, boxes]) => Object.values(boxes).flat());
  draw(id, {
    xAxis: axis('category', name, 28, {data: Object.keys(methods[0]?.[1] ?? {})}),
    yAxis: errorAxis(errors, ERROR, 50),
    series: methods.map(([method, boxes]) => ({
      type: 'boxplot',
      name: method,
      itemStyle: boxStyle(method),
      data: Object.values(boxes).map(box => box.map(drawable)),
    })),
  });
}

function drawAlong(byMethod = {}) {
  const methods = Object.entries(byMethod);
  const turbines = {
    silent: true,
    symbol: 'none',
    label: {show: false},
    lineStyle: {type: 'dotted', color: INK},
    data: study.turbines.map(distance => ({xAxis: distance})),
  };
  draw('along', {
    xAxis: axis('value', `Distance from the bus, ${study.unit}`, 28, {min: 0, max: Math.ceil(study.length), splitLine: {show: false}}),
    yAxis: errorAxis(methods.flatMap(([, points]) => points.map(point => point[1])), 'Mean error, % of the feeder', 50),
    series: methods.map(([method, points], index) => ({
      // Places on different branches share distances, so they are not joined.
      type: study.forked ? 'scatter' : 'line',
      name: method,
      color: colour(method),
      symbol: ['triangle', 'rect', 'circle'][index],
      symbolSize: 7,
      data: points.map(([distance, error]) => [distance, drawable(error)]),
      markLine: index === 0 ? turbines : undefined,
    })),
  });
}

function goal(percent) {
  const label = {position: 'insideStartBottom', formatter: `${percent} %`};
  return {silent: true, symbol: 'none', label, lineStyle: {color: INK}, data: [{yAxis: percent}]};
}

/** A share of the cases on the left, and a figure in percent of the feeder on the right. */
function twoAxes(right) {
  return [
    axis('value', 'Cases, %', 42, {min: 0, max: 100}),
    axis('value', right, 50, {min: 0, splitLine: {show: false}}),
  ];
}

function drawIntervals(intervals) {
  draw('intervals', {
    grid: {right: 66},
    xAxis: axis('category', 'Fault resistance, ohm', 28, {data: study.ohms}),
    yAxis: twoAxes('Mean width, % of the feeder'),
    series: [
      {type: 'bar', name: 'interval holds the fault', color: '#a9cbe6', barMaxWidth: 36, data: intervals.map(row => row[0]), markLine: goal(95)},
      {type: 'line', name: 'mean width (right)', color: ORANGE, yAxisIndex: 1, data: intervals.map(row => row[1])},
    ],
  });
}

function drawConvergence() {
  const line = column => ({type: 'line', showSymbol: study.checks.length < 3, data: study.checks.map(row => [row[0], row[column]])});
  draw('convergence', {
    grid: {right: 66},
    xAxis: axis('log', 'Cases so far', 28, {splitLine: {show: false}}),
    yAxis: twoAxes('Mean error, % of the feeder'),
    series: [
      {...line(1), name: 'with a neighbour within 10 A', color: BLUE, markLine: goal(99)},
      {...line(2), name: 'mean error of final (right)', color: ORANGE, yAxisIndex: 1},
    ],
  });
}

function drawOutputs() {
  const total = study.outputs.reduce((sum, count) => sum + count);
  const data = study.outputs.map((count, bin) => [(bin + 0.5) / study.outputs.length, 100 * count / total]);
  draw('outputs', {
    xAxis: axis('value', 'Output, per unit of rating', 28, {min: 0, max: 1, splitLine: {show: false}}),
    yAxis: axis('value', 'Turbines, %', 42),
    series: [{type: 'bar', color: BLUE, barWidth: '85%', data}],
  });
}

function drawAll() {
  const family = study.families[document.getElementById('family').value];
  drawByType();
  drawAlong(family.along);
  drawIntervals(family.intervals);
  drawConvergence();
  if (study.turbines.length) {
    drawBoxes('wind', 'Farm output, % of rating', family.wind);
    drawBoxes('line', 'Line', family.line);
    drawOutputs();
  }
}

if (!study.turbines.length) {
  document.querySelectorAll('.wind').forEach(figure => figure.remove());
}
for (const option of document.querySelectorAll('#family option')) {
  if (!study.families[option.value]) {
    document.getElementById(option.value).closest('figure').remove();
    option.remove();
  }
}
document.getElementById('family').addEventListener('change', drawAll);
addEventListener('resize', () => document.querySelectorAll('.plot').forEach(plot => echarts.getInstanceByDom(plot).resize()));
drawAll();
