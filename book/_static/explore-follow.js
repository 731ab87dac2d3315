// A trough following the sun. Vectors are (east, north, up), and signs are trough.tracking's.
"use strict";
(window.troughExplorers ??= {}).follow = (kit, model, { mount, latitude, day, hour }) => {
  const { sin, cos, atan2, steps, line, shape, dot, text, reading } = kit;
  const inner = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
  const mix = (...terms) =>
    [0, 1, 2].map((i) => terms.reduce((sum, [share, vector]) => sum + share * vector[i], 0));
  const direction = (height, bearing) =>
    [cos(height) * sin(bearing), cos(height) * cos(bearing), sin(height)];

  const declination = model.declination[day - 1];
  const pole = direction(latitude, 0), equator = direction(90 - latitude, 180);
  const sunAt = (time) => mix(
    [sin(declination), pole],
    [cos(declination) * cos(15 * (time - 12)), equator],
    [cos(declination) * sin(15 * (time - 12)), [-1, 0, 0]],
  );
  const isUp = (sun) => sun[2] >= -1e-12;

  function aim(name, sun) {
    const [tilt, azimuth] = {
      ew_daily: [0, 90],
      ew: [0, 90],
      ns: [0, 180],
      polar: [Math.abs(latitude), latitude < 0 ? 0 : 180],
      two_axis: [0, atan2(sun[0], sun[1]) - 90],
    }[name];
    const axis = direction(-tilt, azimuth), atRest = direction(90 - tilt, azimuth);
    const sideways = cross(axis, atRest);
    const inFocus = atan2(inner(sun, sideways), inner(sun, atRest));
    const turn = name === "ew_daily" ? latitude - declination : inFocus;
    const rotation = isUp(sun) ? turn : 0;
    const normal = mix([cos(rotation), atRest], [sin(rotation), sideways]);
    const incidence = atan2(Math.hypot(...cross(sun, normal)), inner(sun, normal));
    const cosine = isUp(sun) ? Math.max(inner(sun, normal), 0) : 0;
    const defocus = Math.abs(((inFocus - rotation + 540) % 360) - 180);
    return { axis, normal, rotation, incidence, cosine, defocus };
  }

  const sun = sunAt(hour), now = aim(mount, sun);
  const times = steps(0, 24, 192), suns = times.map(sunAt);

  // The eye is on the equator's side, so that it looks into the mirror.
  const bearing = latitude < 0 ? 30 : 150;
  const eye = direction(28, bearing), right = direction(0, bearing - 90), up = cross(eye, right);
  const onPage = (point) => [170 + 140 * inner(point, right), 152 - 140 * inner(point, up)];
  const centre = [0, 0, 0.17];
  const towards = (vector, reach) => onPage(mix([1, centre], [reach, vector]));

  function trough() {
    const across = cross(now.axis, now.normal), focus = 0.13;
    const point = (x, y) =>
      mix([1, centre], [x, across], [y, now.axis], [x ** 2 / (4 * focus) - focus, now.normal]);
    const edges = steps(-0.23, 0.23, 12), end = 0.42;
    const pieces = edges.slice(1).map((x, i) => {
      const corners = [[edges[i], -end], [x, -end], [x, end], [edges[i], end]];
      const facing = inner(eye, mix([1, now.normal], [-(x + edges[i]) / (4 * focus), across]));
      const paint = `hsl(202 ${facing > 0 ? 75 : 8}% ${Math.round(48 + 22 * Math.abs(facing))}%)`;
      const part = shape(corners.map((c) => onPage(point(...c))), paint, { stroke: paint });
      return { depth: inner(eye, point((x + edges[i]) / 2, 0)), part };
    });
    const tube = [towards(now.axis, -end), towards(now.axis, end)];
    const absorber = [line(tube, "#fff", 4.5), line(tube, "#222", 2.8)];
    pieces.push({ depth: inner(eye, centre), part: absorber });
    pieces.sort((a, b) => a.depth - b.depth);
    return [
      line([onPage([0, 0, 0]), onPage(point(0, 0))], "currentColor", 2, { opacity: 0.5 }),
      pieces.map(({ part }) => part),
    ];
  }

  function scene() {
    const horizon = steps(0, 360, 72).map((angle) => onPage(direction(0, angle)));
    const path = suns.map((s) => (isUp(s) ? towards(s, 0.88) : null));
    const compass = [..."NESW"].map((name, i) => [
      line([onPage([0, 0, 0]), onPage(direction(0, 90 * i))], "none", 1, { class: "grid" }),
      text(onPage(mix([1.12, direction(0, 90 * i)])), name),
    ]);
    const arrows = [
      line([onPage(centre), towards(sun, 0.88)], kit.SUN, 2),
      line([onPage(centre), towards(now.normal, 0.55)], "currentColor", 1.5),
      dot(towards(now.normal, 0.55), 2.5, "currentColor"),
      dot(towards(sun, 0.88), 8, kit.SUN),
    ];
    const shown = isUp(sun) ? arrows : [];
    return [
      shape(horizon, "none", { class: "ground" }),
      compass,
      line(path, kit.SUN, 1.2, { "stroke-dasharray": "2 4" }),
      inner(eye, now.normal) < 0 ? [shown, trough()] : [trough(), shown],
      kit.key([30, 243], "to the sun", kit.SUN, 2),
      kit.key([180, 243], "aperture's normal", "currentColor", 1.5),
    ];
  }

  function curves() {
    const { frame, at } = kit.chart(
      { label: "Solar time (h)", ticks: [0, 6, 12, 18, 24] },
      { label: "cos θ", ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
      42,
    );
    const mounts = Object.entries(model.names).map(([name, words], i) => {
      const dashes = { ew_daily: "5 5", two_axis: "1 5" }[name] ?? "none";
      const look = [model.colours[name], name === mount ? 3.4 : 1.5, { "stroke-dasharray": dashes }];
      const points = suns.map((s, k) => (isUp(s) ? at(times[k], aim(name, s).cosine) : null));
      const place = [[44, 160, 240][i % 3], 9 + 16 * Math.floor(i / 3)];
      return [line(points, ...look), kit.key(place, words, ...look)];
    });
    return [frame, mounts, dot(at(hour, now.cosine), 5, kit.SUN, { stroke: "currentColor" })];
  }

  function readout() {
    if (!isUp(sun)) {
      const when = isUp(sunAt(12)) ? "" : " all day";
      return [`The sun is down${when}. The trough rests, and collects nothing.`];
    }
    const altitude = atan2(sun[2], Math.hypot(sun[0], sun[1]));
    const outOfFocus = [" It is ", reading("defocus", now.defocus, 1, "°"), " out of focus."];
    return [
      ["The sun is ", reading("altitude", altitude, 1, "°"), " high. "],
      ["The trough's rotation is ", reading("rotation", now.rotation, 1, "°")],
      [" and the incidence θ is ", reading("incidence", now.incidence, 1, "°"), ", so "],
      [reading("cosine", 100 * now.cosine, 1, "%"), " of the beam crosses the aperture."],
      mount === "ew_daily" ? outOfFocus : [],
    ];
  }

  const date = new Date(Date.UTC(2001, 0, day));
  const month = date.toLocaleString("en", { month: "short", timeZone: "UTC" });
  return {
    pictures: [
      { label: `The trough (${model.names[mount]}) under the sun's daily path`, parts: scene() },
      { label: "The cosine of the incidence through the day, for five mounts", parts: curves() },
    ],
    values: {
      latitude: `${Math.abs(latitude)}°${latitude > 0 ? " N" : latitude < 0 ? " S" : ""}`,
      day: `${date.getUTCDate()} ${month}`,
      hour: `${Math.floor(hour)}:${String((hour % 1) * 60).padStart(2, "0")}`,
    },
    readout: readout(),
  };
};
