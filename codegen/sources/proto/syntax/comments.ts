/** A block comment, or line comments that follow each other. */
export interface Comment {
  kind: "line" | "block";
  /** With its markers. */
  source: string;
  firstLine: number;
  lastLine: number;
}

interface Commented {
  text: string;
  line: number;
  /** The comments between the token before it and this one. */
  comments: Comment[] | undefined;
}

/** The comment that stands directly above `token`, unless it ends the line of the token before. */
export function leadingComment(previous: Commented | undefined, token: Commented): string | undefined {
  const last = token.comments?.at(-1);
  if (!last || last.lastLine < token.line - 1 || last.firstLine === previous?.line) return undefined;
  return withoutMarkers(last);
}

/** The comment that follows `token` on its line, or on the next if it does not lead into `next`. */
export function trailingComment(token: Commented, next: Commented): string | undefined {
  const first = next.comments?.[0];
  if (!first || first.firstLine > token.line + 1) return undefined;
  const endsScope = next.text === "}" || next.text === "";
  const isAlone = next.comments?.length === 1;
  const touchesNext = first.lastLine >= (first.firstLine === token.line ? next.line : next.line - 1);
  return isAlone && touchesNext && !endsScope ? undefined : withoutMarkers(first);
}

function withoutMarkers({ kind, source }: Comment): string {
  if (kind === "line") return source.replace(/^\/\//gm, "");
  return source.slice(2, -2).replace(/\n[ \t]*\*?/g, "\n");
}

/** One description from comments that have lost their markers, as those in a descriptor set have. */
export function describe(leading: string | undefined, trailing: string | undefined): string | undefined {
  if (!leading && !trailing) return undefined;
  return [leading, trailing].map(tidy).filter(Boolean).join("\n\n") || undefined;
}

function tidy(comment = ""): string {
  // What is left of the doc markers `///` and `/**`.
  const text = comment.startsWith("/") ? comment.replace(/^\/+/gm, "") : comment.replace(/^\*+/, "");
  return text
    .replace(/^ /gm, "")
    .replace(/(?<![ \t\r])[ \t\r]+(?=\n)/g, "")
    .trim();
}
