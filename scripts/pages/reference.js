// The function reference and the analyses' inputs, from the catalogues.
import { ANALYSES } from "../../src/analyses/catalogue.ts";
import { QUESTIONS } from "../../src/analyses/define.ts";
import { FAMILIES } from "../../src/functions/catalogue.ts";
import { signature } from "../../src/functions/define.ts";
import { describeField } from "../../src/sheets/input-sheet.ts";
import { anchor, page, plain, table } from "./markdown.js";

const GENERATED = "<!-- Written by `npm run docs` from the catalogue. Edit the declarations, not this page. -->";
const LONGEST_FORMULA = 170;

function constant(cell) {
  if (typeof cell === "boolean") return String(cell).toUpperCase();
  return typeof cell === "number" ? String(cell) : `"${(cell ?? "").replaceAll('"', '""')}"`;
}

function arrayConstant(rows) {
  const width = Math.max(...rows.map((row) => row.length));
  return `{${rows.map((row) => Array.from({ length: width }, (_, i) => constant(row[i])).join(",")).join(";")}}`;
}

function exampleLine({ name, parameters, example: { args, gives, at, within = 0, source } }) {
  const written = (arg) => (arg === null ? "" : Array.isArray(arg) ? arrayConstant(arg) : constant(arg));
  const inFull = `=${name}(${args.map(written).join(", ")})`;
  const byName = `=${name}(${args.map((arg, i) => (Array.isArray(arg) ? parameters[i].name : written(arg))).join(", ")})`;
  const formula =
    inFull.length <= LONGEST_FORMULA ? `\`${inFull}\`` : `\`${byName}\`, on the ranges that the pane inserts with it,`;
  const where = typeof at === "string" ? ` beside "${at}"` : at ? ` in row ${at[0] + 1}, column ${at[1] + 1}` : "";
  const value =
    typeof gives === "number" ? `${within > 1e-6 ? "about " : ""}${Number(gives.toPrecision(7))}` : constant(gives);
  return `Example: ${formula} gives ${plain(value)}${where}. ${plain(source)}`;
}

const fieldsOf = ({ fields, across }) => [...fields, ...(across ? [across] : [])];

function fieldTable(heading, fields) {
  const row = (field) => [`\`${field.label}\``, plain(describeField(field)), plain((field.aliases ?? []).join(", "))];
  return table([heading, "Meaning", "Also accepted"], fields.map(row));
}

/** `described` maps each list of labels to the formula under which it was first set out. */
function functionEntry(fn, described) {
  const labelled = fn.parameters.filter(({ shape }) => shape.layout !== "free");
  return [
    `### ${fn.name}`,
    `\`${signature(fn)}\``,
    plain(fn.description),
    `Returns: ${plain(fn.returns)}`,
    table(
      ["Argument", "Meaning"],
      fn.parameters.map(({ name, help, shape }) => [
        `\`${name}\``,
        plain(
          shape.layout === "free" && shape.fields[0]?.help === help
            ? describeField({ ...shape.fields[0], fallback: shape.fields[0].fallback ?? {} })
            : help,
        ),
      ]),
    ),
    labelled.map(({ name, shape }) => {
      const labels = fieldTable("", fieldsOf(shape));
      const earlier = described.get(labels);
      if (earlier) return `The labels of \`${name}\` are as for [${earlier}](#${anchor(earlier)}).`;
      described.set(labels, fn.name);
      return fieldTable(`Label in \`${name}\``, fieldsOf(shape));
    }),
    exampleLine(fn),
  ];
}

export function functionReference() {
  const described = new Map();
  return page([
    "# Function reference",
    GENERATED,
    "Rates are fractions: 13% is 0.13. Where an argument is one value, a range of values usually spills a result for each. " +
      '`options` is a two-column range of label and value, such as `{"seed",2;"iterations",50000}`. See also [how input is read](input.md).',
    table(
      ["For", "Formulas"],
      FAMILIES.map(({ title, functions }) => [
        `[${title}](#${anchor(title)})`,
        functions.map(({ name }) => `[${name}](#${anchor(name)})`).join(", "),
      ]),
    ),
    FAMILIES.map(({ title, page: model, functions }) => [
      `## ${title}`,
      `[The model and its conventions](models/${model}.md).`,
      functions.map((fn) => functionEntry(fn, described)),
    ]),
  ]);
}

export function analysisReference() {
  const entry = ({ name, title, summary, page: model, sections, example }) => [
    `### ${title}`,
    `\`${name}\`. ${plain(summary)} [The model and its conventions](models/${model}.md).`,
    `Worked example${example.illustrative ? " (illustrative, not agency data)" : ""}: ${plain(example.source)}`,
    table(
      ["Section", "What goes in it"],
      Object.values(sections).map((section) => [section.title, plain(section.help)]),
    ),
  ];
  return page([
    "# The analyses",
    GENERATED,
    "Run them from the [pane](pane.md) or the [command line](command-line.md). Each one's input sheet explains every column, and has a Sensitivity section that varies any one or two inputs.",
    Object.values(QUESTIONS).map((question) => [
      `## ${question}`,
      ANALYSES.filter((analysis) => analysis.question === question).map(entry),
    ]),
  ]);
}
