import type { SagaEvent } from "@waybill/proto/waybill/saga/v1/saga_pb";
import type { VNode } from "preact";
import { whenExactly, words } from "../format.ts";
import { Badge, Note } from "../parts.tsx";

export function History({ events }: { events: SagaEvent[] }): VNode {
  return (
    <section class="card stack" aria-labelledby="history">
      <h2 id="history">History</h2>
      <ol class="list">
        {events.map(({ sequence, type, step, state, sent, detail, actor, createTime }, index) => (
          <li key={sequence}>
            <div class="row">
              <strong>{words(type)}</strong>
              {state !== events[index - 1]?.state && <Badge tone="plain">{words(state)}</Badge>}
              <span class="note time">{whenExactly(createTime)}</span>
            </div>
            {detail && <p>{detail}</p>}
            {step && <Note>Step: {words(step)}</Note>}
            {sent.length > 0 && <Note>Sent: {sent.map(words).join(", ")}</Note>}
            {actor && <Note>By {actor}</Note>}
          </li>
        ))}
      </ol>
    </section>
  );
}
