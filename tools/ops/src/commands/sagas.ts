import { cancelSaga, retrySaga, settleStep } from "../sagas/act.ts";
import { diagram } from "../sagas/diagram.ts";
import { listSagas } from "../sagas/list.ts";
import { showSaga } from "../sagas/show.ts";
import { stuckSagas } from "../sagas/stuck.ts";

/** These work for any saga in any service. */
export const sagaCommands = [
  listSagas,
  stuckSagas,
  showSaga,
  retrySaga,
  cancelSaga,
  settleStep,
  diagram,
];
