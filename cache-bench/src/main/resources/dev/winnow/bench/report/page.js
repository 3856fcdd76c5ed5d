// Fills each figure with its chart and legend, and makes the tables sortable.

// The first six are Okabe and Ito's, which colour-blind readers can tell apart.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6f42c1", "#8c564b", "#8a9a00", "#d6004c"];
const colours = new Map();
const redraws = [];

function pick(series) {
  const uses = (colour) => [...colours.values()].filter((used) => used === colour).length;
  const leastUsed = PALETTE.reduce((best, colour) => (uses(colour) < uses(best) ? colour : best));
  colours.set(series.name, series.emphasis === "CEILING" ? INK : leastUsed);
}

function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function legendButton(series) {
  const button = create("button", { type: "button" }, series.name);
  button.style.setProperty("--line", series.emphasis === "CEILING" ? "dashed" : "solid");
  button.onclick = () => {
    if (!colours.delete(series.name)) {
      pick(series);
    }
    redraws.forEach((redraw) => redraw());
  };
  return button;
}

function legendOf(chart) {
  const buttons = (grey) => chart.series.filter((series) => (series.emphasis === "GREY") === grey).map(legendButton);
  const others = buttons(true);
  const summary = create("summary", {}, `${others.length} more, in grey or below the chart: pick any to colour it`);
  return [...buttons(false), ...(others.length > 0 ? [create("details", {}, summary, ...others)] : [])];
}

function fill(figure) {
  const charts = JSON.parse(figure.dataset.charts);
  const choice = create("select", { ariaLabel: "Chart" }, ...charts.map((chart) => create("option", {}, chart.title)));
  const caption = create("figcaption");
  const area = create("div", { className: "plot", role: "img" });
  const legend = create("div", { className: "legend" });
  figure.append(charts.length > 1 ? choice : create("h3", {}, charts[0].title), caption, area, legend);

  let plot;
  const redraw = () => {
    plot?.destroy();
    plot = drawChart(area, charts[choice.selectedIndex], (name) => colours.get(name));
    for (const button of legend.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", colours.has(button.textContent));
      button.style.setProperty("--colour", colours.get(button.textContent) ?? GREY);
    }
  };
  choice.onchange = () => {
    const chart = charts[choice.selectedIndex];
    caption.textContent = chart.caption;
    area.ariaLabel = chart.title;
    legend.replaceChildren(...(chart.kind === "BARS" ? [] : legendOf(chart)));
    redraw();
  };
  for (const series of charts.flatMap((chart) => chart.series)) {
    if (series.emphasis !== "GREY" && !colours.has(series.name)) {
      pick(series);
    }
  }
  choice.selectedIndex = Number(figure.dataset.shown);
  choice.onchange();
  redraws.push(redraw);
  new ResizeObserver(() => plot.setSize({ width: area.clientWidth, height: plot.height })).observe(area);
}

function sortBy(header) {
  const body = header.closest("table").tBodies[0];
  const numeric = header.classList.contains("number");
  const descending = header.ariaSort ? header.ariaSort === "ascending" : numeric;
  const compare = (a, b) => (numeric
    ? (a.dataset.value ?? -Number.MAX_VALUE) - (b.dataset.value ?? -Number.MAX_VALUE)
    : a.textContent.localeCompare(b.textContent));
  const column = header.cellIndex;
  body.append(...[...body.rows].sort((a, b) => (descending ? -1 : 1) * compare(a.cells[column], b.cells[column])));
  [...header.parentElement.cells].forEach((cell) => cell.removeAttribute("aria-sort"));
  header.ariaSort = descending ? "descending" : "ascending";
}

document.querySelectorAll("figure").forEach(fill);
for (const header of document.querySelectorAll("th")) {
  header.tabIndex = 0;
  header.onclick = () => sortBy(header);
  header.onkeydown = (event) => event.key === "Enter" && sortBy(header);
}
