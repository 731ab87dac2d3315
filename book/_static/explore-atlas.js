// The atlas's station picker. Every yield comes from data/atlas.csv; this only draws them.
"use strict";
(window.troughExplorers ??= {}).atlas = (kit, model, { view, station }) => {
  const { line, shape, dot, text, reading } = kit;
  const WIDTH = 340, MAP_HEIGHT = 204;
  const chosen = model.stations[station];
  const yields = ({ year }) => Object.fromEntries(model.yields.map((name, i) => [name, year[i]]));
  const lead = (ns, ew) => 100 * (ns / ew - 1);

  const [west, east, south, north] = model.views[view];
  const onMap = ([longitude, latitude]) => [
    (WIDTH * (longitude - west)) / (east - west),
    (MAP_HEIGHT * (north - latitude)) / (north - south),
  ];
  const inView = ({ at: [x, y] }) => x >= west && x <= east && y >= south && y <= north;

  const cell = 1 / model.cellsADegree;
  const strips = model.land.flatMap((edges, row) => {
    const [top, bottom] = [90 - row * cell, 90 - (row + 1) * cell];
    if (top > north || bottom < south) return [];
    return edges.filter((_, i) => i % 2 === 0).flatMap((first, i) => {
      const [from, to] = [first, edges[2 * i + 1]].map((column) => column * cell - 180);
      return [null, ...[[from, top], [to, top], [to, bottom], [from, bottom]].map(onMap)];
    });
  });

  const shade = (one) => {
    const { ns, ew } = yields(one);
    return model.shades[model.levels.filter((level) => lead(ns, ew) > level).length];
  };
  const edge = { stroke: "#444", "stroke-width": 0.4 };
  const swatch = 220 / model.shades.length;
  const map = [
    shape(strips, "#8A8A8A", { "fill-opacity": 0.3 }),
    model.stations.filter(inView).map((one) =>
      dot(onMap(one.at), view === "World" ? 2 : 3.4, shade(one), edge),
    ),
    inView(chosen)
      ? dot(onMap(chosen.at), 6, "none", { stroke: "currentColor", "stroke-width": 2 })
      : [],
    text([WIDTH / 2, 213], "N–S's lead over E–W in yearly beam (%)"),
    model.shades.map((colour, i) => {
      const [left, right] = [i, i + 1].map((n) => 60 + n * swatch);
      return [
        shape([[left, 223], [right, 223], [right, 232], [left, 232]], colour),
        i ? text([left, 242], String(model.levels[i - 1])) : [],
      ];
    }),
  ];

  const { box, frame, at } = kit.chart(
    { label: "Month", ticks: kit.steps(1, 12, 11), name: (month) => "JFMAMJJASOND"[month - 1] },
    { label: "Beam (kWh/m² a day)", ticks: [0, 3, 6, 9, 12] },
    26,
  );
  const months = chosen.months.map((daily, axis) => [
    line(daily.map((value, month) => at(month + 1, value)), model.colours[axis], 2.2),
    kit.key([box.left + 70 + 80 * axis, 10], ["N–S", "E–W"][axis], model.colours[axis], 2.2),
  ]);

  const year = yields(chosen);
  const shown = (name) => reading(name, year[name], 0);
  const ahead = lead(year.ns, year.ew);
  return {
    pictures: [
      { label: `The stations, on a map: ${view}`, parts: map },
      { label: `Each month's beam on level axes at ${chosen.name}`, parts: [frame, months] },
    ],
    values: {},
    readout: [
      [`${chosen.name}, at ${chosen.place}. In kWh/m² a year, the DNI is `, shown("dni")],
      [". A level N–S axis gets ", shown("ns"), " and E–W ", shown("ew"), ", so N–S gets "],
      [reading("lead", Math.abs(ahead), 1, "%"), ahead < 0 ? " less" : " more"],
      [". The best level axis, at azimuth ", reading("azimuth", chosen.azimuth, 0, "°"), ", gets "],
      [shown("best_level"), ". A polar axis gets ", shown("polar"), ", two axes "],
      [shown("two_axis"), ", and E–W set daily ", shown("ew_daily"), ", of which "],
      [shown("ew_daily_focused"), " is in focus. Heat at 150 °C is ", shown("ns_heat_low")],
      [" from N–S and ", shown("ew_heat_low"), " from E–W. At 391 °C it is "],
      [shown("ns_heat_high"), " and ", shown("ew_heat_high"), "."],
    ],
    pick: ({ x, y }) => {
      if (y > MAP_HEIGHT) return {};
      const away = model.stations.map((one) => {
        const [across, down] = onMap(one.at);
        return inView(one) ? Math.hypot(across - x, down - y) : Infinity;
      });
      return { station: away.indexOf(Math.min(...away)) };
    },
  };
};
