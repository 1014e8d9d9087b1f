"use strict";
const element = id => document.getElementById(id);
const scene = JSON.parse(element("scene").textContent);
const canvas = element("mesh");
const pen = canvas.getContext("2d");
const PIXELS = 4 / 3;  // In a point.
const MARGIN = {left: 84, top: 24, right: 24, bottom: 44};
const camera = {x: 0.5, y: 0.5, zoom: 1};
const slice = scene.sliders.map(slider => slider.span);
const usual = scene.findings.filter(finding => finding.isUsual);
let chosen = null;  // The finding or function that is shown alone.
let chosenCell = [];
let isDue = false;

// Paths. Their points run from (0, 0) at the domain's lower left to (1, 1).

const isInSlice = path => slice.every((span, k) => path[2 * k] <= span && span <= path[2 * k + 1]);

// Unpacks what page.cpp writes.
function pointsOf(path) {
  const points = [];
  for (let i = 2 * slice.length; i + 1 < path.length; i += 2) {
    points.push([scene.places[path[i]], scene.places[path[i + 1]]]);
  }
  const [a, b] = points;
  return path.at(-1) < 0 ? [a, [b[0], a[1]], b, [a[0], b[1]]] : points;
}

function boundsOf(points) {
  return points.reduce(([left, low, right, high], [x, y]) =>
      [Math.min(left, x), Math.min(low, y), Math.max(right, x), Math.max(high, y)],
      [Infinity, Infinity, -Infinity, -Infinity]);
}

function holds(points, x, y) {
  return points.filter(([ax, ay], i) => {
    const [bx, by] = points.at(i - 1);
    return (ay > y) !== (by > y) && x < ax + (bx - ax) * (y - ay) / (by - ay);
  }).length % 2 === 1;
}

// The camera.

function stage() {
  const {left, top} = MARGIN;
  const [right, bottom] = [canvas.clientWidth - MARGIN.right, canvas.clientHeight - MARGIN.bottom];
  const sx = camera.zoom * Math.max(Math.min(right - left - 24, (bottom - top - 24) / scene.aspect), 1);
  // Graphs keep their height.
  const sy = scene.axes[1].name ? sx * scene.aspect : sx * scene.aspect / camera.zoom;
  const cy = scene.axes[1].name ? camera.y : 0.5;
  const [mx, my] = [(left + right) / 2, (top + bottom) / 2];
  return {left, top, right, bottom,
          toScreen: ([x, y]) => [mx + (x - camera.x) * sx, my - (y - cy) * sy],
          toDomain: ([x, y]) => [camera.x + (x - mx) / sx, cy - (y - my) / sy]};
}

const domainPoint = event => stage().toDomain([event.offsetX, event.offsetY]);

function zoomAbout([x, y], factor) {
  const zoom = Math.min(Math.max(camera.zoom * factor, 0.5), 1e12);
  const kept = camera.zoom / zoom;
  Object.assign(camera, {x: x + (camera.x - x) * kept, y: y + (camera.y - y) * kept, zoom});
  redraw();
}

function lookAt(layers) {
  const [left, low, right, high] = boundsOf(layers.flatMap(layer => layer.paths.flatMap(pointsOf)));
  const size = Math.max(right - left, scene.axes[1].name ? high - low : 0);
  if (left <= right && size < 0.3) {
    const zoom = size > 0 ? Math.min(0.5 / size, 1e12) : camera.zoom;
    Object.assign(camera, {x: (left + right) / 2, y: (low + high) / 2, zoom});
  } else {
    Object.assign(camera, {x: 0.5, y: 0.5, zoom: 1});
  }
}

// Drawing.

// `shapes` are lists of points on the screen.
function paint(on, ink, shapes) {
  on.fillStyle = on.strokeStyle = ink.colour;
  on.lineWidth = PIXELS * ink.width;
  on.lineJoin = "round";
  on.setLineDash(ink.dashes.map(length => PIXELS * length));
  for (const together of ink.shape === "fills" ? [shapes] : shapes.map(shape => [shape])) {
    on.beginPath();
    for (const points of together) {
      on.moveTo(...points[0]);
      points.forEach(point => on.lineTo(...point));
      if (ink.shape !== "lines") {
        on.lineTo(...points[0]);
      }
    }
    if (ink.shape !== "lines") {
      on.globalAlpha = ink.opacity;
      on.fill();
      on.globalAlpha = 1;
    }
    if (ink.width > 0) {
      on.stroke();
    }
  }
}

