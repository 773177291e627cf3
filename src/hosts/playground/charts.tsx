// Univer's open edition has no charts, so the pane's are laid over its grid.
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { render } from "preact";
import type { Position } from "../../inputs/index.ts";
import { FittedChart } from "../../taskpane/chart/chart.tsx";
import type { CellMarks, SheetChart } from "./sheet-data.ts";
import { gridCanvas, onCommand, type Spreadsheet } from "./spreadsheet.ts";

/** The drawing is kept, so that scrolling only moves it. */
type Anchored = Position & SheetChart & { readonly drawing: ReturnType<typeof FittedChart> };

function chartsOn(sheet: FWorksheet): Anchored[] {
  const found: Anchored[] = [];
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, cell) => {
      const held = (cell?.custom as CellMarks | undefined)?.sheetChart;
      if (held) found.push({ ...held, row, column, drawing: <FittedChart chart={held.chart} /> });
    });
  return found;
}

export function showCharts(spreadsheet: Spreadsheet): void {
  const layer = Object.assign(document.createElement("div"), { className: "sheet-charts" });
  let charts: Anchored[] | undefined;
  const seen = new WeakSet<Anchored["drawing"]>();
  let frame: number | undefined;

  const draw = (): void => {
    frame = undefined;
    const sheet = spreadsheet.book.getActiveSheet();
    charts ??= chartsOn(sheet);
    const skeleton = sheet.getSkeleton();
    const canvas = gridCanvas(spreadsheet);
    if (charts.length === 0) return render(null, layer);
    // A workbook that was just opened is not drawn yet.
    if (!skeleton || !canvas) return redraw();
    if (layer.previousSibling !== canvas) canvas.after(layer);

    const zoom = sheet.getZoom();
    const { sheetViewStartRow, sheetViewStartColumn, offsetX, offsetY } = sheet.getScrollState();
    const corner = (row: number, column: number) => skeleton.getNoMergeCellWithCoordByIndex(row, column);
    const [home, first] = [corner(0, 0), corner(sheetViewStartRow, sheetViewStartColumn)];
    Object.assign(layer.style, { left: `${home.startX * zoom}px`, top: `${home.startY * zoom}px` });
    const frames = charts.map(({ row, column, width, height, drawing }, i) => {
      const { startX, startY } = corner(row, column);
      const [x, y] = [startX - first.startX - offsetX, startY - first.startY - offsetY];
      // A chart is first drawn when it comes into view.
      if (y * zoom < window.innerHeight && y + height > 0) seen.add(drawing);
      if (!seen.has(drawing)) return null;
      const transform = `scale(${zoom}) translate(${x}px, ${y}px)`;
      return (
        <div key={i} style={{ width: `${width}px`, height: `${height}px`, transform }}>
          {drawing}
        </div>
      );
    });
    render(<>{frames}</>, layer);
  };
  const redraw = (): void => void (frame ??= requestAnimationFrame(draw));

  onCommand(spreadsheet, /^sheet\.mutation\.|set-worksheet-active/, () => (charts = undefined));
  onCommand(spreadsheet, /^sheet\./, redraw);
  window.addEventListener("resize", redraw);
  spreadsheet.api.addEvent(spreadsheet.api.Event.Scroll, redraw);
  spreadsheet.onReplaced(() => {
    charts = undefined;
    redraw();
  });
  redraw();
}
