import type {
  CancelReason,
  OrderEventType,
  OrderState,
  SagaStep,
} from "@waybill/proto/order/v1/order_pb";

type Names<Enum> = Exclude<keyof Enum, "UNSPECIFIED">;

export type State = Names<typeof OrderState>;
type Reason = Names<typeof CancelReason>;
export type Step = Names<typeof SagaStep>;

export interface Saga {
  state: State;
  cancelReason: Reason | null;
  /** Steps whose command is sent and not answered. */
  awaiting: Step[];
  /** When they time out. */
  deadline: Date | null;
  resends: number;
  reversalRound: number;
  /** Why an operator is needed, if one is. */
  flag: string | null;
}

export interface SagaEvent {
  type: Names<typeof OrderEventType>;
  detail?: string;
  /** The round that a failed reversal belongs to. */
  round?: number;
}

export interface Clock {
  now: Date;
  stepTimeoutMs: number;
}

export interface Transition {
  saga: Saga;
  /** The steps whose command must now be sent. */
  started: Step[];
}

/** A saga before its PLACED event. */
export const UNSTARTED: Saga = {
  state: "PENDING",
  cancelReason: null,
  awaiting: [],
  deadline: null,
  resends: 0,
  reversalRound: 1,
  flag: null,
};

/** The wait between resends doubles, up to this many step timeouts. */
const MAX_RESEND_FACTOR = 8;

/**
 * The checkout's rules. Events may repeat, come late and come in any order: one that the saga is not
 * waiting for gives undefined, and changes nothing.
 */
export function advance(saga: Saga, event: SagaEvent, clock: Clock): Transition | undefined {
  const awaits = (step: Step): boolean => saga.awaiting.includes(step);
  const after = (timeouts: number): Date =>
    new Date(clock.now.getTime() + clock.stepTimeoutMs * timeouts);

  const start = (changes: Partial<Saga>, ...steps: Step[]): Transition => ({
    saga: {
      ...saga,
      ...changes,
      awaiting: steps,
      resends: 0,
      deadline: steps.length > 0 ? after(1) : null,
    },
    started: steps,
  });

  /** A step with no answer may have happened, so it is undone like one that did. */
  const cancel = (cancelReason: Reason): Transition =>
    awaits("RESERVE_STOCK") || cancelReason === "PAYMENT_DECLINED"
      ? start({ state: "CANCELLING", cancelReason }, "RELEASE_STOCK")
      : start({ state: "CANCELLING", cancelReason }, "RELEASE_STOCK", "REVERSE_PAYMENT");

  const finish = (step: Step): Transition | undefined => {
    if (!awaits(step)) return undefined;
    const flag = step === "REVERSE_PAYMENT" ? null : saga.flag;
    const awaiting = saga.awaiting.filter((other) => other !== step);
    if (awaiting.length > 0) return { saga: settle({ ...saga, awaiting, flag }), started: [] };
    return start({ state: saga.state === "CANCELLING" ? "CANCELLED" : saga.state, flag });
  };

  const resend = (changes: Partial<Saga>): Transition => {
    const next = { ...saga, ...changes };
    const deadline = after(Math.min(2 ** next.resends, MAX_RESEND_FACTOR));
    return { saga: { ...next, deadline }, started: resendable(next) };
  };

  switch (event.type) {
    case "PLACED":
      return start({}, "RESERVE_STOCK");
    case "STOCK_RESERVED":
      return awaits("RESERVE_STOCK") ? start({}, "CHARGE_PAYMENT") : undefined;
    case "STOCK_REJECTED":
      return awaits("RESERVE_STOCK")
        ? start({ state: "CANCELLED", cancelReason: "OUT_OF_STOCK" })
        : undefined;
    case "PAYMENT_CHARGED":
      return awaits("CHARGE_PAYMENT") ? start({ state: "CONFIRMED" }, "COMMIT_STOCK") : undefined;
    case "PAYMENT_DECLINED":
      return awaits("CHARGE_PAYMENT") ? cancel("PAYMENT_DECLINED") : undefined;
    case "STOCK_COMMITTED":
      return finish("COMMIT_STOCK");
    case "STOCK_RELEASED":
      return finish("RELEASE_STOCK");
    case "PAYMENT_REVERSED":
      return finish("REVERSE_PAYMENT");
    case "CANCEL_REQUESTED":
      return saga.state === "PENDING" || saga.state === "CONFIRMED"
        ? cancel("REQUESTED")
        : undefined;
    // The stock's commit may still be unanswered, and goes on being asked for.
    case "SHIPPED":
      return saga.state === "CONFIRMED"
        ? { saga: { ...saga, state: "SHIPPED" }, started: [] }
        : undefined;
    case "DELIVERED":
      return saga.state === "SHIPPED"
        ? { saga: { ...saga, state: "DELIVERED" }, started: [] }
        : undefined;
    case "TIMED_OUT":
      if (saga.deadline === null || saga.deadline > clock.now) return undefined;
      // Up to the charge an order can be given up. From then on, each step has to happen.
      return saga.state === "PENDING" ? cancel("TIMED_OUT") : resend({ resends: saga.resends + 1 });
    case "PAYMENT_REVERSAL_FAILED":
      if (!awaits("REVERSE_PAYMENT") || saga.flag !== null || event.round !== saga.reversalRound)
        return undefined;
      return { saga: settle({ ...saga, flag: `The refund failed: ${event.detail}` }), started: [] };
    case "RETRY_REQUESTED":
      if (saga.state === "PENDING" || saga.awaiting.length === 0) return undefined;
      return resend({
        flag: null,
        reversalRound: saga.reversalRound + (saga.flag === null ? 0 : 1),
      });
  }
}

/** A refund that failed for good waits for an operator. Every other step is asked for again. */
function resendable({ awaiting, flag }: Saga): Step[] {
  return awaiting.filter((step) => flag === null || step !== "REVERSE_PAYMENT");
}

/** Stops the clock when there is nothing that a timeout could send. */
function settle(saga: Saga): Saga {
  return resendable(saga).length > 0 ? saga : { ...saga, deadline: null };
}
