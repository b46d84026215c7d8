"use strict";
const find = (selector) => document.querySelector(selector);
const data = JSON.parse(find("#data").textContent);
const [BLUE, ORANGE, GRID] = ["#0072b2", "#d55e00", "#eef1f5"];
const PALETTE = [BLUE, ORANGE, "#00795a", "#7a3e9d", "#9a7400", "#b8467f", "#566170", "#2a8fa8"];
const [WORTH, BOUND] = data.maximizes ? ["value", "upper bound"] : ["cost", "lower bound"];

const METHODS = {
  analysis: "reachability, the ranges of the fluents and the signs of the costs",
  "initial-plan": "the plan that was given",
  repair: "changes to the old plan",
  horizons: "the step-by-step model over growing horizons",
  counts: "a model of how often each action is used, in any order",
  schedule: "action counts put into a valid order",
  conflicts: "cuts learned from counts that have no order",
  cuts: "cuts for the routes and loads of whatever moves",
  ranges: "action counts, refined by the ranges of the fluents",
  flows: "action counts, refined by flows through projections of the task",
  milestones: "action counts, refined by states that every plan passes",
  occurrences: "a model of the order of the actions that happen once",
  stages: "action counts for each period, between exact steps",
  routes: "jobs taken out of the plan and inserted again",
  rolled: "a model whose steps may repeat an action",
  search: "optimal best-first search",
  greedy: "a search for any plan, and for better ones",
  intervals: "a search that merges nearby states into boxes",
  cycles: "a search for a cycle that improves the metric",
};
const ENDINGS = {
  "gave-up": "Nothing was left to try with these options.",
  "out-of-time": "The time ran out.",
  "out-of-memory": "The memory ran out.",
  cancelled: "The run was interrupted.",
};

