// End loss against length. The sum over the aperture is trough.optics.end_loss_factor's.
"use strict";
(window.troughExplorers ??= {})["end-loss"] = (kit, model, { length, incidence, focal }) => {
  const { steps, line, shape, dot, text, reading } = kit;
  const LOST = "#2B8FCB";
  const slant = kit.sin(incidence) / kit.cos(incidence);

  // The per cent lost by a mirror of this width. The shortcut is the case of no width.
  function loss(metres, width) {
    const nearest = (focal * slant) / metres, spread = nearest * (width / (4 * focal)) ** 2;
    const height = Math.max(1 - nearest, 0), fall = Math.min(height, spread);
    return 100 * (1 - (spread > 0 ? Math.sqrt(fall / spread) : 1) * (height - fall / 3));
  }

  function sideView() {
    const drift = focal * slant;
    const scale = Math.min(310 / (length + 2 * drift), 140 / focal);
    const at = (along, up) => [170 + scale * (along - length / 2), 125 - scale * (up - focal / 2)];
    const rays = steps(0, length, 12).map((y) => {
      const lands = y + drift <= length + 1e-9;
      return [
        line([at(y - drift, focal), at(y, 0)], kit.SUN, 1, { opacity: 0.45 }),
        line([at(y, 0), at(y + drift, focal)], lands ? kit.SUN : LOST, 1.4),
      ];
    });
    const unlit = Math.min(drift, length);
    const [, above] = at(0, focal), [, below] = at(0, 0);
    return [
      text([170, 12], "Rays from the vertex, seen from the side, to scale"),
      rays,
      line([at(0, 0), at(length, 0)], kit.MIRROR, 4),
      line([at(0, focal), at(length, focal)], kit.SUN, 4),
      line([at(0, focal), at(unlit, focal)], "currentColor", unlit > 0 ? 4 : 0),
      text([170, above - 14], "absorber"),
      text([170, below + 14], "mirror"),
      kit.key([40, 235], "unlit", "currentColor", 4),
      kit.key([120, 235], "lit", kit.SUN, 4),
      kit.key([185, 235], "lost past the end", LOST, 1.4),
    ];
  }

  function curves() {
    const { frame, at } = kit.chart(
      { label: "Collector length (m)", ticks: [1, 2, 5, 10, 20, 50, 100], log: true },
      { label: "End loss (%)", ticks: [0, 25, 50, 75, 100] },
      28,
    );
    const curve = (width) => steps(0, 2, 120).map((n) => at(10 ** n, loss(10 ** n, width)));
    const models = [
      [0, "the shortcut", 200, [model.papers, 2, { "stroke-dasharray": "5 4" }]],
      [model.width, "the true loss", 60, [model.exact, 2]],
    ];
    return [
      frame,
      shape([...curve(0), ...curve(model.width).reverse()], model.exact, { opacity: 0.15 }),
      models.map(([width, words, x, look]) => [
        line(curve(width), ...look),
        dot(at(length, loss(length, width)), 4.5, look[0], { stroke: "currentColor" }),
        kit.key([x, 12], words, ...look),
      ]),
    ];
  }

  return {
    pictures: [
      { label: "A trough from the side, with light that spills past one end", parts: sideView() },
      { label: "End loss against length, exactly and by the shortcut", parts: curves() },
    ],
    values: { length: `${length} m`, incidence: `${incidence}°`, focal: `${focal.toFixed(2)} m` },
    readout: [
      [`A mirror ${model.width} m wide loses `, reading("exact", loss(length, model.width), 1, "%")],
      [" of its light past the end. The shortcut gives "],
      [reading("papers", loss(length, 0), 1, "%"), "."],
    ],
  };
};
