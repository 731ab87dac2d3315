// The orientation map. Every number comes from trough.orientation; this only draws them.
"use strict";
(window.troughExplorers ??= {}).map = (kit, model, { site, azimuth, tilt }) => {
  const { line, shape, dot, text, reading } = kit;
  const { name, about, beam, best: [bestAzimuth, bestTilt, most] } = model.sites[site];
  const share = (value) => (most > 0 ? (100 * value) / most : 100);
  const { box, frame, at } = kit.chart(
    {
      label: "Axis azimuth: where the low end points",
      ticks: [0, 90, 180, 270, 360],
      name: (angle) => "NESWN"[angle / 90],
    },
    { label: "Axis tilt (°)", ticks: [0, 30, 60, 90] },
    50,
  );

  const node = (row, column) =>
    [...at(column * model.step, row * model.step), share(beam[row][column])];
  const cells = beam.slice(1).flatMap((values, r) =>
    values.slice(1).map((_, c) => [node(r, c), node(r, c + 1), node(r + 1, c + 1), node(r + 1, c)]),
  );

  // The part of a cell at or above a level, with the value taken as linear along each edge.
  const above = (cell, level) => cell.flatMap((from, i) => {
    const to = cell[(i + 1) % cell.length], part = (level - from[2]) / (to[2] - from[2]);
    const kept = from[2] >= level ? [from.slice(0, 2)] : [];
    const crossing = [0, 1].map((k) => from[k] + part * (to[k] - from[k]));
    return from[2] >= level === to[2] >= level ? kept : [...kept, crossing];
  });

  // The key is narrower than the map, so that it does not read as one of its axes.
  const swatch = (0.8 * (box.right - box.left)) / model.levels.length;
  const keyLeft = box.left + 0.1 * (box.right - box.left);
  const bands = model.levels.map((level, i) => {
    const [left, right] = [i, i + 1].map((n) => keyLeft + n * swatch);
    return [
      shape([[0, 0], ...cells.flatMap((cell) => [null, ...above(cell, level)])], model.colours[i]),
      shape([[left, 16], [right, 16], [right, 23], [left, 23]], model.colours[i]),
      i ? text([left, 31], String(level)) : [],
    ];
  });

  const [x, y] = at(bestAzimuth, bestTilt);
  const plus = [[x - 5, y], [x + 5, y], null, [x, y - 5], [x, y + 5]];
  const chosen = beam[tilt / model.step][azimuth / model.step];
  const parts = [
    frame,
    bands,
    text([(box.left + box.right) / 2, 8], "Colour: yearly beam, % of the best (+)"),
    line(plus, "#222", 1.8),
    dot(at(azimuth, tilt), 5, "#fff", { stroke: "#222", "stroke-width": 2 }),
  ];

  return {
    pictures: [{ label: `A year's beam at ${name}, against axis azimuth and tilt`, parts }],
    values: { azimuth: `${azimuth}°`, tilt: `${tilt}°` },
    readout: [
      [`${name} (${about}). This axis receives `, reading("beam", chosen, 0, " kWh/m²")],
      [" a year, ", reading("share", share(chosen), 1, "%"), " of the best, which has azimuth "],
      [reading("bestAzimuth", bestAzimuth, 0, "°"), " and tilt "],
      [reading("bestTilt", bestTilt, 0, "°"), "."],
    ],
    pick: (point) => ({
      azimuth: (360 * (point.x - box.left)) / (box.right - box.left),
      tilt: (90 * (box.bottom - point.y)) / (box.bottom - box.top),
    }),
  };
};
