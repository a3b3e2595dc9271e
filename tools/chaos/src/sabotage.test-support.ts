import { registerHooks } from "node:module";

// Loaded into a service with --import, this breaks its source on the way in. The product has no
// switch that could do the same.
const DAMAGE = [
  {
    file: "packages/service/src/idempotent.ts",
    from: "if (idempotencyKey === undefined) return run();",
    to: "return run();",
  },
  {
    file: "services/order/src/saga.ts",
    from: '"RELEASE_STOCK", "REVERSE_PAYMENT"',
    to: '"RELEASE_STOCK"',
  },
];

registerHooks({
  load(url, context, next) {
    const loaded = next(url, context);
    const damage = DAMAGE.find(({ file }) => url.endsWith(file));
    if (!damage) return loaded;
    const source = String(loaded.source);
    if (!source.includes(damage.from))
      throw new Error(`${damage.file} no longer holds: ${damage.from}`);
    return { ...loaded, source: source.replace(damage.from, damage.to) };
  },
});
