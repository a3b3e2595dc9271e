import { files } from "@waybill/proto";
import { Access } from "@waybill/proto/waybill/v1/options_pb";
import { rulesOf } from "@waybill/rpc/runtime";
import { openApi, ownServices } from "@waybill/testing";
import { describe, expect, test } from "vitest";
import { openDoors, serversOf, tryMethod } from "./every-method/doors.test-support.ts";
import { SAMPLES } from "./every-method/find-samples.test-support.ts";
import { createScene } from "./every-method/scene.test-support.ts";

// Its own, because an admin's calls rotate keys and rebuild read models.
const stack = (await ownServices()).info();
const api = await openApi(stack);
const stranger = await api.signUp();
const doorsTo = openDoors(stack);

const methods = files
  .flatMap((file) => file.services)
  .flatMap((service) => service.methods)
  .filter((method) => serversOf(method).length > 0)
  .map((method) => ({ method, ...rulesOf(method) }));

/** What each caller must get: from the access rule, and past that from who owns the resource. */
function expectedOutcomes(
  access,
  { admitted = "OK", admin = admitted, stranger = "NOT_FOUND" } = {},
) {
  const [anonymous, denied] = ["UNAUTHENTICATED", "PERMISSION_DENIED"];
  return {
    [Access.ANYONE]: { anonymous: admitted, stranger: admitted, owner: admitted, admin },
    [Access.USER]: { anonymous, stranger, owner: admitted, admin },
    [Access.ADMIN]: { anonymous, stranger: denied, owner: denied, admin },
    [Access.SERVICES]: { anonymous, stranger: denied, owner: denied, admin: denied },
  }[access];
}

test("every method has a sample request, and every sample a method", () => {
  const sampled = Object.entries(SAMPLES).flatMap(([service, samples]) =>
    Object.keys(samples).map((method) => `${service}/${method}`),
  );

  expect(sampled.toSorted()).toEqual(methods.map(({ name }) => name).toSorted());
});

describe.each(methods.map((each) => [each.name, each]))("%s", (_, { method, access, readOnly }) => {
  const [sample, exceptions] = [SAMPLES[method.parent.typeName]?.[method.name]].flat();

  test.each(doorsTo(method))(
    "at $door, each caller gets their due",
    async ({ door, transport }) => {
      expect(sample, "Add a line to the service's samples.test-support.ts").toBeDefined();
      let scene, request;

      for (const [caller, expected] of Object.entries(expectedOutcomes(access, exceptions))) {
        if (!scene) {
          scene = await createScene(stack, api, door);
          request = await sample(scene);
        }
        const tokens = { stranger: stranger.token, owner: scene.owner.token, admin: api.admin };
        const isOutsider = expected !== "OK" || (caller === "stranger" && access === Access.USER);
        const rows = isOutsider && (await scene.readRows());

        const { outcome, said } = await tryMethod(transport, method, request, tokens[caller]);

        expect(outcome, `${caller} was told: ${said}`).toBe(expected);
        if (isOutsider) {
          const secrets = scene.marks.filter((mark) => !JSON.stringify(request).includes(mark));
          expect(
            secrets.filter((secret) => said.includes(secret)),
            `revealed to ${caller}`,
          ).toEqual([]);
          expect(await scene.readRows(), `changed by ${caller}`).toEqual(rows);
        } else if (!readOnly) {
          // The write may have used the scene up.
          scene = undefined;
        }
      }
    },
  );
});
