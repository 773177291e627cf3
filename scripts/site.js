/** Where manifest.xml expects dist/web to be served. */
export const DEVELOPMENT_SITE = "https://localhost:3000/";
