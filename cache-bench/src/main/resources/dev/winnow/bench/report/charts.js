// Draws one chart with uPlot. Names reach the page only as text nodes or canvas text.
"use strict";

const INK = "#1c2430";
const GREY = "#c6ccd5";
const FONT = "12px system-ui, sans-serif";
const BAR_HEIGHT = 26;
const TIP_REACH = 30;
const SHARE_OF_STRAGGLERS = 0.15;

function scaled(value, suffixes) {
  const power = Math.min(suffixes.length - 1, Math.max(0, Math.floor(Math.log10(Math.abs(value)) / 3)));
  return Number((value / 1000 ** power).toPrecision(3)) + suffixes[power];
}

const WRITERS = {
  NUMBER: (value) => scaled(value, ["", "k", "M", "G", "T"]),
  BYTES: (value) => scaled(value, [" B", " kB", " MB", " GB", " TB", " PB"]),
  SHARE: (value) => Number((100 * value).toFixed(2)) + "%",
};

function shortened(name) {
  return name.length > 32 ? name.slice(0, 31) + "…" : name;
}

function fits(value, axis) {
  return Number.isFinite(value) && (value > 0 || !axis.logarithmic);
}

/** uPlot wants one row of x values, and for each series a row with a y value or null at each. */
function aligned(chart) {
  const rows = chart.series.map((series, index) => new Map(series.points
    .filter((point) => fits(point.x, chart.x) && fits(point.y, chart.y))
    .map((point) => [chart.kind === "BARS" ? index : point.x, point.y])));
  const xs = [...new Set(rows.flatMap((row) => [...row.keys()]))].sort((a, b) => a - b);
  return [xs, ...rows.map((row) => xs.map((x) => row.get(x) ?? null))];
}

/** The few grey series that are far behind may leave the chart, rather than squeeze the others. */
function floorOf(chart, colourOf) {
  const lowest = (series) => Math.min(...series.points.map((point) => point.y).filter(Number.isFinite));
  const grey = chart.series.filter((series) => !colourOf(series.name)).map(lowest).sort((a, b) => a - b);
  const coloured = chart.series.filter((series) => colourOf(series.name)).map(lowest);
  const floor = Math.min(...grey.slice(Math.floor(grey.length * SHARE_OF_STRAGGLERS)), ...coloured);
  return Number.isFinite(floor) ? floor : -Infinity;
}

function scaleOf(axis, margin, floor = -Infinity) {
  const range = (plot, least, max) => {
    const min = floor < max ? Math.max(least, floor) : least;
    if (axis.logarithmic) {
      const room = max > min ? (max / min) ** margin : 2;
      return [min / room, max * room];
    }
    const room = max > min ? (max - min) * margin : Math.abs(max) / 10 || 0.1;
    const top = axis.unit === "SHARE" ? Math.min(1 + room / 4, max + room) : max + room;
    return [min < 0 ? min - room : Math.max(0, min - room), top];
  };
  return { time: false, distr: axis.logarithmic ? 3 : 1, range };
}

/** Marks 1, 2 and 5 in each decade, or more or fewer as there is room. */
function logarithmicTicks(plot, index, min, max) {
  const room = plot.width / 80;
  const decades = Math.log10(max / min);
  const steps = [[1, 1.5, 2, 3, 4, 5, 7], [1, 2, 5]].find((each) => each.length * decades <= room) ?? [1];
  const ticks = [];
  for (let power = Math.floor(Math.log10(min)); 10 ** power <= max; power++) {
    ticks.push(...steps.map((step) => step * 10 ** power).filter((tick) => tick >= min && tick <= max));
  }
  return ticks.length > 1 ? ticks : [min, max];
}

function axisOf(axis) {
  return {
    label: axis.label,
    font: FONT,
    labelFont: FONT,
    stroke: INK,
    grid: { stroke: "#eceff3", width: 1 },
    ticks: { show: false },
    values: (plot, ticks) => ticks.map(WRITERS[axis.unit]),
    ...(axis.logarithmic && { splits: logarithmicTicks, filter: (plot, ticks) => ticks }),
  };
}

function seriesOf(chart, series, colour) {
  const stroke = colour ?? GREY;
  const dots = (size) => ({ show: size > 0, size, fill: stroke, stroke });
  switch (chart.kind) {
    case "BARS":
      return { fill: stroke, width: 0, points: dots(0), paths: uPlot.paths.bars({ size: [1, BAR_HEIGHT - 8] }) };
    case "POINTS":
      return { stroke, points: dots(colour ? 10 : 7), paths: () => null };
    default:
      return {
        stroke,
        spanGaps: true,
        width: colour ? 2 : 1,
        dash: series.emphasis === "CEILING" ? [6, 4] : [],
        points: dots(series.points.length === 1 || (colour && series.points.length < 30) ? 5 : 0),
      };
  }
}

