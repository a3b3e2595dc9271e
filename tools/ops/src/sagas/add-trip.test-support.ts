import { registerHooks } from "node:module";

// Loaded into every service with --import, this adds the trip saga to notification's modules.
const trip = JSON.stringify(new URL("./trip.test-support.ts", import.meta.url));
const OPTIONS = "{ manifest, settings, migrations";

registerHooks({
  load(url, context, next) {
    const loaded = next(url, context);
    if (!url.endsWith("services/notification/src/main.ts")) return loaded;
    const source = String(loaded.source);
    if (!source.includes(OPTIONS)) throw new Error(`${url} no longer holds: ${OPTIONS}`);
    const modules = `modules: [(await import(${trip})).tripModule]`;
    return { ...loaded, source: source.replace(OPTIONS, `${OPTIONS}, ${modules}`) };
  },
});
