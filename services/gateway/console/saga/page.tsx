import type { VNode } from "preact";
import { sagas } from "../api.ts";
import { shortId, when, words } from "../format.ts";
import { useLoad } from "../hooks.ts";
import { REFRESH_MS } from "../operations/refresh.ts";
import { Loaded, Note, Title, Trace } from "../parts.tsx";
import { Actions, type Target } from "./actions.tsx";
import { SagaBadges } from "./badges.tsx";
import { Drawing } from "./drawing.tsx";
import { History } from "./history.tsx";
import "./saga.css";

export function SagaPage(target: Target): VNode {
  const found = useLoad((options) => sagas.getSaga(target, options), [], REFRESH_MS);
  const latest = found.value?.saga;
  return (
    <>
      <div class="row">
        <Title>{`${words(target.name)} ${shortId(target.id)}`}</Title>
        <p class="row" role="status">
          {latest && <SagaBadges saga={latest} />}
          {words(latest?.reason ?? "")}
        </p>
      </div>
      <Loaded from={found}>
        {({ saga, definition, events, data }) =>
          saga &&
          definition && (
            <div class="columns saga">
              <section class="card stack" aria-labelledby="steps">
                <h2 id="steps">Steps</h2>
                <Drawing definition={definition} saga={saga} events={events} />
              </section>
              <div class="stack side">
                <Actions saga={saga} target={target} onChange={found.reload} />
                <section class="card stack" aria-labelledby="details">
                  <h2 id="details">Details</h2>
                  <Note>
                    Started {when(saga.createTime)} in {target.service}
                    <br />
                    <small>{saga.id}</small>
                  </Note>
                  <Trace id={saga.traceId} of="saga" />
                  <details>
                    <summary>Data</summary>
                    <pre>{JSON.stringify(JSON.parse(data || "null"), null, 2)}</pre>
                  </details>
                </section>
              </div>
              <History events={events} />
            </div>
          )
        }
      </Loaded>
    </>
  );
}
