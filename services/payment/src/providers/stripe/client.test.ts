import { once } from "node:events";
import { createServer } from "node:http";
import { runInScope } from "@waybill/context";
import { expect, onTestFinished, test } from "vitest";
import { createStripe } from "./stripe.ts";

test("a request that gets no answer ends when its work is aborted", async () => {
  const silent = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => silent.close().closeAllConnections());
  await once(silent, "listening");
  const provider = createStripe({
    url: `http://127.0.0.1:${silent.address().port}`,
    secretKey: "sk_test_unused",
  });
  const work = new AbortController();

  const call = runInScope({ deadline: Infinity, signal: work.signal }, () =>
    provider.lookUp("pi_1"),
  );
  const [, response] = await once(silent, "request");
  work.abort(new Error("stopped"));

  await Promise.all([expect(call).rejects.toThrow("stopped"), once(response, "close")]);
}, 5000); // Below the SDK's own timeout, which would end the request too.
