// Draws the charts that Chart.cs describes.
// Names reach the page only as text: no formatter template or HTML string holds one.
(() => {
  'use strict';
  const { labels, charts, words } = JSON.parse(document.getElementById('data').textContent);

  // Okabe and Ito's palette, which readers with any common colour blindness tell apart.
  // Overlaid lines differ in their markers too.
  const palette = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#6b5b95', '#b5a900', '#7a4a21'];
  const shapes = ['circle', 'rect', 'triangle', 'diamond'];
  const markers = [...shapes, 'emptyCircle', 'emptyRect', 'emptyTriangle', 'emptyDiamond'];
  const ink = '#1c2733', soft = '#5b6875', grey = '#93a1ae', rule = '#e8ecf0', alarm = '#d55e00', past = '#3d0a4f';
  const textStyle = { fontFamily: getComputedStyle(document.body).fontFamily, color: ink };

  const say = text => words[text];
  const isEnglish = document.documentElement.lang === 'en';
  const digits = value => value.toLocaleString(isEnglish ? 'en-US' : 'pt-BR', { maximumFractionDigits: 3 });
  const number = value => isEnglish ? digits(value).replaceAll(',', '\u202f') : digits(value);
  const plainColour = style => style === 'limit' ? ink : grey;
  const colourOf = trace => trace.style === 'total' ? ink : palette[trace.colour] ?? plainColour(trace.style);

  function tip(heading, lines) {
    const box = document.createElement('div');
    box.className = 'tip';
    box.appendChild(document.createElement('b')).textContent = heading;
    for (const line of lines) {
      const row = box.appendChild(document.createElement('div'));
      if (line.colour) {
        Object.assign(row.appendChild(document.createElement('span')), { textContent: '● ' }).style.color = line.colour;
      }
      row.append(line.text ?? line);
    }
    return box;
  }

  const axisLines = { axisLine: { lineStyle: { color: grey } }, splitLine: { lineStyle: { color: rule } } };
  const axis = (name, nameGap, rest) => ({
    name, nameGap, nameLocation: 'middle', nameTextStyle: { color: soft }, ...axisLines, ...rest,
    axisLabel: { color: soft, hideOverlap: true, ...rest.axisLabel },
  });
  const valueAxis = (unit, rest) =>
    axis(unit, 40, { type: 'value', splitNumber: 4, axisLabel: { formatter: number }, ...rest });
  const nameLabel = { interval: 0, color: ink, width: 230, overflow: 'truncate' };
  const nameAxis = data => axis('', 0, { type: 'category', data, inverse: true, axisLabel: nameLabel });
  function timeAxis(width) {
    // Steps that divide a day keep the labels on round hours.
    const least = labels.length * (22 + 7 * labels[0].length) / (width - 120);
    const step = [1, 2, 3, 4, 6, 8, 12, 16, 24, 48].find(size => size >= least) ?? 24 * Math.ceil(least / 24);
    return axis(say('Start of period'), 26, { type: 'category', data: labels, axisLabel: { interval: step - 1 } });
  }
  const grid = (top, bottom = 44) => ({ left: 64, right: 14, top, bottom });
  const legendItem = { itemWidth: 18, itemHeight: 9, textStyle: { color: soft, width: 190, overflow: 'truncate' } };
  const legend = (names, rest) => ({ show: names.length > 1, data: names, top: 0, left: 0, ...legendItem, ...rest });

  // A chart with a line or a bar for each trace, and all their values on hover.
  function plot({ traces, unit }, width, height, rest, show = number) {
    const isAlone = traces.every(trace => trace.style === 'limit' || trace.colour === 0);
    const names = [...new Set(traces.filter(trace => trace.style !== 'limit' || isAlone).map(trace => trace.name))];
    const legendWidth = names.reduce((sum, name) => sum + 38 + Math.min(190, 7 * name.length), 0);
    const rows = names.length < 2 ? 0 : Math.ceil(legendWidth / (width - 30));
    const formatter = points => tip(points[0].name, points.filter(point => typeof point.value === 'number')
      .map(point => ({ colour: point.color, text: `${point.seriesName}: ${show(point.value)} ${unit}` })));
    const tooltip = { trigger: 'axis', formatter };
    return { height: height + 20 * rows, legend: legend(names), grid: grid(14 + 20 * rows), tooltip, ...rest };
  }

  function series(trace) {
    const common = { name: trace.name, data: trace.values, color: colourOf(trace) };
    if (trace.style === 'stack') {
      const isDense = labels.length > 100, itemStyle = { borderColor: '#fff', borderWidth: isDense ? 0 : 0.5 };
      return { ...common, type: 'bar', stack: 'all', barCategoryGap: isDense ? 0 : '8%', barMaxWidth: 90, itemStyle };
    }
    if (trace.style === 'limit') {
      const isLine = labels.length > 1;
      const marker = { symbol: isLine ? 'none' : 'rect', itemStyle: { opacity: isLine ? 0 : 1 } };
      return { ...common, type: 'line', step: 'middle', ...marker, lineStyle: { type: 'dashed', width: 1.4 } };
    }
    const marker = { symbol: markers[trace.colour ?? 0], symbolSize: 5, showSymbol: trace.values.length <= 60 };
    return {
      ...common, type: 'line', z: 3, ...marker, showAllSymbol: true,
      lineStyle: { width: trace.style === 'faint' ? 1 : 1.8 },
    };
  }

  // Rounding noise on a flat line would otherwise fill the axis.
  function isFlat(traces) {
    const values = traces.flatMap(trace => trace.values).filter(value => value !== null);
    return values.every(value => Math.abs(value - values[0]) < 0.005);
  }

  const edgeLooks = {
    Light: [say('Below 80 %'), grey, 1.5],
    Heavy: [say('80 % or more'), palette[1], 3],
    Full: [say('At its limit'), alarm, 5],
    Over: [say('Overloaded'), past, 6],
    Cause: [say('In a cause'), alarm, 5],
    Open: [say('Open'), ink, 2, 'dashed'],
    Closed: [say('Closed by a maneuver'), palette[2], 3.5, 'dotted'],
    Plain: [say('In service'), grey, 1.5],
  };
  const nodeLooks = {
    Units: [say('Bus with units'), palette[0], 'rect', 13],
    Load: [say('Bus with load'), soft, 'circle', 10],
    Junction: [say('Other bus'), '#c3ccd5', 'circle', 7],
    Open: [say('Open bus'), ink, 'triangle', 15],
    Cause: [say('Bus in a cause'), alarm, 'diamond', 20],
  };

  const steps = traces => Array.from({ length: Math.max(...traces.map(trace => trace.values.length)) }, (_, i) => i);
  const bar = trace => ({ type: 'bar', name: trace.name, data: trace.values, color: colourOf(trace) });
  const cells = (trace, row) => trace.values.map((value, slot) => [slot, row, value]);
  const overloaded = { gt: 100.01, label: say('Overloaded'), color: past };
  const loadingTip = (name, slot, loading) =>
    tip(name, [`${labels[slot]}: ${number(loading)} ${say('% of its limit')}`]);
  const spanLooks = {
    Open: [say('Open'), ink],
    Close: [say('Close'), palette[2]],
    Cause: [say('Cause'), alarm],
    On: [say('On'), palette[0]],
    Trajectory: [say('Starting or stopping'), palette[1]],
    Out: [say('Out of service'), ink],
  };
  const kindName = kind => spanLooks[kind][0];
  const spanTip = (row, first, last) =>
    tip(row.members ?? row.name, [`${kindName(row.kind)}: ${labels[first]} – ${labels[last + 1] ?? say('the end')}`]);

  const draw = {
    time(chart, width) {
      const scale = !chart.traces.some(trace => trace.style === 'stack') && !isFlat(chart.traces);
      const axes = { xAxis: timeAxis(width), yAxis: valueAxis(chart.unit, { scale }) };
      return plot(chart, width, width > 700 ? 290 : 220, { ...axes, series: chart.traces.map(series) });
    },

    iterations: (chart, width) => plot(chart, width, 200, {
      xAxis: axis(say('Iteration'), 26, { type: 'category', data: steps(chart.traces) }),
      yAxis: valueAxis(chart.unit, { type: 'log', axisLabel: { formatter: value => value.toExponential(0) } }),
      series: chart.traces.map(series),
    }, value => value.toExponential(2)),

    bars: (chart, width) => plot(chart, width, 64 + chart.names.length * (10 + 9 * chart.traces.length), {
      xAxis: valueAxis(chart.unit, { nameGap: 26 }),
      yAxis: nameAxis(chart.names),
      series: chart.traces.map(bar),
    }),

    heat: ({ traces }, width) => ({
      height: 84 + 20 * traces.length,
      grid: grid(36), xAxis: timeAxis(width), yAxis: nameAxis(traces.map(trace => trace.name)),
      visualMap: {
        type: 'piecewise', orient: 'horizontal', top: 0, left: 0, padding: 5, textStyle: { color: soft },
        pieces: [
          { lt: 50, label: say('Below 50 %'), color: '#e9f1f7' },
          { gte: 50, lt: 80, label: '50–80 %', color: '#b5d7ec' },
          { gte: 80, lt: 95, label: '80–95 %', color: '#f3c867' },
          { gte: 95, lt: 99.99, label: '95–100 %', color: '#e68a1e' },
          { gte: 99.99, lte: 100.01, label: say('At its limit'), color: '#8f3000' },
          ...(traces.some(trace => trace.values.some(value => value > 100.01)) ? [overloaded] : []),
        ],
      },
      tooltip: { formatter: ({ value: [slot, row, loading] }) => loadingTip(traces[row].name, slot, loading) },
      series: [{
        type: 'heatmap', progressive: 0, itemStyle: { borderColor: '#fff', borderWidth: labels.length > 100 ? 0 : 1 },
        data: traces.flatMap(cells).filter(cell => cell[2] !== null),
      }],
    }),

    timeline({ rows }, width) {
      const kinds = [...new Set(rows.map(row => row.kind))], names = [...new Set(rows.map(row => row.name))];
      const begins = (values, slot) => values[slot] !== null && (values[slot - 1] ?? null) === null;
      const spans = ({ name, values }, place) => values.flatMap((_, slot) =>
        begins(values, slot) ? [[slot, [...values, null].indexOf(null, slot) - 1, names.indexOf(name), place]] : []);
      const spansOf = kind => rows.flatMap((row, place) => row.kind === kind ? spans(row, place) : []);
      function renderItem(_, api) {
        const [left, y] = api.coord([api.value(0), api.value(2)]), [right] = api.coord([api.value(1), api.value(2)]);
        const [slot] = api.size([1, 0]);
        const shape = { x: left - slot / 2, y: y - 7, width: right - left + slot, height: 14, r: 3 };
        return { type: 'rect', shape, style: { fill: api.visual('color') } };
      }
      return {
        height: 76 + 24 * names.length,
        legend: legend(kinds.map(kindName), { show: true }),
        grid: grid(28), yAxis: nameAxis(names),
        xAxis: { ...timeAxis(width), splitLine: { show: true, lineStyle: { color: rule } } },
        tooltip: { formatter: ({ value: [first, last, , place] }) => spanTip(rows[place], first, last) },
        series: kinds.map(kind => ({
          type: 'custom', name: kindName(kind), color: spanLooks[kind][1], renderItem, encode: { x: [0, 1], y: 2 },
          data: spansOf(kind),
        })),
      };
    },

    network({ nodes, edges }, frame) {
      // The library snaps level lines to whole units, so the units must be pixels.
      const extent = key => Math.max(...nodes.map(node => node[key])) - Math.min(...nodes.map(node => node[key]));
      const zoom = Math.min((frame - 100) / extent('x'), Math.min(630, 210 + 8 * nodes.length) / extent('y'));
      const height = Math.max(180, 94 + zoom * extent('y'));
      const seen = new Map(), halo = { textBorderColor: '#fff', textBorderWidth: 3 };
      const links = edges.map(edge => {
        // Parallel circuits bow out to either side.
        const pair = [edge.from, edge.to].sort().join(), nth = seen.get(pair) ?? 0;
        const curveness = 0.22 * Math.ceil(nth / 2) * (nth % 2 ? 1 : -1) * (edge.from < edge.to ? 1 : -1);
        const [, color, width, type] = edgeLooks[edge.kind];
        const arrow = { symbol: ['none', edge.flows ? 'arrow' : 'none'], symbolSize: 6 + 1.5 * width };
        seen.set(pair, nth + 1);
        return {
          source: edge.from, target: edge.to, facts: edge.facts, ...arrow,
          lineStyle: { color, width, type, opacity: 1, curveness },
          label: { show: edge.label !== '', formatter: () => edge.label, fontSize: 11, color: ink, ...halo },
        };
      });
      const used = (looks, items) =>
        Object.keys(looks).filter(kind => items.some(item => item.kind === kind)).map(kind => looks[kind]);
      const edgeKey = ([name, color, width, type]) =>
        ({ type: 'line', name, color, itemStyle: { opacity: 0 }, lineStyle: { color, width, type } });
      const keys = [
        ...used(nodeLooks, nodes).map(([name, color, symbol]) => ({ type: 'scatter', name, color, symbol })),
        ...used(edgeLooks, edges).map(edgeKey),
      ];
      return {
        height,
        legend: legend(keys.map(key => key.name), { selectedMode: false, itemWidth: 16, itemHeight: 11, itemGap: 14 }),
        xAxis: { show: false }, yAxis: { show: false },
        tooltip: { formatter: ({ data: { facts } }) => tip(facts[0], facts.slice(1)) },
        series: [...keys, {
          type: 'graph', layout: 'none', preserveAspect: true, left: 50, right: 50, top: 70, bottom: 24, links,
          data: nodes.map(node => {
            const [, color, symbol, symbolSize] = nodeLooks[node.kind];
            const place = { x: zoom * node.x, y: zoom * node.y };
            const text = { formatter: () => node.name, fontSize: 11, color: soft, ...halo };
            const label = { show: true, position: 'top', distance: 2, ...text };
            return { ...place, facts: node.facts, symbol, symbolSize, itemStyle: { color }, label };
          }),
        }],
      };
    },
  };

  document.querySelectorAll('.chart').forEach((element, i) => {
    const { height, ...option } = draw[charts[i].type](charts[i], element.clientWidth);
    element.style.height = `${height}px`;
    const chart = echarts.init(element, null, { renderer: 'svg' });
    const tooltip = { confine: true, textStyle: { ...textStyle, fontSize: 12 }, ...option.tooltip };
    chart.setOption({ animation: false, textStyle, ...option, tooltip });
    const viewBox = () => `0 0 ${chart.getWidth()} ${chart.getHeight()}`;
    const scalable = () => element.querySelector('svg').setAttribute('viewBox', viewBox());
    scalable();
    addEventListener('resize', () => {
      if (!matchMedia('print').matches) {
        chart.resize();
        scalable();
      }
    });
  });
})();