const symbolAt = (ink, [x, y], scale) => ink.symbol.map(([dx, dy]) => [x + scale * dx, y + scale * dy]);

// `taken` counts the symbols at each place, around which later ones must go.
function paintLayer(layer, view, taken) {
  layer.shapes ??= layer.paths.map(path => {
    const points = pointsOf(path);
    const isUpright = points.every(([x, y], i) => x === points.at(i - 1)[0] || y === points.at(i - 1)[1]);
    return {path, points, isUpright, bounds: boundsOf(points)};
  });
  // A canvas loses its precision far outside the screen.
  const near = point => point.map(value => Math.min(Math.max(value, -50), 8000));
  const shapes = [];
  for (const {path, points, isUpright, bounds} of layer.shapes) {
    const [[left, bottom], [right, top]] = [bounds.slice(0, 2), bounds.slice(2)].map(view.toScreen);
    if (!isInSlice(path) || right < 0 || left > view.right || bottom < 0 || top > view.bottom) {
      continue;
    }
    if (!layer.symbol.length) {
      shapes.push(isUpright ? points.map(view.toScreen).map(near) : points.map(view.toScreen));
    } else if (layer.shape === "symbols" || Math.max(right - left, bottom - top) < 12 * PIXELS) {
      const centre = [(left + right) / 2, (top + bottom) / 2];
      const place = `${centre.map(Math.round)}`;
      const others = taken.get(place) ?? new Set();
      taken.set(place, others.add(layer.colour));
      shapes.push(symbolAt(layer, centre, PIXELS * (0.2 + 0.8 * Math.min(others.size, 4))));
    }
  }
  if (layer.symbol.length) {
    paint(pen, {...layer, colour: "#ffffff", width: layer.width + 1.2}, shapes);
  }
  paint(pen, layer, shapes);
}

// Pairs of a place and a round number, between two places on an axis.
function ticksOn({low, high}, from, to) {
  const [first, last] = [Math.max(from, 0), Math.min(to, 1)].map(at => low + at * (high - low));
  const rough = (to - from) * (high - low) / 7;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find(factor => factor * unit >= rough);
  const ticks = [];
  for (let i = Math.ceil(first / step - 1e-9); i <= last / step + 1e-9 && ticks.length < 20; ++i) {
    ticks.push([(i * step - low) / (high - low), `${+(i * step).toPrecision(15)}`]);
  }
  return ticks;
}

// They stand at the edges of the canvas, wherever the domain is.
function drawAxes({left, top, right, bottom, toScreen, toDomain}) {
  const [[x0, y0], [x1, y1]] = [[left, bottom], [right, top]].map(toDomain);
  const lines = [[[left, top], [left, bottom], [right, bottom]]];
  pen.fillStyle = "#000000";
  pen.font = "12px sans-serif";
  pen.textAlign = "center";
  pen.fillText(scene.axes[0].name, (left + right) / 2, bottom + 36);
  if (scene.isSideBySide) {
    return;  // Each patch has coordinates of its own.
  }
  for (const [at, label] of ticksOn(scene.axes[0], x0, x1)) {
    const [x] = toScreen([at, 0]);
    lines.push([[x, bottom], [x, bottom + 5]]);
    pen.fillText(label, x, bottom + 19, (right - left) / 7);
  }
  pen.textAlign = "right";
  for (const [at, label] of ticksOn(scene.axes[1], y0, y1)) {
    const [, y] = toScreen([0, at]);
    lines.push([[left - 5, y], [left, y]]);
    pen.fillText(label, left - 8, y + 4, left - 10);
  }
  pen.textAlign = "left";
  pen.fillText(scene.axes[1].name, left - 4, top - 8);
  paint(pen, {shape: "lines", colour: "#000000", width: 0.75, dashes: []}, lines);
}

