// Shapes in an equal-area plane centred on the survey, in km with y downwards, so that 180° is nothing special.

const radiusKm = 6371, radians = Math.PI / 180;

/** Lambert's azimuthal projection on the sphere. */
export function projection(longitude, latitude) {
  const sin0 = Math.sin(latitude * radians), cos0 = Math.cos(latitude * radians);
  return ([x, y]) => {
    const turn = (x - longitude) * radians, sin = Math.sin(y * radians), cos = Math.cos(y * radians);
    const scale = radiusKm * Math.sqrt(2 / Math.max(1 + sin0 * sin + cos0 * cos * Math.cos(turn), 1e-6));
    return [scale * cos * Math.sin(turn), -scale * (cos0 * sin - sin0 * cos * Math.cos(turn))];
  };
}

/** A feature's rings and their box. A point becomes a small disc. */
export function shape({ geometry, properties }, project, pointKm) {
  const [x, y] = geometry?.type === "Point" ? project(geometry.coordinates) : [];
  const rings = x === undefined ? (geometry?.coordinates.flat() ?? []).map(ring => ring.map(project))
    : [Array.from({ length: 11 }, (_, i) => [x + pointKm * Math.cos(i * Math.PI / 5), y + pointKm * Math.sin(i * Math.PI / 5)])];
  return { rings, properties, box: boxOf(rings.flat()) };
}

export function boxOf(points) {
  return points.reduce(([left, top, right, bottom], [x, y]) => [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)], [Infinity, Infinity, -Infinity, -Infinity]);
}

export function pathOf(shapes) {
  const path = new Path2D();
  for (const { rings } of shapes) for (const ring of rings) ring.forEach(([x, y], i) => (i ? path.lineTo(x, y) : path.moveTo(x, y)));
  return path;
}

export function holds({ rings, box }, x, y) {
  if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) return false;
  let inside = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [x0, y0] = ring[i - 1], [x1, y1] = ring[i];
      if (y0 > y !== y1 > y && x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}
