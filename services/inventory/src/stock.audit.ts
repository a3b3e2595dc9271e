import type { AuditRule, ServiceAudit } from "@waybill/saga/conventions";

const stockAddsUp: AuditRule<{
  products: { received: bigint; available: bigint; reserved: bigint; sold: bigint };
  held: { state: string; units: bigint };
}> = {
  invariant: 5,
  claim: "Stock adds up, and matches the reservations",
  read: {
    products: "select sku as key, received, available, reserved, sold from products",
    held: `select line ->> 'sku' as key, state, sum((line ->> 'quantity')::int) as units
      from reservations, jsonb_array_elements(lines) as line
      where state in ('RESERVED', 'SOLD') group by 1, 2`,
  },
  *check({ products, held }) {
    const unitsIn = (state: string): bigint =>
      held.find((each) => each.state === state)?.units ?? 0n;
    for (const { received, available, reserved, sold } of products) {
      const levels = `${available} available, ${reserved} reserved and ${sold} sold`;
      if (received !== available + reserved + sold) yield `received ${received}, but has ${levels}`;
      if ([available, reserved, sold].some((units) => units < 0n)) yield `is negative: ${levels}`;
      if (sold !== unitsIn("SOLD"))
        yield `has ${sold} sold, but reservations hold ${unitsIn("SOLD")}`;
      if (reserved !== unitsIn("RESERVED"))
        yield `has ${reserved} reserved, but reservations hold ${unitsIn("RESERVED")}`;
    }
  },
};

const receiptsAddUp: AuditRule<{ products: { units: bigint }; adjustments: { units: bigint } }> = {
  invariant: 6,
  claim: "A product has received the sum of its adjustments",
  read: {
    products: "select sku as key, received as units from products",
    adjustments: "select sku as key, sum(delta) as units from stock_adjustments group by sku",
  },
  *check({ products: [product], adjustments: [sum] }) {
    const [kept, actual] = [product?.units ?? "nothing", sum?.units ?? "nothing"];
    if (kept !== actual) yield `has ${kept} as units received, but should have ${actual}`;
  },
};

export const audit: ServiceAudit = {
  participations: {
    RESERVE_STOCK: `select order_id as key, state in ('RESERVED', 'SOLD') as in_effect,
      state = 'SOLD' as confirmed from reservations`,
  },
  rules: [stockAddsUp, receiptsAddUp],
};
