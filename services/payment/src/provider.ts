/** An attempt to charge, as the provider sees it. The last three states are final. */
export interface Intent {
  id: string;
  status: "OPEN" | "PROCESSING" | "CHARGED" | "DECLINED" | "CANCELLED";
  declineReason?: string;
}

/** The provider would not even make an intent, as for an amount below its minimum. */
export interface RefusedCharge {
  id: null;
  status: "DECLINED";
  declineReason: string;
}

export interface ChargeRequest {
  orderId: string;
  currency: string;
  amountMinor: bigint;
  method: string;
}

export interface RefundRequest {
  intentId: string;
  key: string;
  currency: string;
  amountMinor: bigint;
  /** From an earlier answer, if there was one. */
  providerId: string | null;
  createdAt: Date;
}

export interface ProviderRefund {
  /** Null if the provider refused to make one. */
  id: string | null;
  status: "PENDING" | "SUCCEEDED" | "FAILED";
  failureReason?: string;
}

/** Money that was taken for an order, by the provider's own books. */
export interface ProviderCharge {
  intentId: string;
  orderId: string;
  currency: string;
  amountMinor: bigint;
  /** Refunds that are completed or pending, those made by hand at the provider included. */
  refundedMinor: bigint;
  chargedAt: Date;
}

export interface ChargeQuery {
  /** A provider with a coarser clock may widen these two bounds, but never narrow them. */
  from?: Date;
  before?: Date;
  /** From 1 to 100. */
  pageSize: number;
  /** Empty for the first page. One that the provider did not give out is a `PageTokenError`. */
  pageToken: string;
}

export interface ChargePage {
  /** May be short or empty before the last page. */
  charges: ProviderCharge[];
  /** Empty on the last page. */
  nextPageToken: string;
}

/**
 * A payment provider. Every call is safe to repeat. A call that throws has an unknown outcome; a
 * refusal that is final is an answer, not an error.
 */
export interface Provider {
  /** Saved with each payment, so it must never change. */
  name: string;
  /** Moves no money. A repeat gets the same intent if it can; a spare one is never confirmed. */
  create(charge: ChargeRequest): Promise<Intent | RefusedCharge>;
  /** Charges an OPEN intent. Any other is returned as it is. */
  confirm(intentId: string): Promise<Intent>;
  /** Cancels an intent that has not been charged, if it still can be. */
  cancel(intentId: string): Promise<Intent>;
  lookUp(intentId: string): Promise<Intent>;
  /** The same key gets the same refund, as it now stands. */
  refund(refund: RefundRequest): Promise<ProviderRefund>;
  /**
   * The charges that succeeded, newest first, without any that were not made for an order. Only
   * `ops orphan-charges` needs it.
   */
  listCharges?(query: ChargeQuery): Promise<ChargePage>;
}

/** What a webhook says has changed. How it changed is looked up, never believed. */
export interface Hint {
  intentId: string;
  about: "charge" | "refund";
}

export type WebhookReader = (
  payload: Uint8Array,
  signature: string,
) => Hint | "irrelevant" | "unverified";

/** The provider could not be reached, or failed in a way that may pass. */
export class ProviderUnavailable extends Error {
  override readonly name = "ProviderUnavailable";
  /** False if the provider said that the same request would fail again. */
  readonly retryable: boolean;
  /** The provider is up, and only this one payment is in trouble. */
  readonly isolated: boolean;

  constructor(
    message: string,
    {
      cause,
      retryable = true,
      isolated = false,
    }: { cause?: unknown; retryable?: boolean; isolated?: boolean } = {},
  ) {
    super(message, { cause });
    this.retryable = retryable;
    this.isolated = isolated;
  }
}
