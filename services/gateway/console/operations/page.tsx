import type { VNode } from "preact";
import { Title } from "../parts.tsx";
import { SagaList } from "../saga/list.tsx";
import { DeadLetters } from "./dead-letters.tsx";
import { OrderCounts } from "./order-counts.tsx";
import { ServiceCard } from "./service.tsx";

export function OperationsPage(): VNode {
  return (
    <>
      <Title>Operations</Title>
      <div class="stack sections">
        <OrderCounts />
        <section class="stack" aria-labelledby="services">
          <h2 id="services">Services</h2>
          <div class="tiles large">
            {["gateway", ...SITE.services].map((service) => (
              <ServiceCard key={service} service={service} />
            ))}
          </div>
        </section>
        <SagaList />
        <DeadLetters />
      </div>
    </>
  );
}
