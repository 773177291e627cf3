/** The release, as package.json and manifest.xml give it. Result sheets record it. */
export const VERSION = "0.1.0";
