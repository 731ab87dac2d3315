// Starts the interactive figures of trough/publish/explore.py, and gives them a drawing kit.
// Each explore-*.js adds a function to window.troughExplorers. From the controls' values it
// returns its pictures, each slider's value in words, and a sentence. Load order does not matter.
(() => {
  "use strict";
  const WIDTH = 340, HEIGHT = 250, RADIAN = Math.PI / 180;

  function element(name, attributes = {}, ...children) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
    node.append(...children);
    return node;
  }

  // A null among the points lifts the pen.
  function outline(points) {
    const step = (point, i) => (points[i - 1] ? "L" : "M") + point.map((v) => v.toFixed(1));
    return points.map((point, i) => (point ? step(point, i) : "")).join("");
  }

  const line = (points, stroke, width = 1, more = {}) =>
    element("path", { d: outline(points), fill: "none", stroke, "stroke-width": width, ...more });
  const shape = (points, fill, more = {}) =>
    element("path", { d: `${outline(points)}Z`, fill, ...more });
  const dot = ([cx, cy], r, fill, more = {}) => element("circle", { cx, cy, r, fill, ...more });
  const text = ([x, y], words, anchor = "middle", more = {}) =>
    element("text", { x, y, dy: "0.35em", "text-anchor": anchor, ...more }, words);
  const number = (value, digits) =>
    value.toFixed(digits).replace(/^-(?=[0.]*$)/, "").replace("-", "−");

  // A number in the readout. The element keeps its name and full value.
  function reading(name, value, digits, unit = "") {
    const node = document.createElement("data");
    node.dataset.name = name;
    node.value = value;
    node.textContent = number(value, digits) + unit;
    return node;
  }

  // Axes that span their ticks. Each is { label, ticks }, and perhaps `log` or `name(tick)`.
  function chart(x, y, top = 10) {
    const box = { left: 44, right: WIDTH - 16, top, bottom: HEIGHT - 38 };
    const scale = ({ ticks, log }, from, to) => (value) => {
      const [low, high, at] = [ticks[0], ticks.at(-1), value].map(log ? Math.log : Number);
      return from + ((to - from) * (at - low)) / (high - low);
    };
    const across = scale(x, box.left, box.right), up = scale(y, box.bottom, box.top);
    const rule = (...ends) => element("path", { d: outline(ends), class: "grid" });
    const middle = (box.top + box.bottom) / 2;
    const frame = [
      ...x.ticks.flatMap((tick) => [
        rule([across(tick), box.top], [across(tick), box.bottom + 4]),
        text([across(tick), box.bottom + 13], (x.name ?? String)(tick)),
      ]),
      ...y.ticks.flatMap((tick) => [
        rule([box.left - 4, up(tick)], [box.right, up(tick)]),
        text([box.left - 7, up(tick)], String(tick), "end"),
      ]),
      text([(box.left + box.right) / 2, HEIGHT - 8], x.label),
      text([8, middle], y.label, "middle", { transform: `rotate(-90 8 ${middle})` }),
    ];
    return { box, frame, at: (a, b) => [across(a), up(b)] };
  }

  const kit = {
    line, shape, dot, text, reading, chart,
    SUN: "#E69F00",
    MIRROR: "#56B4E9",
    sin: (degrees) => Math.sin(degrees * RADIAN),
    cos: (degrees) => Math.cos(degrees * RADIAN),
    atan2: (y, x) => Math.atan2(y, x) / RADIAN,
    steps: (from, to, count) =>
      Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count),
    key: ([x, y], words, ...look) => [
      line([[x, y], [x + 16, y]], ...look),
      text([x + 21, y], words, "start"),
    ],
  };

  function start(root) {
    const figure = window.troughExplorers[root.dataset.explorer];
    const model = JSON.parse(root.dataset.model);
    const controls = [...root.querySelectorAll("input, select")];
    const panels = root.querySelector(".explorer-panels");
    let view;

    function draw() {
      const read = (control) => (control.type === "range" ? control.valueAsNumber : control.value);
      view = figure(kit, model, Object.fromEntries(controls.map((c) => [c.name, read(c)])));
      view.pictures.forEach(({ label, parts }, i) => {
        const blank = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img" };
        const picture = panels.children[i] ?? panels.appendChild(element("svg", blank));
        picture.setAttribute("aria-label", label);
        picture.replaceChildren(...parts.flat(Infinity));
      });
      for (const slider of controls.filter((control) => control.type === "range")) {
        slider.setAttribute("aria-valuetext", view.values[slider.name]);
        slider.nextElementSibling.textContent = view.values[slider.name];
      }
      root.querySelector(".explorer-readout").replaceChildren(...view.readout.flat());
    }

    // A figure with `pick` turns a point on its picture into values for its controls.
    panels.addEventListener("click", (event) => {
      const picture = event.target.closest("svg");
      if (!picture || !view.pick) return;
      const onScreen = new DOMPoint(event.clientX, event.clientY);
      const chosen = view.pick(onScreen.matrixTransform(picture.getScreenCTM().inverse()));
      for (const control of controls) control.value = chosen[control.name] ?? control.value;
      draw();
    });
    root.addEventListener("input", draw);
    draw();
    root.querySelector(".explorer-still").remove();
    root.querySelector(".explorer-controls").hidden = false;
  }

  document.addEventListener("DOMContentLoaded", () =>
    document.querySelectorAll(".explorer [data-explorer]").forEach(start),
  );
})();
