/**
 * An amount in ISO 4217 minor units as Stripe counts it, or undefined if Stripe cannot. The two agree
 * on most currencies, zero-decimal ones such as JPY included: https://docs.stripe.com/currencies
 */
export function stripeAmount(currency: string, amountMinor: bigint): number | undefined {
  if (currency === "ISK" || currency === "UGX") return exactly(amountMinor * 100n);
  if (currency === "MGA")
    return amountMinor % 100n === 0n ? exactly(amountMinor / 100n) : undefined;
  return exactly(amountMinor);
}

/** The reverse of `stripeAmount`. */
export function minorUnits(currency: string, amount: number): bigint {
  if (currency === "ISK" || currency === "UGX") return BigInt(amount) / 100n;
  return currency === "MGA" ? BigInt(amount) * 100n : BigInt(amount);
}

function exactly(amount: bigint): number | undefined {
  return amount <= Number.MAX_SAFE_INTEGER ? Number(amount) : undefined;
}
