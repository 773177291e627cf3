import { Marked } from "marked";
import { anchor } from "./markdown.js";

/** These pages run no script and load nothing from elsewhere. */
const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function toHtml(markdown) {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "link" && !token.href.includes(":")) token.href = token.href.replace(/\.md(#|$)/, ".html$1");
    },
    renderer: {
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${anchor(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
    },
  });
  return marked
    .parse(markdown)
    .replaceAll("<table>", '<div class="table" tabindex="0"><table>')
    .replaceAll("</table>", "</table></div>");
}

/** `root` is the way from the page to the top of the site: "", "../" and so on. */
export const htmlPage = (markdown, root) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(/^# (.*)/m.exec(markdown)[1])}</title>
<link rel="icon" href="${root}addin/assets/icon-32.png">
<link rel="stylesheet" href="${root}help/manual.css">
</head>
<body>
<nav><a href="${root}index.html"><img src="${root}addin/assets/icon.svg" alt="" width="28" height="28">Salmon Sheets</a>
<a href="${root}playground/index.html">Playground</a> <a href="${root}help/functions.html">Formulas</a> <a href="${root}help/analyses.html">Analyses</a></nav>
<main>
${toHtml(markdown)}</main>
</body>
</html>
`;
