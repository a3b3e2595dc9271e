/** An attempt to charge, as the provider sees it. The last three states are final. */
export interface Intent {
  id: string;
  status: "OPEN" | "PROCESSING" | "CHARGED" | "DECLINED" | "CANCELLED";
  declineReason?: string;
}

export interface ProviderRefund {
  id: string;
  status: "PENDING" | "SUCCEEDED" | "FAILED";
  failureReason?: string;
}

/**
 * A payment provider. Every call is safe to repeat. A call that throws has an unknown outcome; a
 * refusal that is final is an answer, not an error.
 */
export interface Provider {
  /** Moves no money. The same order gets the same intent. */
  create(charge: {
    orderId: string;
    currency: string;
    amountMinor: bigint;
    method: string;
  }): Promise<Intent>;
  /** Charges an OPEN intent. Any other is returned as it is. */
  confirm(intentId: string): Promise<Intent>;
  /** Cancels an intent that has not been charged, if it still can be. */
  cancel(intentId: string): Promise<Intent>;
  lookUp(intentId: string): Promise<Intent>;
  /** The same key gets the same refund, as it now stands. */
  refund(refund: { intentId: string; key: string; amountMinor: bigint }): Promise<ProviderRefund>;
}

/** The provider could not be reached, or failed in a way that may pass. */
export class ProviderUnavailable extends Error {
  override readonly name = "ProviderUnavailable";
}
