/** Whether Office's own background is light or dark. Excel 2021 has no `isDarkTheme`, and some hosts give no theme. */
export function officeTheme(): "light" | "dark" | undefined {
  let background: string | undefined;
  try {
    background = Office.context.officeTheme.bodyBackgroundColor;
  } catch {
    return undefined;
  }
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(background ?? "")?.slice(1);
  if (!channels) return undefined;
  return channels.reduce((total, channel) => total + parseInt(channel, 16), 0) < 3 * 128 ? "dark" : "light";
}
