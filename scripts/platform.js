import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";

const APP_PATH = String.raw`SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe`;

const THIS_MACHINE = {
  platform: process.platform,
  home: homedir(),
  hasFile: existsSync,
  hasRegistryKey: (key) => spawnSync("reg", ["query", key], { stdio: "ignore" }).status === 0,
};

export function hasExcel({ platform, home, hasFile, hasRegistryKey } = THIS_MACHINE) {
  if (platform === "win32") return ["HKLM", "HKCU"].some((hive) => hasRegistryKey(`${hive}\\${APP_PATH}`));
  return platform === "darwin" && ["", home].some((folder) => hasFile(`${folder}/Applications/Microsoft Excel.app`));
}

/** What `npm start` starts. */
export const chooseHost = ({ playground }, machine = THIS_MACHINE) =>
  !playground && hasExcel(machine) ? "excel" : "playground";

/** The command that shows an address in the user's browser. */
export function browserCommand(address, platform = process.platform) {
  if (platform === "win32") return ["cmd", ["/c", "start", "", address]];
  return [platform === "darwin" ? "open" : "xdg-open", [address]];
}
