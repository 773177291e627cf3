import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { listed } from "../../core/wording.ts";
import { type Chart, formatNumber, PALETTE, type Series, seriesColour, type XySeries } from "../../report/index.ts";
import { layOut, type Point } from "./layout.ts";
import "./chart.css";

/** Room for a marker that sits on the edge of the plot. */
const BLEED = 4;

/** The theme's version of a palette colour, or outside the pane, the colour itself. */
const paint = (series: Series, index: number): { color: string } => ({
  color: `var(--series${(series.colour ?? index) % PALETTE.length}, ${seriesColour(series, index)})`,
});

const at = ([x, y]: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/** Markers are round line ends on one path, so that a cloud of thousands is a single element. */
function Trace({ stretches, style = "line" }: { stretches: readonly (readonly Point[])[]; style: XySeries["style"] }) {
  const joined = style !== "points" && style !== "dots";
  // A point with gaps on both sides has no line to show it.
  const marked = style === "line" || style === "dashed" ? stretches.filter(({ length }) => length === 1) : stretches;
  const markers = marked.flat().map((point) => `M${at(point)}h0`);
  return (
    <>
      {joined && (
        <path class={`line ${style}`} d={stretches.map((points) => `M${points.map(at).join("L")}`).join("")} />
      )}
      {markers.length > 0 && <path class={`markers ${style}`} d={markers.join("")} />}
    </>
  );
}

function Legend({ chart }: { chart: Chart }): VNode {
  const sample = (index: number): VNode => {
    if (chart.type !== "xy") return <rect x="5" width="10" height="10" />;
    const { style } = chart.series[index]!;
    const line: Point[] = [
      [0, 5],
      [20, 5],
    ];
    return (
      <>
        {style !== "points" && style !== "dots" && (
          <Trace stretches={[line]} style={style === "dashed" ? style : "line"} />
        )}
        {style && style !== "line" && style !== "dashed" && <Trace stretches={[[[10, 5]]]} style={style} />}
      </>
    );
  };
  return (
    <ul class="legend">
      {chart.series.map((series, i) => (
        <li key={i}>
          <svg width="20" height="10" aria-hidden="true" style={paint(series, i)}>
            {sample(i)}
          </svg>
          {series.name}
        </li>
      ))}
    </ul>
  );
}

function Plot({ chart, width, height }: { chart: Chart; width: number; height: number }): VNode {
  const { plot, xTicks, yTicks, slanted, stretches, bars } = layOut(chart, width, height);
  const { left, right, top, bottom } = plot;
  const inside = { x: left - BLEED, y: top - BLEED, width: right - left + 2 * BLEED, height: bottom - top + 2 * BLEED };
  const names = listed(chart.series.map(({ name }) => name));
  const label = `Chart of ${chart.y.title} by ${chart.x.title}, for ${names}. Its numbers are at the foot of the result sheet.`;
  return (
    <svg width={width} height={height} role="img" aria-label={label}>
      {yTicks.map(({ at: y, text }) => (
        <g key={y}>
          <line class="grid" x1={left} x2={right} y1={y} y2={y} />
          <text x={left - 6} y={y} dy="0.32em" text-anchor="end">
            {text}
          </text>
        </g>
      ))}
      <line class="axis" x1={left} x2={right} y1={bottom} y2={bottom} />
      {xTicks.map(({ at: x, text }) => (
        <g key={x} transform={`translate(${x},${bottom})`}>
          <line class="axis" y2="4" />
          <text
            transform={slanted ? "translate(3,13) rotate(-45)" : "translate(0,16)"}
            text-anchor={slanted ? "end" : "middle"}
          >
            {text}
          </text>
        </g>
      ))}
      <text x={(left + right) / 2} y={height - 5} text-anchor="middle">
        {chart.x.title}
      </text>
      <text transform={`translate(11,${height / 2 - 12}) rotate(-90)`} text-anchor="middle">
        {chart.y.title}
      </text>
      {chart.type === "xy" ? (
        <svg {...inside} aria-hidden="true" viewBox={Object.values(inside).join(" ")}>
          {chart.series.map((series, i) => (
            <g key={i} style={paint(series, i)}>
              <title>{series.name}</title>
              <Trace stretches={stretches[i]!} style={series.style} />
            </g>
          ))}
        </svg>
      ) : (
        bars.map(({ series: index, category, ...box }, i) => {
          const series = chart.series[index]!;
          return (
            <rect key={i} {...box} style={paint(series, index)}>
              <title>{`${series.name}, ${chart.categories[category]}: ${formatNumber(series.y[category]!, chart.y.format)}`}</title>
            </rect>
          );
        })
      )}
    </svg>
  );
}

/** A chart that takes the room it is given: its own height in the pane, or that of a frame on a sheet. */
export function FittedChart({ chart }: { chart: Chart }): VNode {
  const room = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = room.current!;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <figure class="salmon-chart">
      <figcaption>{chart.title}</figcaption>
      <div class="room" ref={room}>
        {size.width > 0 && <Plot chart={chart} {...size} />}
      </div>
      {chart.series.length > 1 && <Legend chart={chart} />}
    </figure>
  );
}