function draw() {
  isDue = false;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const view = stage();
  pen.save();
  pen.rect(view.left, view.top, view.right - view.left, view.bottom - view.top);
  pen.clip();
  const marks = chosen?.layers ??
      [...scene.outlines, ...usual.flatMap(finding => finding.isOutlined ? [] : finding.layers)];
  // Tints go under the mesh's lines, and symbols over everything.
  const height = layer => layer.symbol.length ? 2 : Math.sign(layer.width);
  const taken = new Map();
  for (const layer of [...scene.mesh, ...marks, ...chosenCell].sort((a, b) => height(a) - height(b))) {
    paintLayer(layer, view, taken);
  }
  pen.restore();
  drawAxes(view);
}

function redraw() {
  if (!isDue) {
    isDue = true;
    requestAnimationFrame(draw);
  }
}

// The words beside the picture.

function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function swatchOf(inks) {
  const swatch = make("canvas", {className: "swatch", width: 60, height: 36});
  const on = swatch.getContext("2d");
  on.scale(2, 2);
  const box = [[2, 2], [28, 2], [28, 16], [2, 16]];
  for (const ink of inks) {
    if (ink.symbol.length) {
      paint(on, {...ink, width: 1}, [symbolAt(ink, [15, 9], inks.length > 1 ? 0.9 : PIXELS)]);
    } else if (ink.shape === "lines") {
      paint(on, ink, [[[2, 9], [28, 9]]]);
    } else {
      paint(on, {...ink, width: Math.min(ink.width, 1.2)}, [box]);
      paint(on, {...ink, colour: "#606060", opacity: 0, width: ink.width ? 0 : 0.4}, [box]);
    }
  }
  return swatch;
}

const isMissed = ({layers}) =>
  layers.length > 0 && !layers.some(layer => !layer.symbol.length && layer.paths.some(isInSlice));

function missedText() {
  const marked = chosen ? [chosen] : usual;
  const missed = marked.filter(isMissed);
  if (missed.length > 1) {
    return `This slice misses ${missed.length} of the ${marked.length} findings. Click one in the list to go there.`;
  }
  return missed.map(({title, place}) =>
    `This slice misses “${title}”${place ? `, which lies at ${place}` : ""}.`).join("");
}

function update() {
  const marked = chosen ? [chosen] : usual.filter(finding => !finding.isOutlined);
  const entries = [
    ...(!chosen && usual.some(finding => finding.isOutlined) ? [scene.relations] : []),
    ...marked.flatMap(finding => finding.layers.length ? [finding, ...finding.key] : []), ...scene.key];
  element("legend").replaceChildren(
      ...entries.map(entry => make("li", {}, swatchOf(entry.swatch), entry.title || entry.text)));
  element("missed").textContent = missedText();
  for (const row of document.querySelectorAll(".row")) {
    const [button, details] = row.children;
    button.setAttribute("aria-pressed", row.item === chosen);
    button.querySelector("em").textContent = isMissed(row.item) ? "It is not in this slice." : "";
    details.hidden = row.item !== chosen || !details.children.length;
    element("notation").hidden &&= ![button, ...details.hidden ? [] : [details]].some(
        part => part.textContent.includes("B["));
  }
  scene.sliders.forEach(({name, knots}, k) => {
    const [input, output] = element("sliders").children[k].children;
    input.value = slice[k];
    output.value = `${name} from ${knots[slice[k]]} to ${knots[slice[k] + 1]}`;
  });
  redraw();
}

// With null, all findings are marked again.
function show(item) {
  chosen = item;
  if (item && isMissed(item)) {
    const path = item.core?.[0] ?? item.layers[0].paths[0];
    slice.forEach((_, k) => { slice[k] = (path[2 * k] + path[2 * k + 1]) >> 1; });
  }
  // A function is looked at from where its cell was clicked.
  if (item?.topic) {
    lookAt(item.layers);
  }
  update();
}

function showAll() {
  lookAt([]);
  show(null);
}

