// The catalogue as Univer's functions. They take Univer's value objects, since its simpler interface for custom
// functions turns blanks into 0, errors into text, and text such as "007" or "1-2" into numbers.
import { BooleanNumber } from "@univerjs/core";
import {
  ArrayValueObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  FormulaExecutedStateType,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { type Argument, FormulaError, type Spill } from "../../functions/call.ts";
import { FUNCTIONS } from "../../functions/catalogue.ts";
import type { SheetFunction } from "../../functions/define.ts";
import { type Cell, isErrorCell } from "../../inputs/index.ts";
import type { FormulaRunner } from "../../runner/formula-runner.ts";
import { Calls } from "./calls.ts";
import { EDITS, onCommand, type Spreadsheet } from "./spreadsheet.ts";

/** #GETTING_DATA, which a cell shows while its formula is being worked out. */
export const BUSY = ErrorType.CONNECT;

export const cellKey = (sheetId: string, row: number, column: number): string => `${sheetId}!${row},${column}`;

function toCell(value: BaseValueObject | null | undefined | void): Cell {
  if (!value || value.isNull()) return null;
  if (value.isError()) return { error: String(value.getValue()) };
  return value.isBoolean() ? Boolean(value.getValue()) : value.getValue();
}

/** A reference comes as an array even when it is one blank cell. Only an argument left out is a bare null. */
function toArgument(value: BaseValueObject): Argument {
  if (value.isArray())
    return { cells: (value as ArrayValueObject).getArrayValue().map((row) => Array.from(row, toCell)) };
  return value.isNull() ? undefined : { cells: [[toCell(value)]] };
}

function toValueObject(cell: Spill[number][number]): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : ErrorValueObject.create(cell.error as ErrorType);
}

export const holdsBusy = (argument: Argument): boolean =>
  argument?.cells.some((row) => row.some((cell) => isErrorCell(cell) && cell.error === String(BUSY))) === true;

class CatalogueFunction extends BaseFunction {
  constructor(
    private readonly fn: SheetFunction,
    private readonly calls: Calls,
  ) {
    super(fn.name);
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const args = values.map(toArgument);
    const cell = cellKey(this.subUnitId ?? "", this.row, this.column);
    const answer = args.some(holdsBusy) ? undefined : this.calls.ask(cell, this.fn, args);
    if (!answer) return ErrorValueObject.create(BUSY);
    if (answer instanceof FormulaError) return ErrorValueObject.create(answer.code as ErrorType);
    const rows = answer.map((row) => row.map(toValueObject));
    const [rowCount, columnCount] = [rows.length, rows[0]!.length];
    if (rowCount * columnCount === 1) return rows[0]![0]!;
    const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
    return ArrayValueObject.create({ calculateValueList: rows, rowCount, columnCount, ...nowhere });
  }
}

/** For the suggestions and tips that Univer shows as a formula is typed. */
const tips = ({ name, description, parameters }: SheetFunction): IFunctionInfo => ({
  functionName: name,
  functionType: FunctionType.User,
  description,
  abstract: description,
  functionParameter: parameters.map((parameter) => ({
    name: parameter.name,
    detail: parameter.help,
    example: parameter.name,
    require: parameter.optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
    repeat: BooleanNumber.FALSE,
  })),
});

export function registerFormulas(spreadsheet: Spreadsheet, runner: FormulaRunner): Calls {
  const engine = spreadsheet.api.getFormula();
  const calls = new Calls(runner, () => engine.executeCalculation());
  const functions = spreadsheet.services.get(IFunctionService);
  functions.registerExecutors(...FUNCTIONS.map((fn) => new CatalogueFunction(fn, calls)));
  spreadsheet.services.get(IDescriptionService).registerDescriptions(FUNCTIONS.map(tips));
  // The first sheet was parsed before these names were known.
  for (const { name } of FUNCTIONS) functions.deleteFormulaAstCacheKey(name);

  let whole = false;
  engine.calculationStart((forced) => {
    whole = forced;
    calls.passBegan();
  });
  engine.calculationEnd((state) => calls.passEnded(whole && state !== FormulaExecutedStateType.STOP_EXECUTION));
  onCommand(spreadsheet, EDITS, () => calls.edited());
  engine.executeCalculation();
  return calls;
}
