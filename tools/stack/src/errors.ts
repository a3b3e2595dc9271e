/** A failure that the user can mend. Commands print it without a stack trace. */
export class StartError extends Error {
  override readonly name = "StartError";

  constructor(cause: string, cure: string) {
    super(`${cause}\n${cure}`);
  }
}