function rowFor(item) {
  const words = item.text ? [make("strong", {}, item.title), `: ${item.text}`] : [item.title];
  const button = make("button", {onclick: () => item !== chosen ? show(item) : item.topic ? showAll() : show(null)},
                      ...(item.topic ? [swatchOf(item.swatch)] : []), make("span", {}, ...words, make("em", {})));
  const lines = [...(item.place ? [`It lies at ${item.place}.`] : []),
                 ...(item.layers.length ? [] : ["It has no place to mark."]), ...item.details];
  if (item.topic) {
    button.dataset.topic = item.topic;
  }
  return make("div", {className: "row", item}, button, make("ul", {}, ...lines.map(line => make("li", {}, line))));
}

// Of many relations, the list starts with a few.
function listFindings(findings, list) {
  const rest = findings.filter(finding => finding.topic.startsWith("relation:")).slice(3);
  const later = new Set(rest);
  const rows = findings.filter(finding => !later.has(finding)).map(rowFor);
  const more = make("button", {className: "more"});
  const offer = () => rest.length ? more.textContent = `List more relations (${rest.length} left)` : more.remove();
  more.onclick = () => {
    more.before(...rest.splice(0, 50).map(rowFor));
    offer();
    update();
  };
  list.append(...rows);
  rows.findLast(row => row.item.topic.startsWith("relation:"))?.after(more);
  offer();
}

function chooseCell([x, y]) {
  const isHere = ([, paths]) => paths.some(path => isInSlice(path) && holds(pointsOf(path), x, y));
  const cell = scene.cells.find(isHere);
  const functions = scene.functions.filter(isHere);
  const ink = {shape: "areas", colour: "#000000", width: 1.5, opacity: 0.15, dashes: [], symbol: []};
  chosenCell = cell ? [{...ink, paths: cell[1]}] : [];
  element("cell").textContent = `${cell ? cell[0] : "At this point"}: ${functions.length} functions`;
  element("functions").replaceChildren(...functions.map(([title, paths]) => {
    const support = {...ink, width: 1, dashes: [3, 2], paths};
    return rowFor({title, swatch: [support], layers: [support], key: [], details: []});
  }));
  update();
  ["functions", "cell"].forEach(id => element(id).scrollIntoView({block: "nearest"}));
}

let drag = null;
canvas.onpointerdown = event => {
  drag = {held: domainPoint(event), x: event.offsetX, y: event.offsetY, hasMoved: false};
  canvas.setPointerCapture(event.pointerId);
};
canvas.onpointermove = event => {
  if (drag && (drag.hasMoved ||= Math.hypot(event.offsetX - drag.x, event.offsetY - drag.y) > 3)) {
    const [x, y] = domainPoint(event);
    camera.x += drag.held[0] - x;
    camera.y += drag.held[1] - y;
    redraw();
  }
};
canvas.onpointerup = event => {
  if (drag && !drag.hasMoved) {
    chooseCell(domainPoint(event));
  }
  drag = null;
};
canvas.addEventListener("wheel", event => {
  event.preventDefault();
  zoomAbout(domainPoint(event), Math.exp(-event.deltaY / (event.deltaMode ? 10 : 300)));
}, {passive: false});
element("in").onclick = () => zoomAbout([camera.x, camera.y], 2);
element("out").onclick = () => zoomAbout([camera.x, camera.y], 0.5);
element("whole").onclick = showAll;

scene.sliders.forEach(({name, knots}, k) => {
  const oninput = event => {
    slice[k] = +event.target.value;
    update();
  };
  element("sliders").append(make("label", {}, `Slice in ${name}`,
      make("input", {type: "range", min: 0, max: knots.length - 2, oninput}), make("output", {})));
});
document.title = element("title").textContent = scene.title;
element("verdict").textContent = scene.verdict;
element("report").textContent = scene.report;
const relations = usual.filter(finding => finding.isOutlined).length;
element("advice").textContent = !usual.length ? "There are none to mark." :
    `All are marked${relations ? `, among them ${relations} relations` : ""}. Click one to see it alone, close up.`;
element("further").hidden = usual.length === scene.findings.length;
listFindings(usual, element("findings"));
listFindings(scene.findings.filter(finding => !finding.isUsual), element("remarks"));
update();
new ResizeObserver(redraw).observe(canvas);
