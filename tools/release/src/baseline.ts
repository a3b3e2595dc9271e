import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A file, because a clone or a push may leave tags behind. */
const RELEASE_FILE = ".ci/release";

/** The baseline cannot be found in this clone. The message says what to do. */
export class BaselineError extends Error {}

/** Gives a git command's output, or undefined if it fails. */
type Git = (...args: string[]) => string | undefined;

/**
 * The git ref that the working tree must stay compatible with: PROTO_BASELINE, else the later of
 * the recorded release and the newest release tag, else the project's first commit. It is undefined
 * only where nothing is committed yet.
 */
export function findBaseline(workspace: string, env = process.env): string | undefined {
  const git: Git = (...args) => {
    const { status, stdout } = spawnSync("git", args, { cwd: workspace, env, encoding: "utf8" });
    return status === 0 ? stdout.trim() : undefined;
  };

  // GitHub gives all zeros as the previous commit of a branch's first push.
  const given = env.PROTO_BASELINE?.replace(/^0+$/, "");
  // A ref that does not exist is passed on too, so that a typing mistake fails the check.
  if (given && (hasProtos(git, given) || !isCommit(git, given))) return given;
  if (!isCommit(git, "HEAD")) return undefined;

  const file = join(workspace, RELEASE_FILE);
  const recorded = existsSync(file) ? withoutComments(readFileSync(file, "utf8")) : "";
  const tag = newestReleaseTag(git);
  if (isCommit(git, recorded)) {
    const tagIsLater = tag && git("merge-base", "--is-ancestor", tag, recorded) === undefined;
    return tagIsLater ? tag : recorded;
  }

  if (git("rev-parse", "--is-shallow-repository") === "true") {
    throw new BaselineError(
      "This clone is shallow, so the release to compare with is not in it. " +
        "Run `git fetch --unshallow`, or set `fetch-depth: 0` in a GitHub workflow.",
    );
  }
  const first = git("rev-list", "--first-parent", "HEAD", "--", "proto")?.split("\n").at(-1);
  if (!first) return undefined;
  // A project's first commit cannot name a release of that project, only the template's.
  const inherited = withoutComments(git("show", `${first}:./${RELEASE_FILE}`) ?? "");
  if (recorded && recorded !== inherited) {
    throw new BaselineError(
      `${RELEASE_FILE} names "${recorded}", which is not a commit of this clone. ` +
        "Fetch it, or correct the file.",
    );
  }
  return tag ?? first;
}

function newestReleaseTag(git: Git): string | undefined {
  // A clean checkout of a release cannot differ from itself, so it answers to the one before.
  const isClean = git("diff", "--quiet", "HEAD") !== undefined;
  const filters = ["--merged=HEAD", ...(isClean ? ["--no-contains=HEAD"] : [])];
  return git("tag", "--list", "v[0-9]*", "--sort=-version:refname", ...filters)
    ?.split("\n")
    .find((tag) => tag !== "" && !tag.includes("-") && hasProtos(git, tag));
}

function isCommit(git: Git, ref: string): boolean {
  return git("cat-file", "-e", `${ref}^{commit}`) !== undefined;
}

function hasProtos(git: Git, ref: string): boolean {
  return git("cat-file", "-e", `${ref}:./proto`) !== undefined;
}

function withoutComments(text: string): string {
  return text.replace(/#.*/g, "").trim();
}