function put(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/** The last of the ascending numbers that is at most the limit, by position; -1 if none is. */
function lastUpTo(numbers, limit) {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Reads the words that Series.java writes. */
class Series {
  constructor(name, text) {
    const words = text ? text.split(" ") : [];
    Object.assign(this, { name, steps: [], values: [] });
    for (let i = 0, step = 0; i < words.length; i += 2) {
      this.steps.push((step += Number(words[i])));
      this.values.push(words[i + 1]);
    }
  }

  at(step) {
    if (!(step <= data.trace?.steps)) return "";
    const value = this.values[lastUpTo(this.steps, step)] ?? "?";
    return value === "?" ? "undefined" : value;
  }

  /** For each of 300 stretches of the plan: the first, least, greatest and last value. */
  points() {
    const point = (i) => ({ x: this.steps[i], y: Number(this.values[i]) });
    const points = [];
    for (let first = 0, last; first < this.steps.length; first = last + 1) {
      last = lastUpTo(this.steps, this.steps[first] + data.trace.steps / 300);
      let [least, most] = [first, first];
      for (let i = first; i <= last; i++) {
        if (Number(this.values[i]) < Number(this.values[least])) least = i;
        if (Number(this.values[i]) > Number(this.values[most])) most = i;
      }
      points.push(...[...new Set([first, least, most, last])].sort((a, b) => a - b).map(point));
    }
    return [...points, { x: data.trace.steps, y: points.at(-1).y }];
  }
}

/** Shows named items a page at a time, with a filter. Returns a function that turns to an item. */
function pager(section, items, size, draw) {
  const [nav, filter] = ["nav", "input"].map((tag) => section.querySelector(tag));
  const [back, label, forth] = [put(nav, "button", "‹"), put(nav, "span"), put(nav, "button", "›")];
  [back.ariaLabel, forth.ariaLabel] = ["Previous page", "Next page"];
  let [matches, page] = [items, 0];
  function turn(to) {
    const pages = Math.ceil(matches.length / size);
    page = to;
    label.textContent = ` ${page + 1} of ${pages} `;
    [nav.hidden, back.disabled, forth.disabled] = [pages < 2, page === 0, page === pages - 1];
    draw(matches.slice(page * size, (page + 1) * size));
  }
  back.onclick = () => turn(page - 1);
  forth.onclick = () => turn(page + 1);
  filter.oninput = () => {
    const words = filter.value.toLowerCase().split(/\s+/);
    matches = items.filter((item) => words.every((word) => item.name.includes(word)));
    turn(0);
  };
  turn(0);
  return (item) => {
    const to = Math.floor(matches.indexOf(item) / size);
    if (to >= 0 && to !== page) turn(to);
  };
}

function story() {
  const by = (method) => (METHODS[method] ? `${method}: ${METHODS[method]}` : method);
  const limit = `No plan of any length ${data.maximizes ? "is worth more" : "costs less"} than ${data.bound}.`;
  const claim = {
    optimal: limit,
    unsolvable: "There is no plan of any length.",
    unbounded: "Plans get better without end.",
  }[data.status];
  const open = data.plan ? "This plan is valid, and not proved optimal." : "No plan was found.";
  const traced = data.trace?.steps;
  return [
    claim ?? [open, ENDINGS[data.ending], data.bound && limit].filter(Boolean).join(" "),
    data.reason && `Reason: ${data.reason}`,
    data.proof && `${claim ? "Proved" : "Bound proved"} by ${by(data.proof)}.`,
    data.finder && `The plan comes from ${data.finder === data.proof ? "the same method" : by(data.finder)}.`,
    data.plan && !data.trace && "There was not enough memory to show the values along the plan.",
    traced < data.plan?.length && `The page has room for the values of the first ${count(traced, "step")} only.`,
  ].filter(Boolean);
}

function summary() {
  find("#title").textContent = data.problem.split(/[\\/]/).slice(-2).join("/");
  find("#status").textContent = find("#status").className = data.status;
  document.title = `${find("#title").textContent}: ${data.status}`;
  const figures = {
    [WORTH]: data.cost,
    [BOUND]: data.bound,
    gap: data.gap === undefined ? undefined : `${Math.ceil(data.gap * 1000) / 10}%`,
    steps: data.plan?.length.toLocaleString("en"),
    time: `${data.seconds.toFixed(2)} s`,
  };
  for (const [name, value] of Object.entries(figures).filter(([, value]) => value)) {
    const figure = put(find("#figures"), "div");
    put(figure, "dt", name);
    put(figure, "dd", value);
  }
  story().forEach((sentence) => put(find("#story"), "p", sentence));
  if (data.explanation.length > 0) {
    const list = put(find("#story"), "ul", "", "name");
    list.id = "explanation";
    data.explanation.forEach((sentence) => put(list, "li", sentence));
  }
  if (data.size) {
    const sizes = ["fact", "fluent", "action"].map((noun) => count(data.size[noun + "s"], noun));
    put(find("#story"), "p", `The ground task has ${sizes[0]}, ${sizes[1]} and ${sizes[2]}.`, "soft");
  }
  find("#warnings").hidden = data.warnings.length === 0;
  find("#warnings summary").textContent = count(data.warnings.length, "warning");
  find("#warnings pre").textContent = data.warnings.join("\n");
  find("#about").textContent = `planner ${data.version} · ${data.domain} · ${data.problem}`;
}

/** A chart of values that hold until they change. */
function staircase(canvas, datasets, { x, y, plugins, ...options }, extensions = []) {
  return new Chart(canvas, {
    type: "line",
    data: { datasets: datasets.map((set) => ({ stepped: true, pointRadius: 0, borderWidth: 1.5, clip: 6, ...set })) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: "en",
      scales: { x: { type: "linear", min: 0, grid: { display: false }, ...x }, y: { grid: { color: GRID }, ...y } },
      plugins,
      ...options,
    },
    plugins: extensions,
  });
}

function progress() {
  for (const event of data.history) {
    const row = put(find("#history"), "tr");
    for (const cell of [event.seconds.toFixed(3), event.cost, event.bound]) put(row, "td", cell, "number");
    put(row, "td", event.method);
  }
  const line = (key, label, colour) => {
    const changes = data.history.filter((event, i) => event[key] !== data.history[i - 1]?.[key]);
    const points = changes.map((event) => ({ x: event.seconds, y: Number(event[key]), text: `${event[key]} (${event.method})` }));
    const end = points.slice(-1).map((last) => ({ ...last, x: data.seconds }));
    const pointRadius = (at) => (at.dataIndex < points.length && points.length < 60 ? 3 : 0);
    return { label, data: [...points, ...end], borderColor: colour, backgroundColor: colour, borderWidth: 2, pointRadius };
  };
  const lines = [line("cost", "best plan", ORANGE), line("bound", BOUND, BLUE)];
  staircase(find("#progress"), lines.filter((set) => set.data.length), {
    x: { max: data.seconds, ticks: { maxTicksLimit: 8, includeBounds: false, callback: (at) => `${+at.toFixed(3)} s` } },
    y: { ticks: { maxTicksLimit: 6 } },
    interaction: { mode: "nearest", intersect: false },
    plugins: {
      legend: { align: "end", labels: { boxWidth: 14, boxHeight: 2 } },
      tooltip: { callbacks: { title: ([at]) => `${at.raw.x} s`, label: (at) => at.raw.text } },
    },
  });
}

/** The chosen step, and the views that follow it. */
const cursor = {
  step: data.plan?.length,
  views: [],
  move(step) {
    this.step = Math.max(0, Math.min(data.plan.length, Math.round(step)));
    find("#slider").value = this.step;
    if (document.activeElement !== find("#step")) find("#step").value = this.step;
    this.views.forEach((view) => view());
  },
};

/** The plan as runs of one action, each with its first and last step. */
function planRuns() {
  const numbers = data.plan.runs ? data.plan.runs.split(" ").map(Number) : [];
  const runs = [];
  for (let i = 0, last = 0; i < numbers.length; i += 2) {
    runs.push({ name: data.plan.actions[numbers[i]], first: last + 1, last: (last += numbers[i + 1]) });
  }
  return runs;
}

function planView(runs, fluents) {
  const [firsts, body] = [runs.map((run) => run.first), find("#plan tbody")];
  const metric = new Series("metric", data.trace?.metric);
  let rows = new Map();
  find("#plan th:last-child").textContent = `${WORTH} so far`;

  function row(run) {
    const tr = put(body, "tr");
    const repeats = run.last - run.first + 1;
    put(tr, "td", repeats > 1 ? `${run.first}–${run.last}` : run.first, "number soft");
    const cell = put(tr, "td");
    put(cell, "span", run.name, "name");
    if (repeats > 1) put(cell, "b", ` × ${repeats.toLocaleString("en")}`);
    const changed = fluents.filter((f) => f.at(run.last) && f.at(run.last) !== f.at(run.first - 1));
    const notes = put(cell, "div", "", "changes");
    changed.slice(0, 6).forEach((f) => put(notes, "span", `${f.name} ${f.at(run.first - 1)} → ${f.at(run.last)}`));
    if (changed.length > 6) put(notes, "span", `and ${changed.length - 6} more`);
    put(tr, "td", metric.at(run.last), "number");
    tr.onclick = () => cursor.move(run.last);
    return tr;
  }

  const current = () => runs[lastUpTo(firsts, cursor.step)];
  const mark = () => rows.forEach((tr, run) => tr.classList.toggle("current", run === current()));
  const scroller = find("#plan .scroll");
  const turnTo = pager(find("#plan"), runs, 100, (page) => {
    body.replaceChildren();
    rows = new Map(page.map((run) => [run, row(run)]));
    scroller.scrollTop = 0;
    mark();
  });
  cursor.views.push(() => {
    turnTo(current() ?? runs[0]);
    mark();
    const tr = rows.get(current() ?? runs[0]);
    const offset = tr?.offsetTop - scroller.scrollTop;
    if (offset < 30 || offset + tr?.offsetHeight > scroller.clientHeight) {
      scroller.scrollTop = tr.offsetTop - scroller.clientHeight / 2;
    }
  });
}

function plot(fluent) {
  const figure = put(find("#plots"), "figure");
  const caption = put(figure, "figcaption");
  put(caption, "span", fluent.name, "name");
  const value = put(caption, "output");
  const canvas = put(put(figure, "div", "", "plot"), "canvas");
  Object.assign(canvas, { role: "img", ariaLabel: `${fluent.name} along the plan` });
  const marker = {
    id: "cursor",
    afterDraw({ ctx, chartArea, scales }) {
      value.textContent = fluent.at(cursor.step);
      ctx.fillStyle = ORANGE;
      ctx.fillRect(scales.x.getPixelForValue(cursor.step) - 1, chartArea.top, 1.5, chartArea.height);
    },
  };
  const font = { size: 10 };
  const short = (n) => n.toLocaleString("en", { notation: Math.abs(n) < 1e15 ? "compact" : "scientific", maximumSignificantDigits: 5 });
  const line = { data: fluent.points(), borderColor: BLUE, backgroundColor: BLUE + "18", fill: "start" };
  const options = {
    x: { max: data.trace.steps, ticks: { font, maxTicksLimit: 5, maxRotation: 0, precision: 0, callback: short } },
    y: { ticks: { font, maxTicksLimit: 3, callback: short }, afterFit: (axis) => (axis.width = Math.max(axis.width, 36)) },
    events: ["click"],
    onClick: (event, _, chart) => cursor.move(chart.scales.x.getValueForPixel(event.x)),
    plugins: { legend: false, tooltip: false },
  };
  return staircase(canvas, [line], options, [marker]);
}

function fluentViews(changing, constant) {
  find("#values").hidden = changing.length + constant.length === 0;
  find("#fluents").hidden = changing.length === 0;
  let charts = [];
  pager(find("#fluents"), changing, 8, (page) => {
    charts.forEach((chart) => chart.destroy());
    find("#plots").replaceChildren();
    charts = page.map(plot);
  });
  cursor.views.push(() => charts.forEach((chart) => chart.draw()));

  Object.assign(find("#constants"), { hidden: constant.length === 0, open: changing.length === 0 });
  find("#constants summary").textContent = `${count(constant.length, "fluent")} with one value throughout`;
  pager(find("#constants"), constant, 100, (page) => {
    find("#constants tbody").replaceChildren();
    for (const fluent of page) {
      const tr = put(find("#constants tbody"), "tr");
      put(tr, "td", fluent.name, "name");
      put(tr, "td", fluent.at(0), "number");
    }
  });
}

/** Fills a menu with named items, and shows the chosen one. */
function chooser(select, items, show) {
  items.forEach((item) => put(select, "option", item.name));
  select.parentNode.hidden = items.length < 2;
  select.onchange = () => show(items[select.selectedIndex]);
  show(items[0]);
}

function breakdownView([terms, actions, ...types]) {
  find("#breakdown h2").textContent = `Where the ${WORTH} comes from`;
  function table({ name, parts }) {
    const rows = put(find("#breakdown .scroll"), "table");
    const head = put(rows, "tr");
    put(head, "th", `by ${name}`);
    put(head, "th", WORTH, "number");
    put(head, "th");
    const whole = parts.reduce((sum, part) => sum + Math.abs(part.size), 0);
    for (const part of parts) {
      const tr = put(rows, "tr");
      put(tr, "td", part.name, "name");
      put(tr, "td", part.cost, "number");
      const share = put(put(tr, "td"), "div", "", part.size < 0 ? "share negative" : "share");
      share.style.width = `${(100 * Math.abs(part.size)) / whole || 0}%`;
    }
  }
  chooser(find("#breakdown select"), types, (type) => {
    find("#breakdown .scroll").replaceChildren();
    [terms, actions, type].filter((division) => division?.parts.length).forEach(table);
  });
}

function tightView(limits) {
  find("#tight p").hidden = limits.length > 0;
  find("#tight table").hidden = find("#tight input").hidden = limits.length === 0;
  pager(find("#tight"), limits, 100, (page) => {
    find("#tight tbody").replaceChildren();
    for (const limit of page) {
      const tr = put(find("#tight tbody"), "tr");
      const cell = put(tr, "td");
      put(cell, "span", limit.name, "name");
      const often = limit.reached > 1 ? `, reached ${count(limit.reached, "time")}` : "";
      put(cell, "div", `${limit.role}, step ${limit.step}${often}`, "changes");
      const descending = /^\((>|not \(<)/.test(limit.name);
      put(tr, "td", descending ? `${limit.upper} ≥ ${limit.lower}` : `${limit.lower} ≤ ${limit.upper}`, "number");
      put(tr, "td", limit.slack, "number");
      tr.onclick = () => cursor.move(limit.step);
    }
  });
}

/** Draws bars from their starts and ends alone, whatever the axis measures. */
function timelineView({ unit, length, marks, views }, runs) {
  find("#timeline").hidden = views[0].lanes.length === 0;
  const firsts = runs.map((run) => run.first);
  const words = (step) => runs[lastUpTo(firsts, step)].name.slice(1, -1).split(" ");
  const [zoom, lanes] = [find("#timeline input"), find("#lanes")];
  const colours = new Map(views.at(-1).lanes.map((lane, i) => [lane.name, PALETTE[i % PALETTE.length]]));
  colours.forEach((colour, action) => (put(find("#legend"), "span", action).style.borderColor = colour));
  let [view, drawn] = [views[0], []];

  function track(name, className = "") {
    const lane = put(lanes, "div", "", `lane ${className}`);
    put(lane, "span", name, "name").title = name;
    return put(lane, "div", "", "track");
  }
  function place(element, start, end) {
    Object.assign(element.style, { left: `${(100 * start) / length}%`, width: `${(100 * (end - start)) / length}%` });
    return element;
  }
  /** Repeats of one step that touch, within one period, share a bar. */
  function joined(bars) {
    const groups = [];
    for (const { step, start, end } of bars) {
      const [last, text] = [groups.at(-1), words(step).join(" ")];
      if (last?.text === text && last.end === start && !(marks.length && Number.isInteger(start))) {
        last.end = end;
        last.steps.push(step);
      } else groups.push({ text, start, end, steps: [step] });
    }
    return groups;
  }
  const mark = () => drawn.forEach(({ bar, steps }) => bar.classList.toggle("current", steps.includes(cursor.step)));
  function draw() {
    const scale = 2 ** zoom.value;
    const least = Math.max(1, length / (25 * scale));
    const stride = [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(least))).find((n) => n >= least);
    const pixels = (lanes.parentNode.clientWidth * scale) / length;
    lanes.replaceChildren();
    lanes.style.width = `${100 * scale}%`;
    lanes.style.setProperty("--grid", `${(100 * stride) / length}%`);
    const axis = track(unit, "axis");
    for (let at = 0; at < length; at += stride) place(put(axis, "span", marks[at] ?? at), at, Math.min(length, at + stride));
    drawn = view.lanes.flatMap((lane) => {
      const row = track(lane.name);
      return joined(lane.bars).map(({ text, start, end, steps }) => {
        const [action, ...objects] = text.split(" ");
        const times = steps.length > 1 ? ` × ${steps.length}` : "";
        const label = (objects.filter((name) => name !== lane.name && !marks.includes(name)).join(" ") || action) + times;
        const bar = place(put(row, "div", (end - start) * pixels > 28 ? label : ""), start, end);
        bar.style.background = colours.get(action);
        Object.assign(bar, { title: `step ${steps[0]}: (${text})${times}`, onclick: () => cursor.move(steps.at(-1)) });
        return { bar, steps };
      });
    });
    mark();
  }
  zoom.oninput = draw;
  chooser(find("#timeline select"), views, (chosen) => {
    view = chosen;
    draw();
  });
  cursor.views.push(mark);
}

function replay() {
  const fluents = Object.entries(data.trace?.fluents ?? {}).map(([name, text]) => new Series(name, text));
  const changing = fluents.filter((fluent) => fluent.steps.at(-1) > 0);
  const runs = planRuns();
  planView(runs, changing);
  [find("#report").hidden, find("#no-report").hidden] = [!data.report, Boolean(data.report)];
  if (data.report) {
    timelineView(data.report.timeline, runs);
    breakdownView(data.report.breakdown);
    tightView(data.report.tight);
  }
  fluentViews(changing, fluents.filter((fluent) => fluent.steps.at(-1) === 0));
  for (const input of [find("#step"), find("#slider")]) {
    input.max = data.plan.length;
    input.value = cursor.step;
    input.oninput = () => cursor.move(Number(input.value));
  }
}

summary();
find("#run").hidden = data.history.length === 0;
find("#replay").hidden = !data.plan;
progress();
if (data.plan) replay();
