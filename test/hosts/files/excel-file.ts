// A small workbook in the XML that Excel writes (ECMA-376 part 1), with a little of everything.
import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const links = (...targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;
const text = (at, value, style = 0) => `<c r="${at}" s="${style}" t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (at, value, style = 0) => `<c r="${at}" s="${style}"><v>${value}</v></c>`;
const formula = (at, code, value, more = "") => `<c r="${at}"><f${more}>${code}</f><v>${value}</v></c>`;
const array = (at, ref, code, value) => `<c r="${at}" cm="1"><f t="array" ref="${ref}">${code}</f><v>${value}</v></c>`;

const ROWS = [
  text("A1", "Spawners", 1) + text("B1", "Unfished", 1) + text("D1", "007") + text("E1", "=1+1"),
  number("A2", 450) +
    number("B2", 600) +
    formula("C2", "Broods[[#This Row],[Unfished]]-A2", 150) +
    number("D2", 0.13, 2),
  number("A3", 300) + number("B3", 400) + '<c r="D3" t="b"><v>1</v></c><c r="E3" t="e"><v>#N/A</v></c>',
  array("A4", "A4", "_xldudf_SRR(A2,B2)", 0.25) + formula("B4", "SUM(Broods[Spawners])*Rate", 97.5),
  array("A5", "A5:B5", "_xlfn._xlws.SORT(A2:B2,1,-1,TRUE)", 600) + number("B5", 450),
  formula("A6", "[1]Other!A1", 42) +
    formula("B6", "NOSUCHFUNCTION(A2)", 7) +
    formula("C6", "_xlfn.LET(_xlpm.x,A2,_xlpm.x*2)", 900),
  array("A7", "A7", "_xldudf_SALMON_SRR(A3,B2)", 0.5) +
    formula("B7", "A2+1", 451, ' t="shared" ref="B7:C7" si="0"') +
    '<c r="C7"><f t="shared" si="0"/><v>601</v></c>',
];

export function excelFile(changes = {}) {
  const parts = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${Object.entries(
      { workbook: "sheet.main", "worksheets/sheet1": "worksheet", "worksheets/sheet2": "worksheet", styles: "styles" },
    )
      .map(([part, type]) => `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}.${type}+xml"/>`)
      .join("")}</Types>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}"><sheets><sheet name="Coho" sheetId="1" r:id="rId1"/><sheet name="Bob's lists" sheetId="2" state="hidden" r:id="rId2"/></sheets><definedNames><definedName name="Rate">Coho!$D$2</definedName></definedNames></workbook>`,
    "xl/_rels/workbook.xml.rels": links(
      ["worksheet", "worksheets/sheet1.xml"],
      ["worksheet", "worksheets/sheet2.xml"],
      ["styles", "styles.xml"],
    ),
    "xl/styles.xml": `<styleSheet ${MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><i val="0"/><sz val="14"/><color indexed="10"/><name val="Georgia"/></font></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="solid"><fgColor theme="4" tint="0.5"/></patternFill></fill></fills><borders><border><left/></border><border><bottom style="double"><color auto="1"/></bottom></border></borders><cellXfs><xf numFmtId="0"/><xf numFmtId="0" fontId="1" fillId="1" borderId="1"><alignment horizontal="center" wrapText="1"/></xf><xf numFmtId="10"/></cellXfs></styleSheet>`,
    "xl/theme/theme1.xml":
      '<a:theme><a:clrScheme><a:accent1><a:srgbClr val="0165C9"/></a:accent1></a:clrScheme></a:theme>',
    "xl/worksheets/sheet1.xml": `<worksheet ${MAIN}><sheetViews><sheetView><pane ySplit="1" state="frozen"/></sheetView></sheetViews><cols><col min="1" max="2" width="20" customWidth="1"/><col min="7" max="7" width="10" hidden="1"/></cols><sheetData>${ROWS.map((cells, i) => `<row r="${i + 1}"${i === 0 ? ' ht="30" customHeight="1"' : ""}>${cells}</row>`).join("")}</sheetData><mergeCells><mergeCell ref="E1:F2"/></mergeCells><conditionalFormatting sqref="A2"><cfRule type="top10" priority="1"/></conditionalFormatting><dataValidations><dataValidation type="list" showErrorMessage="1" sqref="D4 D6:D7"><formula1>"Rogue,Scott"</formula1></dataValidation></dataValidations></worksheet>`,
    "xl/worksheets/_rels/sheet1.xml.rels": links(
      ["table", "../tables/table1.xml"],
      ["drawing", "../drawings/drawing1.xml"],
      ["pivotTable", "../pivotTables/pivotTable1.xml"],
    ),
    "xl/worksheets/sheet2.xml": `<worksheet ${MAIN}><sheetData><row r="1">${text("A1", "secret")}</row></sheetData></worksheet>`,
    "xl/tables/table1.xml":
      '<table displayName="Broods" ref="A1:B3"><tableColumns><tableColumn name="Spawners"/><tableColumn name="Unfished"/></tableColumns></table>',
    "xl/drawings/drawing1.xml":
      '<xdr:wsDr><xdr:oneCellAnchor><xdr:pic></xdr:pic></xdr:oneCellAnchor><xdr:twoCellAnchor><xdr:to></xdr:to><c:chart r:id="rId1"/></xdr:twoCellAnchor></xdr:wsDr>',
    "xl/drawings/_rels/drawing1.xml.rels": links(["chart", "../charts/chart1.xml"]),
    "xl/charts/chart1.xml": "<c:chartSpace><c:plotArea><c:pieChart></c:pieChart></c:plotArea></c:chartSpace>",
    "xl/vbaProject.bin": "macros",
    ...changes,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
