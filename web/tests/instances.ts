/** Made-up instances. */

/** Numbers from 0 to 1 that the `seed` decides, by Park and Miller's generator. */
export function randomFrom(seed: number): () => number {
  let state = 1 + seed * 7919;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  return next;
}

export function times<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

/** As in the family `benchmark`: a depot about every 70, up to 30 off the line. */
export function straight(count: number, seed = 1) {
  const random = randomFrom(seed);
  const depots = times(count, (index) => ({ x: 70 * (index + 0.2 + 0.6 * random()), y: 30 * random() }));
  return { length: 70 * count, range: 140, depots };
}

/** The same depots beside a wave. */
export function wave(count: number, seed = 1) {
  const path = times(2 * count + 1, (index) => [35 * index, 25 * Math.sin(0.7 * index)]);
  return { path, range: 170, depots: straight(count, seed).depots };
}

/** Laps of a circle round a crowd of depots. The search has a plan soon, and takes long to close its gap. */
export function coil() {
  const random = randomFrom(1);
  const path = times(3201, (index) => [3 * Math.cos(index / 8), 3 * Math.sin(index / 8)]);
  return { path, range: 12, depots: times(1000, () => ({ x: random(), y: random() })) };
}
