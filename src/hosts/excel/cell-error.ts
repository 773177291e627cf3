/** The only kind of error that keeps its message on the way to a cell. It is an Error, though its types do not say so. */
export function cellError(code: string, message: string): Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message) as unknown as Error;
}
