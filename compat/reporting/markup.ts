import { escapeMarkup, visible } from "./outline.js";

/** Text that is already HTML. Everything else that goes into a template is escaped. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Html | string | false | Content[];

export function html(pieces: TemplateStringsArray, ...contents: Content[]): Html {
  const print = (content: Content): string => {
    if (Array.isArray(content)) return content.map(print).join("");
    return content instanceof Html ? content.text : escapeMarkup(content || "");
  };
  return new Html(String.raw({ raw: pieces }, ...contents.map(print)));
}

/** A whole page that loads nothing and runs nothing. */
export function page(title: string, style: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(style)}</style>
</head>
<body>
${body}</body>
</html>`.text;
}

/** Text as code in a line of Markdown. */
export function span(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return `${fence}${padding}${visible(text)}${padding}${fence}`;
}

/** Lines as a fenced block of Markdown. */
export function block(lines: string[]): string {
  const fence = fenceFor(lines.join("\n"), 3);
  return [`${fence}text`, ...lines.map(visible), fence].join("\n");
}

/** A run of backticks that is longer than any in the text. */
function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}