function* marks(plot, chart) {
  for (const [row, series] of chart.series.entries()) {
    for (const [column, y] of plot.data[row + 1].entries()) {
      if (y !== null) {
        const x = plot.data[0][column];
        const place = [plot.valToPos(x, "x"), plot.valToPos(y, "y")];
        const [left, top] = chart.kind === "BARS" ? place.reverse() : place;
        yield { name: series.name, x, y, left, top };
      }
    }
  }
}

/** Writes beside each dot or bar, coloured ones first, wherever no other label or dot is. */
function drawLabels(plot, chart, colourOf) {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  const all = [...marks(plot, chart)].reverse();
  const taken = all.map((mark) => ({ left: mark.left - 4, top: mark.top - 4, width: 8, height: 8 }));
  const overlap = (a, b) => a.left < b.left + b.width && b.left < a.left + a.width
    && a.top < b.top + b.height && b.top < a.top + a.height;
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.scale(ratio, ratio);
  Object.assign(ctx, { font: FONT, textAlign: "left", textBaseline: "top" });
  for (const mark of all) {
    const text = chart.kind === "BARS" ? WRITERS[chart.y.unit](mark.y) : shortened(mark.name);
    const width = ctx.measureText(text).width;
    const places = [[8, -6], [-8 - width, -6], [-width / 2, -20], [-width / 2, 8], [6, -19], [-6 - width, -19], [6, 7]]
      .map(([right, down]) => ({ left: mark.left + right, top: mark.top + down, width, height: 13 }))
      .filter((box) => box.left >= 0 && box.left + width <= bbox.width / ratio
        && box.top + box.height <= bbox.height / ratio);
    const box = places.find((place) => !taken.some((other) => overlap(place, other)));
    if (box) {
      taken.push(box);
      ctx.fillStyle = chart.kind === "BARS" ? INK : colourOf(mark.name) ?? "#78828f";
      ctx.fillText(text, box.left, box.top);
    }
  }
  ctx.restore();
}

function showTip(plot, chart, tip) {
  const { left, top } = plot.cursor;
  const distance = (mark) => Math.hypot(mark.left - left, mark.top - top);
  const near = left < 0 ? [] : [...marks(plot, chart)].reverse().filter((mark) => distance(mark) < TIP_REACH);
  const [mark] = near.sort((a, b) => distance(a) - distance(b));
  tip.hidden = !mark;
  if (mark) {
    const line = (axis, value) => (axis.label ? `\n${axis.label}: ${WRITERS[axis.unit](value)}` : "");
    tip.textContent = mark.name + line(chart.y, mark.y) + line(chart.x, mark.x);
    const flips = mark.left > plot.over.clientWidth / 2;
    tip.style.left = (flips ? mark.left - tip.offsetWidth - 8 : mark.left + 8) + "px";
    tip.style.top = Math.min(mark.top + 8, plot.over.clientHeight - tip.offsetHeight) + "px";
  }
}

function barLayout(chart) {
  const names = chart.series.map((series) => shortened(series.name));
  return {
    height: names.length * BAR_HEIGHT + 90,
    scales: {
      x: { time: false, ori: 1, dir: -1, range: [-0.5, names.length - 0.5] },
      y: { ori: 0, range: (plot, min, max) => [Math.min(0, min), max * 1.12 || 1] },
    },
    axes: [
      {
        ...axisOf(chart.x),
        label: null,
        side: 3,
        size: 20 + 7 * Math.max(...names.map((name) => name.length)),
        grid: { show: false },
        space: 1,
        splits: () => names.map((name, index) => index),
        values: () => names,
      },
      { ...axisOf(chart.y), side: 2, size: 30, space: 70 },
    ],
  };
}

/** Draws into an element. `colourOf` gives a name's colour, or undefined if it is to stay grey. */
function drawChart(element, given, colourOf) {
  // Later series cover earlier ones, so the grey ones go first and the first coloured one last.
  const coloured = (series) => Number(Boolean(colourOf(series.name)));
  const layered = [...given.series].reverse().sort((a, b) => coloured(a) - coloured(b));
  const chart = given.kind === "BARS" ? given : { ...given, series: layered };
  const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
  const plot = new uPlot({
    width: element.clientWidth,
    height: 400,
    legend: { show: false },
    cursor: { x: false, y: false, points: { show: false }, drag: { x: chart.kind !== "BARS", y: chart.kind !== "BARS" } },
    scales: { x: scaleOf(chart.x, chart.kind === "POINTS" ? 0.08 : 0.01), y: scaleOf(chart.y, 0.06, floorOf(chart, colourOf)) },
    axes: [{ ...axisOf(chart.x), size: 30 }, { ...axisOf(chart.y), size: 56 }],
    series: [{}, ...chart.series.map((series) => seriesOf(chart, series, colourOf(series.name)))],
    hooks: {
      draw: chart.kind === "LINES" ? [] : [(drawn) => drawLabels(drawn, chart, colourOf)],
      setCursor: [(drawn) => showTip(drawn, chart, tip)],
    },
    ...(chart.kind === "BARS" && barLayout(chart)),
  }, aligned(chart), element);
  plot.over.append(tip);
  return plot;
}
