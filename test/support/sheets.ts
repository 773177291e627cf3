/** A plan's cells, as a host would read them back. */
export const blockOf = (plan) => ({ cells: plan.values, origin: { sheet: plan.name, row: 0, column: 0 } });

/** The row and column of the first cell that holds this value. */
export function find(plan, value) {
  const row = plan.values.findIndex((cells) => cells.includes(value));
  if (row < 0) throw new Error(`${plan.name} has no cell ${value}`);
  return { row, column: plan.values[row].indexOf(value) };
}
